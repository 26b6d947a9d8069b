import { parseDocument, tokenize, VerbatiniError } from "@verbatini/core";
import { DIALECTS, headerIn, sectionIn } from "@verbatini/testkit";
import { describe, expect, test } from "vitest";

describe("reading", () => {
  const doc = parseDocument('top\n[a]\nk = "1"\nK = 2\n[b]\nx =\n[a]\nk = 3\n');

  test("get, getAll and has", () => {
    expect([doc.get(null, "top"), doc.get("a", "k"), doc.get("b", "x"), doc.get("b", "y")]).toEqual([
      null,
      "3",
      "",
      undefined,
    ]);
    expect([doc.getAll("a", "k"), doc.getAll("A", "K"), doc.getAll("c", "k")]).toEqual([
      ["1", "3"],
      ["2"],
      [],
    ]);
    expect([doc.has(null), doc.has("B"), doc.has("b", "X"), doc.has("c"), doc.has("b", "k")]).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test("a Section stands for its own block", () => {
    expect(doc.sections("a").map((section) => doc.get(section, "k"))).toEqual(["1", "3"]);
    expect(doc.sections("a", { where: { k: "3" } })).toMatchObject([{ name: "a", line: 7 }]);
  });

  test("nodes turn into plain data", () => {
    expect(JSON.stringify(doc.entries("a", "k")[0])).toBe(
      '{"section":"a","key":"k","value":"1","raw":"\\"1\\"","line":3}',
    );
  });

  test("tokens name the parts", () => {
    const tokens = [...tokenize("[s]\nk = v ;c\n?\n", { dialect: "git" })];
    expect(tokens.map(({ kind, text }) => `${kind}:${text}`).join("|")).toBe(
      "bracket:[|section:s|bracket:]|newline:\n|key:k|whitespace: |delimiter:=|whitespace: |value:v|whitespace: |comment:;c|newline:\n|invalid:?|newline:\n",
    );
  });
});

describe("nodes through edits", () => {
  test("follow their lines, and can be removed while iterating", () => {
    const doc = parseDocument("[s]\na=1\nb=2\nc=3\n");
    const [a, b, c] = doc.entries();
    for (const { key } of doc.entries()) if (key !== "c") doc.remove("s", key);
    c.comment = "one\ntwo";
    expect([a.line, b.value, c.line]).toEqual([0, "2", 4]);
    expect(() => (a.value = 5)).toThrow(expect.objectContaining({ code: "not-found" }));
  });

  test("belong to one document", () => {
    const [section] = parseDocument("[s]\n").sections();
    expect(() => parseDocument("[s]\n").set(section, "k", 1)).toThrow(VerbatiniError);
  });

  test("diagnostics describe the text as it is now", () => {
    const doc = parseDocument("[s]\n\t1k = v\n", { dialect: "git" });
    doc.set("s", "k", "v");
    expect(doc.diagnostics).toMatchObject([{ code: "bad-key", severity: "error", line: 3, column: 2 }]);
  });

  test("text edits are minimal", () => {
    const doc = parseDocument("[s]\na = 10\nb = 😀\nc = 3\nd = 4\n");
    doc.set("s", "a", 110);
    doc.set("s", "b", "😁");
    doc.remove("s", "c");
    doc.set("s", "d", 5);
    doc.set("s", "d", 4);
    doc.set("s", "e", 5);
    expect(doc.textEdits()).toEqual([
      { offset: 9, length: 0, text: "1" },
      { offset: 15, length: 2, text: "😁" },
      { offset: 18, length: 6, text: "" },
      { offset: 30, length: 0, text: "e = 5\n" },
    ]);
  });
});

describe("encodings", () => {
  const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
  test.each([
    ["utf-8", (text) => Buffer.from(`\ufeff${text}`)],
    ["utf-16le", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["utf-16le", (text) => Buffer.from(text, "utf16le")],
    ["utf-16be", (text) => utf16be(`\ufeff${text}`)],
    ["utf-16be", utf16be],
    ["windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
  ])("%s is read and kept", (name, encode) => {
    const doc = parseDocument(encode("[s]\nk=é\n"));
    expect([doc.encoding, doc.get("s", "k")]).toEqual([name, "é"]);
    doc.set("s", "j", "€");
    expect(Buffer.from(doc.toBytes())).toEqual(encode("[s]\nk=é\nj=€\n"));
  });

  test("a guess is a warning, and what the encoding lacks is refused", () => {
    const doc = parseDocument(Buffer.from("k=\xe9\n", "latin1"));
    expect(doc.diagnostics).toMatchObject([{ code: "guessed-encoding", severity: "warning" }]);
    expect(() => doc.set(null, "k", "日")).toThrow(/windows-1252 has no "日"/);
  });

  test("a double-byte file does not pass for UTF-8 by chance", () => {
    // Four characters of GBK, of which the last is also a UTF-8 character.
    const doc = parseDocument(Buffer.from("6b3db0a1b0a2b0a3c2a10a", "hex"));
    expect(doc.diagnostics).toMatchObject([{ code: "guessed-encoding" }]);
    expect(() => doc.set(null, "j", "日")).toThrow(expect.objectContaining({ code: "unwritable" }));
  });

  test("a stray byte changes no other line", () => {
    const bytes = (value) =>
      Buffer.concat([Buffer.from("; \xe9t\xe9 \xe0\n", "latin1"), Buffer.from(`k=${value}\n`)]);
    const doc = parseDocument(bytes("é"));
    expect(doc.get(null, "k")).toBe("é");
    doc.set(null, "k", "日");
    expect(Buffer.from(doc.toBytes())).toEqual(bytes("日"));
  });
});

describe("limits", () => {
  test("a source over maxSize is refused", () => {
    expect(() => parseDocument("k=123", { maxSize: 4 })).toThrow(
      expect.objectContaining({ code: "too-large" }),
    );
  });

  test.each(DIALECTS.filter((name) => !["git", "npm", "ssh"].includes(name)))(
    "__proto__ is a name in %s",
    (dialect) => {
      const text =
        dialect === "spaced" ? "constructor 1" : `${headerIn(dialect, "__proto__")}\nconstructor=1`;
      const doc = parseDocument(`${text}\n`, { dialect });
      doc.set(sectionIn(dialect, "__proto__"), "__proto__", "2");
      expect(doc.entries().map(({ key, value }) => [key, value])).toEqual([
        ["constructor", "1"],
        ["__proto__", "2"],
      ]);
      expect([doc.get("constructor", "name"), Object.keys(Object.prototype)]).toEqual([undefined, []]);
    },
  );

  test("100,000 repeats and continuation lines overflow nothing", () => {
    const many = 100_000;
    const doc = parseDocument(
      `[a]\n${"k=1\n".repeat(many)}v=\n${" x\n".repeat(many)}${"[b]\nk=1\n".repeat(many)}`,
    );
    expect([doc.getAll("a", "k").length, doc.getAll("b", "k").length, doc.getList("a", "v").length]).toEqual([
      many,
      many,
      many,
    ]);
    doc.addItem("a", "v", "y");
    expect([doc.remove("a", "k"), doc.removeSection("b")]).toEqual([many, many]);
    expect(doc.toString()).toBe(`[a]\nv=\n${" x\n".repeat(many)} y\n`);
  });
});
