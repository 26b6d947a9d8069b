import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT, scratch, STANDALONE } from "@verbatini/testkit";
import { expect, it } from "vitest";
import { describeStandalone } from "./executable.ts";

it.each([
  [[], "/nowhere", "name the executable to write"],
  [["out"], "", "QUICKJS is not set. Install QuickJS"],
  [["out"], "/nowhere", "there is no /nowhere/bin/qjsc"],
  [["."], "/nowhere", "is a folder"],
])("the build of %j with QUICKJS=%s says what is wrong", (args, QUICKJS, message) => {
  const script = join(PROJECT_ROOT, "packages/standalone/build/index.js");
  const env = { ...process.env, QUICKJS, INIT_CWD: scratch() };
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], { env, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toContain(process.platform === "linux" ? message : "cannot build");
});

describeStandalone("the executable", () => {
  it("is at most 5 MB", () => {
    expect(statSync(STANDALONE).size).toBeLessThanOrEqual(5_000_000);
  });

  it("comes with the licences of what it contains", () => {
    const text = readFileSync(`${STANDALONE}.LICENSES.txt`, "utf8");
    const parts = [
      "verbatini",
      "QuickJS",
      "The GNU C Library",
      "iconv-lite",
      "buffer",
      "path-browserify",
      "chalk",
    ];
    for (const name of parts) expect(text).toMatch(new RegExp(`^${name}\\b`, "m"));
    expect(text).toContain("Fabrice Bellard");
    expect(text).toContain("GNU LESSER GENERAL PUBLIC LICENSE");
  });
});
