// What `require("verbatini")` loads at once. The rest of the main entry is loaded on first use.
import { parseObject } from "./objects/read.ts";

export { VerbatiniError } from "@verbatini/core";
export { filters } from "./filters.ts";

/** `parse(text)`. It does without the code that checks options, which would add a twentieth to a cold start. */
export function parseWithoutOptions(text: string): object {
  return parseObject(text, {});
}
