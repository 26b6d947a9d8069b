import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const LEVELS = "[a]\n  x = 1\n  [[b]]\n    y = 2\n\n  [[c]]\n    z = 3\n[d]\n";
const GROUPS = "[r]\n\tA = {\n\t\tk = 1\n\t}\n\tm = 2\n";
const PATHS = "[a]\nx=1\n[z]\n[a][b]\ny=2\n";
const at = (doc, name) => doc.sections(name)[0];

test("a section goes on below the closer of its child", () => {
  const doc = parseDocument(GROUPS, { dialect: "krb5" });
  expect(doc.sections().map(({ path }) => path)).toEqual([["r"], ["r", "A"]]);
  expect(at(doc, "r").nodes.map(({ kind }) => kind)).toEqual(["section", "entry"]);
  expect(at(doc, "r/A").nodes.map(({ kind }) => kind)).toEqual(["entry", "directive"]);
  expect([doc.get(at(doc, "r"), "m"), doc.get("r", "k"), doc.entries("r")[0].parent.name]).toEqual([
    "2",
    undefined,
    "r",
  ]);
});

test("a path tells a slash in a name from a level", () => {
  const doc = parseDocument("[a/b]\nk=1\n[a][b]\nk=2\n", { dialect: "kde" });
  expect([doc.get(["a/b"], "k"), doc.get(["a", "b"], "k")]).toEqual(["1", "2"]);
});

describe("nested sections", () => {
  // prettier-ignore
  testEdits([
    ["get a parent's key above them", "configobj", LEVELS, (doc) => doc.set("a", "n", 0), LEVELS.replace("x = 1\n", "x = 1\n  n = 0\n")],
    ["are made with their parents", "configobj", LEVELS, (doc) => doc.set("d/p/q", "k", 0), `${LEVELS}  [[p]]\n    [[[q]]]\n      k = 0\n`],
    ["go with their parent", "configobj", LEVELS, (doc) => doc.removeSection("a"), "[d]\n"],
    ["move with their parent", "configobj", LEVELS, (doc) => doc.move(at(doc, "a"), { after: at(doc, "d") }), `[d]\n${LEVELS.slice(0, -4)}`],
    ["move among each other", "configobj", LEVELS, (doc) => doc.move(at(doc, "a/c"), { before: at(doc, "a/b") }), "[a]\n  x = 1\n  [[c]]\n    z = 3\n\n  [[b]]\n    y = 2\n[d]\n"],
    ["are found under a parent's new name", "configobj", LEVELS, (doc) => [doc.renameSection("a", "n"), doc.set("n/b", "y", 5)], LEVELS.replace("[a]", "[n]").replace("2", "5")],
    ["are made with a closer", "krb5", GROUPS, (doc) => doc.set(["r", "B"], "k", 3), GROUPS.replace("\tm", "\tB = {\n\t\tk = 3\n\t}\n\tm")],
    ["go with their closer alone", "krb5", GROUPS, (doc) => doc.removeSection("r/A"), "[r]\n\tm = 2\n"],
    ["keep the order of blocks of one name in a sort", "kde", "[z]\n[a][b]\nk=1\n[a]\n[a][b]\nk=2\n", (doc) => doc.sortSections(), "[a][b]\nk=1\n[a]\n[a][b]\nk=2\n[z]\n"],
    ["go wherever they stand", "kde", PATHS, (doc) => doc.removeSection("a"), "[z]\n"],
    ["are renamed wherever they stand", "kde", PATHS, (doc) => doc.renameSection("a", "n"), PATHS.replaceAll("[a]", "[n]")],
  ]);
  // prettier-ignore
  testRefusals([
    ["a header that would adopt them", "configobj", LEVELS, (doc) => at(doc, "a/c").before("[n]"), "unwritable"],
    ["a level that is skipped", "configobj", LEVELS, (doc) => at(doc, "d").append("[[[n]]]"), "unwritable"],
    ["a key with the name of one", "configobj", LEVELS, (doc) => doc.set("a", "b", 1), "unwritable"],
    ["a group that is never closed", "krb5", GROUPS, (doc) => doc.append("B = {"), "unwritable"],
    ["to remove a closer", "krb5", GROUPS, (doc) => at(doc, "r/A").nodes[1].remove(), "unwritable"],
  ]);
});
