import type { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import type { Target } from "./keys.ts";
import { notFound } from "./refusals.ts";

/** The error for an item or a field that is not there, or for its key if that is missing too. */
export function missingPart(target: Target, kind: "item" | "field", name: string): VerbatiniError {
  if (target.entries().length === 0) return target.miss();
  return notFound(target.doc, `${kind} ${quoted(name)} in ${quoted(target.key)}`);
}

/** The field that `--field` names, if it is given. `others` are the options that do not go with it. */
export function fieldOf(target: Target, options: Options, others: readonly string[]) {
  options.needs("field-delimiter", "field");
  if (!options.has("items")) options.needs("separator", "field");
  const name = options.text("field");
  if (name === undefined) return undefined;
  for (const other of others) options.oneOf("field", other);
  const { doc, section, key, selection } = target;
  const how = {
    ...selection,
    separator: options.text("separator"),
    delimiter: options.text("field-delimiter"),
  };
  return {
    get: () => doc.getField(section, key, name, how),
    set: (value: string | null) => doc.setField(section, key, name, value, how),
    remove: () => doc.removeField(section, key, name, how),
    miss: () => missingPart(target, "field", name),
  };
}
