import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";
import cases from "./cases.json" with { type: "json" };

// Each case is an input and calls on its document, with the output, result, error or values that must follow.
test.each(cases)("$dialect: $name", ({ dialect, input, encoding = "utf8", calls, ...wanted }) => {
  const doc = parseDocument(Buffer.from(input, encoding), { dialect });
  const run = () => calls.map(([method, ...parameters]) => doc[method](...parameters)).at(-1);
  if ("throws" in wanted) {
    expect(run).toThrow(expect.objectContaining({ code: wanted.throws }));
    expect(doc.toString()).toBe(input);
    return;
  }
  const result = run();
  if ("returns" in wanted) expect(result).toEqual(wanted.returns);
  if ("output" in wanted) expect(Buffer.from(doc.toBytes())).toEqual(Buffer.from(wanted.output, encoding));
  const reread = parseDocument(doc.toBytes(), { dialect });
  for (const [section, key, value] of wanted.reads ?? []) expect(reread.get(section, key)).toBe(value);
  expect.hasAssertions();
});
