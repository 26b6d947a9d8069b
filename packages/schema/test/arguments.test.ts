import { parseDocument } from "@verbatini/core";
import { defineConfig, defineField, environment, field, section } from "@verbatini/schema";
import { describe, expect, it } from "vitest";
import { rawErrors } from "../../git/test/junk.ts";

const refusal = (words: string) =>
  expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(words) });
const codec = { type: "t", expected: "a t", decode: String, encode: String };
const COMMON = {
  optional: true,
  secret: false,
  description: "d",
  name: "n",
  store: "default",
  validate: undefined,
};
const App = defineConfig({ s: { k: field.int({ default: 1 }) } });

describe("a wrong argument", () => {
  it.each([
    [() => field.int({ optional: "no" as never }), "optional of field.int must be true or false"],
    [() => field.list(field.int(), { repeated: 1 as never }), "repeated of field.list must be true or false"],
    [() => field.derived(String, { secret: "yes" as never }), "secret of field.derived must be"],
    [() => defineField(codec)(null as never), "the options of field.t must be an object"],
    [() => defineField(codec)({ secret: 1 as never }), "secret of field.t must be"],
    [() => environment({ variables: "A=1" as never }), "variables of environment must be an object"],
    [() => App.load({}, null as never), "the options of load must be an object"],
  ])("is refused: %#", (call, words) => expect(call).toThrow(refusal(words)));

  it("such as a shape that holds itself, or one 3,000 deep, overflows no stack", () => {
    const cyclic = {};
    Object.assign(cyclic, { again: cyclic });
    let deep = section({});
    for (let level = 0; level < 3000; level++) deep = section({ deep }) as never;
    for (const shape of [cyclic, { deep }]) expect(() => defineConfig(shape)).toThrow(refusal("100 deep"));
    expect(() => App.extend({ s: cyclic })).toThrow(refusal("100 deep"));
  });

  it.each([
    ...(["string", "int", "float", "bool", "json"] as const).map((name) => [field[name], [COMMON]]),
    [field.datetime, [{ format: "%F", timeZone: "UTC", default: "2024-01-01", value: undefined }]],
    [field.path, [{ base: ".", default: "a" }]],
    [field.enum, [["a"], { default: "a" }]],
    [field.list, [field.int(), { separator: ",", repeated: false, default: [1] }]],
    [field.json, [{ default: {} }]],
    [field.custom, [{ ...codec, default: "a" }]],
    [field.derived, [String, { secret: true }]],
    [(given, options) => defineField(given)(options), [codec, COMMON]],
    [section, [{ k: field.int({ default: 1 }) }, { name: "n", store: "default", description: "d" }]],
  ])("draws no raw error from a declaration: %#", (declare, args) => {
    const use = (...given) => {
      const definition = defineConfig({ member: declare(...given) });
      return [definition.template(), { ...definition.load({}) }];
    };
    expect(rawErrors(use, args)).toEqual([]);
  });

  it.each([
    [defineConfig, [{ k: field.int() }, { store: "a", load: Object }]],
    [App.extend, [{ k: field.int() }, { store: "a", load: Object }]],
    [App.load, [{ s: {} }, { frozen: false, unknownKeys: "error" }]],
    [App.template, [{ filename: "a.ini", store: "default" }]],
    [App.addMissing, [parseDocument(""), { store: "default" }]],
    [(options) => App.load(environment(options)), [{ prefix: "A", variables: {} }]],
  ])("draws no raw error from a definition: %#", (call, args) => expect(rawErrors(call, args)).toEqual([]));

  it("draws no raw error from an assignment", () => {
    const shape = { s: field.string(), j: field.json(), l: field.list(field.int()), d: field.datetime() };
    const values = { s: "a", j: [], l: [1], d: new Date(0) };
    const load = () =>
      defineConfig(shape).load(parseDocument("s=a\nj=1\nl=1\nd=2024-01-01\n"), { frozen: false });
    for (const [name, value] of Object.entries(values)) {
      expect(rawErrors((given) => (load()[name] = given), [value])).toEqual([]);
    }
    for (const depth of [500, 1500, 3000, 20_000]) {
      const deep = JSON.parse("[".repeat(depth) + "]".repeat(depth));
      const config = load();
      const twice = () => [(config.j = deep), (config.j = deep)];
      expect(rawErrors((isTried) => isTried && twice(), [false])).toEqual([]);
    }
  });
});
