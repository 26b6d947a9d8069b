import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, scratch } from "@verbatini/testkit";
import { beforeAll, describe, expect, it } from "vitest";
import { binOf, install, project, run, tarball } from "./installs.ts";

const COMMAND = "node_modules/verbatini/dist/command.cjs";

/** Bun and Deno keep their caches in a scratch folder, and look for no update. */
const offline = () => ({
  DENO_DIR: scratch(),
  DENO_NO_UPDATE_CHECK: "1",
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  DO_NOT_TRACK: "1",
});

describeWith("git", "the package", () => {
  describe.each([
    ["node", "20.19.0", []],
    ["node", "22.12.0", []],
    ["node", "24", []],
    ["bun", "1", ["--no-install"]],
    ["deno", "2", ["run", "--allow-all", "--cached-only"]],
  ])("on %s %s", (name, release, flags) => {
    let program;
    const start = (args) => run(project(), program, [...flags, ...args], offline());

    beforeAll(() => {
      program = binOf(install(`${name}@${release}`), name);
      expect(run(project(), program, ["--version"], offline())).toMatch(new RegExp(`^\\D*${release}\\b`));
    });

    it("does the main job through import and require", () => {
      expect(start(["job.mjs"])).toBe("done\n");
    });

    it("runs the command", () => {
      const file = join(scratch(), "legacy.ini");
      writeFileSync(file, "k=\x93\xfa", "latin1");
      start([COMMAND, "set", file, "", "j", "本", "--encoding", "shift_jis"]);
      expect(readFileSync(file, "latin1")).toBe("k=\x93\xfa\nj=\x96\x7b");
      expect(start([COMMAND, "get", file, "", "j", "--encoding", "shift_jis"])).toBe("本\n");
    });
  });

  describe("under Jest's default configuration", () => {
    let folder;
    beforeAll(() => {
      folder = install(tarball(), `ini@file:${tarball()}`, "jest@30", "jest-environment-jsdom@30");
    });

    it.each(["files", "alias", "jsdom"])("passes the test %s", (name) => {
      const args = ["--json", `--cacheDirectory=${scratch()}`, "--no-watchman", `jest/${name}.spec.cjs`];
      const report = JSON.parse(run(folder, binOf(folder, "jest"), args));
      expect(report).toMatchObject({ success: true, numPendingTests: 0 });
      expect(report.numPassedTests).toBeGreaterThan(0);
    });
  });
});
