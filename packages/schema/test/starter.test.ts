import { parseDocument } from "@verbatini/core";
import { defineConfig, field, section } from "@verbatini/schema";
import { DIALECTS, sectionIn } from "@verbatini/testkit";
import { expect, it } from "vitest";
import { thrown } from "./helpers.ts";

const App = defineConfig({
  server: section(
    {
      port: field.int({ description: "The port to listen on." }),
      debug: field.bool({ default: false, description: "Log each request.\nSlow." }),
      hosts: field.list(field.string(), { default: ["a", "b"] }),
    },
    { description: "The web server." },
  ),
  db: {
    password: field.string({ secret: true, default: "hunter2" }),
    token: field.string({ store: "env" }),
    pool: field.int({ default: 4 }),
    label: field.derived(() => "x"),
  },
});

it("prints a commented starter file", () => {
  expect(App.template()).toBe(`; The web server.
[server]
; The port to listen on.
; Required: an integer.
;port =${" "}

; Log each request.
; Slow.
debug = false
hosts = a, b

[db]
; Optional: a string.
;password =${" "}
pool = 4
`);
});

const WITH_SECTIONS = DIALECTS.filter((dialect) => sectionIn(dialect, "server") === "server");

it.each(WITH_SECTIONS)("prints one for %s that loads once it is filled in", (dialect) => {
  const doc = parseDocument(App.template({ dialect }), { dialect });
  const stores = { default: doc, env: { db: { token: "t" } } };
  expect(doc.diagnostics).toEqual([]);
  expect(App.addMissing(doc)).toEqual([]);
  expect(thrown(() => App.load(stores)).issues).toMatchObject([{ kind: "missing", key: "server.port" }]);
  doc.set("server", "port", 1);
  expect(App.load(stores, { unknownKeys: "error" }).server).toEqual({
    port: 1,
    debug: false,
    hosts: ["a", "b"],
  });
});

it("adds the missing keys in the file's style, once", () => {
  const doc = parseDocument("# mine\r\n[server]\r\n  port=oops # wrong\r\n  tls=Yes\r\n\r\n[other]\r\nx=1");
  expect(App.addMissing(doc)).toEqual(["server.debug", "server.hosts", "db.password", "db.pool"]);
  const after = doc.toString();
  expect(after.split("\r\n")).toEqual([
    "# mine",
    "[server]",
    "  port=oops # wrong",
    "  tls=Yes",
    "  # Log each request.",
    "  # Slow.",
    "  debug=No",
    "  hosts=a, b",
    "",
    "[other]",
    "x=1",
    "",
    "[db]",
    "# Optional: a string.",
    "#password=",
    "pool=4",
  ]);
  const again = parseDocument(after);
  expect([App.addMissing(again), again.toString()]).toEqual([[], after]);
});

it("leaves the comments that are there as they are", () => {
  const doc = parseDocument(
    "[server]\n; mine\n;debug = true\n;port = 1\nhosts =\n[db]\npassword = p\n; last\n",
  );
  App.addMissing(doc);
  expect(doc.toString()).toBe(
    "[server]\n; mine\n;debug = true\ndebug = false\n;port = 1\nhosts =\n[db]\npassword = p\npool = 4\n; last\n",
  );
});

it("keeps a comment that ends up above a new key", () => {
  const doc = parseDocument("; banner\n");
  defineConfig({
    k: field.int({ default: 1, description: "New." }),
    s: { j: field.int({ default: 2 }) },
  }).addMissing(doc);
  expect(doc.comments().map(({ text }) => text)).toEqual(["banner", "New."]);
  const other = parseDocument("; banner\n");
  App.addMissing(other);
  expect(other.toString()).toMatch(/^; banner\n/);
});

it("keeps a commented-out key as it is when another lands below it", () => {
  const doc = parseDocument("[s]\n;;  old \n#a=1\n");
  defineConfig({ s: { a: field.int({ default: 2 }), b: field.int({ description: "New." }) } }).addMissing(
    doc,
  );
  expect(doc.toString()).toMatch(/^\[s\]\n;; {2}old \n#a=1\na ?= ?2\n/);
});

it("puts keys outside any section at the top, wherever they are declared", () => {
  const Late = defineConfig({ s: { a: field.int({ default: 1 }) }, top: field.int({ default: 2 }) });
  expect(Late.template()).toBe("top = 2\n\n[s]\na = 1\n");
});

it("adds all or nothing", () => {
  const doc = parseDocument("[s]\n", { dialect: "git" });
  const Bad = defineConfig({ s: { good: field.int({ default: 1 }), no_good: field.int({ default: 1 }) } });
  expect([thrown(() => Bad.addMissing(doc)).code, doc.toString()]).toEqual(["unwritable", "[s]\n"]);
});

it("adds defaults to a store without comments, and takes the name of a store", () => {
  const store = { db: { pool: 1 } };
  expect(App.addMissing(store)).toEqual(["server.debug", "server.hosts"]);
  expect(store).toEqual({ db: { pool: 1 }, server: { debug: false, hosts: ["a", "b"] } });
  expect(App.template({ store: "env" })).toBe("[db]\n; Required: a string.\n;token = \n");
  expect(() => App.template({ store: "other" })).toThrow("one of default, env");
});
