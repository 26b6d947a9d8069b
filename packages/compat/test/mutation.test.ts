import { parse, stringify } from "@verbatini/compat";
import { corpus, describeCorpus, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changedLines, check, name, oddText, plain, scrap, sensibleText } from "./support.ts";

const isSection = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const sectionsOf = (object) => [object, ...Object.values(object).filter(isSection).flatMap(sectionsOf)];
const pick = (list, at) => list[at % list.length];

const scalar = fc.oneof(
  fc.constantFrom("1", "2", "new", "", true, false, null),
  fc.oneof(scrap, fc.constant("a\nb")).filter((text) => !/^(?:true|null)$/.test(text)),
);
const list = fc.array(scalar, { minLength: 1, maxLength: 3 });
const flat = fc.dictionary(name, fc.oneof(scalar, list), { maxKeys: 2 });
const value = fc.oneof(scalar, scalar, list, flat, fc.dictionary(name, flat, { maxKeys: 2 }));

const MUTATIONS = {
  assign: (section, { key, value }) => (section[key] = structuredClone(value)),
  replace: (section, { old, value }) => (section[old] = structuredClone(value)),
  remove: (section, { old }) => delete section[old],
  splice: (section, { old, at, items }) =>
    Array.isArray(section[old]) && section[old].splice(at % 4, at % 3, ...items),
  shift: (section, { old }) => Array.isArray(section[old]) && section[old].shift(),
  reverse: (section, { old }) => Array.isArray(section[old]) && section[old].reverse(),
  share: (section, { old, key }) => old in section && (section[key] = section[old]),
  rename(section, { old, key }) {
    const moved = section[old];
    delete section[old];
    if (moved !== undefined) section[key] = moved;
  },
  wrap: (section, { old, key }) => old in section && (section[old] = { [key]: section[old] }),
};

const mutations = fc.array(
  fc.record({
    kind: fc.constantFrom(...Object.keys(MUTATIONS)),
    where: fc.nat(99),
    at: fc.nat(99),
    key: name,
    value,
    items: list,
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(config, steps) {
  for (const step of steps) {
    const section = pick(sectionsOf(config), step.where);
    MUTATIONS[step.kind](section, { ...step, old: pick(Object.keys(section), step.at) ?? step.key });
  }
}

/** What a file can say of an object: it has no empty arrays, and its numbers are text. */
function comparable(object, unwrapsSingles = false) {
  return JSON.parse(JSON.stringify(object), (_, each) => {
    if (Array.isArray(each) && each.length < (unwrapsSingles ? 2 : 1)) return each[0];
    return typeof each === "number" ? String(each) : each;
  });
}

/** Whether `ini` has a way to say all of it. */
const isExpressible = (object) =>
  Object.entries(object).every(
    ([key, each]) =>
      !/__proto__|\\|\[\]$|^$/.test(key) &&
      !(key.includes(".") && key.split(".")[0] in object) &&
      (Array.isArray(each) ? Object.keys(each).length === each.length : true) &&
      (!isSection(each) || (isExpressible(each) && !(key.includes(".") && sectionsOf(each).length > 1))),
  );

const shape = fc.record(
  { whitespace: fc.boolean(), newline: fc.boolean(), platform: fc.constantFrom("win32", "linux") },
  { requiredKeys: [] },
);

describe("after any mutation", () => {
  it("the text parses back to the object, and is the same twice", () => {
    const reading = fc.constantFrom(
      {},
      {},
      { inlineArrays: true },
      { defaultValue: "d" },
      { dataComment: false },
    );
    check(
      fc.property(sensibleText, reading, mutations, shape, (text, options, steps, style) => {
        const config = parse(text, options);
        fc.pre(isExpressible(config));
        mutate(config, steps);
        const output = stringify(config, style);
        expect(comparable(parse(output, options), options.inlineArrays)).toEqual(
          comparable(config, options.inlineArrays),
        );
        expect(stringify(config, style)).toBe(output);
      }),
      400,
    );
  });

  it("odd texts print back, never throw, and parse back as far as ini can say it", () => {
    check(
      fc.property(oddText, fc.boolean(), mutations, (text, bracketedArray, steps) => {
        const config = parse(text, { bracketedArray });
        expect(stringify(config)).toBe(text);
        const wasExpressible = isExpressible(config);
        mutate(config, steps);
        const output = stringify(config);
        stringify(config, { sort: true, preserveComments: true });
        if (!wasExpressible || !isExpressible(config)) return;
        expect(comparable(parse(output, { bracketedArray }), !bracketedArray)).toEqual(
          comparable(config, !bracketedArray),
        );
      }),
      400,
    );
  });

  it("no line that the filter hid comes to be shown", () => {
    const line = fc.constantFrom("; KEEP", "", "[a]", "[b]", "[a.b]", "a=?", "b=?", "c[]=?", "c[]=?");
    const reading = { filterComment: "KEEP" };
    const numbersIn = (object) => JSON.stringify(object).match(/v\d+/g) ?? [];
    check(
      fc.property(fc.array(line, { maxLength: 14, size: "max" }), mutations, (lines, steps) => {
        const text = lines.map((each, at) => `${each.replace("?", `v${at}`)}\n`).join("");
        const marked = new Set();
        const config = parse(text, { ...reading, filters: (_, each) => (marked.add(each), each) });
        mutate(config, steps);
        expect(numbersIn(parse(stringify(config), reading)).filter((each) => !marked.has(each))).toEqual([]);
      }),
      300,
    );
  });

  it("filters and forced quotes leave what was hidden, and read back", () => {
    const marked = sensibleText.map((text) => text.replaceAll("; comment", "; KEEP"));
    check(
      fc.property(marked, mutations, (text, steps) => {
        const filtered = parse(text, { filterComment: "KEEP" });
        expect(stringify(filtered)).toBe(text);
        mutate(filtered, steps);
        stringify(filtered, { forceStringifyKeys: ["a"] });

        const hidden = parse(`[hidden]\nk=1\nk=2\n[a]\n${text}`, { filterComment: "KEEP" });
        mutate(hidden, steps);
        expect(parse(stringify(hidden)).hidden).toEqual({ k: "2" });

        const config = parse(text);
        fc.pre(isExpressible(config));
        mutate(config, steps);
        expect(comparable(parse(stringify(config, { forceStringifyKeys: ["a", "b"] })))).toEqual(
          comparable(config),
        );
      }),
      200,
    );
  });

  it("a new layout with comments reads as the one without", () => {
    check(
      fc.property(sensibleText, mutations, fc.boolean(), (text, steps, align) => {
        const config = parse(text);
        mutate(config, steps);
        const reread = (preserveComments) => {
          const result = plain(parse(stringify(config, { sort: true, align, preserveComments })));
          return stringify(result, { sort: true });
        };
        expect(reread(true)).toBe(reread(undefined));
      }),
      300,
    );
  });
});

describeCorpus("in every file of the corpus", () => {
  const files = corpus().map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]);

  it("one changed, added or deleted key changes its own lines", () => {
    for (const [name, text] of files) {
      const edited = (edit) => {
        const config = parse(text);
        const section = sectionsOf(config).findLast((each) =>
          Object.values(each).some((one) => typeof one === "string"),
        );
        if (!section) return undefined;
        const key = Object.keys(section).find((each) => typeof section[each] === "string");
        edit(section, key);
        const output = stringify(config);
        expect(plain(parse(output)), name).toEqual(plain(config));
        return changedLines(text, output);
      };
      const changed = edited((section, key) => (section[key] = "fresh"));
      if (!changed) continue;
      expect([changed.removed.length, changed.added.length], name).toEqual([1, 1]);
      expect(
        edited((section) => (section.fresh = "1")),
        name,
      ).toEqual({ removed: [], added: [expect.stringMatching(/^\s*fresh\s*=\s*1$/)] });
      expect(edited((section, key) => delete section[key]).added, name).toEqual([]);
    }
  });

  it("random mutations parse back", () => {
    const samples = fc.sample(mutations, { seed: SEED, numRuns: files.length });
    samples.forEach((steps, at) => {
      const [name, text] = pick(files, at);
      const config = parse(text);
      mutate(config, steps);
      const output = stringify(config);
      if (isExpressible(config)) expect(comparable(parse(output)), name).toEqual(comparable(config));
    });
  });

  it("a sorted layout keeps every comment line", () => {
    const comments = (text) =>
      new Set(
        text
          .split(/[\r\n]+/)
          .map((line) => line.trim())
          .filter((line) => /^[;#]/.test(line)),
      );
    for (const [name, text] of files) {
      // `ini` lets `[a.b]` replace an `[a.b.c]` above it, and the comments go with the keys.
      const headers = text.match(/^\[[^\]\n]*/gm) ?? [];
      const replaces = (header, at) =>
        header.includes(".") && headers.slice(0, at).some((each) => each.startsWith(`${header}.`));
      if (headers.some(replaces)) continue;
      const kept = comments(stringify(parse(text), { sort: true, preserveComments: true }));
      expect(
        [...comments(text)].filter((line) => !kept.has(line)),
        name,
      ).toEqual([]);
    }
  });
});
