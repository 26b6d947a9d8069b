import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { parseDocument, VerbatiniError } from "@verbatini/core";
import { ConfigError, defineConfig, field, section } from "@verbatini/schema";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { open, thrown, written } from "./helpers.ts";

const App = defineConfig({
  server: { port: field.int(), debug: field.bool({ default: false }), hosts: field.list(field.string()) },
});
const TEXT = "; the app\r\n[server]\r\nport   = 80 ; public\r\nhosts = a, b\r\n";
const appIni = (text = TEXT) => parseDocument(text, { filename: "app.ini" });

describe("a config", () => {
  it("changes one value of its document", () => {
    const doc = appIni();
    const config = App.load(doc, { frozen: false });
    expect(config).toEqual({ server: { port: 80, debug: false, hosts: ["a", "b"] } });
    expect(doc.toString()).toBe(TEXT);
    config.server.port = 8080;
    expect(doc.toString()).toBe(TEXT.replace("80", "8080"));
    expect(config.stores).toBe(doc);
  });

  it("sees later edits of the store, valid or not", () => {
    const doc = appIni();
    const { server } = App.load(doc, { frozen: false });
    doc.set("server", "port", 81);
    expect(server.port).toBe(81);
    doc.set("server", "port", "x");
    expect(() => server.port).toThrow('app.ini:3: server.port: expected an integer, found "x"');
    expect(inspect(server)).toContain("port: '[invalid]'");
    server.port = 82;
    expect(server.port).toBe(82);
  });

  it.each([["8080"], [1.5], [NaN], [null], [undefined], [2 ** 53]])(
    "refuses %o and changes nothing",
    (value) => {
      const doc = appIni();
      const error = thrown(() => (App.load(doc, { frozen: false }).server.port = value));
      expect(error).toBeInstanceOf(ConfigError);
      expect(error.message).toContain(`app.ini:3: server.port: expected an integer, got `);
      expect(doc.toString()).toBe(TEXT);
    },
  );

  it("removes a key for undefined, where the field can do without", () => {
    expect(written(field.int({ optional: true }), "a = 1\nk = 2\nk = 3", undefined)).toBe("a = 1");
    expect(written(field.int({ default: 1 }), "a = 1\nk = 2", undefined)).toBe("a = 1");
  });

  it("writes the occurrence that wins", () => {
    expect(written(field.int(), "k = 1\nk = 2", 3)).toBe("k = 1\nk = 3");
    expect(written(field.int(), "k=1\nk=2", 3, "windows")).toBe("k=3\nk=2");
  });

  it("passes on what the dialect cannot hold", () => {
    expect(thrown(() => written(field.string(), "k=a", "b\n[c]", "systemd")).code).toBe("unwritable");
  });

  it("nests sections, under their own names or others", () => {
    const doc = parseDocument("top = 1\n[a.b]\nmax-size = 2\n[a.b.c]\nk = 3\n[My Part]\nk = 4\n");
    const Nested = defineConfig({
      general: section({ top: field.int() }, { name: null }),
      a: { b: { maxSize: field.int({ name: "max-size" }), c: { k: field.int() } } },
      part: section({ k: field.int() }, { name: "My Part" }),
    });
    expect(Nested.load(doc)).toEqual({
      general: { top: 1 },
      a: { b: { maxSize: 2, c: { k: 3 } } },
      part: { k: 4 },
    });
  });

  it("knows git's subsections", () => {
    const doc = parseDocument("", { dialect: "git" });
    defineConfig({ remote: { origin: { url: field.string({ value: "u" }) } } }).load(doc);
    expect(doc.toString()).toBe('[remote "origin"]\n\turl = u\n');
  });
});

describe("freezing", () => {
  it("is the default", () => {
    const doc = appIni();
    const error = thrown(() => (App.load(doc).server.port = 1));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toBe(
      "cannot assign to server.port: the config is frozen; load it with { frozen: false }",
    );
    expect(doc.toString()).toBe(TEXT);
  });

  it("holds in sloppy code too", () => {
    expect(() => runInNewContext("config.server.port = 1", { config: App.load(appIni()) })).toThrow("frozen");
  });

  it.each([(config) => config.freeze(), Object.freeze])("can come later", (freeze) => {
    const config = App.load(appIni(), { frozen: false });
    const { server } = config;
    server.port = 1;
    expect(Object.isFrozen(config)).toBe(false);
    expect(freeze(config)).toBe(config);
    expect(Object.isFrozen(config)).toBe(true);
    expect(() => (server.port = 2)).toThrow(TypeError);
  });

  it("leaves no way to assign that would not reach the store", () => {
    const config = App.load(appIni(), { frozen: false });
    expect(() => (config.server = {})).toThrow("it is a section");
    expect(() => (config.server.prot = 1)).toThrow(TypeError);
    expect(() => delete config.server.port).toThrow(TypeError);
  });
});

describe("initial values", () => {
  const Stamped = defineConfig({ meta: { version: field.int({ value: 2 }) }, s: { k: field.int() } });

  it("are put in at load, also into a frozen config", () => {
    const doc = appIni("[meta]\nversion = old ; stamp\n[s]\nk = 1\n");
    expect(Stamped.load(doc).meta.version).toBe(2);
    expect(doc.toString()).toBe("[meta]\nversion = 2 ; stamp\n[s]\nk = 1\n");
  });

  it("are not put in by a load that fails", () => {
    const doc = appIni("[meta]\n[s]\nk = x\n");
    expect(thrown(() => Stamped.load(doc)).line).toBe(3);
    expect(doc.toString()).toBe("[meta]\n[s]\nk = x\n");
  });

  it("are taken out of every store if one cannot be written", () => {
    const stores = {
      a: { x: { keep: 1 } },
      b: new Map([["two", "old"]]),
      c: parseDocument("", { dialect: "systemd" }),
    };
    const Several = defineConfig({
      x: { y: { one: field.int({ value: 1, store: "a" }) } },
      two: field.int({ value: 2, store: "b" }),
      s: section({ fine: field.int({ value: 3 }), bad: field.string({ value: "a\nb" }) }, { store: "c" }),
    });
    expect(thrown(() => Several.load(stores)).code).toBe("unwritable");
    expect([stores.a, [...stores.b], stores.c.toString()]).toEqual([
      { x: { keep: 1 } },
      [["two", "old"]],
      "",
    ]);
  });
});

describe("derived fields", () => {
  const Person = defineConfig({
    first: field.string(),
    last: field.string(),
    full: field.derived((config) => `${config.first} ${config.last}`),
  });

  it("follow their sources, and are neither stored nor assigned", () => {
    const store = { first: "A", last: "B" };
    const config = Person.load(store, { frozen: false });
    config.last = "C";
    expect([config.full, store]).toEqual(["A C", { first: "A", last: "C" }]);
    expect(() => (config.full = "x")).toThrow("it is derived");
  });

  it("say when they depend on themselves", () => {
    const Loop = defineConfig({
      a: field.derived((config) => config.b),
      b: field.derived((config) => config.a),
    });
    expect(() => Loop.load({}).a).toThrow("the derived field a depends on itself");
  });
});

describe("a definition", () => {
  it("is extended without being changed", () => {
    const Base = defineConfig({ s: section({ a: field.int(), b: field.int() }, { name: "Main" }) });
    const More = Base.extend({
      s: { b: field.string(), c: field.int({ default: 3 }) },
      top: field.int({ default: 4 }),
    });
    const store = { Main: { a: 1, b: "2" } };
    expect(More.load(store)).toEqual({ s: { a: 1, b: "2", c: 3 }, top: 4 });
    expect(Base.load(store)).toEqual({ s: { a: 1, b: 2 } });
  });

  it("lists its fields", () => {
    const token = field.string({ store: "env", secret: true, default: "t" });
    const { fields } = defineConfig(
      {
        a: section(
          { size: field.int({ name: "max", default: 1, description: "Size." }), token },
          { name: "A" },
        ),
      },
      { store: "file" },
    );
    const common = { optional: false, description: undefined, default: undefined };
    expect(fields).toEqual([
      {
        ...common,
        property: ["a", "size"],
        store: "file",
        path: ["A", "max"],
        type: "int",
        secret: false,
        default: 1,
        description: "Size.",
      },
      {
        ...common,
        property: ["a", "token"],
        store: "env",
        path: ["A", "token"],
        type: "string",
        secret: true,
      },
    ]);
  });

  it.each([
    [() => field.int({ defualt: 1 }), 'field.int has no option "defualt"; did you mean default?'],
    [
      () => defineConfig({ s: { k: field.int } }),
      "s.k must be a field or an object of fields, not a function; call it",
    ],
    [() => defineConfig({ k: 80 }), "k must be a field"],
    [
      () => Reflect.apply(defineConfig, null, [{ s: { k: v.string() } }]),
      "s.k is a validator; give it to a field",
    ],
    [() => Reflect.apply(defineConfig, null, [v.object({})]), "the shape is a validator"],
    [() => Reflect.apply(field.json, null, [v.object({})]), "pass it as { validate }"],
    [() => Reflect.apply(field.datetime, null, ["%d"]), "validate, format, timeZone"],
    [() => Reflect.apply(field.enum, null, ["a", "b"]), "field.enum takes an array"],
    [() => defineConfig({ k: field.int({ default: "80x" }) }), "the default of k must be an integer"],
    [() => defineConfig({ k: field.enum(["a"], { value: "b" }) }), 'the value of k must be one of "a"'],
    [() => defineConfig({ stores: {} }), 'with the option name: "stores"'],
    [() => field.list(field.string), "takes the field of its items"],
    [() => field.enum([]), "takes an array"],
    [() => field.string({ validate: () => true }), "must be a Standard Schema"],
    [() => App.load(appIni(), { frozn: false }), "did you mean frozen?"],
    [() => App.load(TEXT), "make a document of it"],
    [() => App.load(Promise.resolve()), "await it first"],
    [() => App.load(), "load needs a store"],
  ])("refuses a mistake (%#)", (run, message) => {
    expect(thrown(run)).toMatchObject({
      code: "invalid-argument",
      message: expect.stringContaining(message),
    });
  });
});

describe("a failed load", () => {
  it("reports everything, in file order", () => {
    const Wide = App.extend({ log: { level: field.enum(["info"]) }, db: { url: field.string() } });
    const doc = appIni("[log]\nlevel = loud\n[server]\ndebug = perhaps\nprot = 1\nport = 8o\nzebra = 1\n");
    const error = thrown(() => Wide.load(doc, { unknownKeys: "error" }));
    expect(error).toBeInstanceOf(VerbatiniError);
    expect(error).toMatchObject({ name: "ConfigError", code: "invalid-value", file: "app.ini", line: 2 });
    expect(error.message.split("\n")).toEqual([
      'app.ini:2: log.level: expected one of "info", found "loud"',
      "app.ini:3: server.hosts: missing, expected a list, each item a string",
      'app.ini:4: server.debug: expected a boolean, found "perhaps" (use true/false, yes/no, on/off, 1/0)',
      "app.ini:5: server.prot: unknown key; did you mean server.port?",
      'app.ini:6: server.port: expected an integer, found "8o"',
      "app.ini:7: server.zebra: unknown key",
      "app.ini: db.url: missing, expected a string",
    ]);
    expect(error.issues[4]).toMatchObject({
      kind: "invalid",
      key: "server.port",
      store: "default",
      line: 6,
      found: '"8o"',
    });
  });

  it("compares keys as the dialect does, and finds a key in the wrong section", () => {
    const seen = [];
    App.load(appIni("debug = 1\n[SERVER]\nPort = 1\nhosts =\n[sever]\nport = 2\n"), {
      unknownKeys: (issue) => seen.push([issue.key, issue.suggestion]),
    });
    expect(seen).toEqual([
      ["debug", "server.debug"],
      ["sever.port", "server.port"],
    ]);
  });
});

describe("a secret", () => {
  const SECRET = "hunter2";
  const everything = (error) => inspect(error, { depth: null, showHidden: true });

  it.each([
    field.int({ secret: true }),
    field.json({ secret: true }),
    field.list(field.int({ secret: true })),
    field.string({ secret: true, validate: v.pipe(v.string(), v.email()) }),
    field.custom({ secret: true, decode: (text) => new URL(text), encode: String }),
  ])("is in no error (%#)", (secret) => {
    const error = thrown(() => open(secret, `[s]\nk = ${SECRET}\n`));
    expect(error.message).toMatch(/^line 2: s\.k: (item 1: )?expected [^,(]+$/);
    expect(everything(error)).not.toContain(SECRET);
  });

  it("is in no error of an assignment", () => {
    expect(everything(thrown(() => written(field.int({ secret: true }), "k = 1", SECRET)))).not.toContain(
      SECRET,
    );
  });

  const config = defineConfig({
    db: {
      user: field.string(),
      password: field.string({ secret: true }),
      url: field.derived(({ db }) => `${db.user}:${db.password}`),
      label: field.derived(({ db }) => db.user),
    },
  }).load({ db: { user: "u", password: SECRET } });
  const hidden = { db: { user: "u", password: "[secret]", url: "[secret]", label: "u" } };

  it("is hidden from logs, with what is derived from it", () => {
    expect(JSON.stringify(config)).toBe(JSON.stringify(hidden));
    expect(inspect(config)).toBe(inspect(hidden));
    expect(inspect({ ...config })).toBe(inspect(hidden));
  });

  it("is there for code that reads it", () => {
    const db = { user: "u", password: SECRET, url: `u:${SECRET}`, label: "u" };
    expect({ ...config.db }).toEqual(db);
    expect(structuredClone(config)).toEqual({ db });
  });
});

describe("load with no store", () => {
  const App = defineConfig({
    s: { a: field.int({ value: 1 }), b: field.int({ default: 2 }), c: field.int({ optional: true }) },
  });

  it("gives each config objects of its own", () => {
    const config = App.load(undefined, { frozen: false });
    config.s.b = 3;
    expect(config.stores).toEqual({ s: { a: 1, b: 3 } });
    expect({ ...App.load().s }).toEqual({ a: 1, b: 2, c: undefined });
    expect(App.extend({ d: field.int({ store: "more", value: 4 }) }).load().stores).toEqual({
      default: { s: { a: 1 } },
      more: { d: 4 },
    });
  });

  it("is refused if a field is required", () => {
    expect(() => App.extend({ s: { d: field.int() } }).load()).toThrow(
      "load needs a store, as s.d has no value",
    );
  });
});
