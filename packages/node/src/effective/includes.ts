import { basename, dirname, extname, isAbsolute, join, parse } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import {
  type Grammar,
  hasWildcard,
  type Include,
  type Includes,
  nameTest,
  quoted,
  TOP,
} from "@verbatini/core/internal";
import { IS_WINDOWS, isMissingFile } from "../failures.ts";
import type { Task } from "../task.ts";
import { below } from "./disk.ts";
import { readPersisted } from "./persisted.ts";
import { type NamedBlock, type Reading, type SourceLine, sourceLines, topBlock } from "./reading.ts";

/** A file that a program starts from. */
export interface Main {
  readonly path: string;
  readonly layout: Includes;
  readonly grammar: Grammar;
}

/** A line that names other files. */
interface Request {
  readonly rule: Include;
  readonly names: readonly string[];
  readonly file: string;
  readonly line: number;
}

/** A file that is being read. */
interface Link {
  readonly file: string;
  readonly real: string;
}

/** Follows the includes of one main file. */
class Follower {
  private readonly main: Main;
  private readonly reading: Reading;
  private readonly chain: Link[] = [];
  private readonly isUnfollowed: (folded: string) => boolean;

  constructor(main: Main, reading: Reading) {
    this.main = main;
    this.reading = reading;
    this.isUnfollowed = nameTest(main.layout.unfollowed ?? "", main.grammar.foldKey);
  }

  /** Reads a file that starts in a block, and gives the block that it ends in. */
  *read(path: string, start: NamedBlock, request?: Request): Task<NamedBlock> {
    const { reading, chain } = this;
    const file = reading.disk.shown(path);
    reading.disk.visit(request?.file ?? file);
    const real = reading.reach(file);
    if (this.isSkipped({ file, real }, request)) return start;
    const lines = yield* reading.load(file);
    chain.push({ file, real });
    try {
      yield* this.followPlaced("before", lines, file);
      const end = yield* this.take(lines, file, start);
      yield* this.followPlaced("after", lines, file);
      return end;
    } finally {
      chain.pop();
    }
  }

  private isSkipped({ file, real }: Link, request: Request | undefined): boolean {
    const { reading, chain } = this;
    const { skipsCycles, skipsWorldWritable, deepest = 100 } = this.main.layout;
    const place = { file: request?.file ?? file, line: request?.line };
    const again = chain.findIndex((link) => link.real === real);
    if (again >= 0) {
      const cycle = [...chain.slice(again).map((link) => link.file), file].join(" -> ");
      const message = `includes form a cycle, ${cycle}; remove one of them`;
      if (!skipsCycles) throw new VerbatiniError("malformed", message, place);
      reading.warn("ignored-file", message, place.file, place.line);
      return true;
    }
    if (chain.length > deepest)
      throw new VerbatiniError("malformed", `includes nest more than ${deepest} deep; flatten them`, place);
    const stats = skipsWorldWritable && !IS_WINDOWS ? reading.disk.stat(file) : undefined;
    if (!stats?.isFile() || !(stats.mode & 0o002)) return false;
    const reason = "everyone may write to it; run chmod o-w on it";
    reading.warn("ignored-file", `the program does not read this file, since ${reason}`, file);
    if (reading.disk.editedAt(file)) reading.exclusion = { file, reason };
    return true;
  }

  private *take(lines: readonly SourceLine[], file: string, start: NamedBlock): Task<NamedBlock> {
    const { reading } = this;
    const { layout, grammar } = this.main;
    const within = layout.includedSection === "inherited" && start.id !== TOP ? start : undefined;
    let block = start;
    reading.files.add(file);
    for (const each of lines) {
      if (each.kind === "section") block = reading.open({ ...each.block, within });
      if (each.kind === "entry") reading.assign(block, each, file);
      if (each.kind === "entry" && this.isUnfollowed(grammar.foldKey(each.key))) {
        const message = `${quoted(each.key)} is not followed, so the settings that it brings are left out`;
        reading.warn("not-followed", message, file, each.line);
      }
      const request = this.requestIn(each, block, file);
      if (!request || request.rule.place) continue;
      const end = yield* this.follow(request, layout.includedSection ? block : topBlock());
      if (layout.includedSection === "shared") block = end;
    }
    return block;
  }

  private *followPlaced(place: Include["place"], lines: readonly SourceLine[], file: string): Task<void> {
    if (!this.main.layout.includes?.some((rule) => rule.place === place)) return;
    let block = topBlock();
    for (const each of lines) {
      if (each.kind === "section") block = each.block;
      const request = this.requestIn(each, block, file);
      if (request && request.rule.place === place) yield* this.follow(request, topBlock());
    }
  }

  private requestIn(source: SourceLine, { section }: NamedBlock, file: string): Request | undefined {
    const { layout, grammar } = this.main;
    if (source.kind === "section") return undefined;
    const name =
      source.kind === "entry" ? source.key : /^[^\s']*/.exec(source.text.replace(/^!\s+/, "!"))![0];
    const rule = layout.includes?.find(
      (each) => grammar.foldKey(each.name) === grammar.foldKey(name) && (each.section ?? section) === section,
    );
    return rule && { rule, names: this.namesIn(source, rule, name), file, line: source.line };
  }

  private namesIn(source: Exclude<SourceLine, { kind: "section" }>, rule: Include, name: string): string[] {
    if (source.kind === "entry") {
      const value = source.value ?? "";
      const names = rule.takes === "lines" ? value.split("\n") : (source.words ?? [value]);
      return names.filter((each) => each !== "");
    }
    const argument = source.text.replace(/^!\s+/, "!").slice(name.length).trim();
    if (rule.takes === "text") return argument === "" ? [] : [argument];
    // The argument is written as a value is.
    const [entry] = sourceLines(`${name} = ${argument}`, this.main.grammar);
    return entry?.kind === "entry" ? this.namesIn(entry, rule, name) : [];
  }

  private *follow(request: Request, start: NamedBlock): Task<NamedBlock> {
    let block = start;
    for (const name of request.names)
      block = (yield* this.reading.trying(this.followName(name, request, start))) ?? block;
    return block;
  }

  private *followName(name: string, request: Request, start: NamedBlock): Task<NamedBlock> {
    const { reading } = this;
    const { rule, file, line } = request;
    if (this.main.layout.unknowable?.test(name)) {
      reading.warn("not-followed", `only the running program knows what ${quoted(name)} is`, file, line);
      return start;
    }
    let block = start;
    for (const path of this.pathsFor(name, request)) {
      block = (yield* reading.trying(this.readIfThere(path, start, request))) ?? start;
      const companion = rule.inFolder ? undefined : this.companionOf(path);
      if (companion) yield* reading.trying(this.read(companion, start, request));
    }
    return block;
  }

  private companionOf(path: string): string | undefined {
    const { companion } = this.main.layout;
    if (!companion || path.endsWith(companion)) return undefined;
    const other = path.slice(0, path.length - extname(path).length) + companion;
    return this.reading.disk.has(other) ? other : undefined;
  }

  private pathsFor(name: string, request: Request): string[] {
    const { disk } = this.reading;
    const { isGlob, inFolder } = request.rule;
    const [folder, rest] = this.startOf(name, request);
    if (isGlob && hasWildcard(rest)) return disk.glob(folder, rest);
    const path = below(folder, rest);
    if (inFolder === undefined) return [path];
    const paths = disk.glob(path, "*", true).filter((each) => inFolder.test(basename(each)));
    if (paths.length === 0 && !disk.list(path)) this.miss("folder", path, request);
    return paths;
  }

  /** The folder that a name starts from, and the way from there. */
  private startOf(name: string, { file, line }: Request): [folder: string, rest: string] {
    const { disk } = this.reading;
    const { path, layout } = this.main;
    const { relativeTo } = layout;
    const { root } = parse(name);
    if (isAbsolute(name)) return [disk.root ?? root, name.slice(root.length)];
    if (relativeTo === "working folder") {
      const message = `the program seeks ${quoted(name)} in the folder that it is started in, taken here to be that of ${basename(path)}; make the path absolute`;
      this.reading.warn("relative-include", message, file, line);
      return [dirname(path), name];
    }
    if (relativeTo === "prefix") return [dirname(dirname(path)), name];
    if (relativeTo === undefined) return [dirname(file), name];
    const isUsers = relativeTo[0] === "~";
    const standard = isUsers ? join(disk.home(), relativeTo.slice(2)) : disk.fromRoot(relativeTo);
    // A main file in a folder of that name is another user's, or of a build with another prefix.
    const folder = basename(dirname(path)) === basename(standard) ? dirname(path) : standard;
    return isUsers && name.startsWith("~/") ? [dirname(folder), name.slice(2)] : [folder, name];
  }

  private *readIfThere(path: string, start: NamedBlock, request: Request): Task<NamedBlock> {
    try {
      return yield* this.read(path, start, request);
    } catch (error) {
      if (!isMissingFile(error)) throw error;
      this.miss("file", path, request);
      return start;
    }
  }

  private miss(what: string, path: string, { rule, file, line }: Request): void {
    const message = `the included ${what} ${this.reading.disk.shown(path)} does not exist`;
    if (rule.missing === "fatal")
      throw new VerbatiniError("io", `${message}, which stops the program; create it, or remove this line`, {
        file,
        line,
      });
    if (rule.missing === "ignored")
      this.reading.warn("missing-file", `${message}, and the program goes on without it`, file, line);
  }
}

/** The folder that the last assignment of a key names, if there is one. */
function folderNamedBy(name: string | undefined, { path, grammar }: Main, { assignments, disk }: Reading) {
  const named = assignments.findLast(({ key }) => grammar.foldKey(key) === name)?.value;
  if (!named) return undefined;
  return isAbsolute(named) ? disk.fromRoot(named) : below(dirname(path), named);
}

/** Reads what a server has persisted. That belongs to the machine's own files, and not to a copy of them elsewhere. */
export function* readAfterAll(main: Main, reading: Reading): Task<void> {
  const { persisted } = main.layout;
  const { disk } = reading;
  if (!persisted || !main.path.startsWith(disk.fromRoot("/etc"))) return;
  const folder = folderNamedBy(persisted.folderKey, main, reading);
  const file = folder ? below(folder, basename(persisted.usual)) : disk.fromRoot(persisted.usual);
  yield* readPersisted(file, persisted.section, reading);
}

/** Reads a main file, what it includes, and what comes after it. */
export function* readMain(main: Main, mayBeAbsent: boolean, reading: Reading): Task<void> {
  const { path, layout } = main;
  const { disk } = reading;
  const follower = new Follower(main, reading);
  if (!mayBeAbsent || disk.has(path)) yield* reading.trying(follower.read(path, topBlock()));
  const folder = folderNamedBy(layout.afterIn, main, reading) ?? dirname(path);
  const stem = parse(path).name.replace(/[*?[\\]/g, "\\$&");
  for (const pattern of layout.after ?? []) {
    const paths = disk.glob(
      folder,
      pattern.replace("%", () => stem),
      layout.readsHidden,
    );
    for (const file of paths.filter((each) => each !== path && !disk.isMissing(each)))
      yield* reading.trying(follower.read(file, topBlock()));
  }
}
