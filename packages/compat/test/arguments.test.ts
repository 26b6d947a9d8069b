import { parse, safe, stringify, unsafe } from "@verbatini/compat";
import * as tulips from "@verbatini/compat/tulips";
import { describe, expect, it } from "vitest";

const refusal = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });
const nested = (depth) => `[${Array(depth).fill("a").join(".")}]\nk=1\n`;

function cyclic(object, place = object) {
  place.self = object;
  return object;
}

describe("what programs written for ini pass", () => {
  it("takes an index, null or a string in the place of the options", () => {
    expect(["a[]=1", "a[]=2"].map(parse)).toEqual([{ a: ["1"] }, { a: ["2"] }]);
    expect(Array.from([{ a: 1 }, { a: 2 }], stringify)).toEqual(["a=1\n", "a=2\n"]);
    expect([parse("a=1", null), parse("a=1", "utf8")]).toEqual([{ a: "1" }, { a: "1" }]);
    expect([stringify({ a: 1 }, null, 2), stringify({ a: 1 }, "s")]).toEqual(["a=1\n", "[s]\na=1\n"]);
    expect([safe("a;", "key"), unsafe(undefined), tulips.stringify([{ a: 1 }], null)]).toEqual([
      "a\\;",
      "",
      "a=1\n",
    ]);
  });

  it("takes one object for both calls, with options that are unset or a fork's", () => {
    const options = {
      whitespace: true,
      section: null,
      platform: false,
      filterComment: null,
      source: null,
      exactValue: true,
      encoding: "utf8",
    };
    expect(stringify({ ...parse("a=1", options) }, options)).toBe("a = 1\n");
  });

  it("writes a bigint, and an item by its toJSON whatever it holds", () => {
    expect(stringify({ a: 1n, b: [cyclic({ toJSON: () => 2 })] })).toBe("a=1\nb[]=2\n");
  });
});

it.each([
  [() => parse("", { filtercomment: "KEEP" }), "did you mean filterComment?"],
  [() => stringify({}, { whitespaces: true }), "did you mean whitespace?"],
  [() => tulips.stringify([], { secton: "s" }), "did you mean section?"],
  [() => safe("", { datacomment: false }), "did you mean dataComment?"],
  [() => parse("", true), "must be an object"],
  [() => stringify({}, ["s"]), "must be an object"],
  [() => stringify({}, { sort: "yes" }), "sort must be"],
  [() => stringify({}, { section: 1 }), "section must be"],
  [() => stringify({}, { source: true }), "source must be"],
  [() => stringify({}, { forceStringifyKeys: "key" }), "forceStringifyKeys must be"],
  [() => parse("", { filterComment: /KEEP/ }), "filterComment must be"],
  [() => parse("", { commentDelimiters: ";" }), "commentDelimiters must be"],
  [() => parse("a=1", [1]), "filters must be"],
  [() => parse("a=1", async () => 1), "not async"],
  [() => parse(Buffer.from("a=1")), "must be a string"],
  [() => unsafe(1), "must be a string"],
  [() => stringify(null), "takes an object"],
  [() => stringify(), "takes an object"],
  [() => tulips.stringify({}), "must be an array"],
  [() => tulips.stringify([{ s: [{ a: 1 }, null] }]), "a tuple must be"],
  [() => stringify(cyclic({})), '"self" refers to an object that holds it'],
  [() => stringify(cyclic(parse("a=1"))), "holds it"],
  [() => stringify({ list: [cyclic({})] }), "holds it"],
  [() => stringify(parse("a", { defaultValue: cyclic({}) })), "holds it"],
  [() => tulips.stringify([cyclic({})]), "holds it"],
  [() => safe(cyclic({})), "cannot be written as JSON"],
  [() => stringify(parse(nested(3000))), "more than 1000 levels"],
  [() => stringify(parse(`a='${"[".repeat(20_000)}${"]".repeat(20_000)}'`)), "more than 1000 levels"],
])("refuses %s", (call, words) => {
  expect(call).toThrow(refusal("invalid-argument", words));
});

it("edits and lays out the deepest object that it takes, and removes a deeper one", () => {
  const config = parse(nested(1000));
  let innermost = config;
  while (innermost.a) innermost = innermost.a;
  innermost.k = 2;
  for (const options of [{}, { source: false }, { sort: true, preserveComments: true }]) {
    expect(stringify(config, options)).toBe(nested(1000).replace("k=1", "k=2"));
  }
  expect(stringify({ b: "1" }, { source: `b=1\n${nested(3000)}` })).toBe("b=1\n");
});

it("reads no text over maxSize", () => {
  expect(() => parse("a=12", { maxSize: 3 })).toThrow(refusal("too-large", "raise maxSize"));
  expect(parse("a=1", { maxSize: 3 })).toEqual({ a: "1" });
});
