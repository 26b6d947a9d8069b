import { type Place, placeFor, type SectionNode } from "@verbatini/core/internal";
import { Draft } from "../editing/draft.ts";
import { type EncodeOptions, wantsBrackets } from "../options.ts";
import { nameOf, pathOf } from "../paths.ts";
import { asRead, isAbsent, isSection, type Members, member, standsFor, tokenOf } from "../values.ts";
import { holdsJson, KeyEditor } from "./keys.ts";
import { isAt, origins } from "./origins.ts";
import { type Branch, outline } from "./outline.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

type Path = readonly string[];

const getsHeader = (value: unknown): value is Members => isSection(asRead(value));

/** Works out how an object differs from its source, and edits the lines concerned. */
class Update {
  private readonly source: ObjectSource;
  private readonly options: EncodeOptions;
  private readonly draft: Draft;
  private readonly keys: KeyEditor;
  private readonly forced: ReadonlySet<string>;
  private readonly newHeaders: SectionNode[] = [];

  constructor(source: ObjectSource, options: EncodeOptions) {
    this.source = source;
    this.options = options;
    this.draft = new Draft(source, options);
    this.keys = new KeyEditor(this.draft, source, wantsBrackets(options) ?? source.arrays === "brackets");
    this.forced = new Set(options.forceStringifyKeys);
  }

  to(object: Members): string {
    const { draft } = this;
    const [old, root] = outline(this.source, draft);
    return draft.apply(() => {
      this.section(root, [], old, object);
      for (const header of this.newHeaders) draft.spaceBelow(header);
    });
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
    const { draft, keys, forced } = this;
    const isSame = standsFor(old, value);
    if (isSame && !(forced.size > 0 && (isSection(value) || forced.has(key)))) return;
    const child = branch.child(key);
    const settings = branch.settings.get(key) ?? [];
    const last = settings.at(-1);
    const wasJson = last !== undefined && holdsJson(last) && standsFor(last.value, old);
    const place = (): Place => this.placeIn(branch, path, key);

    if (getsHeader(value) && !(wasJson && isSection(old))) {
      const isKept = isSection(old) && child.strays.every((stray) => !isSection(stray.value));
      if (isSame && !isKept) return;
      // A line that the section replaced would in turn hide a new header, or come back once the last is gone.
      if (!isKept || child.blocks.length === 0 || (path.length === 0 && last?.value))
        keys.write(settings, key, undefined, place);
      if (!isKept) this.clear(child);
      // `[a\.b.c]` reads as a part of `a.b` only beside `[a\.b]`.
      if (!isSame && path.length === 0 && key.includes(".") && Object.values(value).some(getsHeader))
        this.header(child, [key]);
      return this.section(child, [...path, key], isKept ? old : Object.create(null), value);
    }
    if (!isSame) {
      const staysHidden =
        path.length === 0 &&
        !!old &&
        !isSection(old) &&
        !!asRead(value) &&
        !isAbsent(value) &&
        child.children.size === 0;
      if (!staysHidden) this.clear(child);
      keys.write(settings, key, value, place);
      if (path.length === 0 && asRead(value) === null && key.includes(".")) this.escapeDots(key);
    }
    const line = settings.findLast(({ node, isHidden }) => node.linked && !isHidden);
    if (line && forced.has(key) && typeof value === "string") draft.setValue(line.node, tokenOf(value));
  }

  /** A top-level `a.b=null` would read as a key of the section `a`. */
  private escapeDots(key: string): void {
    const { draft } = this;
    for (const node of [...draft.editor.tree.lookup.scope(null)!.find(key)])
      draft.setKey(node, nameOf([key]));
  }

  /** Removes all that leads to a place in the object or below it, but for what the filter hid. */
  private clear(top: Branch): void {
    const { draft, keys } = this;
    for (const branch of top.descend()) {
      keys.remove(branch.strays.filter(({ isHidden }) => !isHidden));
      branch.strays = [];
      for (const [key, settings] of branch.settings) {
        if (this.source.marker !== undefined) keys.remove(settings.filter(({ isHidden }) => !isHidden));
        branch.settings.set(
          key,
          settings.filter(({ isHidden }) => isHidden),
        );
      }
      branch.blocks = branch.blocks.filter(({ node, readings }) => {
        const isHidden =
          this.source.marker !== undefined &&
          (readings.length === 0 || readings.some((each) => each.isHidden));
        if (isHidden) return true;
        keys.unmark(node);
        draft.removeSection(node);
        return false;
      });
    }
  }

  /** If a new key holds a section that had another name here, renames its headers, so that its comments stay. */
  private followRename(branch: Branch, path: Path, old: Members, object: Members, key: string): void {
    const value = object[key];
    const origin = isSection(value) ? origins.get(value) : undefined;
    if (origin?.source !== this.source || !isAt(origin, [...path, origin.key])) return;
    const from = origin.key;
    const moving = branch.children.get(from);
    const isFree = !branch.children.has(key) && !branch.settings.has(key) && !branch.settings.has(from);
    if (!moving || !isFree || !isSection(member(old, from)) || member(object, from) !== undefined) return;
    const branches = [...moving.descend()];
    if (branches.some(({ strays }) => strays.length > 0) || (key.includes(".") && branches.length > 1))
      return;
    for (const { node } of branches.flatMap(({ blocks }) => blocks)) {
      this.draft.renameSection(node, nameOf(pathOf(node.name).with(path.length, key)));
    }
    branch.children.delete(from);
    branch.children.set(key, moving);
    old[key] = old[from];
    delete old[from];
  }

  private placeIn(branch: Branch, path: Path, key: string): Place {
    const { tree } = this.draft.editor;
    const header = this.header(branch, path);
    return placeFor(tree, tree.lookup.scope(header.nameOrNull)!, key);
  }

  /** The last header of a section, which is written if there is none. */
  private header(branch: Branch, path: Path): SectionNode {
    const known = branch.blocks.at(-1);
    if (known) return known.node;
    // A later `[a.b]` would replace an earlier `[a.b.c]`.
    const below = [...branch.descend()].flatMap(({ blocks }) => blocks);
    const first = below.reduce((a, b) => ((b.index ?? Infinity) < (a!.index ?? Infinity) ? b : a), below[0]);
    const node = this.draft.addSection(nameOf(path), first ? { before: first.node } : {});
    branch.blocks.push({ node, readings: [] });
    this.newHeaders.push(node);
    return node;
  }
}

/** The source's text, with the lines changed in which the object differs from it. */
export function updateText(source: ObjectSource, object: Members, options: EncodeOptions): string {
  if (!options.forceStringifyKeys?.length && standsFor(readObject(source), object)) return source.text;
  return new Update(source, options).to(object);
}
