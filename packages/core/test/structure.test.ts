import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

describe("removing", () => {
  const remove = (options) => (doc) => doc.remove("s", "k", options);
  const removeSection = (options) => (doc) => doc.removeSection("s", options);
  // prettier-ignore
  testEdits([
    ["a key leaves its comment", "ini", "[s]\n; c\nk=1 ; in\nk=2\n", remove(), "[s]\n; c\n"],
    ["a key can take its comment", "ini", "[s]\n; far\n\n; c\nk=1\n", remove({ comments: true }), "[s]\n; far\n\n"],
    ["by a test", "ini", "[s]\nk=1\nk=2\n", remove({ matching: (value) => value > 1 }), "[s]\nk=1\n"],
    ["a key on a header's line leaves the header", "git", "[s] k=1\r\nj=2\r\n", remove(), "[s]\r\nj=2\r\n"],
    ["the last line leaves no final newline", "ini", "[s]\nj=1\nk=2", remove(), "[s]\nj=1"],
    ["a key keeps its neighbours apart", "ini", "[s]\na=\nk=1\n  b=2\n", remove(), "[s]\na=\nb=2\n"],
    ["a key keeps a CR and an LF apart", "ini", "[s]\rk=1\n\n", remove(), "[s]\r\r\n"],
    ["the last nested key takes its opener", "aws", "[s]\nb =\n  k = 1\n", (doc) => doc.remove("s", "b.k"), "[s]\n"],
    ["a section takes what trails it", "ini", "; s\n[s]\n; in\nk=1\n; after\n\n\n; free\n\n[t]\n", removeSection(), "; s\n; free\n\n[t]\n"],
    ["a section can take its comment", "ini", "; s\n[s]\nk=1\n; t\n[t]\n", removeSection({ comments: true }), "; t\n[t]\n"],
    ["a section leaves directives", "mysql", "[s]\nk=1\n!include x\nj=1\n", removeSection(), "!include x\n"],
    ["one block of several", "ini", "[s]\nk=1\n[s]\nk=2\n", (doc) => doc.removeSection(doc.sections("s", { where: { k: "1" } })[0]), "[s]\nk=2\n"],
    ["the keys above the first header", "ini", "; file\n\nk=1\n\n[s]\n", (doc) => doc.removeSection(null), "; file\n\n[s]\n"],
  ]);
});

describe("renaming", () => {
  const renameKey = (name) => (doc) => doc.renameKey("s", "k", name);
  const renameSection = (name) => (doc) => doc.renameSection("s", name);
  // prettier-ignore
  testEdits([
    ["every occurrence of a key", "ini", "[s]\n k  = 1 ; c\n k=2\n", renameKey("new"), "[s]\n new  = 1 ; c\n new=2\n"],
    ["only the case", "python", "[s]\nk=1\n", renameKey("K"), "[s]\nK=1\n"],
    ["an array", "php", "[s]\nk[]=1\nk[]=2\n", renameKey("j"), "[s]\nj[]=1\nj[]=2\n"],
    ["every block of a section", "ini", "[ s ] ; c\n[s]\n", renameSection("t"), "[ t ] ; c\n[t]\n"],
    ["a header that shares its line", "git", "[s] k=1\n", renameSection("remote.up"), '[remote "up"] k=1\n'],
  ]);
  // prettier-ignore
  testRefusals([
    ["a key that is taken", "ini", "[s]\nk=1\nj=2\n", renameKey("j"), "exists"],
    ["a key with a delimiter", "python", "[s]\nk=1\n", renameKey("a:b"), "unwritable"],
    ["a section that would be repeated", "python", "[s]\n[t]\n", renameSection("t"), "exists"],
  ]);
});

describe("moving and sorting", () => {
  const three = "[a]\nx=1\n\n; b\n[b]\ny=2\n\n[c]\n; z\nz=3";
  const move = (kind, from, side, to) => (doc) => doc.move(doc[kind]()[from], { [side]: doc[kind]()[to] });
  const sortKeys = (doc) => doc.sortKeys();
  const sortSections = (doc) => doc.sortSections();
  // prettier-ignore
  testEdits([
    ["an entry to another section", "ini", three, move("entries", 2, "before", 0), "[a]\n; z\nz=3\nx=1\n\n; b\n[b]\ny=2\n\n[c]"],
    ["a section to the end", "ini", three, move("sections", 1, "after", 2), "[a]\nx=1\n\n[c]\n; z\nz=3\n\n; b\n[b]\ny=2"],
    ["the last section to the start", "ini", three, move("sections", 2, "before", 0), "[c]\n; z\nz=3\n\n[a]\nx=1\n\n; b\n[b]\ny=2"],
    ["no section above one that lacks its parent", "configobj", "[[t]]\n[s]\n", (doc) => doc.sortSections(), "[[t]]\n[s]\n"],
    ["keys, with comments, repeats in order", "ini", "k=2\n; b\nB=1\n\nk=1\na=1\n", sortKeys, "a=1\n; b\nB=1\n\nk=2\nk=1\n"],
    ["keys by a comparison", "ini", "a=1\nb=1\n", (doc) => doc.sortKeys(null, { compare: (a, b) => b.localeCompare(a) }), "b=1\na=1\n"],
    ["keys, not across a directive", "mysql", "[s]\nd\nc\n!include x\nb\na\n", sortKeys, "[s]\nc\nd\n!include x\na\nb\n"],
    ["keys that act on one array", "unreal", "[s]\n-K=1\n+K=2\n!K=\nA=1\n", sortKeys, "[s]\nA=1\n-K=1\n+K=2\n!K=\n"],
    ["keys with uneven indents", "python", "[s]\n  b=1\na=1\n", sortKeys, "[s]\na=1\nb=1\n"],
    ["sections", "ini", "; file\n\n[b]\ny=1\n\n; a\n[a]\nx=1\n[b]\n", sortSections, "; file\n\n; a\n[a]\nx=1\n\n[b]\ny=1\n[b]\n"],
    ["sections, not across an include", "git", "[z]\n[y]\n[include]\n[a]\n", sortSections, "[y]\n[z]\n[include]\n[a]\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["sections whose order is meaning", "editorconfig", "[b]\n[a]\n", sortSections, "unwritable"],
    ["a move that repeats a key", "aws", "[a]\nk=1\n[b]\nk=2\n", move("entries", 0, "after", 1), "unwritable"],
    ["a move with no place", "ini", "k=1\n", (doc) => doc.move(doc.entries()[0], {}), "invalid-argument"],
  ]);
});

test("an edit that goes on after a refusal inside it still keeps its lines apart", () => {
  const doc = parseDocument("[s]\na = 1\n[t]\n  b = 2\n", { dialect: "python" });
  const { editor, tree } = doc;
  editor.transact(() => {
    editor.remove(tree.blocks()[2]);
    expect(() => doc.set("s", "a", " x")).toThrow(/cannot write/);
  });
  expect(doc.toString()).toBe("[s]\na = 1\nb = 2\n");
});
