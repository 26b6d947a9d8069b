// Programs that read every file of some folders, such as sysctl.d.
import { basename, dirname, join, normalize } from "node:path";
import { type Folders, quoted } from "@verbatini/core/internal";
import type { Task } from "../task.ts";
import { byBytes, type Disk } from "./disk.ts";
import { dropInsIn, readWhole } from "./drop-ins.ts";
import type { Reading } from "./reading.ts";

/**
 * Returns a function that maps a standard path, such as `/usr/lib/sysctl.d`, to its place beside `file`. If `file` is in
 * `image/etc/sysctl.d`, every standard path is looked for under `image`. If it is in `project/sysctl.d`, then `project`
 * takes the place of `/etc`, and the paths outside `/etc` are left out.
 */
function locator(file: string, { steps }: Folders, disk: Disk): ((path: string) => string[]) | undefined {
  const startOf = (path: string): string | undefined =>
    [file, dirname(file)].find((each) => each.endsWith(normalize(path)))?.slice(0, -path.length);
  const paths = steps.flat().toSorted((one, other) => other.length - one.length);
  const root = paths.map(startOf).find((start) => start !== undefined);
  if (root !== undefined)
    return (path) => [disk.inRoot(file) === undefined ? root + normalize(path) : disk.fromRoot(path)];
  const inEtc = (path: string): string[] => (path.startsWith("/etc/") ? [path.slice("/etc".length)] : []);
  const etc = paths
    .flatMap(inEtc)
    .map(startOf)
    .find((start) => start !== undefined);
  return etc === undefined ? undefined : (path) => inEtc(path).map((rest) => join(etc, rest));
}

/** Reads the files and folders of each step in turn. A file that is in none of them is read by itself. */
export function* readFolders(file: string, layout: Folders, reading: Reading): Task<void> {
  const { disk } = reading;
  const locate = locator(file, layout, disk);
  if (!locate) return yield* readWhole(file, reading);
  const folders = layout.steps.map((step) => (typeof step === "string" ? [] : step.flatMap(locate)));
  const dropIns = yield* dropInsIn(folders.toReversed().flat(), reading);
  const sorted = [...dropIns.keys()].sort(byBytes).map((name) => dropIns.get(name)!);
  const paths = layout.steps.flatMap((step, at) =>
    typeof step === "string" ? locate(step) : sorted.filter((path) => folders[at]!.includes(dirname(path))),
  );
  for (const path of paths) if (!disk.isMissing(path)) yield* reading.trying(readWhole(path, reading));

  for (const { key, file, line } of reading.assignments.filter(({ key }) => layout.unfollowed?.test(key)))
    reading.warn("not-followed", `${quoted(key)} changes a list, and that change is left out`, file, line);

  if (reading.hasReached(file)) return;
  const rival = dropIns.get(basename(file));
  if (rival !== undefined && rival !== file)
    reading.exclusion = { file: rival, reason: `${rival} takes its place` };
  else yield* readWhole(file, reading);
}
