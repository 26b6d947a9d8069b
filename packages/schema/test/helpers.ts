import { parseDocument } from "@verbatini/core";
import { defineConfig } from "@verbatini/schema";

/** The error that a call throws. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** A document, and the section `[s]` of a config in which `k` is the field. */
export function open(k, text, dialect = "ini") {
  const doc = parseDocument(text, { dialect });
  return { doc, s: defineConfig({ s: { k } }).load(doc, { frozen: false }).s };
}

/** What a field makes of some lines in `[s]`. */
export const read = (k, lines, dialect?) => open(k, `[s]\n${lines}\n`, dialect).s.k;

/** The lines of `[s]` after an assignment. */
export function written(k, lines, value, dialect?) {
  const { doc, s } = open(k, `[s]\n${lines}\n`, dialect);
  s.k = value;
  return doc.toString().slice("[s]\n".length, -1);
}
