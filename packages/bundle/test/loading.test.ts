import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { builtPackage, scratch } from "@verbatini/testkit";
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
  "loads one small chunk for parse, after %s",
  (load) => {
    const { stdout, files, bytes } = run(`${load}.then(({ parse }) => console.log(parse("[a]\\nk=v").a.k))`);
    expect([stdout, files]).toEqual(["v\n", ["index.cjs", "main.cjs"]]);
    expect(bytes).toBeLessThan(50_000);
  },
);

it("loads one chunk of the command for get", () => {
  const file = join(scratch({ "app.ini": "; note\n[a]\nk = v\n" }), "app.ini");
  const { stdout, files } = run(
    "require(process.argv[1])",
    join(dist(), "command.cjs"),
    "get",
    file,
    "a",
    "k",
  );
  expect([stdout, files]).toEqual(["v\n", ["command.cjs", "main.cjs"]]);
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

it("shows a function that is not loaded yet by its name and length", () => {
  const { stdout } = run('const { diff } = require("verbatini"); console.log(diff.name, diff.length)');
  expect(stdout).toBe("diff 2\n");
});

it.each(["cjs", "command"])("can load any chunk of %s first", (folder) => {
  const main = join(dist(), folder, "main.cjs");
  const names = readdirSync(join(dist(), folder)).flatMap(
    (file) => /^(?!iconv)(.*)\.cjs$/.exec(file)?.[1] ?? [],
  );
  const script = `const [main, ...names] = process.argv.slice(1);
    for (const name of names) {
      delete require.cache[main];
      console.log(Object.values(require(main)(name)).length > 0 && name);
    }`;
  expect(run(script, main, ...names).stdout.split("\n")).toEqual([...names, ""]);
});
