import { parseDocument } from "@verbatini/core";
import { DIALECTS, messyDocument, seeded, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";
import { randomEdit, runEdit } from "./random-edits.ts";

const set = (key, value, options) => (doc) => doc.set(null, key, value, options);

describe("the warnings of an edit", () => {
  // prettier-ignore
  test.each([
    ["are none for old faults elsewhere", "a.service", "[S]\nbroken\nk=1\n", (doc) => doc.set("S", "k", 2), []],
    ["are none without an edit", "my.cnf", "[s]\nk=1\nk=2\n", (doc) => doc.get("s", "k"), []],
    ["include what it introduced", "my.cnf", "[s]\nk=1\n", (doc) => doc.add("s", "k", 2), ["3 shadowed-key"]],
    ["include a line that hides the edited one", "my.cnf", "[s]\nk=1\nj=1\nk=2\n", (doc) => doc.set("s", "k", 3, { nth: 0 }), ["4 shadowed-key"]],
    ["include it when nothing changed", "my.cnf", "[s]\nk=1\nk=2\n", (doc) => doc.set("s", "k", 1, { nth: 0 }), ["3 shadowed-key"]],
    ["tell of a here-document whose opener is gone", "a.ini", "a = <<EOT\nx\nEOT\n", set("a", 1), ["1 foreign-syntax"]],
    ["tell of a peer that was taken unasked", "/etc/wireguard/wg0.conf", "[Peer]\nA=1\n[Peer]\nA=2\n", (doc) => doc.set("Peer", "K", 1), ["5 ambiguous-section"]],
    ["tell of a replaced item", "php.ini", "extension=gd\n", set("extension", "intl"), ["1 replaced-item"]],
    ["do not where it was picked", "php.ini", "extension=gd\n", set("extension", "intl", { matching: "gd" }), []],
    ["tell of a file's first quotes", "a.ini", "a = 1\n", set("b", "x ; y"), ["2 quotes-added"]],
    ["do not where it has some", "a.ini", 'a = b\nc = d\ne = "f;"\n', set("b", "x ; y"), []],
    ["do not where they were asked for", "a.ini", "a = 1\n", set("b", "x ; y", { quote: "'" }), []],
  ])("%s", (_title, filename, text, edit, warnings) => {
    const doc = parseDocument(text, { filename });
    edit(doc);
    expect(doc.warnings.map(({ line, code }) => `${line} ${code}`)).toEqual(warnings);
  });

  // They are sought only near the edit, so this holds them to a check of the whole file.
  test.each(DIALECTS)("include every diagnostic that is new in the file, in %s", (dialect) => {
    const anyDocument = fc.oneof(soundDocument(dialect), messyDocument(dialect));
    const identities = (doc, diagnostics) => {
      const lines = doc
        .toString()
        .replace(/^\ufeff/, "")
        .split(/\r?\n/);
      return diagnostics.map(({ code, line }) => `${code} ${lines[line - 1]?.trim()}`);
    };
    const edits = fc.property(anyDocument, fc.array(randomEdit(dialect), { maxLength: 3 }), (text, calls) => {
      const doc = parseDocument(text, { dialect });
      const old = doc.diagnostics.map(({ code }) => code);
      for (const call of calls) runEdit(doc, call);
      const warnings = identities(doc, doc.warnings);
      const introduced = doc.diagnostics.filter(({ code }) => !old.includes(code));
      expect(warnings).toEqual(expect.arrayContaining(identities(doc, introduced)));
    });
    fc.assert(edits, seeded(100));
  });

  test("go with an edit that is undone", () => {
    const doc = parseDocument("a = 1\n");
    expect(() => doc.set(null, "a", "x ; y", { inlineComment: "1\n2" })).toThrow(/one line/);
    expect(doc.warnings).toEqual([]);
  });
});

describe("where the reader is unknown, a new value", () => {
  // prettier-ignore
  testEdits([
    ["is quoted like the file's strings", "ini", 'a = "x"\nn = 1\n', set("b", "y"), 'a = "x"\nn = 1\nb = "y"\n'],
    ["is a bare number beside them", "ini", "a = 'x'\nn = 1\n", set("b", 2), "a = 'x'\nn = 1\nb = 2\n"],
    ["is a quoted number where those are", "ini", 'a = "true"\n', set("b", 2), 'a = "true"\nb = "2"\n'],
    ["is quoted when it fills an empty one", "ini", "a = 'x'\nb =\n", set("b", "y"), "a = 'x'\nb = 'y'\n"],
    ["stays bare in the place of a bare one", "ini", 'a = "x"\nc = "x"\nd = "x"\nb = z\n', set("b", "y"), 'a = "x"\nc = "x"\nd = "x"\nb = y\n'],
    ["is bare where few are quoted", "ini", 'a = "x"\nc = z\n', set("b", "y"), 'a = "x"\nc = z\nb = y\n'],
    ["is quoted like its default", "ini", "#b = 'x'\nc = z\n", set("b", "y"), "#b = 'x'\nb = 'y'\nc = z\n"],
    ["has the separator of its empty default", "ini", "#b=\n", set("b", "y"), "#b=\nb=y\n"],
    ["has that of other disabled keys", "ini", "# Defaults.\n#a=1\n", set("b", "y"), "# Defaults.\n#a=1\nb=y\n"],
  ]);
});

describe("quote and delimiter", () => {
  // prettier-ignore
  testEdits([
    ["quote a value that stays", "ini", "a = x\n", set("a", "x", { quote: '"' }), 'a = "x"\n'],
    ["unquote one", "git", '[s]\na = "x"\n', (doc) => doc.set("s", "a", "y", { quote: "none" }), "[s]\na = y\n"],
    ["overrule the file", "ini", 'a = "x"\n', set("b", "y", { quote: "none", delimiter: "=" }), 'a = "x"\nb=y\n'],
    ["respace an old line", "ini", "a = 1 ; c\n", set("a", 1, { delimiter: ": " }), "a: 1 ; c\n"],
    ["serve each of setAll", "ini", "", (doc) => doc.setAll(null, "a", [1, 2], { quote: "'", delimiter: "=" }), "a='1'\na='2'\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["quotes that would be data", "python", "[s]\n", (doc) => doc.set("s", "a", "x", { quote: '"' }), "unwritable"],
    ["to leave out quotes that are needed", "ini", "", set("a", "x ; y", { quote: "none" }), "unwritable"],
    ["a delimiter that is none", "ini", "", set("a", "x", { delimiter: "\nb=" }), "unwritable"],
    ["quote with raw", "ini", "", set("a", "x", { quote: "'", raw: true }), "invalid-argument"],
  ]);
});
