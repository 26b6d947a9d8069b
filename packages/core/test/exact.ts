import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";

/** Tests rows of a title, a dialect, an input, an edit, and the exact output. */
export function testEdits(rows) {
  test.each(rows)("%s", (_title, dialect, input, edit, output) => {
    const doc = parseDocument(input, { dialect });
    edit(doc);
    expect(doc.toString()).toBe(output);
  });
}

/** Tests rows of a title, a dialect, an input, an edit, and the code with which it is refused. */
export function testRefusals(rows) {
  test.each(rows)("refuses %s", (_title, dialect, input, edit, code) => {
    const doc = parseDocument(input, { dialect });
    expect(() => edit(doc)).toThrow(expect.objectContaining({ name: "VerbatiniError", code }));
    expect(doc.toString()).toBe(input);
  });
}
