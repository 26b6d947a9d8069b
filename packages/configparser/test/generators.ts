import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { type Call, type Options } from "./python.ts";

export const sample = <T>(arbitrary: fc.Arbitrary<T>, count: number): T[] =>
  fc.sample(arbitrary, seeded(count));

const one = fc.constantFrom;
const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>, weight = 8) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const run = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength, size: "max" }).map((texts) => texts.join(""));

export const options: fc.Arbitrary<Options> = fc.record(
  {
    raw: fc.boolean(),
    keepsCase: fc.boolean(),
    interpolation: one("none", "basic", "extended"),
    defaults: one<Record<string, string>>({ a: "given" }, { D: "%(a)s${a}", e: "" }),
    allowNoValue: fc.boolean(),
    allowUnnamedSection: fc.boolean(),
    delimiters: one(["="], [":", "="], ["=>", "="], ["=", "=>", ":"], ["=", " "], [": ", " = ", "="]),
    commentPrefixes: one([], ["#"], ["//", ";", "#"]),
    inlineCommentPrefixes: one([";"], ["#", ";"], ["//"]),
    strict: one(false, false, true),
    emptyLinesInValues: fc.boolean(),
    defaultSection: one("DEFAULT", "s"),
  },
  { requiredKeys: [] },
);

export const section = mostly(
  one("s", "t", "u", "DEFAULT"),
  one("S", "default", " s ", "a]b", "é", "a ;b", "__proto__"),
);
export const key = mostly(
  one("a", "b", "c", "d", "e", "f", "A"),
  one("two words", "É", "İ", "ΑΣ", "k[]", "[k", "a;b", "a ;b", "__proto__", "#a"),
);
const word = mostly(
  one("x", "1", "y z", "%(a)s", "%(B)s", "${a}", "${t:b}", "${DEFAULT:c}", "%%", "$$", " ; c", " # c"),
  one(
    ...'%$=:;#[] \t\\"\u00a0\u2028\x1c\x85\f\0😀',
    "%(",
    "%(a)",
    "%()s",
    "${",
    "${}",
    "${a:b:c}",
    " //",
    "=>",
  ),
  3,
);
const text = run(word, 3);
const indent = mostly(fc.constant(""), one(" ", "  ", "\t", "\u00a0", "\f"), 4);
const ending = mostly(fc.constant("\n"), one("\r\n", " \n", "\r"), 12);
const separator = mostly(one("=", " = ", "= "), one(":", ": ", " => ", " ", "\t=\t", ""), 6);
const header = joined(indent, fc.constant("["), section, fc.constant("]"), mostly(fc.constant(""), text));
const entry = joined(indent, key, separator, text);
const line = fc.oneof(
  { arbitrary: entry, weight: 10 },
  { arbitrary: header, weight: 3 },
  { arbitrary: joined(one("   ", "\t\t\t"), text), weight: 3 },
  { arbitrary: joined(indent, one("", "", "# c", "; a = 1", "// c")), weight: 4 },
  { arbitrary: joined(indent, one("", "=", "["), text), weight: 1 },
);

/** Mostly sound, with every kind of fault now and then. */
export const file: fc.Arbitrary<string> = joined(
  mostly(joined(header, ending), fc.constant("")),
  run(joined(line, ending), 9),
  mostly(fc.constant(""), line),
);

const value = mostly<string | null>(
  mostly(text, joined(text, one("\n", "\n\n", "\n ", "\r"), text), 3),
  fc.constant(null),
);
const values = fc.array(fc.tuple(key, value), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs));
const call = (method: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(fc.constant(method), ...args) as fc.Arbitrary<Call>;

export const read = fc.oneof(call("readString", file), call("readBytes", file));

export const change: fc.Arbitrary<Call> = fc.oneof(
  { arbitrary: call("set", mostly(section, fc.constant("")), key, value), weight: 6 },
  { arbitrary: call("removeOption", section, key), weight: 3 },
  call("addSection", section),
  call("removeSection", section),
  call("popItem"),
  call("setSection", section, values),
  call(
    "readDict",
    fc.tuple(section, values).map((pair) => Object.fromEntries([pair])),
  ),
);

const vars = fc.constant({ A: "%(b)s${b}", c: "var" });
const getOptions = fc.record({ raw: fc.boolean(), vars, fallback: one("other", null) }, { requiredKeys: [] });

export const question: fc.Arbitrary<Call> = fc.oneof(
  { arbitrary: call("get", section, key, getOptions), weight: 4 },
  call("hasOption", mostly(section, fc.constant("")), key),
  call("hasSection", section),
  call("options", section),
  call("sections"),
);

export const numeral = fc.oneof(
  run(one(..."0123456789", ..."0_.eE+-", "٣", "𝟗", "９"), 6),
  joined(
    one("", "", "+", "-", " ", "\u2003", "\x1c", "\ufeff", "\x85"),
    one(
      "inf",
      "Infinity",
      "NaN",
      "infinit",
      "0x10",
      "0b1",
      "0",
      "007",
      "1e400",
      "²",
      "9007199254740993",
      "1n",
      "",
      "On",
      "NO",
      "1_0.0_1e1_0",
    ),
    one("", "", " ", "\n", "\u00a0", "_", "L"),
  ),
);
