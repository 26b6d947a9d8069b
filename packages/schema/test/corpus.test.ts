import { parseDocument } from "@verbatini/core";
import { defineConfig, field, section } from "@verbatini/schema";
import { corpus, describeCorpus } from "@verbatini/testkit";
import { expect, it } from "vitest";

/** A field for the values that match, and another value to assign. */
const KINDS = [
  ["boolean", /^(?:true|false|True|False|yes|no|Yes|No|On|Off)$/, field.bool(), (old) => !old],
  ["integer", /^[1-9]\d{0,8}$/, field.int(), (old) => old + 1],
  [
    "list",
    /^(?=\s*[\w.-]+[,;\n]\s*\w)[\w\s.,;:/*=<>+-]+$/,
    field.list(field.string()),
    (old) => [...old, "added"],
  ],
];

describeCorpus("in real files", () => {
  it.each(KINDS)("changing a %s and changing it back leaves no trace", (_, pattern, k, change) => {
    let count = 0;
    for (const { bytes, dialect, path } of corpus()) {
      const doc = parseDocument(bytes, { dialect });
      const text = doc.toString();
      const entry = doc.entries().find(({ value }) => pattern.test(value ?? ""));
      if (!entry || doc.getAll(entry.section, entry.key).length > 1) continue;
      if (dialect === "mysql" && /^(?:yes|no)$/i.test(entry.value)) continue;
      const shape = { s: section({ [entry.key]: k }, { name: entry.section }) };
      const { s } = defineConfig(shape).load(doc, { frozen: false });
      const old = s[entry.key];
      s[entry.key] = change(old);
      expect(s[entry.key], path).toEqual(change(old));
      s[entry.key] = old;
      expect(doc.toString(), path).toBe(text);
      count++;
    }
    expect(count).toBeGreaterThan(30);
  });
});
