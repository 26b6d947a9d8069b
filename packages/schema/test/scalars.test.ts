import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { deriveDialect, parseDocument } from "@verbatini/core";
import { defineConfig, defineField, field } from "@verbatini/schema";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { open, read, thrown, written } from "./helpers.ts";

describe("int", () => {
  it.each([
    ["80", 80],
    ["+80", 80],
    ["-7", -7],
    ["-0", 0],
    ["010", 10],
    ["0x1F", 31],
    ['" 5 "', 5],
    ["010", 8, "git"],
    ["2k", 2048, "git"],
    ["128M", 128 * 2 ** 20, "php"],
    ["1T", 2 ** 40, "mysql"],
    ["1g", 2 ** 30, deriveDialect("git", { bareKeys: false })],
  ])("reads %s as %d", (text, value, dialect?) => {
    expect(read(field.int(), `k = ${text}`, dialect)).toBe(value);
  });

  it.each([
    ["80abc"],
    ["1.5"],
    ["1e3"],
    [""],
    ["2k"],
    ["0x"],
    ["9007199254740993"],
    ["1t", "git"],
    ["09", "git"],
  ])("refuses %j", (text, dialect?) => {
    expect(thrown(() => read(field.int(), `k = ${text}`, dialect)).code).toBe("invalid-value");
  });

  it.each([
    ["k = +80 ; web", 80, "k = +80 ; web"],
    ["k = 0x1F", 255, "k = 0xFF"],
    ["k = 0x1f", -255, "k = -0xff"],
    ["k = 0644", 755, "k = 0755"],
    ["k = 0644", 0o755, "k = 0755", "git"],
    ["k = 128M", 2 ** 28, "k = 256M", "php"],
    ["k = 128M", 2 ** 30, "k = 1024M", "php"],
    ["k = 128M", 512 * 1024, "k = 512K", "php"],
    ["k = 128M", -1, "k = -1", "php"],
    ["k = 1", 1024, "k = 1024", "git"],
  ])("in %j writes %d", (before, value, after, dialect?) => {
    expect(written(field.int(), before, value, dialect)).toBe(after);
  });
});

describe("float", () => {
  it.each([
    ["1.5", 1.5],
    [".5", 0.5],
    ["-2e3", -2000],
    ["3", 3],
  ])("reads %s", (text, value) => expect(read(field.float(), `k = ${text}`)).toBe(value));

  it.each(["NaN", "Infinity", "1e999", "1,5", "0x10", "", "1.5x"])("refuses %j", (text) => {
    expect(() => read(field.float(), `k = ${text}`)).toThrow("expected a number");
  });

  it.each([
    ["1.50", 1.5, "1.50"],
    ["1.50", 2, "2.00"],
    ["1.0", 0.125, "0.125"],
    ["1e3", 1000, "1e3"],
    ["1.0", 1e21, "1e+21"],
  ])("over %s writes %d as %s", (before, value, after) => {
    expect(written(field.float(), `k = ${before}`, value)).toBe(`k = ${after}`);
  });
});

describe("bool", () => {
  it.each([
    ["yes", "no"],
    ["On", "Off"],
    ["TRUE", "FALSE"],
    ["True", "False"],
    ["1", "0"],
    ['"on"', '"off"'],
  ])("turns %s into %s, and back", (yes, no) => {
    expect(written(field.bool(), `k = ${yes} ; note`, false)).toBe(`k = ${no} ; note`);
    expect(written(field.bool(), `k = ${no}`, true)).toBe(`k = ${yes}`);
  });

  it.each([
    ["k", true, "ini"],
    ["k", true, "git"],
    ["k", true, "mysql"],
    ["k =", false, "git"],
    ["k = 2", true, "git"],
    ["k =", false, "php"],
    ["k = None", false, "php"],
    ["k=y", true, "systemd"],
  ])("reads %j as %s in %s", (line, value, dialect) => expect(read(field.bool(), line, dialect)).toBe(value));

  it.each([
    ["k = 2", "ini"],
    ["k =", "ini"],
    ["k = none", "git"],
    ["k=yes", "desktop"],
  ])("refuses %j in %s", (line, dialect) => {
    expect(() => read(field.bool(), line, dialect)).toThrow("expected a boolean");
  });

  it("skips a key with no value where the reader does", () => {
    expect(read(field.bool({ default: false }), "k", "php")).toBe(false);
    expect(read(field.bool(), "k = Off\nk", "php")).toBe(false);
  });

  it("leaves a bare key alone while it is true", () => {
    expect(written(field.bool(), "\tk", true, "git")).toBe("\tk");
    expect(written(field.bool(), "\tk", false, "git")).toBe("\tk = false");
  });

  it.each([
    ["other = Yes", "ini", "other = Yes\nk = Yes"],
    ["count = 1", "ini", "count = 1\nk = true"],
    ["a = b", "php", "a = b\nk = On"],
    ["Comment=False", "desktop", "Comment=False\nk=true"],
  ])("spells a new key after %j in %s", (lines, dialect, after) => {
    expect(written(field.bool({ default: false }), lines, true, dialect)).toBe(after);
  });

  it("prefers the spelling of a declared boolean, in the same section first", () => {
    const doc = parseDocument("[t]\nfar = yes\n[s]\nword = off\nnear = 0\n");
    const shape = { t: { far: field.bool() }, s: { near: field.bool(), k: field.bool({ optional: true }) } };
    defineConfig(shape).load(doc, { frozen: false }).s.k = true;
    expect(doc.get("s", "k")).toBe("1");
  });
});

describe("string, enum and path", () => {
  it("takes an empty string as a value, and a bare key as none", () => {
    expect(read(field.string({ default: "x" }), "k =")).toBe("");
    expect(() => read(field.string(), "k")).toThrow("expected a string, found no value");
  });

  it("takes an empty value of another type as left open", () => {
    expect(read(field.int({ default: 80 }), "k =")).toBe(80);
    expect(read(field.path({ optional: true }), "k =")).toBeUndefined();
  });

  it("holds an enum to its choices", () => {
    expect(read(field.enum([1, 2]), "k = 2")).toBe(2);
    expect(read(field.enum(["", "a"]), "k =")).toBe("");
    expect(() => read(field.enum(["low", "high"]), "k = LOW")).toThrow(
      'expected one of "low", "high", found "LOW"',
    );
    expect(() => written(field.enum(["low"]), "k = low", "constructor")).toThrow('got "constructor"');
  });

  it("expands ~, and keeps it in the file", () => {
    expect(read(field.path(), "k = ~/a")).toBe(join(homedir(), "a"));
    expect(read(field.path(), "k = ~a/b")).toBe("~a/b");
    expect(read(field.path({ default: "~" }), "")).toBe(homedir());
    expect(written(field.path(), "k = ~/a", join(homedir(), "b"))).toBe("k = ~/b");
  });

  it("resolves a path from the file's folder", () => {
    const doc = parseDocument("a = logs/a\nb = /b\n", { filename: "/srv/app/app.ini" });
    const path = (options?) => field.path({ base: ".", ...options });
    const config = defineConfig({ a: path(), b: path(), c: path({ default: "../c" }) }).load(doc, {
      frozen: false,
    });
    expect({ ...config }).toEqual({ a: resolve("/srv/app/logs/a"), b: resolve("/b"), c: resolve("/srv/c") });
    config.a = resolve("/srv/app/logs/a");
    expect(doc.get(null, "a")).toBe("logs/a");
  });
});

describe("json", () => {
  it("reads a frozen value, and keeps the text of an equal one", () => {
    const { doc, s } = open(field.json(), '[s]\nk = { "a": [1], "b": null }\n');
    expect(s.k).toEqual({ a: [1], b: null });
    expect(() => s.k.a.push(2)).toThrow(TypeError);
    s.k = { b: null, a: [1] };
    expect(doc.get("s", "k")).toBe('{ "a": [1], "b": null }');
    s.k = "a ; b";
    expect(s.k).toBe("a ; b");
  });

  it("gives __proto__ no power", () => {
    const value = read(field.json(), 'k = {"__proto__": {"polluted": 1}}');
    expect([Object.keys(value), value.polluted]).toEqual([["__proto__"], undefined]);
  });

  const circular = { self: {} };
  circular.self = circular;
  it.each([[NaN], [1n], [new Date(0)], [new Map()], [[undefined]], [() => 1], [circular]])(
    "refuses %o",
    (value) => {
      expect(() => written(field.json(), "k = 1", value)).toThrow("expected JSON");
    },
  );
});

describe("custom types", () => {
  const scaled = defineField({
    type: "scaled",
    expected: "a length",
    decode(text, { unit }) {
      if (!text.endsWith(unit)) throw new Error(`it must end in ${unit}`);
      return parseFloat(text);
    },
    encode: (value, { unit }) => value + unit,
  });

  it("get their own options, and take the common ones", () => {
    expect(written(scaled({ unit: "px" }), "k = 4px ; gap", 8)).toBe("k = 8px ; gap");
    expect(read(scaled({ unit: "em", default: 2 }), "")).toBe(2);
    expect(read(field.list(scaled({ unit: "em" })), "k = 1em, 2em")).toEqual([1, 2]);
    expect(() => read(scaled({ unit: "px" }), "k = 4em")).toThrow(
      'expected a length, found "4em" (it must end in px)',
    );
  });

  it("can be made for one field", () => {
    const url = field.custom({ decode: (text) => new URL(text), encode: String });
    expect(read(url, "k = https://example.com").href).toBe("https://example.com/");
    expect(written(url, "k = https://example.com", new URL("https://example.com/"))).toBe(
      "k = https://example.com",
    );
    expect(() => written(url, "k = https://example.com", "no url")).toThrow('got "no url"');
  });
});

describe.each([
  ["zod", z.number().max(99, "too big"), z.object({ n: z.number("no number"), m: z.number().default(1) })],
  [
    "valibot",
    v.pipe(v.number(), v.maxValue(99, "too big")),
    v.object({ n: v.number("no number"), m: v.optional(v.number(), 1) }),
  ],
])("a %s validator", (_, small, object) => {
  it("checks what is read and what is assigned", () => {
    expect(read(field.int({ validate: small }), "k = 99")).toBe(99);
    expect(() => read(field.int({ validate: small }), "k = 100")).toThrow('found "100" (too big)');
    expect(() => written(field.int({ validate: small }), "k = 1", 100)).toThrow("got 100 (too big)");
    expect(() => read(field.list(field.int({ validate: small })), "k = 1, 100")).toThrow("item 2:");
  });

  it("gives its output, and names the part at fault", () => {
    expect(read(field.json({ validate: object }), 'k = {"n": 5}')).toEqual({ n: 5, m: 1 });
    expect(() => read(field.json({ validate: object }), 'k = {"n": ""}')).toThrow("(n: no number)");
  });
});

it("refuses an asynchronous validator", () => {
  const validate = z.string().refine(async () => true);
  expect(thrown(() => read(field.string({ validate }), "k = a")).code).toBe("invalid-argument");
});
