import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  ConfigParser,
  converters,
  EnvironmentInterpolation,
  ExtendedInterpolation,
} from "@verbatini/configparser";
import { scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { errorOf, parse } from "./helpers.ts";

describe("popItem", () => {
  it("takes the sections in order, and never the default one", () => {
    const parser = parse("[DEFAULT]\nd = 1\n\n[a]\nk = 1\n\n[b]\n");
    const view = parser.section("a");
    const [name, popped] = parser.popItem();
    expect([name, popped === view]).toEqual(["a", true]);
    expect(parser.toString()).toBe("[DEFAULT]\nd = 1\n\n[b]\n");
    expect(parser.popItem()[0]).toBe("b");
    expect(errorOf(() => parser.popItem())).toMatchObject({ name: "KeyError", code: "not-found" });
  });
});

describe("bytes", () => {
  it("name a file to read, to change and to write", () => {
    const folder = scratch({ "é.ini": "[s]\nk = 1\n" });
    const [path, missing, copy] = ["é.ini", "missing", "copy"].map((name) => Buffer.from(join(folder, name)));
    const parser = new ConfigParser();
    expect(parser.read(path)).toEqual([path]);
    expect(parser.read([missing, Buffer.alloc(0), new Uint8Array(path), String(path)])).toEqual([
      new Uint8Array(path),
      String(path),
    ]);
    parser.set("s", "k", "2", { file: path });
    parser.write(copy);
    expect(readFileSync(copy, "utf8")).toBe("[s]\nk = 2\n");
    expect(() => parser.read(Buffer.of(0xe9))).toThrow("must be UTF-8");
  });

  it("name a source", () => {
    const source = Buffer.from("é");
    const parser = new ConfigParser();
    const calls = [
      () => parser.readString("k", source),
      () => parser.readFile(["k"], { source }),
      () => parser.readDict({ s: { k: 1, K: 2 } }, source),
    ];
    for (const call of calls) expect(errorOf(call)).toMatchObject({ source: "é" });
  });
});

describe("converters", () => {
  it("come and go after construction, in sections that were taken before too", () => {
    const parser = parse("[s]\nk = 0x10\n", { converters: { first: String } });
    const early = parser.section("s");
    parser.converters.set("int", Number);
    parser.addConverter("length", (value) => value.length);
    expect([parser.getLength("s", "k"), early.getLength("k"), early.getInt("k")]).toEqual([4, 4, 16]);
    expect(parser.section("DEFAULT").getLength("k", -1)).toBe(-1);
    expect([...parser.converters.keys()]).toEqual(["first", "int", "length"]);

    expect([parser.converters.delete("length"), parser.converters.delete("length")]).toEqual([true, false]);
    expect(["getLength" in parser, "getLength" in early, "getFirst" in early]).toEqual([false, false, true]);
    parser.converters.clear();
    expect(errorOf(() => early.getInt("k")).name).toBe("ValueError");
    expect(errorOf(() => parser.converters.set("", String)).name).toBe("ValueError");
  });

  it.each([
    ["[a, b]", ["a", "b"]],
    ["(a b,\nc)", ["a b", "c"]],
    ['["a, b", "c\\nd"]', ["a, b", "c\nd"]],
    ["{a, b}", ["a", "b"]],
    ["[]", []],
    ["[a], [b]", ["[a]", "[b]"]],
    ["[::1]", ["[::1]"]],
    ['"a, b"\nc', ['"a', 'b"', "c"]],
  ])("commaList(%j)", (value, items) => expect(converters.commaList(value)).toEqual(items));
});

describe("variables that override options", () => {
  const env = { POOL_SIZE: "9%$A", ONLY: "here", A: "no" };
  const TEXT = "[s]\npool-size = 1\nown = 2\nk = <pool-size> <own> <only>\ndeep = <k>\n";

  it.each([
    [undefined, "%($1)s"],
    [new ExtendedInterpolation(), "$${$1}"],
  ])("stand in for references, literally: %#", (inner, reference) => {
    const text = TEXT.replace(/<(.*?)>/g, reference);
    const parser = parse(text, {
      interpolation: new EnvironmentInterpolation(inner, { env, override: true }),
    });
    expect(parser.get("s", "deep")).toBe("9%$A 2 here");
    expect(parser.get("s", "pool-size")).toBe("1");
    expect(parser.get("s", "k", { vars: { "pool-size": "var" } })).toBe("var 2 here");

    const usual = parse(text, { interpolation: new EnvironmentInterpolation(inner, { env }) });
    expect(usual.get("s", "k", { vars: { only: "var" } })).toBe("1 2 var");
  });

  it("can be the defaults, where undefined is not set", () => {
    expect([...new ConfigParser({ defaults: { A: "1", B: undefined } }).defaults()]).toEqual([["a", "1"]]);
  });
});
