import { parseDocument } from "@verbatini/core";
import { defineConfig, field, section } from "@verbatini/schema";
import { DIALECTS, sectionIn } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { thrown } from "./helpers.ts";

const strings = (options = {}) => field.list(field.string(), { default: [], ...options });

/** The text after some assignments, which have to read back and draw no warning. */
function edited(shape, text, choice, values) {
  const doc = parseDocument(text, choice);
  const definition = defineConfig(shape);
  const assign = (target, given) => {
    for (const [name, value] of Object.entries(given)) {
      if (value.constructor === Object) assign(target[name], value);
      else target[name] = value;
    }
  };
  assign(definition.load(doc, { frozen: false }), values);
  const again = definition.load(parseDocument(doc.toString(), choice));
  expect(JSON.parse(JSON.stringify(again))).toMatchObject(values);
  expect(doc.warnings).toEqual([]);
  return doc.toString();
}

describe.each(DIALECTS)("in %s", (dialect) => {
  const fields = {
    port: field.int({ default: 80, description: "Where to listen." }),
    debug: field.bool({ default: false }),
    hosts: strings({ default: ["a", "b"] }),
    token: field.string({ optional: true, description: "Who may ask." }),
  };
  const App = defineConfig({ s: section(fields, { name: sectionIn(dialect, "s") ?? "s" }) });

  it("a starter file loads, takes assignments, and lacks nothing", () => {
    const doc = parseDocument(App.template({ dialect }), { dialect });
    expect(App.addMissing(doc)).toEqual([]);
    const { s } = App.load(doc, { frozen: false, unknownKeys: "error" });
    expect({ ...s }).toEqual({ port: 80, debug: false, hosts: ["a", "b"], token: undefined });
    for (const hosts of [["a", "b", "c"], ["d"], ["d", "e"]]) {
      const values = { port: 1, debug: true, hosts, token: "x" };
      Object.assign(s, values);
      expect({ ...App.load(parseDocument(doc.toString(), { dialect })).s }).toEqual(values);
    }
    expect(doc.diagnostics).toEqual([]);
  });
});

describe("booleans and integers follow the reader", () => {
  it.each([
    ["postgresql", "", "k = off\n"],
    ["ssh", "", "k no\n"],
    ["configobj", "", "k = False\n"],
    ["go", "k = y\n", "k = n\n"],
  ])("in %s, %j becomes %j", (dialect, before, after) => {
    expect(edited({ k: field.bool({ default: true }) }, before, { dialect }, { k: false })).toBe(after);
  });

  const load = (k, text, dialect) => defineConfig({ s: { k } }).load(parseDocument(text, { dialect })).s.k;

  it("reads their own words and bases", () => {
    expect(load(field.bool(), "[s]\nk = nil\n", "krb5")).toBe(false);
    expect(load(field.int(), "s.k = 0640\n", "postgresql")).toBe(0o640);
  });

  it("refuses no in qt, which reads it as true", () => {
    expect(thrown(() => load(field.bool(), "[s]\nk=no\n", "qt")).code).toBe("invalid-value");
  });
});

describe("without sections", () => {
  const shape = { db: { maxSize: field.int({ default: 0 }) }, port: field.int({ default: 0 }) };
  it.each([
    ["dotenv", "export PORT=1\n", "export PORT=3\nexport DB_MAX_SIZE=2\n"],
    ["shell", "port=1\n", "port=3\nDB_MAX_SIZE=2\n"],
    ["properties", "port=1\n", "port=3\ndb.maxSize=2\n"],
    ["postgresql", "port = 1\n", "port = 3\ndb.maxSize = 2\n"],
  ])("%s has the path in the key", (dialect, before, after) => {
    expect(edited(shape, before, { dialect }, { db: { maxSize: 2 }, port: 3 })).toBe(after);
  });

  it("an error names the variable", () => {
    const doc = parseDocument("DB_MAX_SIZ=1\n", { dialect: "dotenv" });
    expect(thrown(() => defineConfig(shape).load(doc, { unknownKeys: "error" })).message).toBe(
      "line 1: DB_MAX_SIZ: unknown key; did you mean DB_MAX_SIZE?",
    );
  });
});

describe("with nested sections", () => {
  const shape = { a: { "b.c": { k: field.int({ default: 0 }) }, j: field.int({ default: 0 }) } };
  it.each([
    ["configobj", /^\[a\]\nj = 2\n\s*\[\[b\.c\]\]\n\s*k = 1\n$/],
    ["kde", /^\[a\]\[b\.c\]\nk=1\n\n\[a\]\nj=2\n$/],
    ["krb5", /^\[a\]\n\s*j = 2\n\s*b\.c = \{\n\s*k = 1\n\s*\}\n$/],
  ])("%s nests those of the definition", (dialect, expected) => {
    const text = edited(shape, "", { dialect }, { a: { "b.c": { k: 1 }, j: 2 } });
    expect(text).toMatch(expected);
    const other = defineConfig({ a: { j: field.int() } });
    expect(
      thrown(() => other.load(parseDocument(text, { dialect }), { unknownKeys: "error" })).issues,
    ).toMatchObject([{ key: "a.b.c.k" }]);
  });
});

describe("a list", () => {
  const ITEMS = ["a, b", "c d", "e"];
  it.each([
    ["qt", "[s]\nk=x\n", '[s]\nk="a, b", c d, e\n'],
    ["configobj", "[s]\n", '[s]\nk = "a, b", c d, e\n'],
    ["kde", "[s]\nk=e\n", "[s]\nk=a\\\\, b,c d,e\n"],
  ])("is written as %s defines it", (dialect, before, after) => {
    expect(edited({ s: { k: strings() } }, before, { dialect }, { s: { k: ITEMS } })).toBe(after);
  });

  it.each([
    ["php.ini", "PHP", "open_basedir", "[PHP]\nopen_basedir = /a\n", "[PHP]\nopen_basedir = /a:/b\n"],
    [
      ".git/config",
      "remote.o",
      "fetch",
      '[remote "o"]\nfetch = /a\n',
      '[remote "o"]\nfetch = /a\nfetch = /b\n',
    ],
  ])("follows what is known of the key in %s", (filename, name, key, before, after) => {
    const shape = { [name]: { [key]: strings() } };
    expect(edited(shape, before, { filename }, { [name]: { [key]: ["/a", "/b"] } })).toBe(after);
  });

  it("of one item keeps the comma that makes it a list to ConfigObj", () => {
    expect(edited({ k: strings() }, "", { dialect: "configobj" }, { k: ["a"] })).toBe("k = a,\n");
  });
});
