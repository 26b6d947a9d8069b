import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { isObject } from "./members.ts";

/** Writing recurses for each level, and this many fit the stack with room to spare. */
const MAX_DEPTH = 1000;

/** Throws `invalid-argument` if a value has a circular reference or is nested too deep. */
export function checkDepth(root: unknown): void {
  const open = new Set<object>();
  function visit(value: unknown, key: string, isItem: boolean): void {
    // An array item with `toJSON` is written as that JSON, so its properties do not matter.
    if (!isObject(value) || (isItem && typeof value.toJSON === "function")) return;
    if (open.has(value) || open.size > MAX_DEPTH) {
      const message = open.has(value)
        ? `${quoted(key)} refers to an object that holds it; leave it out`
        : `${quoted(key)} is nested more than ${MAX_DEPTH} levels deep; flatten it, or edit the text with parseDocument`;
      throw new VerbatiniError("invalid-argument", message);
    }
    open.add(value);
    if (Array.isArray(value)) for (const item of value) visit(item, key, true);
    else for (const name of Object.keys(value)) visit(value[name], name, isItem);
    open.delete(value);
  }
  visit(root, "", false);
}
