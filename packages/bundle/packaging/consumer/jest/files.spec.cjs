// Jest runs each test in a realm of its own, where Node's errors and buffers are no instances of the global classes.
const { mkdtempSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { parseDocument, VerbatiniError } = require("verbatini");
const { ConfigParser } = require("verbatini/configparser");
const { gitConfigOf } = require("verbatini/git");
const { editFile, editFileSync, readDocumentSync } = require("verbatini/node");
const { defineConfig, field, section } = require("verbatini/schema");

const folder = mkdtempSync(join(__dirname, "files-"));

test("edits a file", async () => {
  const file = join(folder, "app.ini");
  writeFileSync(file, "; kept\n[a]\nk = old\n");
  await editFile(file, (doc) => doc.set("a", "k", "new"));
  expect(parseDocument(readFileSync(file)).toString()).toBe("; kept\n[a]\nk = new\n");
});

test("creates a file in a legacy encoding", () => {
  const file = join(folder, "legacy.ini");
  editFileSync(file, (doc) => doc.set(null, "k", "日"), { create: true, encoding: "shift_jis" });
  expect(readFileSync(file, "latin1")).toMatch(/^k ?= ?\x93\xfa\n$/);
});

test("throws its own errors", () => {
  const read = () => readDocumentSync(join(folder, "absent.ini"));
  expect(read).toThrow(VerbatiniError);
  expect(read).toThrow(/no such file|does not exist/);
});

test("reads a file when the main entry is mocked", () => {
  const file = join(folder, "mocked.ini");
  writeFileSync(file, "k = 1\n");
  jest.isolateModules(() => {
    jest.doMock("verbatini");
    expect(require("verbatini").parse("k = 1")).toBeUndefined();
    expect(require("verbatini/node").readDocumentSync(file).get(null, "k")).toBe("1");
  });
});

test("has every layer", () => {
  const text = "[a]\nk = 1\n";
  const parser = new ConfigParser();
  parser.readString(text);
  expect(parser.get("a", "k")).toBe("1");
  expect(gitConfigOf(parseDocument(text, { dialect: "git" })).get("a.k")).toBe("1");
  expect(defineConfig({ a: section({ k: field.int() }) }).load(parseDocument(text)).a.k).toBe(1);
});
