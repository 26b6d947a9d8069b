import { apply, diff, merge, parseDocument } from "@verbatini/core";
import { describe, expect, it } from "vitest";

const code = (name) => expect.objectContaining({ code: name });

describe("sections that nest too deep", () => {
  const levels = (depth) => Array.from({ length: depth }, (_, at) => at + 1);
  const SHAPES = {
    krb5: (depth) => `[a]\n${"a = {\n".repeat(depth - 1)}k = v\n`,
    configobj: (depth) =>
      `${levels(depth)
        .map((n) => `${"[".repeat(n)}a${"]".repeat(n)}\n`)
        .join("")}k = v\n`,
    kde: (depth) => `\n${"[a]".repeat(depth)}\nk=v\n`,
  };

  it.each(Object.entries(SHAPES))("are refused in %s past 1000 levels, and still print", (dialect, shape) => {
    expect(parseDocument(shape(1000), { dialect }).get(Array(1000).fill("a"), "k")).toBe("v");
    const text = shape(1001);
    const doc = parseDocument(text, { dialect, filename: "deep" });
    expect(() => doc.get("a", "k")).toThrow(/^deep:\d+: sections nest more than 1000 levels deep/);
    for (const call of [() => doc.set("a", "k", 1), () => doc.diagnostics, () => diff(doc, doc)])
      expect(call).toThrow(code("too-large"));
    expect(doc.toString()).toBe(text);
  });

  it("are not made by inserting text", () => {
    const doc = parseDocument("[a]\n", { dialect: "krb5" });
    expect(() => doc.append(`[b]\n${"a = {\n".repeat(1001)}${"}\n".repeat(1001)}`)).toThrow(
      code("too-large"),
    );
    expect(doc.toString()).toBe("[a]\n");
  });

  it("are refused if their paths would fill the heap", () => {
    const doc = parseDocument(`[${"a".repeat(1e6)}]\n${"b = {\n}\n".repeat(20_000)}`, { dialect: "krb5" });
    expect(() => doc.sections()).toThrow(/too many characters in the paths of nested sections/);
  });
});

describe("an edit from within a callback of another", () => {
  const TEXT = "[b]\nz = 1\ny = 1\ny = 2\n;x = 1\n[a]\n";
  const CALLBACKS = {
    "compare of sortKeys": (doc, meddle) => doc.sortKeys("b", { compare: () => (meddle(), -1) }),
    "compare of sortSections": (doc, meddle) => doc.sortSections({ compare: () => (meddle(), -1) }),
    "matching of set": (doc, meddle) => doc.set("b", "y", 3, { matching: () => (meddle(), true), all: true }),
    "matching of remove": (doc, meddle) => doc.remove("b", "y", { matching: () => (meddle(), true) }),
    "matching of commentOut": (doc, meddle) => doc.commentOut("b", "y", { matching: () => (meddle(), true) }),
    "matching of uncomment": (doc, meddle) => doc.uncomment("b", "x", { matching: () => (meddle(), true) }),
    "a getter of an option": (doc, meddle) =>
      doc.remove("b", "y", Object.defineProperty({}, "nth", { get: () => (meddle(), 0), enumerable: true })),
  };
  const EDITS = [
    (doc) => doc.remove("b", "z"),
    (doc) => doc.entries("b", "z")[0].remove(),
    (doc) => apply(doc, { b: { n: 1 } }),
    (doc) => merge(doc, parseDocument(""), parseDocument("[c]\n")),
  ];

  it.each(Object.entries(CALLBACKS))("is refused in %s, and changes nothing", (_, call) => {
    for (const edit of EDITS) {
      const doc = parseDocument(TEXT);
      expect(() => call(doc, () => edit(doc))).toThrow(/cannot be edited from a callback/);
      expect(doc.toString()).toBe(TEXT);
      expect(doc.set("a", "k", 1)).toBe(true);
    }
  });

  it("is allowed in another document, and so is reading this one", () => {
    const [doc, other] = [parseDocument(TEXT), parseDocument("")];
    doc.remove("b", "y", { matching: () => (other.add(null, "z", doc.get("b", "z")), true) });
    expect(other.getAll(null, "z")).toEqual(["1", "1"]);
  });
});
