import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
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
  expect(files.sort()).toEqual(["index.cjs", "parse.cjs", "stringify.cjs"]);
});

it("loads with verbatini/node all that an edit of a file needs", () => {
  const script = `const { editFileSync } = require("verbatini/node");
    const count = Object.keys(require.cache).length;
    editFileSync(process.argv[1], (doc) => doc.set(null, "k", 2));
    console.log(Object.keys(require.cache).slice(count));`;
  const { stdout } = run(script, join(scratch({ "app.ini": "k = 1\n" }), "app.ini"));
  expect(stdout).toBe("[]\n");
});

function bundleOf(names) {
  const stdin = { contents: `export { ${names} } from "verbatini";`, resolveDir: builtPackage() };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false, metafile: true };
  const { outputFiles, metafile } = buildSync(options);
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    kilobytes: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1024,
    modules: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}

it.each([
  [8, "parse"],
  [45, "parse, stringify"],
])("adds at most %i KB to a bundle for { %s }, minified and gzipped", (limit, names) => {
  const { kilobytes, modules } = bundleOf(names);
  expect(modules.filter((path) => /\/core\/(programs\/|document\.js)/.test(path))).toEqual([]);
  expect(kilobytes).toBeLessThanOrEqual(limit);
});

it.each([
  ["get", []],
  ["set", ["w"]],
])("loads only the command's main chunk for %s", (command, value) => {
  const file = join(scratch({ "app.ini": "; note\n[a]\nk = v\n" }), "app.ini");
  const { files } = run(
    "require(process.argv[1])",
    join(dist(), "command.cjs"),
    command,
    file,
    "a",
    "k",
    ...value,
  );
  expect(files.sort()).toEqual(["command.cjs", "iconv.cjs", "main.cjs", "rolldown-runtime.cjs"]);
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

// The main entry for Node is written by hand, so it could fall behind the source.
it("exports the same names and function signatures from CommonJS as from the ES modules", () => {
  const script = `const shape = (module) =>
      Object.keys(module).sort().map((key) => [key, typeof module[key], module[key].name, module[key].length]);
    const print = (module) => console.log(JSON.stringify([shape(module), shape(module.default)]));
    print(require("verbatini"));
    import(process.argv[1]).then(print);`;
  const [required, imported] = run(script, pathToFileURL(join(dist(), "index.js")).href).stdout.split("\n");
  expect(JSON.parse(required)).toEqual(JSON.parse(imported));
});

it("can call each function that the main entry loads on first use", () => {
  const { stdout } = run(`const ini = require("verbatini");
    const [one, two] = ["k=1\\n", "k=2\\n"];
    const doc = ini.parseDocument;
    const [applied, patched] = [doc(one, { dialect: ini.deriveDialect("ini", {}) }), doc(one)];
    ini.apply(applied, { k: "3" });
    ini.patch(patched, ini.diff(doc(one), doc(two)));
    console.log(JSON.stringify([
      ini.safe("a;b"),
      ini.unsafe('"a"'),
      ini.parse("k", { defaultValue: 0 }),
      [...ini.tokenize(one)][0].text,
      String(applied),
      String(patched),
      ini.merge(doc(one), doc(one), doc(two)).conflicts,
    ]));`);
  expect(JSON.parse(stdout)).toEqual(["a\\;b", "a", { k: 0 }, "k", "k=3\n", "k=2\n", []]);
});

it.each(["node", "git", "configparser", "schema", "tulips"])("can load verbatini/%s first", (entry) => {
  const { stdout } = run(`console.log(Object.values(require("verbatini/${entry}")).includes(undefined))`);
  expect(stdout).toBe("false\n");
});

it("keeps nothing in the temporary folder when the command runs", () => {
  const TMPDIR = scratch();
  const { stdout } = runCommand(["get", "-", "a", "k"], { input: "[a]\nk = v\n", env: { TMPDIR } });
  expect([stdout, readdirSync(TMPDIR)]).toEqual(["v\n", []]);
});
