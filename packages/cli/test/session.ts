import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand, scratch } from "@verbatini/testkit";

/** Splits a command line at spaces. Single quotes keep a word together. */
export const words = (line) =>
  line.match(/'[^']*'|\S+/g)?.map((word) => word.replace(/^'([^]*)'$/, "$1")) ?? [];

/** A scratch folder with these files, and the command to run in it. */
export function session(files = {}) {
  const cwd = scratch(files);
  const bytes = (name) => readFileSync(join(cwd, name));
  return {
    cwd,
    bytes,
    text: (name) => bytes(name).toString(),
    run: (line, options = {}) =>
      runCommand(typeof line === "string" ? words(line) : line, { cwd, ...options }),
  };
}

export const printed = (stdout) => ({ status: 0, stdout, stderr: "" });

export const failed = (status, message) => ({ status, stdout: "", stderr: `verbatini: ${message}\n` });
