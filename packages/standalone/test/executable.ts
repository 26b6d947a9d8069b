import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeSkipped, plainEnvironment, runCommand, scratch, STANDALONE } from "@verbatini/testkit";
import { describe } from "vitest";

export const OLD = "; kept\n[a]\nk = old\n";
export const NEW = "; kept\n[a]\nk = new\n";
export const SET = ["set", "f", "a", "k", "new"];

/** A `describe` for tests of the built executable. `.ci/run` builds it, and runs them after the others. */
export function describeStandalone(title, body) {
  if (STANDALONE) describe(title, body);
  else describeSkipped(title, "build it with npm run standalone, and name it in VERBATINI_STANDALONE");
}

/** A new folder with these files, and ways to run the executable in it. */
export function folderWith(files = { f: OLD }) {
  const cwd = scratch(files);
  return {
    cwd,
    path: (name = "f") => join(cwd, name),
    text: (name = "f") => readFileSync(join(cwd, name), "utf8"),
    list: () => readdirSync(cwd).sort(),
    run: (args, options = {}) => runCommand(args, { cwd, ...options }),
    /** Runs a line of shell in which `"$@"` is the command. */
    runIn: (script, args) => runCommand(args, { cwd, command: ["bash", "-c", script, "bash", STANDALONE] }),
    start(args, command = [STANDALONE]) {
      const options = { cwd, env: plainEnvironment(), stdio: "ignore" } as const;
      const child = spawn(command[0], [...command.slice(1), ...args], options);
      const ended = new Promise((resolve) =>
        child.on("close", (status, signal) => resolve(signal ?? status)),
      );
      return { child, ended };
    },
  };
}
