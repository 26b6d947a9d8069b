import { spawnSync } from "node:child_process";
import { builtCommand, plainEnvironment, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";

const LINES = 300_000;
const cwd = scratch({ f: "[s]\n; c\nk=1\nk=2\n".repeat(LINES) });

function run(...args: string[]) {
  const options = { cwd, env: plainEnvironment(), maxBuffer: 2 ** 28, encoding: "utf8" } as const;
  return spawnSync(process.execPath, ["--max-old-space-size=48", builtCommand(), ...args], options);
}

it.each([
  [["list", "f"], 0, "s.k=2", LINES],
  [["list", "f", "--json"], 0, '"value": "2"', LINES],
  [["sections", "f"], 0, "s\n", LINES],
  [["check", "f", "--dialect", "python"], 1, "[duplicate-section]", LINES - 1],
])("%j prints more than the heap could hold as nodes", (args, status, text, count) => {
  const result = run(...args);
  expect([result.status, result.stdout.split(text).length - 1]).toEqual([status, count]);
});

it.each(["tree", "comments", "disabled"])("%s refuses before it prints", (command) => {
  expect(run(command, "f")).toMatchObject({
    status: 4,
    stdout: "",
    stderr: expect.stringContaining("too many"),
  });
});
