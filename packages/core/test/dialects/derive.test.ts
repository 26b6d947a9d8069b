import { deriveDialect, parseDocument } from "@verbatini/core";
import { GRAMMARS } from "@verbatini/core/internal";
import { DIALECTS, headerIn, sectionIn, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { value } from "./awkward.ts";

const pairs = (doc) => doc.entries().map((entry) => [entry.key, entry.value]);

describe.each(DIALECTS)("from %s", (parent) => {
  const [s, head] = [
    sectionIn(parent, "s"),
    GRAMMARS[parent].hasNoSections ? "" : `${headerIn(parent, "s")}\n`,
  ];
  // The lines below are written with "=", which is no delimiter of `spaced`.
  const from = parent === "spaced" ? deriveDialect(parent, { delimiters: ["="] }) : parent;
  const parse = (lines, options) =>
    parseDocument(`${head}${lines}`, { dialect: deriveDialect(from, options) });

  test("no options change nothing but the name", () => {
    const text = 'k = "a" ; c\n# d\nj: b\\\n  e\nflag\n';
    const doc = parseDocument(`${head}${text}`, { dialect: deriveDialect(parent, {}) });
    expect(pairs(doc)).toEqual(pairs(parseDocument(`${head}${text}`, { dialect: parent })));
    expect(doc.dialect.name).toBe(`custom ${parent}`);
    expect(parse("", { name: "mine" }).dialect.name).toBe("mine");
  });

  test("commentMarkers", () => {
    const options = { commentMarkers: ["//", "REM "] };
    const disabled = parse("// j=1\nREM m=2\nk=v\n", options);
    expect(pairs(disabled)).toEqual([["k", "v"]]);
    disabled.entries()[0].comment = null;
    expect(disabled.toString()).toBe(`${head}// j=1\nREM m=2\nk=v\n`);
    const doc = parse("// This is prose.\nREM And so is this.\nk=v\n", options);
    doc.entries()[0].comment = null;
    doc.entries()[0].comment = "note";
    expect(doc.toString()).toBe(`${head}// note\nk=v\n`);
    expect(parse("; c\n# c\n", { commentMarkers: [] }).comments()).toEqual([]);
  });

  test("inlineComments", () => {
    const off = parse("k=a ; b # c\n", { inlineComments: false });
    // Two readers take only one word without quotes.
    const codes = /^(?:postgresql|ssh)$/.test(parent) ? ["needs-quotes"] : [];
    expect([off.get(s, "k"), off.diagnostics.map(({ code }) => code)]).toEqual(["a ; b # c", codes]);
    const on = parse("k=a ; b\n", { commentMarkers: [";"], inlineComments: true });
    expect(on.entries()).toMatchObject([{ value: "a", inlineComment: "b" }]);
    const own = parse("k=a # b // c\n", { inlineComments: ["//"] });
    own.set(s, "k", "z");
    expect(own.toString()).toBe(`${head}k=z // c\n`);
  });

  test("delimiters", () => {
    expect(pairs(parse("k => a\nj=b\n", { delimiters: ["=", "=>"] }))).toEqual([
      ["k", "a"],
      ["j", "b"],
    ]);
    expect(pairs(parse("k   a b\nj = c\n", { delimiters: [" ", "="] }))).toEqual([
      ["k", "a b"],
      ["j", "c"],
    ]);
    const doc = parse("", { delimiters: [":"] });
    doc.set(s, "k", "a");
    expect(doc.toString().slice(head.length)).toMatch(/^\s*k ?: ?a\n$/);
  });

  test("quotes", () => {
    const doc = parse('k="a\\\\n"\n', { quotes: false });
    expect(doc.get(s, "k")).toBe('"a\\\\n"');
    doc.set(s, "k", `it's "C:\\new"`);
    expect(doc.toString()).toBe(`${head}k=it's "C:\\new"\n`);
    const quote = parent === "postgresql" ? "'" : '"';
    const quoting = parse(`k=${quote}a${quote}\n`, { quotes: true });
    expect(quoting.get(s, "k")).toBe("a");
    quoting.set(s, "k", " b ");
    expect(quoting.toString()).toBe(`${head}k=${quote} b ${quote}\n`);
  });

  test("caseSensitive", () => {
    expect(parse("Key=a\n", { caseSensitive: false }).get(s?.toUpperCase() ?? null, "kEY")).toBe("a");
    const doc = parse("Key=a\nkey=b\n", { caseSensitive: true });
    expect(["Key", "key", "KEY"].map((key) => doc.get(s, key))).toEqual(["a", "b", undefined]);
    if (s !== "s") return;
    expect(doc.has("S")).toBe(parent === "git");
    doc.set("New", "k", "v");
    expect(doc.toString()).toContain("[New]");
  });

  test("continuation", () => {
    expect(parse("k=a\\\n  j=b\n", { continuation: "none" }).get(s, "j")).toBe("b");
    expect(pairs(parse("k=a\n  b\nj=c\n", { continuation: "indent" }))).toEqual([
      ["k", "a\nb"],
      ["j", "c"],
    ]);
    expect(pairs(parse("k=a\\\nb\nj=c\n", { continuation: "backslash" }))).toEqual([
      ["k", "a b"],
      ["j", "c"],
    ]);
  });

  test("bareKeys", () => {
    const on = parse("flag\n", { bareKeys: true });
    expect([on.get(s, "flag"), on.diagnostics]).toEqual([null, []]);
    const off = parse("flag\n", { bareKeys: false });
    expect(off.diagnostics).toMatchObject([{ code: "missing-delimiter", severity: "error" }]);
    expect(() => off.set(s, "k", null)).toThrow(expect.objectContaining({ code: "unwritable" }));
  });

  test("under any options, a value reads back beside its neighbours or is refused", () => {
    const options = fc.record(
      {
        commentMarkers: fc.constantFrom([], ["#"], ["//", ";"]),
        inlineComments: fc.constantFrom(true, false, ["!"]),
        delimiters: fc.constantFrom(["="], [":", "="], [" ", "="]),
        quotes: fc.boolean(),
        caseSensitive: fc.boolean(),
        continuation: fc.constantFrom("none", "indent", "backslash"),
        bareKeys: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    const holds = (chosen, key, written) => {
      const doc = parse(`k=a\nj=b\n${head.replace(/s\b/, "t")}m=c\n`, chosen);
      const expected = { k: "a", j: "b", m: "c" };
      try {
        doc.set(s, key, written);
        expected[key] = written;
      } catch (error) {
        expect(error.code).toBe("unwritable");
        expect(written).not.toMatch(/^[a-z]+$/);
      }
      expect(Object.fromEntries(pairs(parseDocument(doc.toString(), { dialect: doc.dialect })))).toEqual(
        expected,
      );
    };
    fc.assert(fc.property(options, fc.constantFrom("k", "new"), value, holds), {
      seed: SEED,
      numRuns: 60 * Number(process.env.RUNS || 1),
    });
  });
});

test("what is left out stays as the parent has it", () => {
  const get = (parent, options, line, key = "k") =>
    parseDocument(`[s]\n${line}\n`, { dialect: deriveDialect(parent, options) }).get("s", key);
  expect(get("ini", { quotes: false }, "k = a #fff ; c")).toBe("a #fff");
  expect(get("mysql", { commentMarkers: ["#", ";", "//"] }, "k = a ;b // c")).toBe("a ;b");
  expect(get("mysql", { caseSensitive: false }, "Max_Size = 1", "max-size")).toBe("1");
  expect(get("php", { caseSensitive: false }, "K[] = 1")).toBe("1");
  expect(get(deriveDialect("ini", { delimiters: [" "] }), { quotes: false }, 'k "a"')).toBe('"a"');
});

test.each([
  ["nope", {}],
  [null, {}],
  [{ name: "ini" }, {}],
  ["ini", undefined],
  ["ini", { comments: ["#"] }],
  ["ini", { commentMarkers: "#" }],
  ["ini", { commentMarkers: null }],
  ["ini", { commentMarkers: [""] }],
  ["ini", { commentMarkers: [" #"] }],
  ["ini", { inlineComments: ["\n"] }],
  ["ini", { delimiters: [] }],
  ["ini", { delimiters: [";"] }],
  ["ini", { quotes: "no" }],
  ["ini", { continuation: "toString" }],
])("refuses %j with %j", (parent, options) => {
  expect(() => deriveDialect(parent, options)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});
