import { createRequire } from "node:module";
import { seeded } from "@verbatini/testkit";
import fc from "fast-check";

export const real = createRequire(import.meta.url);

/** Runs a property on seeded input. */
export function check(property, runs) {
  fc.assert(property, seeded(runs));
}

export const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));

const PIECES = [
  ..."ab1 \t=;#\\.\"'[]{}\u00a0\ufeff\u2028\x1a\0é",
  "[]",
  "true",
  "null",
  "__proto__",
  "\\n",
  "'1'",
];

/** Any text that is likely to mean something to an INI reader. */
export const scrap = joined(PIECES, 5);

export const name = fc.constantFrom("a", "b", "c", "d");
const sectionName = fc.array(name, { minLength: 1, maxLength: 3 }).map((keys) => keys.join("."));
const rawValue = fc.constantFrom(
  "1",
  "2",
  "x y",
  "",
  "true",
  "false",
  "null",
  '"q"',
  "'s'",
  "'7'",
  "a\\;b",
  "k=v",
);
const line = (...parts) => fc.tuple(...parts).map((chosen) => chosen.join(""));
const of = fc.constantFrom;

const sensibleLine = fc.oneof(
  {
    weight: 6,
    arbitrary: line(
      of("", "", "  "),
      name,
      of("", "", "[]"),
      of("=", " = "),
      rawValue,
      of("", "", " ; note"),
    ),
  },
  { weight: 3, arbitrary: line(of("["), sectionName, of("]")) },
  { weight: 2, arbitrary: of("", "; comment", "# other", ";b=off") },
  name,
);

const oddLine = fc.oneof(
  { weight: 4, arbitrary: sensibleLine },
  scrap,
  line(scrap, of("="), scrap),
  line(of("["), scrap, of("]", "] ")),
  line(of("a", "b[]", "a.b", "a\\.b", "constructor"), of("="), of("null", "", "x", `'{"a":1}'`, "'[1]'")),
  of("[a\\.b]", "[a\\.b.c]", "[a.__proto__]", "[__proto__.a]", "[.a]"),
);

const textOf = (lines) =>
  fc
    .tuple(fc.array(lines, { maxLength: 12, size: "max" }), of("\n", "\n", "\r\n", "\r"), fc.boolean())
    .map(([chosen, ending, isEnded]) => chosen.join(ending) + (isEnded ? ending : ""));

/** Texts in which keys and sections often repeat and collide. */
export const sensibleText = textOf(sensibleLine);
export const oddText = textOf(oddLine);

/** The text without what `ini` misreads: a byte-order mark, and the indent and comment of a header. */
export function corrected(text) {
  return text
    .replace(/^\ufeff/, "")
    .replace(/[^\r\n]+/g, (line) => /^\s*(\[[^\]]*\])\s*(?:[;#][^]*)?$/.exec(line)?.[1] ?? line);
}

/** The same data with ordinary prototypes. */
export const plain = (value) => JSON.parse(JSON.stringify(value));

/** The lines that one text has and the other lacks, counting repeats. */
export function changedLines(before, after) {
  const removed = before.split(/\r\n?|\n/).filter(Boolean);
  const added = after
    .split(/\r\n?|\n/)
    .filter(Boolean)
    .filter((line) => !removed.includes(line) || !removed.splice(removed.indexOf(line), 1));
  return { removed, added };
}
