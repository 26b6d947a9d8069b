import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { binOf, install, project, run } from "./installs.ts";

let tools;

const esbuild = (options) => (entry, outdir, name) => {
  const outfile = join(outdir, name);
  const { warnings } = buildSync({
    absWorkingDir: project(),
    entryPoints: [entry],
    outfile,
    bundle: true,
    ...options,
  });
  expect(warnings).toEqual([]);
};

const webpack = (target) => (entry, outdir, name) => {
  const flags = `--mode production --target ${target} --fail-on-warnings --no-performance --output-filename ${name}`;
  run(project(), binOf(tools, "webpack"), ["--entry", entry, "--output-path", outdir, ...flags.split(" ")]);
};

/** The bundle is written to a folder that has no packages within reach. */
function bundled(bundle, entry, name) {
  const folder = scratch();
  bundle(entry, folder, name);
  const text = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  return { text: text.join(""), output: run(folder, process.execPath, [name]) };
}

describeWith("git", "a bundled program", () => {
  beforeAll(() => void (tools = install("webpack@5", "webpack-cli@6")));

  describe("for Node", () => {
    it.each([
      ["esbuild, as CommonJS", esbuild({ platform: "node" }), "out.cjs"],
      ["esbuild, as an ES module", esbuild({ platform: "node", format: "esm" }), "out.mjs"],
      ["esbuild, without the condition `module`", esbuild({ platform: "node", conditions: [] }), "out.cjs"],
      ["webpack", webpack("node"), "out.cjs"],
    ])("keeps legacy encodings and one copy, and holds no path of this machine: %s", (_, bundle, name) => {
      const { text, output } = bundled(bundle, "./bundled/legacy.mjs", name);
      expect(output).toBe("done\n");
      expect([project(), PROJECT_ROOT].filter((path) => text.includes(path))).toEqual([]);
    });
  });

  describe("for a browser", () => {
    it.each([
      ["esbuild", esbuild({ platform: "browser", minify: true })],
      ["webpack", webpack("web")],
    ])("drops all that `parse` does not need: %s", (_, bundle) => {
      const { text, output } = bundled(bundle, "./bundled/parse.mjs", "out.js");
      expect(output).toBe("1\n");
      expect(text.length).toBeLessThan(25_000);
    });
  });
});
