import { deepStrictEqual } from "node:assert";
import { filters, parse, safe, stringify, unsafe } from "@verbatini/compat";
import { corpus, describeCorpus } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, corrected, joined, name, oddText, plain, real, scrap, sensibleText } from "./support.ts";

const ini = real("ini");

/** `ini` throws on some texts, such as `a=null` above `[a.b]`. Those have no right answer. */
function orSkip(read) {
  try {
    return read();
  } catch {
    fc.pre(false);
  }
}

const scalar = fc.oneof(
  scrap,
  fc.string(),
  fc.constantFrom(true, false, null, undefined, 0, -1.5, NaN, "a\nb"),
);
const { object } = fc.letrec((tie) => ({
  object: fc.dictionary(
    fc.oneof(name, scrap),
    fc.oneof(
      { depthSize: "small" },
      scalar,
      fc.array(fc.oneof(scalar, fc.constant({ a: 1 })), { maxLength: 3 }),
      tie("object"),
    ),
    { maxKeys: 4 },
  ),
}));

describe("against ini", () => {
  it("parses to the same objects", () => {
    check(
      fc.property(fc.oneof(sensibleText, oddText), (text) => {
        const result = parse(text);
        // Here `ini` sets the prototype of a top-level array or JSON object, and we do not.
        fc.pre(!text.includes("[a.__proto__]") || !/^\s*a(?:\[\]|\s*='[[{])/m.test(text));
        deepStrictEqual(
          result,
          orSkip(() => ini.parse(corrected(text))),
        );
      }),
      4000,
    );
  });

  it("makes the same arrays of repeated keys within a section", () => {
    const keys = joined(["a=1\n", "a=2\n", "a[]=3\n", "b[]=4\n", "b\n", "c='[5]'\n"], 6);
    check(
      fc.property(fc.constantFrom("", "[s]\n"), keys, (header, lines) => {
        const text = header + lines;
        deepStrictEqual(parse(text, { bracketedArray: false }), ini.parse(text, { bracketedArray: false }));
      }),
      300,
    );
  });

  it("writes the same bytes for an object of unknown origin", () => {
    const flag = fc.boolean();
    const options = fc.record(
      {
        section: scrap,
        whitespace: flag,
        align: flag,
        sort: flag,
        newline: flag,
        bracketedArray: flag,
        platform: fc.constantFrom("win32", "linux"),
      },
      { requiredKeys: [] },
    );
    check(
      fc.property(object, fc.oneof(options, options, scrap), (value, given) => {
        expect(stringify(value, given)).toBe(ini.stringify(value, structuredClone(given)));
      }),
      2000,
    );
  });

  it("escapes and unescapes alike", () => {
    check(
      fc.property(scalar, scrap, (value, text) => {
        expect(safe(value)).toBe(ini.safe(value));
        expect(unsafe(text)).toEqual(ini.unsafe(text));
      }),
      3000,
    );
  });
});

describe("against the forks", () => {
  const value = joined([...'ab1 ;#!\\"=', "On", "no"], 4).map((text) => text.trim());
  const entry = fc.tuple(fc.constantFrom("k", "l", "m[]"), value).map(([key, text]) => `${key}=${text}\n`);
  const other = fc.constantFrom(
    "[s]\nz=1\n",
    "[t]\nz=2\n",
    "[s.u]\nz=3\n",
    "bare\n",
    "; KEEP\n",
    "#KEEP\n",
    "! x\n",
    "\n",
  );
  const text = fc.array(fc.oneof(entry, other), { maxLength: 10 }).map((lines) => lines.join(""));

  it("@nodecraft/ini", () => {
    const fork = real("@nodecraft/ini");
    check(
      fc.property(
        text,
        object,
        fc.boolean(),
        fc.constantFrom("", "d", 0, null),
        (input, data, inlineArrays, defaultValue) => {
          deepStrictEqual(
            parse(input, { inlineArrays, defaultValue }),
            fork.parse(input, { inlineArrays, defaultValue }),
          );
          const options = { inlineArrays, forceStringifyKeys: ["a", "b"] };
          expect(stringify(data, options)).toBe(fork.stringify(data, { ...options }));
        },
      ),
      700,
    );
  });

  it("configurable-ini", () => {
    const fork = real("configurable-ini");
    const options = fc.record(
      {
        commentDelimiters: fc.constantFrom([";"], ["#", "!"]),
        dataComments: fc.boolean(),
        filterComment: fc.constant("KEEP"),
      },
      { requiredKeys: [] },
    );
    check(
      fc.property(text, value, options, (input, word, given) => {
        expect(plain(parse(input, given))).toEqual(fork.parse(input, { ...given }));
        expect(stringify({ s: { k: word } }, given)).toBe(fork.stringify({ s: { k: word } }, { ...given }));
        expect([safe(word, given), unsafe(word, given)]).toEqual([
          fork.safe(word, { ...given }),
          fork.unsafe(word, { ...given }),
        ]);
      }),
      700,
    );
  });

  it("ini-extra", () => {
    const fork = real("ini-extra");
    check(
      fc.property(text, (input) => {
        expect(plain(parse(input, filters.decode.zendBoolean))).toEqual(
          fork.parse(input, fork.filters.decode.zendBoolean),
        );
      }),
      300,
    );
  });
});

describeCorpus("every file of the corpus", () => {
  it("parses as in ini, prints back, and gives ini's bytes on request", () => {
    for (const { name, bytes } of corpus()) {
      const text = Buffer.from(bytes).toString();
      const config = parse(text);
      const expected = ini.parse(corrected(text));
      deepStrictEqual(config, expected, name);
      expect(stringify(config), name).toBe(text);
      expect(stringify(structuredClone(config), { source: text }), name).toBe(text);
      expect(stringify(config, { source: false }), name).toBe(ini.stringify(expected));
      expect(stringify(config, { sort: true }), name).toBe(ini.stringify(expected, { sort: true }));
    }
  });
});
