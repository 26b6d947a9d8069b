import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { builtPackage, describeWith, findProgram, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";

/** Puts the built package where `ini` would be, as `"ini": "npm:verbatini"` does. */
function swapIni(modules) {
  rmSync(join(modules, "ini"), { recursive: true, force: true });
  symlinkSync(join(builtPackage(), "node_modules/verbatini"), join(modules, "ini"));
}

describeWith("npm", "a copy of npm with ini swapped", () => {
  it("keeps the comments of an .npmrc through config set and delete", () => {
    const npmrc =
      "; Team settings\nsave-exact = true ; no ranges\n\n# Quiet\nfund=false\naudit=false\n;loglevel=warn\n\n; The end\n";
    const folder = scratch({ ".npmrc": npmrc });
    const copy = join(folder, "npm");
    const installed = dirname(dirname(realpathSync(findProgram("npm"))));
    const isNeeded = (path) =>
      !/^\/(?:docs|man|node_modules\/node-gyp\/gyp)$/.test(path.slice(installed.length));
    cpSync(installed, copy, { recursive: true, dereference: true, filter: isNeeded });
    swapIni(join(copy, "node_modules"));
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      npm_config_offline: "true",
      npm_config_update_notifier: "false",
    };
    const config = (...args) =>
      execFileSync(process.execPath, [join(copy, "bin/npm-cli.js"), "config", ...args], {
        cwd: folder,
        env,
        stdio: "pipe",
      });

    config("set", "save-exact=false", "loglevel=error");
    config("delete", "audit");
    expect(readFileSync(join(folder, ".npmrc"), "utf8")).toBe(
      "; Team settings\nsave-exact = false ; no ranges\n\n# Quiet\nfund=false\n;loglevel=warn\nloglevel=error\n\n; The end\n",
    );
  });
});

it("compiles code that was typed against @types/ini", () => {
  const usage = `
    const config = ini.parse("a=1", { bracketedArray: false });
    config.db.port = ini.decode("").a.length;
    const options: ini.EncodeOptions = { align: true, section: "s", sort: true, whitespace: true, newline: true, platform: "win32", bracketedArray: true };
    const reading: ini.DecodeOptions = {};
    interface Settings { name: string }
    const settings = ini.parse("", reading) as Settings;
    export const texts: string[] = [ini.stringify(settings, options), ini.encode(config, "s"), ini.safe("a"), ini.unsafe("a")];
    export const mapped: string[] = [...texts.map(ini.safe), ...texts.map(ini.unsafe)];
    export const same: typeof Typed = ini;
  `;
  const types = `import type * as Typed from "${join(PROJECT_ROOT, "node_modules/@types/ini/index.js")}";\n`;
  const compilerOptions = { strict: true, module: "nodenext", noEmit: true, types: [], lib: ["es2022"] };
  const folder = scratch({
    "a.mts": `${types}import * as ini from "ini";${usage}`,
    "b.cts": `${types}import ini = require("ini");${usage}`,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "node_modules/.keep": "",
  });
  swapIni(join(folder, "node_modules"));
  const tsc = join(PROJECT_ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});
