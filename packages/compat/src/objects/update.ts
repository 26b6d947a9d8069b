import type { Entry, Section } from "@verbatini/core";
import { Draft } from "../editing/draft.ts";
import { type EncodeOptions, wantsBrackets } from "../options.ts";
import { nameOf, pathOf } from "../paths.ts";
import { isSection, type AnyObject, member } from "../members.ts";
import { afterRoundTrip, writesNoLine, isUnchanged } from "../values.ts";
import { isAtPath } from "./copies.ts";
import { holdsJson, KeyEditor } from "./keys.ts";
import { originOf } from "./origins.ts";
import { type Branch, outline } from "./outline.ts";
import { readObject } from "./read.ts";
import { type ObjectSource, withEditedText } from "./source.ts";

/** How often `updateText` edits again when the text does not yet parse to the object. */
const MAX_RETRIES = 2;

type Path = readonly string[];

const getsHeader = (value: unknown): value is AnyObject => isSection(afterRoundTrip(value));

/** Works out how an object differs from its source, and edits the lines concerned. */
class Update {
  private readonly source: ObjectSource;
  private readonly options: EncodeOptions;
  private readonly draft: Draft;
  /** The object that the source text parses to. */
  private readonly old: AnyObject;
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

  to(object: AnyObject): string {
    const { draft } = this;
    return draft.apply(() => {
      this.section(this.root, [], this.old, object);
      for (const header of this.options.newline === true ? this.newHeaders : []) {
        // The blank line repeats the header's line ending.
        if (header.nodes[0]?.kind === "entry") header.prepend(header.tokens.at(-1)!.text);
      }
      if (this.source.filterComment !== undefined) this.keepHidden();
    });
  }

  /** Removes any `filterComment` comment that the edits left above a hidden line, since it would expose that line. */
  private keepHidden(): void {
    for (const branch of this.root.descend()) {
      const blocks = branch.blocks.filter(({ parsedEntries }) =>
        parsedEntries.some(({ isHidden }) => isHidden),
      );
      const settings = [...branch.settings.values(), branch.dottedKeys]
        .flat()
        .filter(({ isHidden }) => isHidden);
      for (const { node } of [...blocks, ...settings]) if (node) this.keys.removeFilterComment(node);
    }
  }

  private section(branch: Branch, path: Path, old: AnyObject, object: AnyObject): void {
    const keys = Object.keys(object).filter((key) => key !== "__proto__" || Object.hasOwn(old, key));
    for (const key of keys) if (!Object.hasOwn(old, key)) this.followRename(branch, path, old, object, key);
    // Keys are written before sections, as in `ini`. Removals come last, so that new lines can copy the style of the
    // old.
    for (const key of keys)
      if (!getsHeader(object[key])) this.member(branch, path, key, member(old, key), object[key]);
    for (const key of keys)
      if (getsHeader(object[key])) this.member(branch, path, key, member(old, key), object[key]);
    const present = new Set(keys);
    for (const key of Object.keys(old))
      if (!present.has(key)) this.member(branch, path, key, old[key], undefined);
    const isEmpty = keys.every((key) => writesNoLine(object[key]));
    if (isEmpty && this.options.allowEmptySection !== false) this.header(branch, path);
  }

  private member(branch: Branch, path: Path, key: string, old: unknown, value: unknown): void {
    const { forced } = this;
    const isSame = isUnchanged(old, value);
    const isForced = typeof value === "string" && forced.has(key);
    if (isSame && !isForced && !(forced.size > 0 && isSection(value))) return;
    const last = branch.settings.get(key)?.at(-1);
    const wasJson = last !== undefined && holdsJson(last) && isUnchanged(last.value, old);
    if (getsHeader(value) && !(wasJson && isSection(old)))
      return this.subsection(branch, [...path, key], old, value);
    const line = isSame
      ? branch.settings.get(key)?.findLast(({ isHidden }) => !isHidden)?.node
      : this.value(branch, path, key, old, value);
    if (line && isForced) this.draft.setQuoted(line, value);
  }

  private subsection(parent: Branch, path: Path, old: unknown, object: AnyObject): void {
    const key = path.at(-1)!;
    const branch = parent.child(key);
    const isKept = isSection(old) && branch.dottedKeys.every((line) => !isSection(line.value));
    if (!isKept) {
      this.keys.remove(parent.settings.get(key) ?? []);
      parent.settings.delete(key);
      this.clear(branch);
    }
    // `[a\.b.c]` is nested in the key `a.b` only if the file also has `[a\.b]`.
    if (path.length === 1 && key.includes(".") && Object.values(object).some(getsHeader))
      this.header(branch, path);
    this.section(branch, path, isKept ? old : Object.create(null), object);
  }

  /** Writes a value that is not a section, and returns its entry if it takes a single line. */
  private value(branch: Branch, path: Path, key: string, old: unknown, value: unknown): Entry | undefined {
    const settings = branch.settings.get(key) ?? [];
    const child = branch.child(key);
    const isTop = path.length === 0;
    // A top-level key hides the section of its name as long as it is not empty, false or null.
    const hidesSection = (each: unknown): boolean =>
      !!afterRoundTrip(each) && !isSection(each) && !writesNoLine(each);
    if (!(isTop && hidesSection(old) && hidesSection(value) && child.children.size === 0)) this.clear(child);
    if (writesNoLine(value)) return void this.keys.remove(settings);
    const line = this.keys.write(settings, key, value, () => this.header(branch, path)?.name ?? null);
    // A top-level `a.b=null` would read as a key of the section `a`.
    if (line && isTop && afterRoundTrip(value) === null && key.includes(".")) line.key = nameOf([key]);
    return line;
  }

  /** Removes the lines of a branch and its descendants, except those that `filterComment` hid. */
  private clear(top: Branch): void {
    const { keys } = this;
    const isFiltered = this.source.filterComment !== undefined;
    for (const branch of top.descend()) {
      keys.remove(branch.dottedKeys.splice(0));
      for (const [key, settings] of branch.settings) {
        if (isFiltered) keys.remove(settings);
        branch.settings.set(
          key,
          settings.filter(({ isHidden }) => isHidden),
        );
      }
      branch.blocks = branch.blocks.filter(({ node, parsedEntries }) => {
        if (isFiltered && (parsedEntries.length === 0 || parsedEntries.some(({ isHidden }) => isHidden)))
          return true;
        keys.removeFilterComment(node!);
        node!.remove();
        return false;
      });
    }
  }

  /** Detects a renamed section (the same object under a new key) and renames its headers, which keeps its comments. */
  private followRename(branch: Branch, path: Path, old: AnyObject, object: AnyObject, key: string): void {
    const value = object[key];
    const origin = isSection(value) ? originOf(value) : undefined;
    if (origin?.source !== this.source || !isAtPath(origin, [...path, origin.key])) return;
    const from = origin.key;
    const moving = branch.children.get(from);
    const isFree = !branch.children.has(key) && !branch.settings.has(key) && !branch.settings.has(from);
    if (!moving || !isFree || !isSection(member(old, from)) || member(object, from) !== undefined) return;
    const branches = [...moving.descend()];
    if (
      branches.some(({ dottedKeys }) => dottedKeys.length > 0) ||
      (key.includes(".") && branches.length > 1)
    )
      return;
    for (const { node } of branches.flatMap(({ blocks }) => blocks)) {
      node!.name = nameOf(pathOf(node!.name).with(path.length, key));
    }
    branch.children.delete(from);
    branch.children.set(key, moving);
    old[key] = old[from];
    delete old[from];
  }

  /** The last header of a section. One is added if there is none. */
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
    branch.blocks.push({ node, parsedEntries: [] });
    this.newHeaders.push(node);
    return node;
  }
}

/** Edits the source text so that it parses to `object`, changing only the lines that differ. */
export function updateText(source: ObjectSource, object: AnyObject, options: EncodeOptions): string {
  if (!options.forceStringifyKeys?.length && isUnchanged(readObject(source), object)) return source.text;
  const edited = new Update(source, options).to(object);
  if (source.filters.length > 0 || source.filterComment !== undefined) return edited;
  // Where a key and a section share a name, removing a line can expose one that it overrode, which must then go too.
  let next = withEditedText(source, edited);
  for (let left = MAX_RETRIES; !isUnchanged(readObject(next), object); left--) {
    // The object holds something that the format cannot express, so further edits would only do harm.
    if (left === 0) return edited;
    next = withEditedText(source, new Update(next, options).to(object));
  }
  return next.text;
}
