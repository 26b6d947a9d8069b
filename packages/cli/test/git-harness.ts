import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parseDocument } from "@verbatini/core";
import { expect } from "vitest";
import type { Place, World } from "../../git/test/world.ts";
import { execute } from "../src/git/execute.ts";
import { toBytes } from "../src/output/streams.ts";

/** Runs the command in this process. Its output has one character for each byte. */
export async function ours(world: World, args: string[], place: Place = {}) {
  let stdout = "";
  let stderr = "";
  const print = (text: string) => (stdout += Buffer.from(toBytes(text)).toString("latin1"));
  const status = await execute(args, {
    ...world.at(place),
    readInput: () => Buffer.from(place.input ?? ""),
    print,
    printColored: print,
    isTerminal: () => false,
    printChange: async (_, { after }) => void (stdout += after),
    warn: (message) => (stderr += `${message}\n`),
  });
  return { status, stdout, stderr };
}

const contentsOf = (path: string): Buffer | undefined => (existsSync(path) ? readFileSync(path) : undefined);

/** A file's settings as git reads them, and its headers, on which later calls depend. */
function meaningOf(world: World, bytes: Buffer = Buffer.alloc(0)) {
  world.write({ probe: bytes });
  const headers = parseDocument(bytes, { dialect: "git" }).sections();
  return {
    ...world.git(["config", "--file", "probe", "--list", "-z"]),
    headers: headers.map(({ name }) => name),
  };
}

export interface Comparison extends Place {
  /** The files that the call may write. */
  files?: string[];
  /** The same call in a form that the installed git may be too old for. */
  ourArgs?: string[] | undefined;
}

/** Runs git and then the command on the same files, and expects the same output, status and settings. */
export async function agree(
  world: World,
  args: string[],
  { files = [], ourArgs = args, ...place }: Comparison = {},
) {
  const paths = files.map((name) => world.path(name));
  const before = paths.map(contentsOf);
  const expected = world.git(["config", ...args], place);
  const afterGit = paths.map(contentsOf);
  paths.forEach((path, at) => (before[at] ? writeFileSync(path, before[at]) : rmSync(path, { force: true })));

  const { stderr, ...actual } = await ours(world, ourArgs, place);
  const call = JSON.stringify({ args: ourArgs, ...place, stderr });
  expect(stderr).not.toContain("unexpected failure");
  expect(actual, call).toEqual(expected);
  paths.map(contentsOf).forEach((after, at) => {
    if (after?.toString("latin1") === afterGit[at]?.toString("latin1")) return;
    const context = `${call} on ${JSON.stringify(before[at]?.toString().slice(0, 500))}`;
    expect(meaningOf(world, after), context).toEqual(meaningOf(world, afterGit[at]));
  });
  return actual;
}
