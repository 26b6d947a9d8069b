import { basename, dirname, join, normalize } from "node:path";
import type { DropIns, SearchPath } from "@verbatini/core/internal";
import { atOnce, type Task } from "../task.ts";
import { byBytes, type Disk } from "./disk.ts";
import type { Reading } from "./reading.ts";
import { dropInNames, Units } from "./units.ts";

/** Where a search path's folders are, given the two folders that it starts from. */
function placed(path: SearchPath, fromRoot: (folder: string) => string, home: string): SearchPath {
  const folders = path.folders.map((each) => (each[0] === "~" ? join(home, each.slice(1)) : fromRoot(each)));
  return { ...path, folders };
}

/** The search path that a folder would be in, were it another user's or in an image. The longest match tells. */
function inferredPath(folder: string, { searchPaths }: DropIns, disk: Disk): SearchPath | undefined {
  const [match] = searchPaths
    .flatMap((path) => path.folders.map((each) => ({ path, each, end: normalize(each.replace("~", "")) })))
    .filter(({ each, end }) => folder.endsWith(end) && (each[0] === "~" || disk.root === undefined))
    .sort((one, other) => other.end.length - one.end.length);
  if (!match) return undefined;
  const start = folder.slice(0, -match.end.length);
  if (match.each[0] === "~") return placed(match.path, (each) => disk.fromRoot(each), start);
  return placed(match.path, (each) => join(start, each), join(start, disk.home()));
}

/** The folders in which the program seeks `name`, given one that holds the file or a drop-in of it. */
function searchPathOf(folder: string, name: string, layout: DropIns, disk: Disk): SearchPath {
  const home = disk.home();
  const standard = layout.searchPaths.map((path) => placed(path, (each) => disk.fromRoot(each), home));
  const holdsUnits = layout.units.test(name);
  const real = disk.real(join(folder, name));
  const isLinked = (each: string): boolean =>
    disk.has(join(each, name)) && disk.real(join(each, name)) === real;
  const found =
    standard.find(({ folders }) => folders.includes(folder)) ??
    standard.find(({ folders }) => folders.some(isLinked)) ??
    inferredPath(folder, layout, disk);
  if (found) return found;
  // A copy in a project has nothing to do with the units of this machine. With a root, it is meant for that one.
  const others = holdsUnits && disk.root !== undefined ? standard[0]!.folders : [];
  return { folders: [folder, ...others], holdsUnits };
}

export function* readWhole(file: string, reading: Reading): Task<void> {
  reading.disk.visit(file);
  reading.take(yield* reading.load(file), file);
}

/** Of each name, the drop-in in the first folder that has one. */
export function* dropInsIn(folders: readonly string[], reading: Reading): Task<Map<string, string>> {
  const byName = new Map<string, string>();
  for (const folder of folders) {
    const paths = yield* reading.trying(atOnce(() => reading.disk.glob(folder, "*.conf")));
    for (const path of paths ?? []) if (!byName.has(basename(path))) byName.set(basename(path), path);
  }
  return byName;
}

const isMask = (path: string, disk: Disk): boolean =>
  !disk.editedAt(path) && (disk.real(path) === "/dev/null" || disk.stat(path)?.size === 0);

/** Reads the file that holds the name that `file` has or adds to, and then all drop-ins of that name. */
export function* readDropIns(file: string, layout: DropIns, reading: Reading): Task<void> {
  const { disk } = reading;
  const isDropIn = file.endsWith(".conf") && dirname(file).endsWith(".d");
  const owner = isDropIn ? dirname(file).slice(0, -2) : file;
  const name = basename(owner);
  const { folders, holdsUnits } = searchPathOf(dirname(owner), name, layout, disk);
  const unit = holdsUnits ? new Units(folders, disk).find(name) : undefined;
  const main = unit ? unit.file : folders.map((each) => join(each, name)).find((path) => disk.has(path));

  if (unit && main !== undefined && isMask(main, disk)) {
    reading.files.add(main);
    reading.warn("masked", `${name} is masked, so none of its settings count; run systemctl unmask`, main);
    reading.exclusion = { file: main, reason: `${main} masks the unit` };
    return;
  }
  if (main !== undefined) yield* reading.trying(readWhole(main, reading));
  const inEach = (names: string[]): string[] =>
    folders.flatMap((folder) => names.map((each) => join(folder, `${each}.d`)));
  const dropIns = yield* dropInsIn((unit ? dropInNames(unit.names) : [[name]]).flatMap(inEach), reading);
  for (const each of [...dropIns.keys()].sort(byBytes)) {
    const path = dropIns.get(each)!;
    if (disk.isMissing(path))
      reading.warn("missing-file", "this link leads nowhere; repair or remove it", path);
    else yield* reading.trying(readWhole(path, reading));
  }

  if (reading.hasReached(file)) return;
  const rival = isDropIn ? dropIns.get(basename(file)) : main;
  if (rival !== undefined) reading.exclusion = { file: rival, reason: `${rival} takes its place` };
  // A name that stands for nothing is most likely mistyped.
  else yield* reading.load(file);
}
