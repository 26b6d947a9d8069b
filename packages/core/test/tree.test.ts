import { parseDocument } from "@verbatini/core";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const TEXT = "top = 1\n\n; about a\n[a]\n; about k\nk = 1\n!x\n\n; free\n\n[b]\n";
const entry = (doc, at = 0) => doc.entries()[at];
const section = (doc, at = 0) => doc.sections()[at];
const ofKind = (doc, kind) => doc.walk().find((node) => node.kind === kind);

describe("reading", () => {
  test("shows each node with its kind, line, parent and owner", () => {
    const doc = parseDocument(TEXT, { dialect: "mysql" });
    expect(doc.walk().map((node) => [node.kind, node.line, node.parent?.name, node.owner?.line])).toEqual([
      ["entry", 1, undefined, undefined],
      ["blank", 2, undefined, undefined],
      ["comment", 3, undefined, 4],
      ["section", 4, undefined, undefined],
      ["comment", 5, "a", 6],
      ["entry", 6, "a", undefined],
      ["directive", 7, "a", undefined],
      ["blank", 8, "a", undefined],
      ["comment", 9, "a", undefined],
      ["blank", 10, "a", undefined],
      ["section", 11, undefined, undefined],
    ]);
    expect(doc.nodes.map(({ line }) => line)).toEqual([1, 2, 3, 4, 11]);
    expect(section(doc).nodes[1]).toBe(doc.entries("a", "k")[0]);
  });

  test("finds a node by offset in text that no lookup has touched", () => {
    const doc = parseDocument(`\ufeff${TEXT}\x1a`);
    expect(doc.nodeAt(TEXT.indexOf("free") + 1).text).toBe("; free\n");
    expect([0, -1, TEXT.length + 2].map((offset) => doc.nodeAt(offset))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(doc.nodeAt(TEXT.length + 1).tokens).toEqual([
      { kind: "ignored", text: "\x1a", offset: TEXT.length + 1 },
    ]);
  });

  test("gives one object for an entry, however and whenever it is found", () => {
    const doc = parseDocument("[a]\nk=1\nbroken\nj=2\n[b]\nm=3\n", { dialect: "systemd" });
    const [k, j, m] = doc.entries();
    expect([m.value, j.value, k.value, j.key, m.section]).toEqual(["3", "2", "1", "j", "b"]);
    expect(doc.entries("b")[0]).toBe(m);
    doc.set("b", "m", 4);
    expect([m.value, m.line]).toEqual(["4", 6]);
    expect(doc.entries("a", "j")[0]).toBe(j);
  });

  test("keeps lines and ranges right through many edits", () => {
    const doc = parseDocument(Array.from({ length: 3000 }, (_, at) => `k${at}=1\n`).join(""));
    const entries = doc.entries();
    const last = entries.pop();
    entries.forEach((each, at) => {
      expect([each.line, last.line]).toEqual([1, 3000 - at]);
      each.remove();
    });
    expect([last.range, entries[0].line, entries[0].parent]).toEqual([{ start: 0, end: 8 }, 0, null]);
  });

  test("a node that is spread, cloned or logged shows no other line", () => {
    const doc = parseDocument("[a]\n; secret\nuser = me\npassword = secret\n");
    for (const node of [section(doc), entry(doc)]) {
      const copies = [{ ...node }, structuredClone(node), node, doc];
      expect(inspect(copies, { depth: Infinity, showHidden: true })).not.toContain("secret");
    }
    expect(inspect(entry(doc))).toContain("value: 'me'");
    expect(inspect(doc)).toBe('Document {"dialect":"ini","encoding":"utf-8"}');
  });
});

describe("placing", () => {
  // prettier-ignore
  testEdits([
    ["a banner, with the file's line ending", "ini", "[a]\r\n", (doc) => doc.prepend("; one\n; two"), "; one\r\n; two\r\n[a]\r\n"],
    ["a banner below a shebang", "ini", "#!/bin/x\n[a]\n", (doc) => doc.prepend("; b\n"), "#!/bin/x\n; b\n[a]\n"],
    ["lines inside the guards", "php", ";<?php die(); /*\nk=1\n;*/ ?>\n", (doc) => [doc.prepend("a=1"), doc.append("z=1")], ";<?php die(); /*\na=1\nk=1\nz=1\n;*/ ?>\n"],
    ["a directive at the end", "mysql", "[a]\nk=1\n", (doc) => doc.append("!includedir /d"), "[a]\nk=1\n!includedir /d\n"],
    ["a first section below the top keys", "ini", "k=1\n[b]\n", (doc) => doc.prepend("[a]\n"), "k=1\n[a]\n[b]\n"],
    ["a key in an empty section, with its comment", "ini", "[a]\n; c\nk=1\n[b]\n\n[c]\n", (doc) => section(doc, 1).append(entry(doc)), "[a]\n[b]\n; c\nk=1\n\n[c]\n"],
    ["a key above another's comment", "ini", "; c\nk=1\n", (doc) => entry(doc).before("j=2"), "j=2\n; c\nk=1\n"],
    ["more comment directly above", "ini", "; c\nk=1\n", (doc) => entry(doc).before("; d"), "; c\n; d\nk=1\n"],
    ["a section after a whole block", "ini", "[a]\nk=1\n\n; c\n[b]\n", (doc) => section(doc).after("[n]\n\n"), "[a]\nk=1\n\n[n]\n\n; c\n[b]\n"],
    ["a line where it continues nothing", "python", "[a]\nk = 1\n", (doc) => entry(doc).after("  j = 2"), "[a]\nk = 1\nj = 2\n"],
    ["a line of a nested block", "aws", "[a]\ns3 =\n  x = 1\n", (doc) => entry(doc).after("  y = 2"), "[a]\ns3 =\n  x = 1\n  y = 2\n"],
    ["a key in the place of its namesake", "python", "[a]\n# c\nk = 1\n", (doc) => entry(doc).replaceWith("k: 2"), "[a]\n# c\nk: 2\n"],
    ["a block in the place of one", "ini", "[a]\nk=1\n\n[b]\n", (doc) => section(doc).replaceWith("[n]\nj=2"), "[n]\nj=2\n\n[b]\n"],
    ["a block, but not the commented-out section below it", "ini", "[a]\nk=1\n\n;[b]\n;j=1\n", (doc) => section(doc).replaceWith("[n]"), "[n]\n\n;[b]\n;j=1\n"],
    ["a block, but not its unreadable line", "systemd", "[a]\nk=1\nbroken\n", (doc) => section(doc).replaceWith("[n]"), "[n]\nbroken\n"],
    ["a corrected line", "systemd", "[a]\nbroken\n", (doc) => ofKind(doc, "invalid").replaceWith("k=1"), "[a]\nk=1\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["text that the reader rejects", "git", "[a]\n", (doc) => doc.append("k=1\nbad key=1"), "unwritable"],
    ["a header that would take the keys below", "ini", "[a]\nk=1\nj=2\n", (doc) => entry(doc).after("[b]"), "unwritable"],
    ["a line that would swallow the next", "systemd", "[a]\nk=1\n", (doc) => section(doc).prepend("j=\\"), "unwritable"],
    ["a repeat that the reader rejects", "python", "[a]\nk=1\n", (doc) => doc.append("K=2"), "unwritable"],
    ["a second block that it rejects", "python", "[a]\n", (doc) => doc.append("[a]"), "unwritable"],
    ["a key that needs a section", "python", "[a]\n", (doc) => doc.prepend("k=1"), "unwritable"],
    ["a key inside a nested block", "aws", "[a]\ns3 =\n  x = 1\n  y = 2\n", (doc) => entry(doc).after("z ="), "unwritable"],
    ["a section inside itself", "ini", "[a]\nk=1\n", (doc) => entry(doc).after(section(doc)), "invalid-argument"],
    ["a node of another document", "ini", "k=1\n", (doc) => doc.append(entry(parseDocument("j=1\n"))), "not-found"],
    ["what is neither", "ini", "k=1\n", (doc) => doc.append({ key: "j" }), "invalid-argument"],
  ]);

  test("returns the nodes placed", () => {
    const doc = parseDocument("[a]\n");
    expect(doc.append("[b]\nk=1").map(({ kind, line }) => [kind, line])).toEqual([
      ["section", 2],
      ["entry", 3],
    ]);
  });
});

describe("assigning", () => {
  const assign = (find, field, text) => (doc) => (find(doc)[field] = text);
  const comment = (doc) => ofKind(doc, "comment");
  // prettier-ignore
  testEdits([
    ["the key of one occurrence", "ini", "k=1\nk=2\n", assign(entry, "key", "j"), "j=1\nk=2\n"],
    ["the name of one block", "ini", "[ a ]\n[a]\n", assign(section, "name", "b"), "[ b ]\n[a]\n"],
    ["a raw value", "ini", "k=1 ; c\n", assign(entry, "raw", "'1'"), "k='1' ; c\n"],
    ["an indent", "git", "[a]\nk=1\n", assign(entry, "indent", "\t"), "[a]\n\tk=1\n"],
    ["a separator", "ini", "k=1 ; c\n", assign(entry, "separator", " = "), "k = 1 ; c\n"],
    ["no separator to a flag", "mysql", "[a]\nk\n", assign(entry, "separator", " = "), "[a]\nk\n"],
    ["a comment, whose lines stay comments", "ini", "  #  old\n\nk=1\n", assign(comment, "value", "a\nb=1"), "  #  a\n  #  b=1\n\nk=1\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["an indent that joins the value above", "python", "[a]\nj=1\nk=2\n", (doc) => (entry(doc, 1).indent = " "), "unwritable"],
    ["an indent that is a marker", "ini", "k=1\n", assign(entry, "indent", ";"), "unwritable"],
    ["a separator that is part of the value", "git", "[a]\nk=1\n", assign(entry, "separator", "=="), "unwritable"],
    ["a key that would repeat", "python", "[a]\nk=1\nj=2\n", assign(entry, "key", "j"), "unwritable"],
    ["raw text of two entries", "ini", "k=1\n", assign(entry, "raw", "1\nj=2"), "unwritable"],
  ]);
});
