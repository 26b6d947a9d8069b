import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { builtPackage, plainEnvironment, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";

const source = (name) => readFileSync(join(PROJECT_ROOT, "examples", name), "utf8");
const BEFORE = source("typed-config.ini");
const AFTER = BEFORE.replace("8000", "8080")
  .replace("= yes", "= no")
  .replace(
    "example.com\n",
    "example.com, photos.example.com\n; How many uploads are resized at once.\nworkers = 4\n",
  )
  .replace("03/02/2024", "01/03/2024")
  .replace("0.80", "0.90");

function run(text, ...parameters) {
  const cwd = scratch({ "example.mjs": source("typed-config.js"), "typed-config.ini": text });
  symlinkSync(join(builtPackage(), "node_modules"), join(cwd, "node_modules"));
  const env = { ...plainEnvironment(), GALLERY_SERVER_TOKEN: "hunter2" };
  const result = spawnSync(process.execPath, ["example.mjs", ...parameters], { cwd, env, encoding: "utf8" });
  return { ...result, saved: readFileSync(join(cwd, "typed-config.ini"), "utf8") };
}

it("edits and saves a file", () => {
  const { status, stdout, saved } = run(BEFORE, "typed-config.ini");
  expect([status, saved]).toEqual([0, AFTER]);
  expect(stdout).toContain("token: '[secret]'");
});

it("works on a copy unless it is given a file", () => {
  const { stdout, saved } = run(BEFORE);
  expect([stdout.endsWith(AFTER), saved]).toEqual([true, BEFORE]);
});

it("reports what is wrong, and saves nothing", () => {
  const broken = BEFORE.replace("debug ", "debgu ").replace("03/02", "30/02");
  expect(run(broken, "typed-config.ini")).toMatchObject({
    status: 1,
    saved: broken,
    stderr:
      "typed-config.ini:5: server.debgu: unknown key; did you mean server.debug?\n" +
      'typed-config.ini:11: storage.last-backup: expected a date as %d/%m/%Y, found "30/02/2024" (there is no such date or time)\n',
  });
});
