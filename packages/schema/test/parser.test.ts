import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigParser, ExtendedInterpolation, RawConfigParser } from "@verbatini/configparser";
import { defineConfig, field, section } from "@verbatini/schema";
import { scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { thrown } from "./helpers.ts";

const OPEN = { frozen: false };

function parserOf(text, options?, Class = ConfigParser) {
  const parser = new Class(options);
  parser.readString(text, "app.ini");
  return parser;
}

const sectionOf = (fields, parser) => defineConfig({ s: fields }).load(parser, OPEN).s;

it("reads with inheritance and interpolation, and writes only what changes", () => {
  const text = "[DEFAULT]\nbase = /srv\nDebug = yes\n\n[s]\n# logs\nlog = %(base)s/log\n";
  const parser = parserOf(text);
  const App = defineConfig({ base: field.path(), s: { log: field.path(), debug: field.bool() } });
  const config = App.load(parser, { ...OPEN, unknownKeys: "error" });
  expect(config).toEqual({ base: "/srv", s: { log: "/srv/log", debug: true } });
  config.s.log = "/srv/log";
  expect(parser.toString()).toBe(text);
  config.base = "/var";
  config.s.debug = false;
  expect(config.s.log).toBe("/var/log");
  expect(parser.toString()).toBe(`${text.replace("/srv", "/var")}debug = no\n`);
});

it.each([
  [ConfigParser, {}, "5%% %%(k)s ${k}"],
  [ConfigParser, { interpolation: new ExtendedInterpolation() }, "5% %(k)s $${k}"],
  [RawConfigParser, {}, "5% %(k)s ${k}"],
])("keeps assigned text from being expanded (%#)", (Class, options, raw) => {
  const parser = parserOf("[s]\nk = a\n", options, Class);
  const s = sectionOf({ k: field.string() }, parser);
  s.k = "5% %(k)s ${k}";
  expect([s.k, parser.toString()]).toEqual(["5% %(k)s ${k}", `[s]\nk = ${raw}\n`]);
});

it("takes the parser's own words for booleans, and bare keys", () => {
  const options = { booleanStates: { enabled: true, disabled: false }, allowNoValue: true };
  const parser = parserOf("[s]\nk = Enabled\nbare\n", options);
  const s = sectionOf({ k: field.bool(), bare: field.bool() }, parser);
  s.k = false;
  expect([s.bare, parser.toString()]).toEqual([true, "[s]\nk = Disabled\nbare\n"]);
});

it("keeps fields outside any section in the unnamed one, if there is one", () => {
  const parser = parserOf("k = 1\n[s]\n", { allowUnnamedSection: true });
  defineConfig({ k: field.int() }).load(parser, OPEN).k++;
  expect(parser.toString()).toBe("k = 2\n[s]\n");
});

describe("a list", () => {
  it("keeps its references and comments", () => {
    const text = "[DEFAULT]\nboth = a, b\none = c\n[s]\nk = %(both)s, x\nlines =\n  # first\n  %(one)s\n";
    const parser = parserOf(text);
    const s = sectionOf({ k: field.list(field.string()), lines: field.list(field.string()) }, parser);
    s.k = ["9%", ...s.k];
    s.lines = [...s.lines, "d"];
    expect(s).toEqual({ k: ["9%", "a", "b", "x"], lines: ["c", "d"] });
    expect(parser.toString()).toBe(`${text.replace("k = ", "k = 9%%, ")}  d\n`);
  });

  it("can be repeated keys where the parser is not strict", () => {
    const k = field.list(field.int(), { repeated: true });
    const parser = parserOf("[s]\none = 1\nk = %(one)s\nk = 2\n", { strict: false });
    sectionOf({ k }, parser).k = [1, 3];
    expect(parser.toString()).toBe("[s]\none = 1\nk = %(one)s\nk = 3\n");
    const strict = parserOf("");
    expect(thrown(() => (sectionOf({ k }, strict).k = [1, 2])).code).toBe("unwritable");
    expect([strict.sections(), strict.toString()]).toEqual([[], ""]);
  });
});

describe("initial values", () => {
  const fields = { version: field.int({ value: 2 }), url: field.string(), port: field.int() };

  it("can be referred to", () => {
    expect(sectionOf(fields, parserOf("[s]\nurl = /v%(version)s\nport = 1\n")).url).toBe("/v2");
  });

  it("are gone after a load that fails", () => {
    const text = "[s]\n#version = 1\nurl = %(nowhere)s\nport = x\n";
    const parser = parserOf(text);
    const { issues } = thrown(() => sectionOf(fields, parser));
    expect(issues.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^app\.ini:3: s\.url: expected a string \((?!app\.ini).*nowhere/),
      'app.ini:4: s.port: expected an integer, found "x"',
    ]);
    expect([parser.toString(), parser.options("s")]).toEqual([text, ["url", "port"]]);
  });
});

describe("layers", () => {
  const App = defineConfig({ s: { c: field.int(), b: field.int(), a: field.int() } });

  function layered(files) {
    const folder = scratch(files);
    const paths = Object.keys(files).map((name) => join(folder, name));
    const parser = new ConfigParser();
    parser.read(paths);
    return { parser, paths };
  }

  it("each get their own changes", () => {
    const { parser, paths } = layered({ site: "[s]\na = 1\nb = 1\nc = 1\n", user: "[s]\nb = 2\n" });
    const config = App.load(parser, OPEN);
    Object.assign(config.s, { a: 7, b: 8 });
    config.stores.save();
    expect(paths.map((path) => readFileSync(path, "utf8"))).toEqual([
      "[s]\na = 7\nb = 1\nc = 1\n",
      "[s]\nb = 8\n",
    ]);
  });

  it("are reported in their order", () => {
    const { parser, paths } = layered({
      site: "[DEFAULT]\nstray = 1\n[s]\nc = 1\na = x\n",
      user: "[s]\nb = y\n",
    });
    parser.readEnv("APP", { APP_S_C: "z" });
    const { issues } = thrown(() => App.load(parser, { unknownKeys: "error" }));
    expect(issues.map(({ file, line, key }) => [file, line, key])).toEqual([
      [paths[0], 2, "DEFAULT.stray"],
      [paths[0], 5, "s.a"],
      [paths[1], 2, "s.b"],
      ["$APP_S_C", undefined, "s.c"],
    ]);
  });
});

it("takes an option that is referred to as known", () => {
  const parser = parserOf("[DEFAULT]\nhelper = 1\n[s]\nk = %(helper)s\nj = 2\n");
  const error = thrown(() => defineConfig({ s: { k: field.int() } }).load(parser, { unknownKeys: "error" }));
  expect(error.message).toBe("app.ini:5: s.j: unknown key");
});

it("gets the missing keys that have a default, and keeps its comments", () => {
  const App = defineConfig({
    s: section(
      { share: field.string({ default: "5%", description: "The cut." }), k: field.int() },
      { description: "Main." },
    ),
  });
  const parser = new ConfigParser();
  expect(App.addMissing(parser)).toEqual(["s.share"]);
  expect(parser.toString()).toBe("# Main.\n[s]\n# The cut.\nshare = 5%%\n");
  for (const text of ["# banner\n", "[s]\n# mine\n#share = 1\n", "[t]\na = 1\n# last\n"]) {
    const commented = parserOf(text);
    App.addMissing(commented);
    expect(commented.toString().slice(0, text.length)).toBe(text);
  }
});
