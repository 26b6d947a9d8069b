// Compiled, never run: types.test.ts checks this file against the package as it is published.
import * as v from "valibot";
import { type Document, parseDocument } from "verbatini";
import { ConfigParser } from "verbatini/configparser";
import { type ConfigOf, defineConfig, defineField, environment, field, section } from "verbatini/schema";
import { z } from "zod";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typeOf(x).is<T>(true)` compiles only if the type of `x` is exactly `T`. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(verdict: Same<Actual, Expected>): void };
declare const unsure: boolean;

const doc = parseDocument("");
export const App = defineConfig({
  server: { port: field.int(), debug: field.bool({ default: false }), hosts: field.list(field.string()) },
});

// Assignment
const config = App.load(doc, { frozen: false });
typeOf(config.server).is<{ port: number; debug: boolean; hosts: readonly string[] }>(true);
typeOf(config.stores).is<Document>(true);
config.server.port = 8080;
config.server.hosts = [...config.server.hosts, "c"];
// @ts-expect-error not a number
config.server.port = "8080";
// @ts-expect-error required
config.server.port = undefined;
// @ts-expect-error no such field
config.server.prot = 1;
// @ts-expect-error a list is replaced as a whole
config.server.hosts.push("c");
// @ts-expect-error a section is not assigned
config.server = { ...config.server };
// @ts-expect-error frozen by default
App.load(doc).server.port = 1;
// @ts-expect-error frozen, whatever the other options
App.load(doc, { unknownKeys: "error" }).server.port = 1;
// @ts-expect-error perhaps frozen
App.load(doc, { frozen: unsure }).server.port = 1;
// @ts-expect-error frozen later
config.freeze().server.port = 1;
export const asParameter: ConfigOf<typeof App> = config;
export const asOpenParameter: ConfigOf<typeof App, false> = config;

// Every kind of field
const length = defineField({
  decode: (text, options: { unit: string }) => Number(text.replace(options.unit, "")),
  encode: (value, { unit }) => `${value}${unit}`,
});
const url = defineField({ decode: (text) => new URL(text), encode: (value) => value.href });
const all = defineConfig({
  float: field.float({ value: 1 }),
  date: field.datetime({ format: "%d/%m/%Y" }),
  path: field.path({ base: ".", optional: true }),
  perhaps: field.int({ optional: unsure }),
  backed: field.int({ optional: true, default: 1 }),
  text: field.string({ default: "x" }),
  level: field.enum(["low", "high"], { default: "low" }),
  maybeLevel: field.enum([1, 2], { optional: true }),
  levels: field.list(field.enum(["a", "b"]), { default: ["a"], repeated: true }),
  maybeList: field.list(field.int(), { optional: true }),
  none: field.list(field.int(), { default: [] }),
  checkedList: field.list(field.int(), { validate: z.array(z.number()).min(1) }),
  json: field.json(),
  claimed: field.json<{ a: number }>({ optional: true }),
  zod: field.json({ validate: z.object({ a: z.string() }) }),
  valibot: field.string({ validate: v.picklist(["x", "y"]), default: "x" }),
  length: length({ unit: "px", optional: true }),
  url: url(),
  once: field.custom({ decode: (text) => BigInt(text), encode: (value) => value.toString(), default: 1n }),
  deep: section({ er: { still: field.int() } }, { name: "Deep", store: "env" }),
}).load({ default: doc, env: environment(), json: { a: 1 } });
typeOf(all.float).is<number>(true);
typeOf(all.date).is<Date>(true);
typeOf(all.path).is<string | undefined>(true);
typeOf(all.perhaps).is<number | undefined>(true);
typeOf(all.backed).is<number>(true);
typeOf(all.text).is<string>(true);
typeOf(all.level).is<"low" | "high">(true);
typeOf(all.maybeLevel).is<1 | 2 | undefined>(true);
typeOf(all.levels).is<readonly ("a" | "b")[]>(true);
typeOf(all.maybeList).is<readonly number[] | undefined>(true);
typeOf(all.none).is<readonly number[]>(true);
typeOf(all.checkedList).is<readonly number[]>(true);
typeOf(all.json).is<unknown>(true);
typeOf(all.claimed).is<{ a: number } | undefined>(true);
typeOf(all.zod).is<{ a: string }>(true);
typeOf(all.valibot).is<"x" | "y">(true);
typeOf(all.length).is<number | undefined>(true);
typeOf(all.url).is<URL>(true);
typeOf(all.once).is<bigint>(true);
typeOf(all.deep.er).is<{ readonly still: number }>(true);
typeOf(all.stores.json).is<{ a: number }>(true);

// @ts-expect-error a default of another type
field.int({ default: "80" });
// @ts-expect-error not a choice
field.enum(["a"], { default: "b" });
// @ts-expect-error misspelt
field.int({ optional: true, defualt: 1 });
// @ts-expect-error a validator of another type
field.int({ validate: z.string() });
// @ts-expect-error the type's own option is required
length();
// @ts-expect-error not a field
defineConfig({ port: 80 });

// Extension, and derived fields
export const More = App.extend({
  server: {
    port: field.string(),
    tls: { on: field.bool() },
    first: field.derived((base) => base.server.hosts[0]),
  },
  named: section({ next: field.derived((base) => base.server.port + 1) }, { name: "Named" }),
});
const more = More.load(doc, { frozen: false });
typeOf(more.server.port).is<string>(true);
typeOf(more.server.debug).is<boolean>(true);
typeOf(more.server.tls).is<{ on: boolean }>(true);
typeOf(more.server.first).is<string | undefined>(true);
typeOf(more.named.next).is<number>(true);
// @ts-expect-error derived
more.server.first = "x";
// @ts-expect-error no such field
App.extend({ bad: field.derived((base) => base.server.prot) });
typeOf(More.extend({ named: { k: field.int() } }).load(doc).named).is<{
  readonly next: number;
  readonly k: number;
}>(true);
const annotated = defineConfig({ a: field.int(), b: field.derived((own: { a: number }) => [own.a]) }).load(
  {},
);
typeOf(annotated.b).is<number[]>(true);

// Load functions
const Built = defineConfig(
  { k: field.int() },
  { load: (text: string, filename?: string) => ({ default: parseDocument(text, { filename }) }) },
).extend({ j: field.int() });
typeOf(Built.load("").stores.default).is<Document>(true);
Built.load("", "a.ini", { frozen: false }).j = 1;
Built.load("", undefined, { frozen: false }).j = 1;
// @ts-expect-error frozen by default
Built.load("").j = 1;
// @ts-expect-error not what the function takes
Built.load(doc);
const Later = Built.extend({}, { load: async (n: number) => ({ k: n }) });
typeOf((await Later.load(1)).k).is<number>(true);

// No store, and a date as text
const Bare = defineConfig({
  day: field.datetime({ format: "%d/%m/%Y", default: "14/07/2024", optional: true }),
});
typeOf(Bare.load().day).is<Date>(true);
Bare.load(undefined, { frozen: false }).day = new Date();
// @ts-expect-error only a declaration takes text
Bare.load(undefined, { frozen: false }).day = "14/07/2024";

// A parser's converters
const converting = new ConfigParser({
  defaults: process.env,
  converters: { words: (value) => value.split(" ") },
});
typeOf(converting.getWords("s", "k", { vars: process.env })).is<string[]>(true);
const later = converting.addConverter("size", (value) => value.length);
typeOf([later.getSize("s", "k"), later.section("s").getSize("k", 0)]).is<number[]>(true);
typeOf(later.getWords("s", "k")).is<string[]>(true);
typeOf(later.read("a.ini")).is<string[]>(true);
// @ts-expect-error no such converter
new ConfigParser().getWords("s", "k");
