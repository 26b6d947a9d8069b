import { escapedInJson, JSON_CHARACTER_COST, needRoom } from "@verbatini/core/internal";
import { STDOUT, write, writeEach } from "./streams.ts";

function withRoom(_: string, value: unknown): unknown {
  if (typeof value === "string") needRoom(value.length, JSON_CHARACTER_COST);
  return value;
}

/** Converts to JSON, and also escapes the characters that could control a terminal. */
export const toJson = (value: unknown, indent = 2): string =>
  escapedInJson(JSON.stringify(value, withRoom, indent), /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g);

export function printJson(value: unknown): void {
  write(STDOUT, `${toJson(value)}\n`);
}

function* arrayPieces(items: Iterable<unknown>): Iterable<string> {
  let isFirst = true;
  for (const item of items) {
    yield `${isFirst ? "[" : ","}\n  ${toJson(item).replaceAll("\n", "\n  ")}`;
    isFirst = false;
  }
  yield isFirst ? "[]\n" : "\n]\n";
}

/** Like `printJson` for an array, but prints each item as it is produced. */
export function printJsonArray(items: Iterable<unknown>): void {
  writeEach(STDOUT, arrayPieces(items));
}
