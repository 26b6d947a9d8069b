import { describe } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const set = (doc) => doc.set("s", "k", "v");
const add = (doc) => doc.add("s", "k", "v");
const setTop = (doc) => doc.set(null, "k", "v");

describe("where a new key goes", () => {
  // prettier-ignore
  testEdits([
    ["ahead of trailing comments", "ini", "[s]\na=1\n; end\n\n[t]\n", set, "[s]\na=1\nk=v\n; end\n\n[t]\n"],
    ["into the last block", "ini", "[s]\na=1\n[t]\n[s]\n; c\n", set, "[s]\na=1\n[t]\n[s]\nk=v\n; c\n"],
    ["into the block that is read", "windows", "[s]\na=1\n[s]\n", set, "[s]\na=1\nk=v\n[s]\n"],
    ["after its last occurrence, spelled alike", "ini", "[s]\nK=1\na=1\n", add, "[s]\nK=1\nK=v\na=1\n"],
    ["at the end all the same", "git", "[s]\nk=1\n#k=2\na=1\n", add, "[s]\nk=1\n#k=2\na=1\nk=v\n"],
    ["below its default, not below prose", "ini", "[s]\n# k = 1\n\n; k: how long\na=1\n", set, "[s]\n# k = 1\nk=v\n\n; k: how long\na=1\n"],
    ["below all lines of its default", "python", "[s]\n#k =\n#  x\na=1\n", set, "[s]\n#k =\n#  x\nk=v\na=1\n"],
    ["not into a disabled section", "samba", "[s]\na=1\n;[t]\n;k=1\n", set, "[s]\na=1\nk=v\n;[t]\n;k=1\n"],
    ["above the first header's comment", "ini", "; file\n\n; s\n[s]\na=1\n", setTop, "; file\n\nk=v\n; s\n[s]\na=1\n"],
    ["above a closing guard", "php", ";<?php\n;*/\n", setTop, ";<?php\nk = v\n;*/\n"],
    ["after a nested block", "aws", "[s]\nb =\n  x = 1\n", set, "[s]\nb =\n  x = 1\nk = v\n"],
    ["into a new nested block", "aws", "[s]\n", (doc) => doc.set("s", "b.x", 1), "[s]\nb =\n  x = 1\n"],
    ["before a node and its comment", "ini", "[s]\n; c\na=1\n", (doc) => doc.set("s", "k", "v", { before: doc.entries()[0] }), "[s]\nk=v\n; c\na=1\n"],
  ]);

  // prettier-ignore
  testRefusals([
    ["a key with no section", "python", "[s]\n", setTop, "unwritable"],
    ["a repeat that the reader rejects", "aws", "[s]\nk=1\n", add, "unwritable"],
    ["a key that hides a section", "npm", "[k]\n", setTop, "unwritable"],
    ["a key that is a header", "ini", "", (doc) => doc.set("s", "[t]\nk", "v"), "unwritable"],
    ["a line after an open quote", "php", "[s]\na='\n", (doc) => doc.set("t", "k", "v"), "unwritable"],
    ["a position in another section", "ini", "a=1\n[s]\n", (doc) => doc.add("s", "k", 1, { after: doc.entries()[0] }), "invalid-argument"],
  ]);
});

describe("how a new key looks", () => {
  // prettier-ignore
  testEdits([
    ["like its sibling", "ini", "a = 1\n[s]\n   b: 2\r\n", set, "a = 1\n[s]\n   b: 2\r\n   k: v\r\n"],
    ["like the file", "ini", "[r]\n  a=1\n\n[s]\n", set, "[r]\n  a=1\n\n[s]\n  k=v\n"],
    ["like the dialect", "windows", "", set, "[s]\r\nk=v\r\n"],
    ["with delimiters in line", "ini", "[s]\nab   = 1\nabcd = 2\n", set, "[s]\nab   = 1\nabcd = 2\nk    = v\n"],
    ["with values in line", "python", "[s]\nab:   1\nabcd: 2\n", set, "[s]\nab:   1\nabcd: 2\nk:    v\n"],
    ["in line by tabs", "mysql", "[s]\nport\t\t= 1\nmax_threads\t= 2\n", set, "[s]\nport\t\t= 1\nmax_threads\t= 2\nk\t\t= v\n"],
    ["with even padding", "ini", "[s]\nab  =  1\nabcd  =  2\n", set, "[s]\nab  =  1\nabcd  =  2\nk  =  v\n"],
    ["not like an empty value", "python", "[s]\na = 1\nb =\n  x\n", set, "[s]\na = 1\nb =\n  x\nk = v\n"],
    ["ending in CR", "ini", "[s]\ra=1\r", set, "[s]\ra=1\rk=v\r"],
    ["with no final newline", "ini", "[s]\r\na=1", set, "[s]\r\na=1\r\nk=v"],
    ["ahead of a final Ctrl-Z", "ini", "[s]\na=1\n\x1a", set, "[s]\na=1\nk=v\n\x1a"],
    ["after a byte-order mark", "git", "\ufeff", set, "\ufeff[s]\n\tk = v\n"],
    ["not on a header's line", "git", "[s] a = 1\n", set, "[s] a = 1\n\tk = v\n"],
  ]);
});

describe("the neighbours of a new line keep their meaning", () => {
  // prettier-ignore
  testEdits([
    ["a final backslash", "git", "[s]\na=1\\", set, "[s]\na=1\\\n\nk=v"],
    ["a final backslash before a comment", "systemd", "[s]\na=1\\\n# c\n", set, "[s]\na=1\\\n# c\n\nk=v\n"],
    ["spaces that end the file", "php", "[s]\na=1  ", set, '[s]\na="1  "\nk=v'],
    ["an indented header", "python", "[s]\n  [t]\n", set, "[s]\n  k = v\n  [t]\n"],
    ["a header on the same line", "git", "[s][t]\n", set, "[s]\n\tk = v\n[t]\n"],
  ]);
});

describe("a new section", () => {
  // prettier-ignore
  testEdits([
    ["follows a blank line", "ini", "[a]\nx=1\n", set, "[a]\nx=1\n\n[s]\nk=v\n"],
    ["reuses a blank line", "ini", "[a]\nx=1\n  \n", set, "[a]\nx=1\n  \n[s]\nk=v\n"],
    ["has none where the others have none", "ini", "[a]\nx=1\n; b\n[b]\n", set, "[a]\nx=1\n; b\n[b]\n[s]\nk=v\n"],
    ["stays above a closing guard", "php", "[a]\nx=1\n;*/ ?>\n", set, "[a]\nx=1\n\n[s]\nk=v\n;*/ ?>\n"],
    ["can repeat a name", "ini", "[s]\nx=1\n", (doc) => doc.set(doc.addSection("s"), "x", 2), "[s]\nx=1\n\n[s]\nx=2\n"],
    ["is the old one where a repeat does harm", "php", "[s]\nx=1\n", (doc) => doc.set(doc.addSection("s"), "x", 2), "[s]\nx=2\n"],
    ["can go before another", "ini", "[a]\n\n; b\n[b]\n", (doc) => doc.addSection("s", { before: doc.sections()[1] }), "[a]\n\n[s]\n\n; b\n[b]\n"],
    ["can go first", "ini", "[a]\n[b]\n", (doc) => doc.addSection("s", { before: doc.sections()[0] }), "[s]\n[a]\n[b]\n"],
    ["is no key's child where dots do not nest", "php", "[a]\nb=1\n", (doc) => doc.addSection("a.b"), "[a]\nb=1\n\n[a.b]\n"],
    ["indents its key like other blocks, not like the top", "ssh", "Port 2\nHost *\n  User a\n", (doc) => doc.set("Host b", "User", "c"), "Port 2\nHost b\n  User c\nHost *\n  User a\n"],
    ["is spelled as git does", "git", "", (doc) => doc.addSection('url.a"b.c'), '[url "a\\"b.c"]\n'],
  ]);
  // prettier-ignore
  testRefusals([
    ["a name with a line break", "ini", "", (doc) => doc.addSection("a]\n[b"), "unwritable"],
    ["an empty name", "ini", "", (doc) => doc.addSection(""), "unwritable"],
  ]);
});

// prettier-ignore
testEdits([
  ["copies the separator of a default in an empty section", "ini", "[s]\n#k=auto\n", (doc) => doc.set("s", "k", 1), "[s]\n#k=auto\nk=1\n"],
  ["prefers an entry's separator to a default's", "ini", "[s]\n#k=auto\nj = 2\n", (doc) => doc.set("s", "k", 1), "[s]\n#k=auto\nk = 1\nj = 2\n"],
]);
