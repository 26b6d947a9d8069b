import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";
import cases from "./cases-by-file.json" with { type: "json" };

// Each case is a file of some program and calls on its document, with what must hold afterwards.
test.each(cases)("$kind: $name", ({ filename, input, calls, ...wanted }) => {
  const doc = parseDocument(input, { filename });
  const result = calls.map(([method, ...parameters]) => doc[method](...parameters)).at(-1);
  const text = doc.toString();
  const lines = text.split(/\r?\n/);
  expect(doc.warnings.map(({ code }) => code)).toEqual(wanted.warns ?? []);
  if ("returns" in wanted) expect(result).toEqual(wanted.returns);
  if ("output" in wanted) expect(text).toBe(wanted.output);
  if ("starts" in wanted) expect(text.slice(0, wanted.starts.length)).toBe(wanted.starts);
  if ("sections" in wanted) expect(doc.sections().map(({ name }) => name)).toEqual(wanted.sections);
  for (const line of wanted.includes ?? []) expect(lines).toContain(line);
  for (const line of wanted.excludes ?? []) expect(lines).not.toContain(line);
});
