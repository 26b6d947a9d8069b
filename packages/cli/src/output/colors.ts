import type { ChalkInstance } from "chalk";
import { isTerminal, type Stream } from "./streams.ts";

export function hasColor(stream: Stream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return TERM !== "dumb" && isTerminal(stream);
}

/** Styles that do nothing unless the stream takes colour. Print with `write`, and pass file text through `visible`. */
export async function colorsFor(stream: Stream): Promise<ChalkInstance> {
  const { Chalk } = await import("chalk");
  return new Chalk({ level: hasColor(stream) ? 1 : 0 });
}
