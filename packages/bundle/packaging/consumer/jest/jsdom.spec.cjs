/**
 * This environment has no TextEncoder or TextDecoder, which text does not need.
 * @jest-environment jsdom
 */
const { parse, parseDocument, stringify } = require("verbatini");

test("edits text", () => {
  expect(stringify({ ...parse("[a]\nk = 1 ; why\n"), j: 2 })).toContain("k = 1 ; why\n");
  const doc = parseDocument("[a]\nk = 1\n");
  doc.set("a", "k", "é");
  expect(doc.toString()).toBe("[a]\nk = é\n");
});
