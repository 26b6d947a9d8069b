import type { ChalkInstance } from "chalk";
import { isTerminal, type Stream } from "./streams.ts";

export function hasColor(stream: Stream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return TERM !== "dumb" && isTerminal(stream);
}

/**
 * Returns colour functions, which do nothing if the stream has no colour. Print their results with `write`, and
 * pass any text from a file through `visible` first.
 */
export async function colorsFor(stream: Stream): Promise<ChalkInstance> {
  const { Chalk } = await import("chalk");
  return new Chalk({ level: hasColor(stream) ? 1 : 0 });
}
