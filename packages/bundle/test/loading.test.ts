import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { builtPackage, runCommand, scratch } from "@verbatini/testkit";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

const dist = () => join(builtPackage(), "node_modules/verbatini/dist");

/** Runs a script beside the package. Gives what it printed, and the files of the package that it loaded. */
function run(script, ...args) {
  const report = 'process.on("exit", () => console.error(JSON.stringify(Object.keys(require.cache))));';
  const options = { cwd: builtPackage(), encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--eval", report + script, ...args],
    options,
  );
  if (status !== 0) throw new Error(stderr);
  const paths = JSON.parse(stderr);
  const bytes = paths.reduce((sum, path) => sum + statSync(path).size, 0);
  return { stdout, files: paths.map((path) => basename(path)), bytes };
}

it.each(['Promise.resolve(require("verbatini"))', 'import("verbatini")'])(
  "loads one small file for parse, after %s",
  (load) => {
    const { stdout, files, bytes } = run(`${load}.then(({ parse }) => console.log(parse("[a]\\nk=v").a.k))`);
    expect([stdout, files]).toEqual(["v\n", ["index.cjs"]]);
    expect(bytes).toBeLessThan(50_000);
  },
);

it("loads no other dialect for stringify", () => {
  const { stdout, files } = run(
    'const ini = require("verbatini"); console.log(ini.stringify({ ...ini.parse("[a]\\nk = v\\n"), j: 1 }))',
  );
  expect(stdout).toContain("k = v");
  expect(files.sort()).toEqual(["document.cjs", "index.cjs", "options.cjs", "stringify.cjs"]);
});

it("loads with verbatini/node all that an edit of a file needs, and nothing of git", () => {
  const script = `const { editFileSync } = require("verbatini/node");
    const count = Object.keys(require.cache).length;
    editFileSync(process.argv[1], (doc) => doc.set(null, "k", 2));
    console.log(Object.keys(require.cache).slice(count));`;
  const { stdout, files } = run(script, join(scratch({ "app.ini": "k = 1\n" }), "app.ini"));
  expect([stdout, files.includes("git.cjs")]).toEqual(["[]\n", false]);
});

it("adds at most 8 KB to a bundle for parse, minified and gzipped", () => {
  const stdin = { contents: 'export { parse } from "verbatini";', resolveDir: builtPackage() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThanOrEqual(8 * 1024);
});

it.each([
  ["app.ini", []],
  [".gitconfig", ["dialect-git.cjs"]],
])("loads for a get from %s no edit, and no dialect but the file's", (name, more) => {
  const file = join(scratch({ [name]: "; note\n[a]\nk = v\n" }), name);
  const { stdout, files } = run(
    "require(process.argv[1])",
    join(dist(), "command.cjs"),
    "get",
    file,
    "a",
    "k",
  );
  expect([stdout, files]).toEqual(["v\n", ["command.cjs", "main.cjs", ...more]]);
});

it("holds one copy, however it is reached, and when the cache of modules is emptied", () => {
  const { stdout } = run(`import("verbatini").then((imported) => {
    const required = require("verbatini");
    const config = imported.default.parse("; kept\\nk = 1\\n");
    for (const path of Object.keys(require.cache)) delete require.cache[path];
    console.log(required.stringify(config), Object.keys(imported).filter((name) => imported[name] !== required[name]));
  })`);
  expect(stdout).toBe("; kept\nk = 1\n []\n");
});

it("throws one class of error from every entry", () => {
  const { stdout } = run(`try {
    require("verbatini/node").readDocumentSync("absent.ini");
  } catch (error) {
    console.log(error instanceof require("verbatini").VerbatiniError);
  }`);
  expect(stdout).toBe("true\n");
});

it("shows a function that is not loaded yet by its name and length", () => {
  const { stdout } = run(
    'const { tokenize } = require("verbatini"); console.log(tokenize.name, tokenize.length)',
  );
  expect(stdout).toBe("tokenize 1\n");
});

it.each(["cjs", "command"])("can load any chunk of %s first", (folder) => {
  const main = join(dist(), folder, "main.cjs");
  const names = readdirSync(join(dist(), folder)).flatMap(
    (file) => /^(?!iconv)(.*)\.cjs$/.exec(file)?.[1] ?? [],
  );
  const script = `const [main, ...names] = process.argv.slice(1);
    for (const name of names) {
      delete require.cache[main];
      console.log(require(main)(name) && name);
    }`;
  expect(run(script, main, ...names).stdout.split("\n")).toEqual([...names, ""]);
});

it("keeps nothing in the temporary folder when the command runs", () => {
  const TMPDIR = scratch();
  const { stdout } = runCommand(["get", "-", "a", "k"], { input: "[a]\nk = v\n", env: { TMPDIR } });
  expect([stdout, readdirSync(TMPDIR)]).toEqual(["v\n", []]);
});
