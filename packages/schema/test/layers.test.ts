import { parseDocument } from "@verbatini/core";
import { defineConfig, environment, field, layers } from "@verbatini/schema";
import { expect, it } from "vitest";
import { thrown } from "./helpers.ts";

const App = defineConfig({
  server: { host: field.string(), port: field.int({ default: 80 }), debug: field.bool({ optional: true }) },
});

function stores(variables, text = "[server]\nhost = a\nport = 1\n") {
  return [environment({ prefix: "APP", variables }), parseDocument(text, { filename: "app.ini" })] as const;
}

it("gives the value of the first layer that has the field, at the time of reading", () => {
  const [env, doc] = stores({ APP_SERVER_PORT: "2" });
  const { server } = App.load(layers(env, layers(doc, { server: { host: "b", debug: true } })));
  expect({ ...server }).toEqual({ host: "a", port: 2, debug: true });
  delete env.variables.APP_SERVER_PORT;
  expect(server.port).toBe(1);
});

it("passes over an empty value, unless the field can have it", () => {
  const { server } = App.load(layers(...stores({ APP_SERVER_PORT: "", APP_SERVER_HOST: "" })));
  expect([server.host, server.port]).toEqual(["", 1]);
});

it("names the layer of each issue, and does not fall back from a bad value", () => {
  const given = layers(
    ...stores({ APP_SERVER_PORT: "x", APP_SERVER_HOTS: "" }, "[server]\nport = 1\ndebug = 7\n"),
  );
  expect(thrown(() => App.load(given, { unknownKeys: "error" })).message.split("\n")).toEqual([
    'APP_SERVER_PORT: expected an integer, found "x", in layer 1',
    "APP_SERVER_HOTS: unknown key, in layer 1; did you mean APP_SERVER_HOST?",
    "app.ini:1: server.host: missing, expected a string",
    'app.ini:3: server.debug: expected a boolean, found "7" (use true/false, yes/no, on/off, 1/0)',
  ]);
});

it("assigns to the layer that gives the value, and a new field to the first document", () => {
  const [env, doc] = stores({ APP_SERVER_PORT: "2" });
  Object.assign(App.load(layers(env, doc), { frozen: false }).server, { host: "b", port: 3, debug: true });
  expect(env.variables).toEqual({ APP_SERVER_PORT: "3" });
  expect(doc.toString()).toBe("[server]\nhost = b\nport = 1\ndebug = true\n");
});

it("can be one of several named stores", () => {
  const Named = defineConfig({ a: field.int(), b: field.int({ store: "state" }) });
  expect({ ...Named.load({ default: layers({}, { a: 1 }), state: { b: 2 } }) }).toEqual({ a: 1, b: 2 });
});

it("is the remedy for stores in an array, or by names that no field has", () => {
  const [env, doc] = stores({});
  for (const wrong of [[env, doc], { env, file: doc }, { env: process.env }, { server: doc }]) {
    expect(thrown(() => App.load(wrong as never))).toMatchObject({
      code: "invalid-argument",
      message: expect.stringContaining("pass layers(first, second)"),
    });
  }
});

it("writes no command into a .env file", () => {
  const doc = parseDocument('SERVER_HOST="a"\n', { filename: ".env" });
  const { server } = App.load(layers(doc), { frozen: false });
  server.host = "$(cmd)";
  expect(thrown(() => (server.host = "it's $(cmd)")).code).toBe("unwritable");
  expect(doc.toString()).toBe("SERVER_HOST='$(cmd)'\n");
});
