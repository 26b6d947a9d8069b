import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, renameSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { PROJECT_ROOT } from "./project.ts";
import { runFolder, scratch } from "./scratch.ts";

/** The standalone command, if `VERBATINI_STANDALONE` names one. The tests then run it instead of Node's command. */
export const STANDALONE = process.env.VERBATINI_STANDALONE
  ? resolve(process.env.VERBATINI_STANDALONE)
  : undefined;

/** A folder with these parts of the package installed in it. They are built once in a run of the tests. */
function install(parts: string[]): string {
  const shared = join(runFolder(), parts.join("-"));
  if (existsSync(shared)) return shared;
  const folder = scratch();
  const modules = join(folder, "node_modules");
  const build = join(PROJECT_ROOT, "packages/bundle/build/index.js");
  execFileSync(process.execPath, [build, join(modules, "verbatini/dist"), ...parts], { stdio: "pipe" });
  copyFileSync(join(PROJECT_ROOT, "package.json"), join(modules, "verbatini/package.json"));
  // The one dependency, and the packages that examples show beside ours.
  for (const name of ["iconv-lite", "@types", "ini", "valibot", "zod"]) {
    symlinkSync(join(PROJECT_ROOT, "node_modules", name), join(modules, name));
  }
  mkdirSync(join(modules, ".bin"));
  symlinkSync(STANDALONE ?? "../verbatini/dist/command.cjs", join(modules, ".bin/verbatini"));
  try {
    renameSync(folder, shared);
  } catch (error) {
    // Another test file may have finished the same build first.
    if (!existsSync(shared)) throw error;
  }
  return shared;
}

/** A folder whose `node_modules` holds the package as it is published. Tests share it, and must not write there. */
export const builtPackage = (): string => install(["command", "library"]);

/** The path of the command under test. Its folder can go on the PATH. */
export const builtCommand = (): string => join(install(["command"]), "node_modules/.bin/verbatini");

/** The program and arguments that start the bundled command under Node, whichever command is under test. */
export const nodeCommand = (): string[] => [
  process.execPath,
  join(install(["command"]), "node_modules/verbatini/dist/command.cjs"),
];

/** The program and arguments that start the command under test. They do not depend on the PATH. */
export const commandWords = (): string[] => (STANDALONE ? [STANDALONE] : nodeCommand());

export interface RunOptions {
  /** Starts another command than the one under test. */
  command?: readonly string[];
  cwd?: string;
  input?: string | Uint8Array;
  /** Laid over this process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface RunResult {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Standard output, undecoded. */
  bytes: Buffer;
}

/** The environment of this process, without the test runner's wishes for colour. */
export function plainEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined };
}

/** Runs the command under test to its end. */
export function runCommand(
  args: readonly string[],
  { command = commandWords(), cwd, input, env }: RunOptions = {},
): RunResult {
  const options = {
    cwd,
    input,
    env: { ...plainEnvironment(), ...env },
    maxBuffer: Infinity,
    timeout: 120_000,
  };
  const { status, stdout, stderr, error } = spawnSync(command[0]!, [...command.slice(1), ...args], options);
  // A command that ends without reading its input has done nothing wrong.
  if (error && status === null) throw error;
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
