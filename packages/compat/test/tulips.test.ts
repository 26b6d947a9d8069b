import tulips, { parse, stringify } from "@verbatini/compat/tulips";
import { corpus, describeCorpus } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, name, oddText, real, sensibleText } from "./support.ts";

const TEXT = `top = 1
# Upstream
[remote "origin"]
\tfetch = a
\turl = b ; moved
\tfetch = c

[core]
\tbare = false
`;
const ORIGIN = 'remote "origin"';

describe("tuples", () => {
  it("keep repeats apart", () => {
    expect(tulips.decode(TEXT)).toEqual([
      { top: "1" },
      { [ORIGIN]: [{ fetch: "a" }, { url: "b" }, { fetch: "c" }] },
      { core: [{ bare: false }] },
    ]);
  });

  it("gain one line after a map that pushes one", () => {
    const fetch = "+refs/pull/*/head:refs/remotes/origin/pr/*";
    const expected = TEXT.replace("= c\n", `= c\n\tfetch = ${fetch}\n`);
    const pushed = parse(TEXT).map((each) => (each[ORIGIN]?.push({ fetch }), each));
    expect(stringify(pushed, { whitespace: true })).toBe(expected);
    const copied = parse(TEXT).map((each) =>
      each[ORIGIN] ? { [ORIGIN]: [...each[ORIGIN], { fetch }] } : structuredClone(each),
    );
    expect(stringify(copied)).toBe(expected);
    expect(stringify(structuredClone(copied), { source: TEXT })).toBe(expected);
  });

  it.each([
    ["a value", (t) => (t[1][ORIGIN][1].url = "x"), "= b ;", "= x ;"],
    ["a removed repeat", (t) => t[1][ORIGIN].shift(), "\tfetch = a\n", ""],
    ["a renamed section", (t) => (t[1] = { other: t[1][ORIGIN] }), ORIGIN, "other"],
    ["a removed section", (t) => t.pop(), "[core]\n\tbare = false\n", ""],
    [
      "a new section",
      (t) => t.push({ 'branch "v1.0"': [{ merge: "m" }] }),
      "false\n",
      'false\n\n[branch "v1.0"]\n\tmerge = m\n',
    ],
  ])("change only the lines of %s", (_, edit, from, to) => {
    const tuples = parse(TEXT);
    edit(tuples);
    expect(stringify(tuples)).toBe(TEXT.replace(from, to));
  });

  it("of one section, or in a section, are laid out anew", () => {
    expect(stringify(parse(TEXT)[2].core)).toBe("bare=false\n");
    expect(stringify(parse("; c\na=1\n[s]\nb=2"), "x")).toBe("[x]\na=1\n\n[x.s]\nb=2\n");
  });

  it("print any text back", () => {
    check(
      fc.property(
        oddText,
        (text) => stringify([...parse(text)], { source: text }) === text && stringify(parse(text)) === text,
      ),
      500,
    );
  });

  it("parse back after any splice", () => {
    const key = fc
      .tuple(fc.constantFrom("x", "y"), fc.constantFrom("1", "a=b", "", true, null))
      .map(([k, v]) => ({ [k]: v }));
    const section = fc.tuple(name, fc.array(key, { maxLength: 2 })).map(([k, v]) => ({ [k]: v }));
    const step = fc.record({
      where: fc.nat(9),
      at: fc.nat(4),
      count: fc.nat(2),
      reverses: fc.boolean(),
      key,
      section,
    });
    check(
      fc.property(sensibleText, fc.array(step, { maxLength: 3 }), (text, steps) => {
        // Repeats of an array's key would merge with it once they stand below it.
        const tuples = parse(text.replace(/(\w)\[\]/g, "$1$1[]"));
        const isSection = (each) =>
          Object.keys(each)[0].length !== 2 && Array.isArray(Object.values(each)[0]);
        const top = tuples.filter((each) => !isSection(each));
        const sections = tuples.filter(isSection);
        for (const { where, at, count, reverses, key, section } of steps) {
          const lists = [sections, top, ...sections.map((each) => Object.values(each)[0])];
          const list = lists[where % lists.length];
          if (reverses) list.reverse();
          else list.splice(at, count, structuredClone(list === sections ? section : key));
        }
        tuples.splice(0, Infinity, ...top, ...sections);
        expect(parse(stringify(tuples))).toEqual(tuples);
      }),
      600,
    );
  });
});

describe("against tulips", () => {
  const fork = real("tulips");
  const line = fc.constantFrom(
    "a=1",
    "a = 2",
    "b",
    "c=null",
    'q="x;y"',
    "l[]=1",
    "l[]=2",
    "[s]",
    "[s.t]",
    "; c",
    "",
  );
  const text = fc.array(line, { maxLength: 10 }).map((lines) => lines.join("\n"));

  it("gives the same tuples, and the same bytes for a copy", () => {
    check(
      fc.property(
        text,
        fc.constantFrom(undefined, "top", { whitespace: true }, { section: "a.b" }),
        (input, options) => {
          const tuples = fork.parse(input);
          expect(parse(input)).toStrictEqual(tuples);
          expect(stringify(tuples, options)).toBe(fork.stringify(tuples, structuredClone(options)));
        },
      ),
      500,
    );
  });
});

describeCorpus("tuples of the corpus", () => {
  it("print back, and take one more key in each section", () => {
    for (const { name, bytes } of corpus().filter(({ dialect }) => /git|systemd|npm/.test(dialect))) {
      const text = Buffer.from(bytes).toString();
      const tuples = parse(text);
      expect(stringify(tuples), name).toBe(text);
      for (const [list] of tuples.map(Object.values))
        if (list?.[0] instanceof Object) list.push({ fresh: "1" });
      expect(parse(stringify(tuples)), name).toEqual(tuples);
    }
  });
});
