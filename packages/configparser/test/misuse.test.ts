import { inspect } from "node:util";
import {
  BasicInterpolation,
  ConfigParser,
  converters,
  EnvironmentInterpolation,
} from "@verbatini/configparser";
import { describe, expect, it } from "vitest";
import { rawErrors } from "../../git/test/junk.ts";
import { PARSER_OPTIONS } from "../src/options.ts";
import { errorOf, parse } from "./helpers.ts";

const TEXT = "[DEFAULT]\nroot = /srv\n[s]\nlogs = %(root)s/logs\n";

describe("a call in the wrong shape", () => {
  it.each([
    ["get", ["s", "k", { default: 1 }], 'unknown option "default"; the options are raw, vars, fallback'],
    ["getInt", ["s", "k", { fallbak: 1 }], 'unknown option "fallbak"'],
    ["getAll", ["s", "k", { fallback: [] }], 'unknown option "fallback"'],
    ["items", ["s", true], "the options go in an object, with the names raw, vars"],
    ["get", ["s"], "call section"],
    ["set", ["s", { k: "v" }], "call setSection"],
    ["set", ["s", "k", "v", { comments: "why" }], 'unknown option "comments"'],
    ["setAll", ["s", "k", ["v"], { path: "a.ini" }], 'unknown option "path"'],
    ["addSection", ["t", { k: "v" }], 'unknown option "k"'],
    ["read", [[], { envPrefix: "APP" }], 'unknown option "envPrefix"'],
    ["readString", ["[t]", { filename: "a.ini" }], 'unknown option "filename"'],
    ["readDict", [{ t: {} }, { name: "a" }], 'unknown option "name"'],
    ["readFile", [["[t]"], { name: "a" }], 'unknown option "name"'],
    ["readFile", ["[t]\nk = v\n"], "this is a text; call readString"],
    ["toString", [{ sorted: true }], 'unknown option "sorted"'],
    ["write", [{ space_around_delimiters: false }], "the options are spaceAroundDelimiters, sort"],
    ["write", [{ write() {} }, { sorted: true }], 'unknown option "sorted"'],
    ["get", ["s", "k", { fallbak: 1 }], "did you mean fallback?"],
    ["get", ["s", "logs", { raw: "no" }], "raw must be true or false"],
    ["set", [undefined, "k", "v"], "a section must be a string or null"],
    ["removeOption", ["s", "logs", "value"], "takes no options"],
    ["removeOption", ["s", "logs", { file: "a.ini" }], "takes no options"],
    ["removeSection", ["s", { nth: 1 }], "takes no options"],
    ["readDict", [[1]], "must be a pair"],
    ["save", [{ backups: true }], 'unknown option "backups"'],
  ])("is refused by %s, which changes nothing: %j", (method, given, remedy) => {
    const parser = parse(TEXT);
    const error = errorOf(() => Reflect.apply(Reflect.get(parser, method), parser, given));
    expect(error).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(remedy) });
    expect(parser.toString()).toBe(TEXT);
  });

  it.each([
    [ConfigParser, [null], "the options go in an object"],
    [ConfigParser, [{ interpolation: { before_get: String } }], "one of the hooks beforeGet"],
    [BasicInterpolation, [{ maxSize: 1 }], 'unknown option "maxSize"'],
    [EnvironmentInterpolation, [{ env: {} }], "the options come second"],
    [EnvironmentInterpolation, [BasicInterpolation], "must be null or an instance"],
    [EnvironmentInterpolation, [null, { HOME: "/" }], 'unknown option "HOME"'],
  ])("is refused by a constructor: %#", (made, given, remedy) => {
    expect(() => Reflect.construct(made, given)).toThrow(remedy);
  });

  const GET = { raw: false, vars: {} };
  const CHANGE = { file: undefined, comment: "c", inlineComment: null };
  const GETTERS = ["get", "getInt", "getBigInt", "getFloat", "getBoolean"];
  const open = () => parse("[s]\nk = 1\n");
  const on =
    (make: () => object, method: string) =>
    (...given: unknown[]) => {
      const target = make();
      return Reflect.apply(Reflect.get(target, method), target, given);
    };

  it.each([
    ...GETTERS.map((method) => [method, ["s", "k", { ...GET, fallback: 1 }]]),
    ...["hasSection", "has", "options", "section", "removeSection", "delete"].map((method) => [
      method,
      ["s"],
    ]),
    ...["hasOption", "origin", "comments", "removeOption"].map((method) => [method, ["s", "k"]]),
    ["getAll", ["s", "k", GET]],
    ["items", ["s", GET]],
    ["optionxform", ["k"]],
    ["read", [[], { encoding: "utf-8" }]],
    ["readFile", [Buffer.from("[t]"), { source: "a", encoding: "utf-8" }]],
    ["readString", ["[t]", { source: "a" }]],
    ["readDict", [{ t: { k: 1 } }, { source: "a" }]],
    ["readEnv", ["A", { A_S_K: "2" }]],
    ["addSection", ["t", CHANGE]],
    ["addConverter", ["text", String]],
    ["set", ["s", "k", "v", CHANGE]],
    ["setAll", ["s", "k", ["v"], CHANGE]],
    ["setSection", ["s", { k: 2 }]],
    ["toString", [{ sort: true, spaceAroundDelimiters: true }]],
    ["write", [{ write: String }, { sort: true }]],
  ])("draws no raw error from %s", (method, args) => expect(rawErrors(on(open, method), args)).toEqual([]));

  it.each([
    ...[...GETTERS, "getAll"].map((method) => [method, ["k", GET]]),
    ...["has", "delete", "comments", "origin"].map((method) => [method, ["k"]]),
    ["set", ["k", "v", CHANGE]],
    ["forEach", [String]],
  ])("draws no raw error from a section's %s", (method, args) => {
    expect(
      rawErrors(
        on(() => open().section("s"), method),
        args,
      ),
    ).toEqual([]);
  });

  it("draws no raw error from a constructor or a converter", () => {
    const use = (options) => parse("[s]\nk = 1\n", options).section("s").getBoolean("k");
    const options = Object.fromEntries(Object.keys(PARSER_OPTIONS).map((name) => [name, undefined]));
    const environment = (inner, given) => use({ interpolation: new EnvironmentInterpolation(inner, given) });
    expect([
      ...rawErrors(use, [options]),
      ...rawErrors(environment, [null, { env: {}, maxLength: 9, override: true }]),
      ...Object.values(converters).flatMap((convert) =>
        rawErrors(convert, [convert === converters.jsonList ? "[]" : "1"]),
      ),
      ...rawErrors((convert) => converters.commaList.of(convert)("1"), [String]),
    ]).toEqual([]);
  });

  it("points from a list converter to its of", () => {
    expect(() => Reflect.apply(converters.commaList, null, [Number])).toThrow("commaList.of(");
  });
});

describe("an object with some hooks", () => {
  it("serves under the environment interpolation", () => {
    const inner = { beforeGet: (_parser, _section, _option, value) => value.toUpperCase() };
    const parser = parse("[s]\n", {
      interpolation: new EnvironmentInterpolation(inner, { env: { A: "b" } }),
    });
    parser.set("s", "k", "x $a");
    expect(parser.get("s", "k")).toBe("X b");
  });
});

describe("a parser that is printed", () => {
  it("gives its values as JSON", () => {
    expect(JSON.parse(JSON.stringify(parse(`k = v\n${TEXT}`, { allowUnnamedSection: true })))).toEqual({
      DEFAULT: { root: "/srv" },
      "": { k: "v", root: "/srv" },
      s: { logs: "/srv/logs", root: "/srv" },
    });
  });

  it("shows only its sections in a log", () => {
    expect(inspect(parse(`${TEXT}[t]`))).toBe('<ConfigParser: "s", "t">');
    expect(inspect(new ConfigParser())).toBe("<ConfigParser: no sections>");
  });
});
