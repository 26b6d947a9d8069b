import type { Entry, Section } from "@verbatini/core";
import { Draft } from "../editing/draft.ts";
import { type EncodeOptions, wantsBrackets } from "../options.ts";
import { nameOf, pathOf } from "../paths.ts";
import { isSection, type Members, member } from "../members.ts";
import { asRead, isAbsent, standsFor } from "../values.ts";
import { isAt } from "./copies.ts";
import { holdsJson, KeyEditor } from "./keys.ts";
import { originOf } from "./origins.ts";
import { type Branch, outline } from "./outline.ts";
import { readObject } from "./read.ts";
import { type ObjectSource, withText } from "./source.ts";

/** How many more edits may follow the first. */
const REPAIRS = 2;

type Path = readonly string[];

const getsHeader = (value: unknown): value is Members => isSection(asRead(value));

/** Works out how an object differs from its source, and edits the lines concerned. */
class Update {
  private readonly source: ObjectSource;
  private readonly options: EncodeOptions;
  private readonly draft: Draft;
  /** The object as the source has it. */
  private readonly old: Members;
  private readonly root: Branch;
  private readonly keys: KeyEditor;
  private readonly forced: ReadonlySet<string>;
  private readonly newHeaders: Section[] = [];

  constructor(source: ObjectSource, options: EncodeOptions) {
    this.source = source;
    this.options = options;
    this.draft = new Draft(source, options);
    [this.old, this.root] = outline(source, this.draft);
    this.keys = new KeyEditor(this.draft, source, wantsBrackets(options) ?? source.arrays === "brackets");
    this.forced = new Set(options.forceStringifyKeys);
  }

  to(object: Members): string {
    const { draft } = this;
    return draft.apply(() => {
      this.section(this.root, [], this.old, object);
      for (const header of this.options.newline === true ? this.newHeaders : []) {
        // The blank line repeats the header's line ending.
        if (header.nodes[0]?.kind === "entry") header.prepend(header.tokens.at(-1)!.text);
      }
      if (this.source.marker !== undefined) this.keepHidden();
    });
  }

  /** A marker that a line left behind must not come to stand above one that the filter hid. */
  private keepHidden(): void {
    for (const branch of this.root.descend()) {
      const blocks = branch.blocks.filter(({ readings }) => readings.some(({ isHidden }) => isHidden));
      const settings = [...branch.settings.values(), branch.strays].flat().filter(({ isHidden }) => isHidden);
      for (const { node } of [...blocks, ...settings]) if (node) this.keys.unmark(node);
    }
  }

  private section(branch: Branch, path: Path, old: Members, object: Members): void {
    const keys = Object.keys(object).filter((key) => key !== "__proto__" || Object.hasOwn(old, key));
    for (const key of keys) if (!Object.hasOwn(old, key)) this.followRename(branch, path, old, object, key);
    // Keys come before sections, as in `ini`. What goes, goes last, so that new lines can copy its style.
    for (const key of keys)
      if (!getsHeader(object[key])) this.member(branch, path, key, member(old, key), object[key]);
    for (const key of keys)
      if (getsHeader(object[key])) this.member(branch, path, key, member(old, key), object[key]);
    const present = new Set(keys);
    for (const key of Object.keys(old))
      if (!present.has(key)) this.member(branch, path, key, old[key], undefined);
    const isEmpty = keys.every((key) => isAbsent(object[key]));
    if (isEmpty && this.options.allowEmptySection !== false) this.header(branch, path);
  }

  private member(branch: Branch, path: Path, key: string, old: unknown, value: unknown): void {
    const { forced } = this;
    const isSame = standsFor(old, value);
    const isForced = typeof value === "string" && forced.has(key);
    if (isSame && !isForced && !(forced.size > 0 && isSection(value))) return;
    const last = branch.settings.get(key)?.at(-1);
    const wasJson = last !== undefined && holdsJson(last) && standsFor(last.value, old);
    if (getsHeader(value) && !(wasJson && isSection(old)))
      return this.subsection(branch, [...path, key], old, value);
    const line = isSame
      ? branch.settings.get(key)?.findLast(({ isHidden }) => !isHidden)?.node
      : this.value(branch, path, key, old, value);
    if (line && isForced) this.draft.setQuoted(line, value);
  }

  private subsection(parent: Branch, path: Path, old: unknown, object: Members): void {
    const key = path.at(-1)!;
    const branch = parent.child(key);
    const isKept = isSection(old) && branch.strays.every((stray) => !isSection(stray.value));
    if (!isKept) {
      this.keys.remove(parent.settings.get(key) ?? []);
      parent.settings.delete(key);
      this.clear(branch);
    }
    // `[a\.b.c]` reads as a part of `a.b` only beside `[a\.b]`.
    if (path.length === 1 && key.includes(".") && Object.values(object).some(getsHeader))
      this.header(branch, path);
    this.section(branch, path, isKept ? old : Object.create(null), object);
  }

  /** Writes what is no section, and returns its line if it has just one. */
  private value(branch: Branch, path: Path, key: string, old: unknown, value: unknown): Entry | undefined {
    const settings = branch.settings.get(key) ?? [];
    const child = branch.child(key);
    const isTop = path.length === 0;
    // A top-level key hides the section of its name as long as it is not empty, false or null.
    const hides = (each: unknown): boolean => !!asRead(each) && !isSection(each) && !isAbsent(each);
    if (!(isTop && hides(old) && hides(value) && child.children.size === 0)) this.clear(child);
    if (isAbsent(value)) return void this.keys.remove(settings);
    const line = this.keys.write(settings, key, value, () => this.header(branch, path)?.name ?? null);
    // A top-level `a.b=null` would read as a key of the section `a`.
    if (line && isTop && asRead(value) === null && key.includes(".")) line.key = nameOf([key]);
    return line;
  }

  /** Removes all that leads to a place in the object or below it, but for what the filter hid. */
  private clear(top: Branch): void {
    const { keys } = this;
    const isFiltered = this.source.marker !== undefined;
    for (const branch of top.descend()) {
      keys.remove(branch.strays.splice(0));
      for (const [key, settings] of branch.settings) {
        if (isFiltered) keys.remove(settings);
        branch.settings.set(
          key,
          settings.filter(({ isHidden }) => isHidden),
        );
      }
      branch.blocks = branch.blocks.filter(({ node, readings }) => {
        if (isFiltered && (readings.length === 0 || readings.some(({ isHidden }) => isHidden))) return true;
        keys.unmark(node!);
        node!.remove();
        return false;
      });
    }
  }

  /** If a new key holds a section that had another name here, renames its headers, so that its comments stay. */
  private followRename(branch: Branch, path: Path, old: Members, object: Members, key: string): void {
    const value = object[key];
    const origin = isSection(value) ? originOf(value) : undefined;
    if (origin?.source !== this.source || !isAt(origin, [...path, origin.key])) return;
    const from = origin.key;
    const moving = branch.children.get(from);
    const isFree = !branch.children.has(key) && !branch.settings.has(key) && !branch.settings.has(from);
    if (!moving || !isFree || !isSection(member(old, from)) || member(object, from) !== undefined) return;
    const branches = [...moving.descend()];
    if (branches.some(({ strays }) => strays.length > 0) || (key.includes(".") && branches.length > 1))
      return;
    for (const { node } of branches.flatMap(({ blocks }) => blocks)) {
      node!.name = nameOf(pathOf(node!.name).with(path.length, key));
    }
    branch.children.delete(from);
    branch.children.set(key, moving);
    old[key] = old[from];
    delete old[from];
  }

  /** The last header of a section, which is written if there is none. */
  private header(branch: Branch, path: Path): Section | null {
    // A top-level key that `[a.b]` replaced would still hide `[a]`.
    const hiding = path.length === 1 ? this.root.settings.get(path[0]!) : undefined;
    if (hiding?.at(-1)?.value) this.keys.remove(hiding.splice(0));
    const known = branch.blocks.at(-1);
    if (known) return known.node;
    // A later `[a.b]` would replace an earlier `[a.b.c]`.
    const below = [...branch.descend()].flatMap(({ blocks }) => blocks);
    const first = below.reduce((a, b) => ((b.index ?? Infinity) < (a!.index ?? Infinity) ? b : a), below[0]);
    const node = this.draft.addSection(nameOf(path), { before: first?.node ?? undefined });
    branch.blocks.push({ node, readings: [] });
    this.newHeaders.push(node);
    return node;
  }
}

/** The source's text, with the lines changed in which the object differs from it. */
export function updateText(source: ObjectSource, object: Members, options: EncodeOptions): string {
  if (!options.forceStringifyKeys?.length && standsFor(readObject(source), object)) return source.text;
  const edited = new Update(source, options).to(object);
  if (source.filters.length > 0 || source.marker !== undefined) return edited;
  // Where names collide, removing a line can bring to light one that it hid, which then has to go too.
  let next = withText(source, edited);
  for (let left = REPAIRS; !standsFor(readObject(next), object); left--) {
    // The object holds something that the format cannot say, and further edits would only do harm.
    if (left === 0) return edited;
    next = withText(source, new Update(next, options).to(object));
  }
  return next.text;
}
