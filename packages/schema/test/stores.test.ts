import { parseDocument } from "@verbatini/core";
import { defineConfig, environment, field, section } from "@verbatini/schema";
import { afterEach, describe, expect, it, vi } from "vitest";
import { thrown } from "./helpers.ts";

const OPEN = { frozen: false };
const App = defineConfig({
  server: {
    maxSize: field.int({ default: 1 }),
    debug: field.bool({ optional: true }),
    ports: field.list(field.int(), { default: [] }),
    extra: field.json({ optional: true }),
  },
});
const assignAll = (store) =>
  Object.assign(App.load(store, OPEN).server, { maxSize: 2, debug: true, ports: [3, 4], extra: { a: 1 } });

afterEach(() => vi.unstubAllEnvs());

describe("an object", () => {
  it("gets JSON values, in sections that are made as needed", () => {
    const store = {};
    expect(App.load(store).server.maxSize).toBe(1);
    expect(store).toEqual({});
    assignAll(store);
    expect(store).toEqual({ server: { maxSize: 2, debug: true, ports: [3, 4], extra: { a: 1 } } });
  });

  it("keeps text where it has text", () => {
    const store = { server: { maxSize: "1", debug: "no", ports: "1,2", extra: "word" } };
    expect(App.load(store).server).toEqual({ maxSize: 1, debug: false, ports: [1, 2], extra: "word" });
    assignAll(store);
    expect(store.server).toEqual({ maxSize: "2", debug: "yes", ports: "3,4", extra: { a: 1 } });
  });

  it("takes null as absent, except in a JSON field", () => {
    const { server } = App.load({ server: { maxSize: null, debug: null, extra: null } });
    expect(server).toEqual({ maxSize: 1, debug: undefined, ports: [], extra: null });
  });

  it("shares nothing with the values that are read and assigned", () => {
    const store = { server: { extra: { a: [1] } } };
    const { server } = App.load(store, OPEN);
    expect(server.extra).not.toBe(store.server.extra);
    const mine = { b: 1 };
    server.extra = mine;
    mine.b = 2;
    expect([server.extra, Object.isFrozen(store.server.extra)]).toEqual([{ b: 1 }, false]);
  });

  it("reports wrong types and unknown keys", () => {
    const store = {
      server: { maxSize: 1.5, ports: [1, null], debgu: true, extra: { free: 1 } },
      other: { a: { b: 1 } },
    };
    expect(thrown(() => App.load(store, { unknownKeys: "error" })).message.split("\n")).toEqual([
      "server.maxSize: expected an integer, found 1.5",
      "server.ports: item 2: expected an integer, found null",
      "server.debgu: unknown key; did you mean server.debug?",
      "other.a: unknown key",
    ]);
    expect(() => App.load({ server: 5 })).toThrow(
      "server.maxSize: expected an integer (server is not an object)",
    );
    const Flags = defineConfig({ flags: field.list(field.bool()) });
    expect(() => Flags.load({ flags: [null] })).toThrow("item 1: expected a boolean");
  });

  it("says when it is frozen", () => {
    expect(thrown(() => assignAll(Object.freeze({}))).code).toBe("read-only");
  });

  it("takes __proto__ and constructor as names like any other", () => {
    const optional = (name?) => field.string({ optional: true, name });
    const Odd = defineConfig({
      ["__proto__"]: { polluted: optional() },
      constructor: { p: optional("__proto__") },
    });
    const store = {};
    const config = Odd.load(store, OPEN);
    expect(config.constructor.p).toBeUndefined();
    config.__proto__.polluted = "a";
    config.constructor.p = "b";
    expect(JSON.stringify(store)).toBe('{"__proto__":{"polluted":"a"},"constructor":{"__proto__":"b"}}');
    expect(JSON.stringify(config)).toBe('{"__proto__":{"polluted":"a"},"constructor":{"p":"b"}}');
    expect([{}.polluted, Object.getPrototypeOf(store)]).toEqual([undefined, Object.prototype]);
  });
});

describe("the environment", () => {
  it("has one variable for each key path", () => {
    const variables = {};
    assignAll(environment({ prefix: "APP", variables }));
    expect(variables).toEqual({
      APP_SERVER_MAX_SIZE: "2",
      APP_SERVER_DEBUG: "true",
      APP_SERVER_PORTS: "3, 4",
      APP_SERVER_EXTRA: '{"a":1}',
    });
  });

  it("can be process.env itself", () => {
    vi.stubEnv("SERVER_MAX_SIZE", "5");
    const { server } = App.load(process.env, { ...OPEN, unknownKeys: "error" });
    expect(server.maxSize).toBe(5);
    server.maxSize = undefined;
    expect("SERVER_MAX_SIZE" in process.env).toBe(false);
  });

  it("takes a field's name as the whole variable where that is what it looks like", () => {
    const Named = defineConfig(
      {
        s: {
          a: field.string({ name: "DATABASE_URL" }),
          b: field.string({ name: "http_proxy", store: "env" }),
          c: field.string({ name: "max-size" }),
          baseURLPath: field.string(),
        },
      },
      { store: "env" },
    );
    const { issues } = thrown(() => Named.load({ env: environment({ prefix: "APP_", variables: {} }) }));
    expect(issues.map(({ key }) => key)).toEqual([
      "DATABASE_URL",
      "http_proxy",
      "APP_S_MAX_SIZE",
      "APP_S_BASE_URL_PATH",
    ]);
  });

  it("reports unknown variables under its prefix", () => {
    const store = environment({ prefix: "APP", variables: { APP_SERVER_DEBGU: "1", HOME: "/" } });
    expect(thrown(() => App.load(store, { unknownKeys: "error" })).message).toBe(
      "APP_SERVER_DEBGU: unknown key; did you mean APP_SERVER_DEBUG?",
    );
  });
});

describe("an object with a get and a set", () => {
  it("can be a Map", () => {
    const map = new Map([["server.maxSize", 1]]);
    assignAll(map).debug = undefined;
    expect(Object.fromEntries(map)).toEqual({
      "server.maxSize": 2,
      "server.ports": "3, 4",
      "server.extra": '{"a":1}',
    });
  });

  it("needs nothing else, and sees no set from a load that fails", () => {
    const store = { get: (key) => (key === "a" ? "x" : null), set: vi.fn() };
    expect(() => defineConfig({ b: field.int({ value: 1 }), a: field.int() }).load(store)).toThrow(
      'found "x"',
    );
    expect(store.set).not.toHaveBeenCalled();
    defineConfig({ a: field.string({ optional: true }) }).load(store, OPEN).a = undefined;
    expect(store.set.mock.calls).toEqual([["a", undefined]]);
  });
});

describe("several stores", () => {
  const shape = {
    s: { port: field.int(), token: field.string({ store: "env" }) },
    stats: section(
      { runs: field.int(), label: field.string({ store: "default" }) },
      { store: "data", name: null },
    ),
  };
  const stores = () => ({
    default: parseDocument("label = x\n[s]\nport = 1\n"),
    env: environment({ variables: { S_TOKEN: "t" } }),
    data: { runs: 2 },
  });

  it("each hold their own fields", () => {
    const config = defineConfig(shape).load(stores(), { ...OPEN, unknownKeys: "error" });
    expect(config).toEqual({ s: { port: 1, token: "t" }, stats: { runs: 2, label: "x" } });
    config.stats.runs++;
    expect(config.stores.data).toEqual({ runs: 3 });
  });

  it("must all be given", () => {
    expect(() => defineConfig(shape).load({ ...stores(), env: undefined })).toThrow(
      'the store "env" was not given; load takes { default, env, data }',
    );
  });

  it("can be one, under its name", () => {
    expect(App.load({ default: parseDocument("[server]\nmaxSize = 7\n") }).server.maxSize).toBe(7);
  });

  it("can be built by a load function, which an extension inherits", async () => {
    const load = (runs, port = 1) => ({ ...stores(), data: { runs }, default: { label: "", s: { port } } });
    const Built = defineConfig(shape, { load }).extend({});
    expect(Built.load(5, 6)).toMatchObject({ s: { port: 6 }, stats: { runs: 5 } });
    expect([Built.load(5), Built.load(5, OPEN), Built.load(5, 6, OPEN)].map(Object.isFrozen)).toEqual([
      true,
      false,
      false,
    ]);
    expect(Built.load(5, 6, {}).s.port).toBe(6);
    const Later = Built.extend({}, { load: async (runs) => load(runs) });
    expect((await Later.load(7)).stats.runs).toBe(7);
    await expect(Later.load("x")).rejects.toThrow("runs: expected an integer");
  });
});
