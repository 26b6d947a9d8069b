// Tables of exact cases, for files that are known by their path.
import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";

const shown = (text) => JSON.stringify(text);

/**
 * - `reads`: a text, and the rows of its entries.
 * - `spells`: an old raw value (or none, for a new key), a value, and the raw value that results.
 * - `edits`: a text, a call, and the text that results, or the code of the refusal in an array.
 * - `reports`: a text, and the codes of its diagnostics.
 */
export function describeFile(
  filename,
  { line, section = null, key = "k", reads = [], spells = [], edits = [], reports = [] },
) {
  const parse = (text) => parseDocument(text, { filename });
  describe(filename, () => {
    for (const [text, ...rows] of reads) {
      test(`reads ${shown(text)}`, () => {
        const found = parse(text).entries();
        expect(
          found.map((entry) => [entry.section, entry.key, entry.value].slice(entry.section ? 0 : 1)),
        ).toEqual(rows);
      });
    }
    for (const [old, value, raw] of spells) {
      test(`writes ${shown(value)} over ${shown(old)}`, () => {
        const doc = parse(old === undefined ? "" : `${line}${old}\n`);
        doc.set(section, key, value);
        expect(doc.entries().map((entry) => entry.raw)).toEqual([raw]);
      });
    }
    for (const [text, [call, ...parameters], result] of edits) {
      test(`${call} ${shown(parameters)} in ${shown(text)}`, () => {
        const doc = parse(text);
        const edit = () => doc[call](...parameters);
        if (Array.isArray(result)) expect(edit).toThrow(expect.objectContaining({ code: result[0] }));
        else edit();
        expect(doc.toString()).toBe(Array.isArray(result) ? text : result);
      });
    }
    for (const [text, ...codes] of reports) {
      test(`reports ${codes.join() || "nothing"} in ${shown(text)}`, () => {
        expect(parse(text).diagnostics.map(({ code }) => code)).toEqual(codes);
      });
    }
  });
}

export const NEW = undefined;
export const UNWRITABLE = ["unwritable"];
