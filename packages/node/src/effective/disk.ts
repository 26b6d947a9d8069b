import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { type Document, VerbatiniError } from "@verbatini/core";
import { hasWildcard, matchesWildcards } from "@verbatini/core/internal";
import { attempt, explained, failure, isMissingFile, systemCode } from "../failures.ts";
import type { ReadLimits } from "../options.ts";
import { followLinks, pathOf } from "../paths.ts";
import { takeSnapshot } from "../read.ts";
import type { Task } from "../task.ts";

/** Of files and folders together. Ten files that each include the next ten times would make ten billion. */
const MOST_FILES = 10_000;
const MOST_LINKS = 40;
const NOTHING = "/dev/null";

export interface Listed {
  readonly name: string;
  readonly isLink: boolean;
}

/** The programs sort by bytes, whatever the locale. */
export const byBytes = (one: string, other: string): number =>
  Buffer.compare(Buffer.from(one), Buffer.from(other));

/** Not `join`, which would cancel a `..` against a name that may be a link, or climb out of the root. */
export const below = (folder: string, path: string): string =>
  folder.endsWith(sep) ? folder + path : folder + sep + path;

const partsOf = (path: string): string[] =>
  path.split(sep === "/" ? "/" : /[/\\]/).filter((part) => part !== "" && part !== ".");

function findsNothing(look: () => unknown): boolean {
  try {
    look();
    return false;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes(systemCode(error));
  }
}

/** The files as a program sees them: below a root, and with an edit that is not yet written. Paths are the host's. */
export class Disk {
  readonly root: string | undefined;
  private readonly realRoot: string | undefined;
  private readonly limits: ReadLimits;
  private edited: { readonly real: string; readonly document: Document } | undefined;
  private visits = 0;

  constructor(root: string | URL | undefined, limits: ReadLimits) {
    this.limits = limits;
    if (root === undefined) return;
    this.root = resolve(pathOf(root));
    this.realRoot = attempt(() => realpathSync.native(this.root!));
    if (this.realRoot === undefined || !statSync(this.realRoot).isDirectory())
      throw new VerbatiniError("io", "there is no such folder; check `root`", { file: pathOf(root) });
  }

  /** Lets a document take the place of a file, which need not exist. */
  substitute(path: string, document: Document): void {
    this.edited = { real: this.real(path), document };
  }

  /** Where an absolute path of the program's is. */
  fromRoot(path: string): string {
    return this.root === undefined ? path : below(this.root, partsOf(path).join(sep));
  }

  /** What the program calls a path, if that is below the root. */
  inRoot(path: string): string | undefined {
    for (const root of [this.root, this.realRoot]) {
      if (root !== undefined && below(path, "").startsWith(below(root, "")))
        return `/${partsOf(path.slice(root.length)).join("/")}`;
    }
    return undefined;
  }

  /**
   * Spells a path of the host from the root, if the host's links lead it there. The links below the root are not
   * followed here, since they belong to the program's world and not to the host's.
   */
  entering(path: string): string | undefined {
    if (this.realRoot === undefined) return undefined;
    const split = (text: string): string[] => partsOf(text.slice(parse(text).root.length));
    const ahead = split(path);
    let place = realpathSync.native(parse(path).root || ".");
    for (let links = 0; links <= MOST_LINKS;) {
      // A caller who writes `ROOT/../file` means a file outside.
      if (this.inRoot(place) !== undefined && this.inRoot(join(place, ...ahead)) !== undefined)
        return this.fromRoot([this.inRoot(place), ...ahead].join("/"));
      const name = ahead.shift();
      if (name === undefined) return undefined;
      const next = join(place, name);
      const target = this.inRoot(place) === undefined ? attempt(() => readlinkSync(next)) : undefined;
      place = target === undefined ? next : parse(target).root || place;
      if (target === undefined) continue;
      links++;
      ahead.unshift(...split(target));
    }
    return undefined;
  }

  /** The home folder of the user who asks. */
  home(): string {
    const home = process.getBuiltinModule("node:os").homedir();
    return this.fromRoot(this.inRoot(home) ?? home);
  }

  /** The file that a caller means: with a root, `/etc/x` is the root's, unless only the host has one. */
  meant(path: string): string {
    const whole = resolve(path);
    const inside = this.inRoot(whole);
    if (inside !== undefined) return this.fromRoot(inside);
    const entered = this.entering(path);
    if (entered !== undefined) return this.shown(entered);
    const there = this.fromRoot(whole);
    return there !== whole && isAbsolute(path) && (this.has(there) || !this.has(whole)) ? there : whole;
  }

  /** Where a file is, or would be, once its links are followed. Below the root, neither a link nor `..` leads out. */
  real(path: string): string {
    const inside = this.inRoot(path) ?? this.inRoot(this.entering(path) ?? path);
    if (inside === undefined) return attempt(() => followLinks(path, true)) ?? path;
    const ahead = partsOf(inside);
    let behind: string[] = [];
    for (let links = 0; ahead.length > 0;) {
      const name = ahead.shift()!;
      const target =
        name === ".." ? undefined : attempt(() => readlinkSync(join(this.realRoot!, ...behind, name)));
      if (target === undefined) {
        behind = name === ".." ? behind.slice(0, -1) : [...behind, name];
        continue;
      }
      if (++links > MOST_LINKS) throw failure({ code: "ELOOP" }, "read", path);
      if (isAbsolute(target)) behind = [];
      ahead.unshift(...partsOf(target));
    }
    return `/${behind.join("/")}` === NOTHING ? NOTHING : join(this.realRoot!, ...behind);
  }

  /** The path to show for a file. Its own name stays, though it be a link. */
  shown(path: string): string {
    if (!partsOf(path).includes("..")) return resolve(path);
    const real = join(this.real(dirname(path)), basename(path));
    return this.inRoot(path) === undefined ? real : join(this.root!, relative(this.realRoot!, real));
  }

  /** Whether the name may be taken, if only by a link that leads nowhere. A folder that is closed to us may hold it. */
  has(path: string): boolean {
    return !findsNothing(
      () => this.editedAt(path) ?? lstatSync(join(this.real(dirname(path)), basename(path))),
    );
  }

  /** Whether there is certainly nothing to read. */
  isMissing(path: string): boolean {
    return findsNothing(
      () => this.editedAt(path) ?? (this.real(path) === NOTHING || statSync(this.real(path))),
    );
  }

  stat(path: string): Stats | undefined {
    return attempt(() => statSync(this.real(path)));
  }

  editedAt(path: string): Document | undefined {
    return this.edited && this.edited.real === this.real(path) ? this.edited.document : undefined;
  }

  /** Counts one more look at a file or folder. */
  visit(file: string): void {
    if (++this.visits <= MOST_FILES) return;
    const message = `there are more than ${MOST_FILES} files and folders to read; include fewer, and each only once`;
    throw new VerbatiniError("too-large", message, { file });
  }

  /** Starts the count anew, for another main file. */
  forgetVisits(): void {
    this.visits = 0;
  }

  *bytes(path: string): Task<Uint8Array> {
    const real = this.real(path);
    if (real === NOTHING) return new Uint8Array();
    const stats = attempt(() => statSync(real));
    // Opening a pipe would wait for ever.
    if (stats && !stats.isFile() && !stats.isDirectory())
      throw new VerbatiniError("io", "cannot read: it is no regular file; check the path", { file: path });
    return (yield* explained(takeSnapshot(real, path, this.limits), "read", path)).bytes;
  }

  /** What a folder holds, in order; nothing if there is no such folder. */
  list(folder: string): Listed[] | undefined {
    this.visit(folder);
    const real = this.real(folder);
    let all: Listed[] | undefined;
    try {
      const found = readdirSync(real, { withFileTypes: true });
      all = found.map((each) => ({ name: each.name, isLink: each.isSymbolicLink() }));
    } catch (error) {
      const explanation = failure(error, "read the folder", folder);
      if (!isMissingFile(explanation)) throw explanation;
    }
    const added = this.edited && dirname(this.edited.real) === real ? basename(this.edited.real) : undefined;
    if (added !== undefined && !all?.some(({ name }) => name === added))
      (all ??= []).push({ name: added, isLink: false });
    return all?.sort((one, other) => byBytes(one.name, other.name));
  }

  /** The files below a folder that match a glob, in order. */
  glob(folder: string, pattern: string, matchesHidden = false): string[] {
    let paths = [folder];
    for (const part of partsOf(pattern)) {
      const isMatch = (name: string): boolean =>
        (matchesHidden || name[0] !== "." || part[0] === ".") && matchesWildcards(part, name);
      const namesIn = (path: string): string[] =>
        hasWildcard(part) ? (this.list(path) ?? []).map(({ name }) => name).filter(isMatch) : [part];
      paths = paths.flatMap((path) => namesIn(path).map((name) => below(path, name)));
    }
    return paths.filter((path) => this.has(path) && !this.stat(path)?.isDirectory()).sort(byBytes);
  }
}
