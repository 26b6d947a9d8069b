import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const open = (dialect, raw) => parseDocument(`[s]\nk = ${raw}\n`, { dialect });
const rawOf = (doc) => doc.toString().slice("[s]\nk = ".length, -1);

// prettier-ignore
test.each([
  ["ini", "a, b ; c", ["a", "b"], "a, b, z ; c", "b ; c"],
  ["ini", "a,b,", ["a", "b"], "a,b,z,", "b,"],
  ["ini", "a  b", ["a", "b"], "a  b  z", "b"],
  ["ini", "a;b", ["a", "b"], "a;b;z", "b"],
  ["ini", "a", ["a"], "a, z", ""],
  ["ini", '"a,b"', ["a", "b"], '"a,b,z"', '"b"'],
  ["ini", 'a, "b, c"', ["a", "b, c"], 'a, "b, c", z', '"b, c"'],
  ["ini", "a, it's, b's", ["a", "it's", "b's"], "a, it's, b's, z", "it's, b's"],
  ["ini", '["a","b,]", [1, 2]]', ["a", "b,]", "[1, 2]"], '["a","b,]", [1, 2], "z"]', '["b,]", [1, 2]]'],
  ["python", "\n  a\n  # c\n  b>=1,<2", ["a", "b>=1,<2"], "\n  a\n  # c\n  b>=1,<2\n  z", "\n  # c\n  b>=1,<2"],
  ["python", "\n  b, a,\n  c,", ["b", "a", "c"], "\n  b, a,\n  c,\n  z,", "\n  b,\n  c,"],
  ["python", '[\n  "a",\n  "b"\n  ]', ["a", "b"], '[\n  "a",\n  "b",\n  "z"\n  ]', '[\n  "b"\n  ]'],
  ["systemd", "b \\\n  a \\\n# c\n  d", ["b", "a", "d"], "b \\\n  a \\\n# c\n  d \\\n  z", "b \\\n# c\n  d"],
  ["systemd", "a b,c", ["a", "b,c"], "a b,c z", "b,c"],
  ["desktop", "a;b\\;c;", ["a", "b;c"], "a;b\\;c;z;", "b\\;c;"],
  ["ini", '"a", "b"', ["a", "b"], '"a", "b", "z"', '"b"'],
  ["ini", "a | b", ["a", "b"], "a | b | z", "b"],
  ["systemd", "a | b", ["a", "|", "b"], "a | b z", "| b"],
  ["ini", "a b|c", ["a", "b|c"], "a b|c z", "b|c"],
  ["python", "['a', 'b,]']", ["a", "b,]"], "['a', 'b,]', 'z']", "['b,]']"],
  ["python", "[\n  'a',\n  'b',\n  ]", ["a", "b"], "[\n  'a',\n  'b',\n  'z',\n  ]", "[\n  'b',\n  ]"],
  ["ini", "{a, b}", ["a", "b"], "{a, b, z}", "{b}"],
  ["ini", "[a]", ["a"], "[a, z]", "[]"],
  ["unreal", "(a,(X=1,Y=2))", ["a", "(X=1,Y=2)"], "(a,(X=1,Y=2),z)", "((X=1,Y=2))"],
  ["python", "a, py{38,39}", ["a", "py{38,39}"], "a, py{38,39}, z", "py{38,39}"],
  ["python", "a b[c,d]", ["a", "b[c,d]"], "a b[c,d] z", "b[c,d]"],
  ["ini", "(b), a, (c)", ["(b)", "a", "(c)"], "(b), a, (c), z", "(b), (c)"],
  ["ini", "a, :), (b, c", ["a", ":)", "(b", "c"], "a, :), (b, c, z", ":), (b, c"],
  ["php", '"a;c:\\php"', ["a", "c:\\php"], '"a;c:\\php;z"', '"c:\\php"'],
  ["git", '"a, b, \\\n  c"', ["a", "b", "c"], '"a, b, \\\n  c, \\\n  z"', '"b, \\\n  c"'],
  ["ini", "a, b, a", ["a", "b", "a"], "a, b, a, z", "b"],
])("%s: %j", (dialect, raw, items, withZ, withoutA) => {
  expect(open(dialect, raw).getList("s", "k")).toEqual(items);
  const added = open(dialect, raw);
  expect([added.addItem("s", "k", "z"), added.addItem("s", "k", "z"), rawOf(added)]).toEqual([true, false, withZ]);
  const removed = open(dialect, raw);
  expect([removed.removeItem("s", "k", "a"), removed.removeItem("s", "k", "a"), rawOf(removed)]).toEqual([true, false, withoutA]);
});

const add = (item, options) => (doc) => doc.addItem("s", "k", item, options);
const replace = (item, newItem) => (doc) => doc.replaceItem("s", "k", item, newItem);

// prettier-ignore
testEdits([
  ["quotes an item that holds the separator", "ini", "[s]\nk=a,b\n", add("c,d"), '[s]\nk=a,b,"c,d"\n'],
  ["quotes a value that the reader would evaluate", "php", "[s]\nk=a,b\n", add("c|d"), '[s]\nk="a,b,c|d"\n'],
  ["escapes an item inside the value's quotes", "php", '[s]\nk=".;c:\\php"\n', add("${X}"), '[s]\nk=".;c:\\php;\\${X}"\n'],
  ["fills empty brackets", "ini", "[s]\nk=()\n", add("a"), "[s]\nk=(a)\n"],
  ["takes an IPv6 address for an item", "ini", "[s]\nk=[::1]\n", add("a"), "[s]\nk=[::1],a\n"],
  ["takes a separator", "ini", "[s]\nk=/a b\n", add("/c", { separator: ":" }), "[s]\nk=/a b:/c\n"],
  ["keeps numbers bare", "ini", "[s]\nk=[1, 2]\n", add("3"), "[s]\nk=[1, 2, 3]\n"],
  ["creates the key", "desktop", "[s]\n", add("a;b"), "[s]\nk=a\\;b;\n"],
  ["starts lines for an item with spaces", "python", "[s]\nk =\n", add("a >= 1"), "[s]\nk =\n    a >= 1\n"],
  ["adds after a reset", "systemd", "[s]\nk=a\nk=\n", add("a"), "[s]\nk=a\nk=\nk=a\n"],
  ["takes a JSON object for an item", "ini", '[s]\nk={"a":1,"b":2}\n', add("c"), '[s]\nk={"a":1,"b":2},c\n'],
  ["quotes an item that would change what the list shows", "ini", "[s]\nk=a b\n", add("c,d"), '[s]\nk=a b "c,d"\n'],
  ["replaces an item in its place", "ini", "[s]\nk=b ,a, c ; d\n", replace("a", "x,y"), '[s]\nk=b ,"x,y", c ; d\n'],
  ["replaces an item on its line", "python", "[s]\nk =\n  a\n  # c\n  b\n", replace("a", "z"), "[s]\nk =\n  z\n  # c\n  b\n"],
  ["replaces an item in one of several entries", "systemd", "[s]\nk=a\nk=b a\n", replace("a", "z"), "[s]\nk=z\nk=b\n"],
  ["replaces an item of a list that the format defines", "configobj", "[s]\nk = a,\n", replace("a", "x,y"), '[s]\nk = "x,y",\n'],
  ["only removes an item whose replacement is there", "ini", "[s]\nk=a,b\n", replace("a", "b"), "[s]\nk=b\n"],
  ["replaces no item that is absent", "ini", "[s]\nk=a,b\n", replace("c", "d"), "[s]\nk=a,b\n"],
  ["leaves no reset behind", "systemd", "[s]\nk=a\nk=b\n", (doc) => doc.removeItem("s", "k", "b"), "[s]\nk=a\n"],
]);

// prettier-ignore
testRefusals([
  ["an item of two lines", "python", "[s]\nk =\n  a\n", add("b\nc"), "unwritable"],
  ["to guess among repeats", "ini", "[s]\nk=a\n[s]\nk=b\n", add("c"), "ambiguous"],
]);
