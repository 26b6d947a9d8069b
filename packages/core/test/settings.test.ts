import { apply, merge, parseDocument } from "@verbatini/core";
import { DIALECTS, seeded, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testEdits } from "./exact.ts";

const keysOf = (lines) => lines.map(({ key }) => key);

test("a setting has the members of an entry, whether it is live or commented out", () => {
  const doc = parseDocument('[Date]\n; The zone.\n;zone = "UTC"\n\nlist = a\n  b\n\n;[Mail]\n;to =\n;  c\n');
  const settings = doc.settings().map((each) => ({ ...each, nodes: each.nodes.map(({ text }) => text) }));
  // prettier-ignore
  expect(settings).toEqual([
    { section: "Date", key: "zone", value: "UTC", line: 3, enabled: false, description: "The zone.", nodes: [';zone = "UTC"\n'] },
    { section: "Date", key: "list", value: "a\nb", line: 5, enabled: true, description: "", nodes: ["list = a\n  b\n"] },
    { section: "Mail", key: "to", value: "\nc", line: 9, enabled: false, description: "", nodes: [";to =\n", ";  c\n"] },
  ]);
  expect(doc.settings("Date", "list")[0].nodes[0]).toBe(doc.entries()[0]);
  const selected = [["Date"], ["date", "ZONE"], ["Mail"], [undefined, "to"], [null], ["x"], ["x", "y"]];
  expect(selected.map((names) => keysOf(doc.settings(...names)).join())).toEqual([
    "zone,list",
    "zone",
    "to",
    "to",
    "",
    "",
    "",
  ]);
  doc.uncomment("Date", "zone");
  expect(doc.settings("Date", "zone")).toMatchObject([{ enabled: true, description: "The zone." }]);
});

// prettier-ignore
test.each([
  ["above, without markers and rules", "ini", "## One\n##   two\n#\n# -----\n# three\nk=1\n", ["One\n  two\n\nthree"]],
  ["without the title of a banner", "php", ";;;;;;;;;\n; Paths ;\n;;;;;;;;;\n; Where.\n;dir = /\n", ["Where."]],
  ["shared by a group, up to a blank line", "ssh", "# Tickets\n#UseA no\nUseB yes\n\n#UseC no\n", ["Tickets", "Tickets", ""]],
  ["ended by the next paragraph", "ini", "; A.\n;a=1\n; B.\nb=2\n", ["A.", "B."]],
  ["beside and hanging", "postgresql", "#port = 1\t# the port\n\t\t# (restart)\nssl = on\t# TLS\n\t\t# if built\nx = 1\n", ["the port\n(restart)", "TLS\nif built", ""]],
  ["indented below", "ini", "[x]\npin:\n#   The step pin.\n#delay: 2\n#   How long to wait.\n#   In seconds.\n#a:\n#b:\n#   See the manual.\n", ["The step pin.", "How long to wait.\nIn seconds.", "See the manual.", "See the manual."]],
  ["indented below, with a line that parses", "ini", "#a: 1\n#   The first pin.\n#   default: 2\n#b: 1\n#   The second pin.\n", ["The first pin.\ndefault: 2", "The second pin."]],
  ["not from a closing brace", "krb5", "[s]\n# R = {\n#  kdc = a\n# }\n# After.\n#x = 1\n", ["", "After."]],
  ["indented above", "ini", "#   About the first.\na=1\n#   About the second.\nb=2\n", ["About the first.", "About the second."]],
  ["from the key's default", "ini", "# Seconds.\n# Default:\n# Timeout=3\n\nTimeout=5\n", ["Seconds.\nDefault:", "Seconds.\nDefault:"]],
  ["from a legend above the header", "desktop", "# user = User to run as\n# vt = First terminal\n[s]\n#user=x\n#vt=7\n#z=1\n", ["User to run as", "First terminal", ""]],
  ["set apart, if it names the key", "ini", "# Raise max_size with care.\n\n#max_size = 1\n", ["Raise max_size with care."]],
  ["set apart, if it is a paragraph", "ini", "a=1\n\n# Seconds to wait\n# Default: 3\n\n#WAIT=3\n\n# Logging\n\nb=1\n", ["", "Seconds to wait\nDefault: 3", ""]],
  ["over several paragraphs", "ini", "a=1\n\n# Power saving.\n\n# Default: on\n\n#b=on\n\n# Modes:\n\n# - off\n\n# - on\n#c=off\n", ["", "Power saving.\n\nDefault: on", "Modes:\n\n- off\n\n- on"]],
  ["with the text that a remark adds to", "ini", "# Ban some.\n#ban=1\n# (default follows)\n#ban_file=/a\n", ["Ban some.", "Ban some.\n(default follows)"]],
  ["of a key that is marked unlike the others", "ini", "#a=1\n#b=1\n#c=1\n#d=1\n#e=1\n# Trust gateways\n# net.trust = 1\n#\n# Send none\n#net.send = 0\n", ["", "", "", "", "", "Trust gateways", "Send none"]],
  ["from above a commented-out header", "ssh", "# For one user\n#Match User a\n#\tPermitTTY no\n#\tForceCommand cvs server\n", ["For one user", "For one user"]],
  ["not from the file's opening lines", "shell", "#!/bin/sh\n# This file sets up the service.\n\nA=1\n", [""]],
  ["not from the header's comment", "ini", "; About s.\n[s]\nk=1\n", [""]],
])("a description: %s", (_title, dialect, text, descriptions) => {
  expect(parseDocument(text, { dialect }).settings().map(({ description }) => description)).toEqual(descriptions);
});

test("php: a default is found under any header, as a live key is", () => {
  const doc = parseDocument("[PHP]\n[Date]\n;zone =\n", { filename: "php.ini" });
  expect(doc.settings("PHP", "zone")).toMatchObject([{ section: "Date", line: 3 }]);
});

describe("the classifier", () => {
  // prettier-ignore
  test.each([
    ["postgresql", "# ERROR HANDLING\n\n#exit_on_error = off\n", "ERROR"],
    ["ssh", "# Kerberos options\n#KerberosAuthentication no\n", "Kerberos"],
    ["python", "[s]\n# http://example.org/a\n#k = 1\n", "http"],
    ["ini", "# Default: 30\n#Timeout=30\n", "Default"],
    ["ini", "# Default: 30\n#timeout: 30\n", "Default"],
    ["spaced", "# Name the warnings that you want\n# to suppress\n#\n# ignore-warnings A\n", "to"],
    ["ini", "# port = Port to listen on\n#port=80\n", "x"],
  ])("%s: only the last line of %j is a setting", (dialect, text, word) => {
    const doc = parseDocument(text, { dialect });
    expect(doc.disabled().map(({ line }) => line)).toEqual([text.split("\n").length - 1]);
    expect(doc.uncomment(doc.sections()[0] ?? null, word)).toBe(0);
  });

  // prettier-ignore
  test.each([
    ["ini", "# Write a host, or\n# [name] or [name]:port; the brackets count.\n#\n#relay = a\n", "relay", "relay = a"],
    ["ini", "# description = The main web server\n", "description", "description = The main web server"],
    ["ini", "# Misc options\n# Color\nCheckSpace\n", "Color", "Color"],
    ["samba", "# Runs for each new user\n; add user script = /bin/useradd %u\n", "add user script", "add user script = /bin/useradd %u"],
    ["spaced", "port 1\n\n# Ask for a password.\n#\n# requirepass secret\n", "requirepass", "requirepass secret"],
    ["ssh", "#   ForwardAgent no\n", "ForwardAgent", "   ForwardAgent no"],
  ])("%s: %j can be enabled", (dialect, text, key, line) => {
    const doc = parseDocument(text, { dialect });
    expect(doc.uncomment(null, key)).toBe(1);
    expect(doc.toString().split("\n")).toContain(line);
  });

  test("set with uncomment overwrites no heading and no sentence", () => {
    const doc = parseDocument("# Logging\nLevel = 1\n# Wait = Seconds to wait for a reply.\n");
    for (const key of ["Logging", "Wait"]) doc.set(null, key, 2, { uncomment: true });
    expect(doc.comments().map(({ text }) => text)).toEqual([
      "Logging",
      "Wait = Seconds to wait for a reply.",
    ]);
  });

  test("learns how the file marks its settings", () => {
    const example = "; For instance:\n;   load=/a\n; and so on.\n";
    const doc = parseDocument(`${example}\n;a=1\n;b=1\n;c=1\n;d=1\n;e=1\n`);
    expect(keysOf(doc.disabled()).join("")).toBe("abcde");
    expect(doc.disabled(null, "load")).toEqual([]);
  });

  test("a quote that never closes takes no other setting along", () => {
    const doc = parseDocument(`${"#A=$(\n".repeat(2000)}#B=1\n`, { dialect: "shell" });
    expect(doc.disabled().at(-1)).toMatchObject({ key: "B", value: "1" });
  });

  test("a line inside a commented-out value is no setting", () => {
    const doc = parseDocument("[s]\n#env =\n#  a = 1\n", { dialect: "python" });
    expect([keysOf(doc.disabled()), doc.uncomment("s", "a")]).toEqual([["env"], 0]);
  });

  test.each(DIALECTS)("%s: settings are the entries and the disabled keys", (dialect) => {
    const rowsOf = (lines) => lines.map(({ section, key, value, line }) => [section, key, value, line]);
    fc.assert(
      fc.property(soundDocument(dialect), (text) => {
        const doc = parseDocument(text, { dialect });
        const settings = doc.settings();
        expect(rowsOf(settings.filter(({ enabled }) => enabled))).toEqual(rowsOf(doc.entries()));
        expect(rowsOf(settings.filter(({ enabled }) => !enabled))).toEqual(
          rowsOf(doc.disabled().filter(({ key }) => key !== null)),
        );
        expect(doc.toString()).toBe(text);
      }),
      seeded(15),
    );
  });
});

describe("an edit keeps the text that is not its own", () => {
  const comment = (text) => (doc) => (doc.entries().at(-1).comment = text);
  const ENV = "# Port to use\n# PORT=3000\n# Signing secret\nSECRET=\n";
  const HANGING = "port = 1\t# the port\n\t\t# (restart)\n";
  const drop = (options) => (doc) => doc.removeSection("s", options);
  // prettier-ignore
  testEdits([
    ["a comment goes below other settings", "ssh", "#UseA yes\n#UseB no\nUseC yes\n", comment("hardened"), "#UseA yes\n#UseB no\n# hardened\nUseC yes\n"],
    ["a comment replaces only its own prose", "dotenv", ENV, comment("New"), ENV.replace("Signing secret", "New")],
    ["a removed comment leaves the rest", "dotenv", ENV, comment(null), "# Port to use\n# PORT=3000\nSECRET=\n"],
    ["the text that was read changes nothing", "dotenv", ENV, comment("Port to use\nPORT=3000\nSigning secret"), ENV],
    ["the text that was read can be extended", "dotenv", ENV, comment("Port to use\nPORT=3000\nSigning secret\nMore"), ENV.replace("SECRET", "# More\nSECRET")],
    ["a comment stays above the key's default", "ini", "; Old.\n;k=1\nk=2\n", comment("New."), "; New.\n;k=1\nk=2\n"],
    ["a comment leaves the description of the key above", "ini", "a: 1\n#   The first pin.\nb: 2\n", comment("B"), "a: 1\n#   The first pin.\n# B\nb: 2\n"],
    ["a key goes with its prose only", "dotenv", ENV, (doc) => doc.remove(null, "SECRET", { comments: true }), "# Port to use\n# PORT=3000\n"],
    ["a hanging comment is sorted with its key", "postgresql", `${HANGING}fsync = on\n`, (doc) => doc.sortKeys(), `fsync = on\n${HANGING}`],
    ["a hanging comment moves with its key", "postgresql", `${HANGING}fsync = on\n`, (doc) => doc.move(doc.entries()[0], { after: doc.entries()[1] }), `fsync = on\n${HANGING}`],
    ["a hanging comment is removed with its key", "postgresql", `${HANGING}fsync = on\n`, (doc) => doc.remove(null, "port"), "fsync = on\n"],
    ["a hanging comment outlives the next key", "postgresql", `${HANGING}fsync = on\n`, (doc) => doc.remove(null, "fsync", { comments: true }), HANGING],
    ["a new key goes below a hanging comment", "postgresql", HANGING, (doc) => doc.set(null, "a", 1), `${HANGING}a = 1\n`],
    ["a new key goes below that of its default", "postgresql", `#${HANGING}`, (doc) => doc.set(null, "port", 2), `#${HANGING}port = 2\n`],
    ["an indented key keeps its comment", "ini", "a = 1 ; c\n[t]\nb\t; d\n\t; own\n\tc = 1\n", comment(null), "a = 1 ; c\n[t]\nb\t; d\n\tc = 1\n"],
    ["a section takes its commented-out settings", "ini", "[a]\n\n[s]\n\n## Soft.\n# soft = yes\n\n;more=1\n\n#### Colours ####\n\n[t]\n", drop(), "[a]\n\n#### Colours ####\n\n[t]\n"],
    ["a section takes a default above the next header", "ini", "[s]\nk=1\n;j=2\n; About t.\n[t]\n", drop(), "; About t.\n[t]\n"],
    ["a section leaves the next one's label", "ini", "[s]\nk=1\n\n# Name = phone\n[t]\n", drop(), "# Name = phone\n[t]\n"],
    ["a section leaves the defaults of the one above", "ini", "[a]\n;x=1\n; About s.\n[s]\nk=1\n", drop({ comments: true }), "[a]\n;x=1\n"],
  ]);

  test("a hanging comment belongs to the key above it", () => {
    const doc = parseDocument(`${HANGING}# Own.\nfsync = on\n`, { dialect: "postgresql" });
    expect([doc.entries()[1].comment, keysOf(doc.comments())]).toEqual(["Own.", ["port", "port", "fsync"]]);
  });

  test.each([
    ["[s]\na=1 ; ask first\nb=1\n", "[s]\nb=1\n", "[s]\n; ask first\nb=1\n"],
    ["[s]\na=1 ; ask\n    ; first\nb=1\n", "[s]\na=1\nc=1\nb=1\n", "[s]\na=1 ; ask\n    ; first\nc=1\nb=1\n"],
    ["[s]\na=1 ; ask first\nb=1\n", "", "; ask first\n"],
  ])("a merge keeps our new inline comment in %j against %j", (ours, theirs, result) => {
    const doc = parseDocument(ours);
    merge(doc, parseDocument("[s]\na=1\nb=1\n"), parseDocument(theirs));
    expect(doc.toString()).toBe(result);
  });

  test("kde: a group that has only children is commented out and comes back", () => {
    const text = "[A][B]\nk=1\n\n[C]\nj=1\n\n[A][D]\ni=1\n";
    const doc = parseDocument(text, { dialect: "kde" });
    doc.commentOutSection("A");
    const reopened = parseDocument(doc.toString(), { dialect: "kde" });
    expect([reopened.uncommentSection("A"), reopened.toString()]).toEqual([2, text]);
  });
});

describe("apply with uncomment", () => {
  const overlay = (values) => (doc) => apply(doc, values, { uncomment: true });
  // prettier-ignore
  testEdits([
    ["replaces a default in place", "php", '[s]\n; Where.\n;k = "/tmp"\nj=1\n', overlay({ s: { k: "/var", j: 2, i: 3 } }), '[s]\n; Where.\nk = "/var"\nj=2\ni=3\n'],
    ["leaves the default of a key that is set", "ini", "[s]\n;k=1\nk=2\n", overlay({ s: { k: 3 } }), "[s]\n;k=1\nk=3\n"],
    ["enables the items of a list", "php", "[s]\n;extension=a\n;extension=b\n;extension=c\n", overlay({ s: { extension: ["a", "c"] } }), "[s]\nextension=a\n;extension=b\nextension=c\n"],
  ]);
});
