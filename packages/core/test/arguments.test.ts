import { parseDocument, tokenize } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const TEXT = "[s]\nk=a\nk=b\n\n[s]\nj=c\n";

describe("a wrong argument", () => {
  // prettier-ignore
  testRefusals(Object.entries({
    "a value in the place of options": (doc) => doc.remove("s", "k", "b"),
    "a pattern there": (doc) => doc.remove("s", "k", /b/),
    "null there": (doc) => doc.set("s", "j", 1, null),
    "an async test": (doc) => doc.remove("s", "k", { matching: async () => false }),
    "a test that gives a promise": (doc) => doc.remove("s", "k", { matching: () => Promise.resolve(false) }),
    "a word for a boolean": (doc) => doc.remove("s", "k", { comments: "no" }),
    "where for a key": (doc) => doc.remove("s", "k", { where: { j: "c" } }),
    "matching for a section": (doc) => doc.removeSection("s", { matching: "a" }),
    "a condition with no value": (doc) => doc.removeSection("s", { where: { j: undefined } }),
    "a selection for setAll": (doc) => doc.setAll("s", "k", [], { nth: 0 }),
    "a selection for get": (doc) => doc.get("s", "k", { nth: 0 }),
    "a path where nothing nests": (doc) => doc.get(["s", "t"], "k"),
    "no text to tokenize": () => tokenize(undefined),
    "null options to parse": () => parseDocument("", null),
    "an encoding that is no codec": () => parseDocument(new Uint8Array(), { encoding: {} }),
  }).map(([title, edit]) => [title, "ini", TEXT, edit, "invalid-argument"]));

  test("that is misspelled is told the nearest option", () => {
    expect(() => parseDocument(TEXT, { filename: "a.ini" }).remove("s", "k", { match: "b" })).toThrow(
      'a.ini: remove has no option "match"; did you mean matching?',
    );
  });
});

describe("a right one", () => {
  // prettier-ignore
  testEdits([
    ["may be another call's, if it selects nothing", "ini", "k=1\n", (doc) => doc.set(null, "k", 2, { comments: true, dryRun: false, where: undefined }), "k=2\n"],
    ["picks blocks by where", "ini", TEXT, (doc) => doc.removeSection("s", { where: { k: "b" } }), "[s]\nj=c\n"],
    ["picks a block by nth", "ini", TEXT, (doc) => doc.renameSection("s", "t", { nth: -1 }), "[s]\nk=a\nk=b\n\n[t]\nj=c\n"],
    ["picks what renameKey renames", "ini", TEXT, (doc) => doc.renameKey("s", "k", "m", { matching: "b" }), "[s]\nk=a\nm=b\n\n[s]\nj=c\n"],
    ['names the top as ""', "ini", "k=1\n[s]\n", (doc) => doc.set("", "j", doc.get("", "k")), "k=1\nj=1\n[s]\n"],
    ['names a section as "" where there can be one', "npm", "k=1\n", (doc) => doc.set("", "k", 2), "k=1\n\n[]\nk=2\n"],
  ]);
});
