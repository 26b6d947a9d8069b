import { commentText, EDITED_KEY_COST, PARSED_KEY_COST } from "@verbatini/core/internal";
import { applyFilters } from "../filters.ts";
import type { DecodeOptions } from "../options.ts";
import { pathOf } from "../paths.ts";
import { arrayKey, Reader } from "../reader.ts";
import { isObject, isSection, type AnyObject, member, snapshot } from "../members.ts";
import { type Origin, originOf, setOrigin } from "./origins.ts";
import { type ObjectSource, objectSource } from "./source.ts";

/** Is called for each header and each entry, in source order. */
interface Listener {
  header(name: string): void;
  entry(key: string, value: unknown, isItem: boolean, isHidden: boolean): void;
}

const createSection = (): AnyObject => Object.create(null);

/**
 * Whether it is safe to set `key` on `target`. A header usually names a section, but as in `ini`, it names the value of
 * a top-level key if one has the same name.
 */
function canAssign(target: unknown, key: string): boolean {
  if (Array.isArray(target)) return !/^(?:__proto__|length|\d{5,})$/.test(key);
  return isObject(target) && (key !== "__proto__" || Object.getPrototypeOf(target) === null);
}

function assign(section: AnyObject, key: string, value: unknown, isItem: boolean): void {
  const old = section[key];
  if (Array.isArray(old)) Array.prototype.push.call(old, value);
  else if (isItem) section[key] = Object.hasOwn(section, key) ? [old, value] : [value];
  else section[key] = value;
}

/** Builds the object that `ini` makes of a text, in one pass of the scanner. */
class ObjectReader {
  readonly root = createSection();
  private readonly source: ObjectSource;
  private readonly reader: Reader;
  private readonly listener: Listener | undefined;
  /** The origin of the root. It is tracked only for objects that are returned to the user. */
  private readonly origin: Origin | undefined;
  private name: string | undefined = undefined;
  /** The object that receives the current entries. With `filterComment` it is created only when needed. */
  private section: AnyObject | undefined = this.root;
  /**
   * Whether that object is a new section without arrays, so that a key can be assigned without checking its old value.
   */
  private isSimple = true;
  private hasDots = false;
  private readonly seen = new Map<string | undefined, Set<string>>();
  private hasFilterComment = false;
  private sectionHasFilterComment = false;
  private filteredCount = 0;

  constructor(source: ObjectSource, listener: Listener | undefined, tracksOrigins: boolean) {
    this.source = source;
    this.reader = new Reader(source, tracksOrigins ? PARSED_KEY_COST : EDITED_KEY_COST);
    this.listener = listener;
    this.origin = tracksOrigins ? { source, parent: undefined, key: "" } : undefined;
    if (this.origin) setOrigin(this.root, this.origin);
  }

  read(): AnyObject {
    const { line } = this.reader;
    const { filterComment, grammar } = this.source;
    while (filterComment === undefined ? line.nextContent() : line.next()) {
      if (line.kind === "entry") this.readEntry();
      else if (line.kind === "section") this.readHeader();
      else if (filterComment !== undefined && line.kind === "comment")
        this.hasFilterComment ||= commentText(line.rawComment, grammar) === filterComment;
    }
    if (this.hasDots) this.nest();
    return this.root;
  }

  private readHeader(): void {
    this.name = this.reader.section();
    this.listener?.header(this.name);
    this.sectionHasFilterComment = this.hasFilterComment;
    this.hasFilterComment = false;
    // With `filterComment`, a section is created only when one of its keys passes the filter.
    this.section = this.source.filterComment === undefined ? this.open() : undefined;
  }

  private open(): AnyObject {
    const name = this.name!;
    const known = this.root[name] as AnyObject | undefined;
    this.hasDots ||= name.includes(".");
    this.isSimple = !known;
    if (known) return known;
    return name === "__proto__" ? createSection() : this.create(this.root, name, this.origin);
  }

  private create(parent: AnyObject, key: string, origin: Origin | undefined): AnyObject {
    this.reader.reserve(1);
    const section = createSection();
    if (origin) setOrigin(section, { source: this.source, parent: origin, key });
    if (canAssign(parent, key)) parent[key] = section;
    return section;
  }

  private readEntry(): void {
    const { source, reader } = this;
    const name = reader.key();
    let value = reader.value();
    const isHidden =
      source.filterComment !== undefined && !this.hasFilterComment && !this.sectionHasFilterComment;
    this.hasFilterComment = false;
    const bare = arrayKey(name);
    let isItem = source.arrays === "repeats" ? !isHidden && this.isRepeat(name) : bare !== undefined;
    let key = isItem ? (bare ?? name) : name;
    if (source.filters.length > 0 && !isHidden) {
      ({ key, value } = source.filtered[this.filteredCount++] ??= applyFilters(source.filters, key, value));
    }
    const section = isHidden ? undefined : (this.section ??= this.open());
    if (typeof value === "object") {
      value = snapshot(value);
      this.hasDots ||= section === this.root && key.includes(".");
      this.isSimple = false;
    }

    if (section && source.arrays === "either") isItem ||= Object.hasOwn(section, key);
    this.listener?.entry(key, snapshot(value), isItem, isHidden);
    // Comparing the length first avoids a slower string comparison for most keys.
    if (!section || (key.length === 9 && key === "__proto__")) return;
    if (isItem) this.isSimple = false;
    if (this.isSimple) section[key] = value;
    else if (canAssign(section, key)) assign(section, key, value, isItem);
  }

  private isRepeat(key: string): boolean {
    let keys = this.seen.get(this.name);
    if (!keys) this.seen.set(this.name, (keys = new Set()));
    return keys.size === keys.add(key).size;
  }

  /** Moves the section `a.b` into `a`, replacing whatever is there. As in `ini`, a top-level `a.b=null` moves too. */
  private nest(): void {
    const { root } = this;
    const moved: string[] = [];
    for (const name of Object.keys(root)) {
      const value = root[name];
      if (!name.includes(".") || (value !== null && !isSection(value))) continue;
      // A name can have a part for every other character.
      this.reader.reserve(name.length >> 4);
      const path = pathOf(name);
      const key = path.pop()!;
      // The name was `__proto__.key`, which `ini` leaves where it is.
      if (path.length === 0 && !key.includes(".")) continue;
      let parent = root;
      for (const step of path) {
        const known = member(parent, step);
        parent = isObject(known) ? known : this.create(parent, step, originOf(parent));
      }
      if (canAssign(parent, key)) parent[key] = value;
      const origin = value && originOf(value);
      if (origin) Object.assign(origin, { parent: originOf(parent) ?? this.origin, key });
      moved.push(name);
    }
    for (const name of moved) delete root[name];
  }
}

/** Parses an object for the user, and records its origin for `stringify`. */
export function parseObject(text: string, options: DecodeOptions): AnyObject {
  // If the caller made this call, the minifier of webpack 5.114 would drop it. The packaging tests check that.
  return new ObjectReader(objectSource(text, options), undefined, true).read();
}

/** Parses a fresh object for internal comparisons, without recording its origin. */
export function readObject(source: ObjectSource, listener?: Listener): AnyObject {
  return new ObjectReader(source, listener, false).read();
}
