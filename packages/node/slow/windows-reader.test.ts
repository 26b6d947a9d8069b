// The `windows` dialect against GetPrivateProfileStringW, as Wine implements it.
import { isUtf8 } from "node:buffer";
import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, scratch, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { onWindows } from "./wine.ts";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 4 }, { arbitrary: rare, weight: 1 });

// Wine knows the case of ASCII letters only, so no other letter comes in both.
const piece = pick("a", "B", "x y", "é", "€", "日", ...";#\"'\\=:[] \t\v\f\x1a\xa0,%", '"', " ;");
const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const sectionName = mostly(pick("s", "S", "t"), text);
const keyName = mostly(pick("k", "K", "j", "#m"), text);
const value = fc.oneof(text, joined(pick('"'), text, pick('"')), joined(pick("'"), text, pick("'")));

const indent = pick("", "", " ", "\t");
const entry = joined(indent, keyName, pick("=", " = "), value, indent);
const header = joined(indent, pick("["), sectionName, pick("]"), mostly(pick(""), text));
const line = fc.oneof(
  entry,
  entry,
  entry,
  header,
  joined(indent, pick(";"), entry),
  mostly(pick(""), keyName),
);

const utf16 = (source) => Buffer.from(`\ufeff${source}`, "utf16le");
const ansi = (source) => Buffer.from(source.replaceAll("€", "\x80").replaceAll("日", "n"), "latin1");
const ascii = (source) => Buffer.from(source.replace(/[^\0-\x7f]/g, "n"));

const file = fc
  .tuple(fc.array(line, { maxLength: 7 }), pick("\r\n", "\r\n", "\n", "\r"), pick(utf16, ansi, ascii))
  .map(([lines, ending, encode]) => encode(["[s]", ...lines, ""].join(ending)));

const parse = (bytes) => parseDocument(bytes, { dialect: "windows" });

/** Whether a file is free of the two kinds of line that the dialect calls invalid: `[name` without `]`, and `=value`. */
function isValid(bytes) {
  const source = Buffer.from(bytes).toString(bytes[0] === 0xff ? "utf16le" : "latin1");
  return !/^[\t\v\f \x1a]*(?:=|\[[^\]\r\n]*$)/m.test(source);
}

/** Windows reads such a file as ANSI, and a document reads it as its author meant it. */
const isNonAsciiUtf8 = (bytes) => isUtf8(bytes) && bytes.some((byte) => byte > 0x7f);

/**
 * Asks Windows and each document for every name that either knows. Gives where they disagree. Keys without a section or
 * its name are left out, as only Wine reads them.
 */
function disagreements(docs) {
  const folder = scratch(Object.fromEntries(docs.map((doc, at) => [`${at}.ini`, doc.toBytes()])));
  const ours = docs.map((doc) =>
    doc.entries().flatMap(({ section, key }) => (section ? [[section, key]] : [])),
  );
  const body = `return input.map((names, at) => {
      const file = at + ".ini";
      const own = profile(file, null, null).flatMap((section) => profile(file, section, null).map((key) => [section, key]));
      return [...names, ...own].map(([section, key]) => [section, key, profile(file, section, key)]);
    });`;
  return onWindows(body, folder, ours).flatMap((rows, at) =>
    rows
      .map(([section, key, read]) => ({ section, key, read, got: docs[at].get(section, key) ?? null }))
      .filter(({ read, got }) => read !== got)
      .map((row) => ({ text: docs[at].toString(), ...row })),
  );
}

describeWith("wine", "the windows dialect", () => {
  it("reads awkward files as Windows does", () => {
    const known = [
      "[a]b]\nk=1\n",
      "[a] ; see [b]\nk=1\n",
      "[a]\nk=1\n[b]\n[A]\nj=2\nk=3\n",
      '[a]\nk="a","b"\n',
    ];
    const files = [...known.map(ascii), ...fc.sample(file, seeded(400))];
    const sound = files.filter(isValid).map(parse);
    expect(sound.length).toBeGreaterThan(files.length / 2);
    expect(disagreements(sound).slice(0, 5)).toEqual([]);
  });

  it("writes what Windows reads back, or refuses", () => {
    const samples = fc.sample(fc.tuple(file, sectionName, keyName, value), seeded(400));
    const edited = samples.flatMap(([bytes, section, key, written]) => {
      if (!isValid(bytes)) return [];
      const doc = parse(bytes);
      try {
        doc.set(section, key, written, { nth: 0 });
      } catch (error) {
        // Any value on one line can be written, if the encoding has its characters.
        if (/^[a-z]$/i.test(section) && /^[a-z]$/i.test(key))
          expect(error.message).toMatch(/has no .*UTF-16/);
        return [];
      }
      expect(doc.get(section, key)).toBe(written);
      return [doc];
    });
    expect(edited.length).toBeGreaterThan(samples.length / 3);
    expect(disagreements(edited).slice(0, 5)).toEqual([]);
  });

  describeCorpus("in the corpus", () => {
    it("reads every file as Windows does, unless it is UTF-8", () => {
      const docs = corpus("windows")
        .filter(({ bytes }) => isValid(bytes) && !isNonAsciiUtf8(bytes))
        .map(({ bytes }) => parse(bytes));
      expect(docs.length).toBeGreaterThan(0);
      expect(disagreements(docs).slice(0, 5)).toEqual([]);
    });
  });
});
