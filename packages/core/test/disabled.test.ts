import { parseDocument } from "@verbatini/core";
import { DIALECTS, seeded, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";
import { pick, runEdit } from "./random-edits.ts";

const WIREGUARD = { filename: "/etc/wireguard/wg0.conf" };
const PEERS =
  "[Interface]\nListenPort = 1\n\n# laptop\n[Peer]\nPublicKey = a\n\n# phone\n[Peer]\nPublicKey = b\n";

describe("a whole section", () => {
  // prettier-ignore
  test.each([
    ["ini", "[s]\n  k = 1 ; c\n\n; about j\nj = 2\n; prose\n\n[t]\n", ";[s]\n  ;k = 1 ; c\n;\n;; about j\n;j = 2\n; prose\n\n[t]\n"],
    ["ini", "[s]\nk=1\n#j=2\n\n[t]\n", "#[s]\n#k=1\n##j=2\n\n[t]\n"],
    ["ini", "[s]\nk=1\n# name = t\n[t]\n", "#[s]\n#k=1\n# name = t\n[t]\n"],
    ["python", "[s]\nk =\n  a\n\n  b", "#[s]\n#k =\n#  a\n#\n#  b"],
    ["git", "[s] k = 1\r\n\tj\r\n", "#[s] k = 1\r\n\t#j\r\n"],
    ["aws", "[s]\nk =\n  a = 1\nj = 2\n", "#[s]\n#k =\n#  a = 1\n#j = 2\n"],
  ])("%s: %j is commented out and comes back, also after saving", (dialect, active, disabled) => {
    const doc = parseDocument(active, { dialect });
    expect([doc.commentOutSection("s"), doc.toString(), doc.warnings]).toEqual([1, disabled, []]);
    const reopened = parseDocument(disabled, { dialect });
    expect([reopened.uncommentSection("s"), reopened.toString()]).toEqual([1, active]);
  });

  test("is picked by a key, among the active and among the disabled", () => {
    const doc = parseDocument(PEERS, WIREGUARD);
    expect(doc.commentOutSection("Peer", { where: { PublicKey: "b" } })).toBe(1);
    expect(doc.commentOutSection("Peer")).toBe(1);
    expect(doc.disabled("Peer", "PublicKey").map(({ value, line }) => [value, line])).toEqual([
      ["a", 6],
      ["b", 10],
    ]);
    expect(doc.uncommentSection("Peer", { where: { PublicKey: "b" } })).toBe(1);
    expect(doc.getAll("Peer", "PublicKey")).toEqual(["b"]);
    doc.uncommentSection("Peer");
    expect(doc.toString()).toBe(PEERS);
  });

  const enable = (doc) => doc.uncommentSection("s");
  // prettier-ignore
  testEdits([
    ["is set apart from a comment that looks like its key", "ini", "[s]\nk=1\n#name=t\n[t]\n", (doc) => doc.commentOutSection("s"), "#[s]\n#k=1\n\n#name=t\n[t]\n"],
    ["is enabled as people write it", "samba", ";[s]\n;   path = /a\n# Say who may.\n;   guest ok = no\n\n# Another.\n;[t]\n;   path = /b\n", enable, "[s]\n   path = /a\n# Say who may.\n   guest ok = no\n\n# Another.\n;[t]\n;   path = /b\n"],
    ["is enabled with a command of plain words", "ssh", "#Match User a\n#\tPermitTTY no\n#\tForceCommand cvs server\n", (doc) => doc.uncommentSection("Match User a"), "Match User a\n\tPermitTTY no\n\tForceCommand cvs server\n"],
    ["is enabled with spaces after its markers", "ini", "# [s]\n# a = 1\n\n# b = 2\n", enable, "[s]\na = 1\n\nb = 2\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["to take over an active key", "ini", "[a]\n#[s]\n#x=1\ny=2\n", enable, "unwritable"],
    ["a second block where the reader takes one", "python", "[s]\n\n#[s]\n#x=1\n", enable, "unwritable"],
    ["to disable a directive unasked", "mysql", "[s]\na=1\n!include x\nb=2\n", (doc) => doc.commentOutSection("s"), "unwritable"],
  ]);

  test.each(DIALECTS)("%s: a later process undoes it", (dialect) => {
    fc.assert(
      fc.property(soundDocument(dialect), fc.nat(9), (text, place) => {
        const doc = parseDocument(text, { dialect });
        const section = pick(doc.sections(), place);
        if (!section || doc.disabled(section.path).some(({ key }) => key === null)) return;
        const { path } = section;
        const settings = (each) => each.entries().map(({ section, key, value }) => [section, key, value]);
        const before = settings(doc);
        if (runEdit(doc, ["commentOutSection", section])) return;
        expect(doc.warnings.filter(({ code }) => code === "inexact-undo")).toEqual([]);
        const reopened = parseDocument(doc.toString(), { dialect });
        // A file that repeats what its reader takes once does not get that back.
        if (runEdit(reopened, ["uncommentSection", path]))
          return void expect(parseDocument(text, { dialect }).diagnostics).not.toEqual([]);
        expect(settings(reopened)).toEqual(before);
        const nonBlank = (whole) =>
          whole
            .split("\n")
            .map((line) => line.trim())
            .filter(Boolean);
        expect(nonBlank(reopened.toString())).toEqual(nonBlank(text));
      }),
      seeded(30),
    );
  });
});

test("a quoted value of several lines is enabled whole at the end of a file that has no final newline", () => {
  const doc = parseDocument('#A="x\n#y"', { dialect: "shell" });
  doc.uncomment(null, "A");
  expect(doc.toString()).toBe('A="x\ny"');
});

test("disabled lists what can be enabled, and changes nothing", () => {
  const text = "[a]\n; port: where to listen\n;port = 80\nk = 1\n\n;[b]\n;j = 2\n";
  const doc = parseDocument(text);
  expect(doc.disabled()).toEqual([
    { section: "a", key: "port", value: "80", line: 3, isSectionDisabled: false },
    { section: "b", key: null, value: null, line: 6, isSectionDisabled: true },
    { section: "b", key: "j", value: "2", line: 7, isSectionDisabled: true },
  ]);
  expect([doc.disabled("a").length, doc.disabled("a", "k"), doc.toString()]).toEqual([1, [], text]);
});

describe("set with uncomment", () => {
  const set = (key, value) => (doc) => doc.set("s", key, value, { uncomment: true });
  // prettier-ignore
  testEdits([
    ["replaces the default in place", "php", "[s]\n; Where.\n;k = \"/tmp\"\nj=1\n", set("k", "/var"), "[s]\n; Where.\nk = \"/var\"\nj=1\n"],
    ["changes a key that is set", "ini", "[s]\n;k=1\nk=2\n", set("k", 3), "[s]\n;k=1\nk=3\n"],
    ["creates one that has no default", "ini", "[s]\n", set("k", 3), "[s]\nk = 3\n"],
    ["enables the item of a menu", "php", "[s]\nextension=a\n;extension=b\n;extension=c\n", set("extension", "b"), "[s]\nextension=a\nextension=b\n;extension=c\n"],
    ["takes no other item for a default", "php", "[s]\n;extension=b\n", set("extension", "c"), "[s]\n;extension=b\nextension=c\n"],
  ]);
});

describe("a flag behind a marker and a space", () => {
  const enable = (key) => (doc) => doc.uncomment(null, key);
  // prettier-ignore
  testEdits([
    ["with an underscore is enabled", "ini", "# gpu_temp\n", enable("gpu_temp"), "gpu_temp\n"],
    ["of one word is enabled among flags", "ini", "ram\n# fps\n", enable("fps"), "ram\nfps\n"],
    ["of one word is prose elsewhere", "ini", "a=1\n# fps\n", enable("fps"), "a=1\n# fps\n"],
  ]);
});

test.each([
  ["ssh", "# Ciphers and keying\n# default value.\n"],
  ["php", "; Lines below the heading [PATH=/w] count there\n; well-known.\n"],
  ["samba", "# If you want to\n# make files with group=rw rights, raise it\n"],
  ["samba", "# These count only if 'server role = x' is set\n"],
])("%s: prose is no disabled key", (dialect, text) => {
  expect(parseDocument(text, { dialect }).disabled()).toEqual([]);
});
