import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, PROJECT_ROOT } from "@verbatini/testkit";
import { beforeAll, describe, expect, it } from "vitest";
import { binOf, gitUrl, install, project, run, tarball, VERSION } from "./installs.ts";

const tool = (name) => binOf(PROJECT_ROOT, name);

describeWith("git", "the package", () => {
  describe.each([
    ["its tarball", project],
    ["git", () => install(gitUrl())],
  ])("installed from %s", (_, makeFolder) => {
    let folder;
    beforeAll(() => void (folder = makeFolder()));

    it("has a command", () => {
      expect(run(folder, "npx", ["--no-install", "verbatini", "--version"])).toContain(VERSION);
    });

    it("does the main job through import and require", () => {
      expect(run(folder, process.execPath, ["job.mjs"])).toBe("done\n");
    });

    it.each([
      ["node16", "node16"],
      ["nodenext", "nodenext"],
      ["preserve", "bundler"],
    ])("has types for module %s, resolution %s", (module, resolution) => {
      const flags = `--noEmit --declaration --strict --target es2022 --module ${module} --moduleResolution ${resolution}`;
      expect(
        run(folder, tool("tsc"), [...flags.split(" "), "imports.mts", "requires.cts", "library.mts"]),
      ).toBe("");
    });

    it("holds only what users need, as text, with no path of the machine that built it", () => {
      const installed = join(folder, "node_modules/verbatini");
      expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
      const files = readdirSync(join(installed, "dist"), { recursive: true }).filter((name) =>
        name.includes("."),
      );
      const others = files.filter((name) => !/\.([cm]?js|d\.[cm]?ts)$/.test(name));
      expect(others.sort()).toEqual(["command/LICENSES.txt", "verbatini.1"]);
      const isLeak = (name) =>
        /["']@verbatini\/|@internal \*\/\s+declare|node_modules\/\.pnpm|verbatini-test-|git-clone/.test(
          readFileSync(join(installed, "dist", name), "utf8"),
        );
      expect(files.filter(isLeak)).toEqual([]);
      const packages = readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));
      expect(packages).toEqual(["iconv-lite", "safer-buffer", "verbatini"]);
    });
  });

  it("passes publint", () => {
    expect(run(project(), tool("publint"), ["run", "--strict", "--level", "warning", tarball()])).toContain(
      "All good",
    );
  });

  it("passes are-the-types-wrong in every mode", () => {
    expect(run(project(), tool("attw"), ["--profile", "strict", tarball()])).toContain("No problems found");
  });
});
