import { basename, dirname, join, normalize, sep } from "node:path";
import { type Choice, choose, type Includes, matchPath } from "@verbatini/core/internal";
import type { ReadOptions } from "../options.ts";
import type { Task } from "../task.ts";
import type { Disk } from "./disk.ts";
import { type Main, readAfterAll, readMain } from "./includes.ts";
import { Reading } from "./reading.ts";

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** The files that may be the one that the program starts from, likeliest first. */
function candidatesFor(file: string, { mains, mainOf = [] }: Includes): Set<string> {
  const path = withSlashes(file);
  const named = mainOf
    .filter(([from]) => from.test(path))
    .map(([from, to]) => normalize(path.replace(from, to)));
  const near = [".", "..", "../.."].flatMap((up) => mains.map((name) => join(dirname(file), up, name)));
  return new Set([...named, ...near]);
}

/** The main files that are read together with one. */
function seriesOf(main: string, { series = [] }: Includes, disk: Disk): string[] {
  // An image has no user who asks, so any home in it will do.
  const isUsers = (name: string): boolean =>
    disk.inRoot(main)?.endsWith(name.slice(1)) ?? main === join(disk.home(), name.slice(1));
  const paths = series.flatMap((name) => (name[0] !== "~" ? disk.fromRoot(name) : isUsers(name) ? main : []));
  return paths.includes(main) ? paths.filter((path) => path === main || disk.has(path)) : [main];
}

/** Reads from the main file that leads to `file`. If none does, `file` is taken for the main file. */
export function* readIncludes(
  file: string,
  { grammar, program }: Choice,
  layout: Includes,
  disk: Disk,
  options: ReadOptions,
): Task<Reading> {
  /** A main file's name may tell more than that of a part, such as whether it is ssh's or sshd's. */
  function mainAt(path: string): Main {
    const choice = choose({ dialect: program!.dialect, filename: path });
    const own = choice.rule === undefined ? undefined : choice.program?.layout;
    return own?.kind === "includes"
      ? { path, layout: own, grammar: choice.grammar }
      : { path, layout, grammar };
  }
  function* readFrom(path: string): Task<Reading> {
    const main = mainAt(path);
    const reading = new Reading(disk, main.grammar, options);
    for (const each of seriesOf(path, main.layout, disk))
      yield* reading.trying(readMain(mainAt(each), each !== file, reading));
    yield* readAfterAll(main, reading);
    return reading;
  }

  const doubts: [main: string, message: string][] = [];
  for (const main of candidatesFor(file, layout)) {
    // A part may be named like a main file, as conf.d/my.cnf often is.
    if (main === file && !dirname(file).endsWith(".d")) break;
    if (main === file || (!layout.after && !disk.has(main))) continue;
    const reading = yield* readFrom(main);
    if (reading.hasReached(file)) return reading;
    if (reading.failure) doubts.push([main, reading.failure.message]);
  }
  const reading = yield* readFrom(file);
  for (const [main, message] of doubts)
    reading.warn("not-followed", `it is left out, but may lead to this file: ${message}`, main);
  return reading;
}

/** Whether the program reads no other file with this one, whatever it holds, as with a php.ini that has no conf.d. */
export function standsAlone(
  file: string,
  { except, includes, mains, after = [] }: Includes,
  disk: Disk,
): boolean {
  if (matchPath(except, withSlashes(file)) !== undefined) return true;
  const folder = dirname(file);
  const isMain = mains[0] === basename(file) && !folder.endsWith(".d");
  return isMain && !includes && after.every((pattern) => !disk.has(join(folder, dirname(pattern))));
}
