import { commentText, EDITED_KEY_COST, PARSED_KEY_COST } from "@verbatini/core/internal";
import { applyFilters } from "../filters.ts";
import { pathOf } from "../paths.ts";
import { arrayKey, Reader } from "../reader.ts";
import { isObject, isSection, type Members, member, snapshot } from "../members.ts";
import { type Origin, originOf, remember } from "./origins.ts";
import type { ObjectSource } from "./source.ts";

/** Hears how each header and each entry was read, in source order. */
interface Listener {
  header(name: string): void;
  entry(key: string, value: unknown, isItem: boolean, isHidden: boolean): void;
}

const createSection = (): Members => Object.create(null);

/** Whether a key can be set on what a header named, which is a value if a top-level key took the name first. */
function takes(target: unknown, key: string): boolean {
  if (Array.isArray(target)) return !/^(?:__proto__|length|\d{5,})$/.test(key);
  return isObject(target) && (key !== "__proto__" || Object.getPrototypeOf(target) === null);
}

function assign(section: Members, key: string, value: unknown, isItem: boolean): void {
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
  /** The origin of the root, if the result goes to a user. */
  private readonly origin: Origin | undefined;
  private name: string | undefined = undefined;
  /** What the current header names, once it is open. */
  private section: Members | undefined = this.root;
  /** Whether that is a new section that holds no array, so that a key can be set without a look. */
  private isSimple = true;
  private hasDots = false;
  private readonly seen = new Map<string | undefined, Set<string>>();
  private isMarked = false;
  private isSectionMarked = false;
  private filteredCount = 0;

  constructor(source: ObjectSource, listener: Listener | undefined, remembers: boolean) {
    this.source = source;
    this.reader = new Reader(source, remembers ? PARSED_KEY_COST : EDITED_KEY_COST);
    this.listener = listener;
    this.origin = remembers ? { source, parent: undefined, key: "" } : undefined;
    if (this.origin) remember(this.root, this.origin);
  }

  read(): Members {
    const { line } = this.reader;
    const { marker, grammar } = this.source;
    while (marker === undefined ? line.nextContent() : line.next()) {
      if (line.kind === "entry") this.readEntry();
      else if (line.kind === "section") this.readHeader();
      else if (marker !== undefined && line.kind === "comment")
        this.isMarked ||= commentText(line.rawComment, grammar) === marker;
    }
    if (this.hasDots) this.nest();
    return this.root;
  }

  private readHeader(): void {
    this.name = this.reader.section();
    this.listener?.header(this.name);
    this.isSectionMarked = this.isMarked;
    this.isMarked = false;
    // With a marker, a section exists only once a key of it passes.
    this.section = this.source.marker === undefined ? this.open() : undefined;
  }

  private open(): Members {
    const name = this.name!;
    const known = this.root[name] as Members | undefined;
    this.hasDots ||= name.includes(".");
    this.isSimple = !known;
    if (known) return known;
    return name === "__proto__" ? createSection() : this.create(this.root, name, this.origin);
  }

  private create(parent: Members, key: string, origin: Origin | undefined): Members {
    this.reader.reserve(1);
    const section = createSection();
    if (origin) remember(section, { source: this.source, parent: origin, key });
    if (takes(parent, key)) parent[key] = section;
    return section;
  }

  private readEntry(): void {
    const { source, reader } = this;
    const name = reader.key();
    let value = reader.value();
    const isHidden = source.marker !== undefined && !this.isMarked && !this.isSectionMarked;
    this.isMarked = false;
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
    // The length spares most keys a slow comparison.
    if (!section || (key.length === 9 && key === "__proto__")) return;
    if (isItem) this.isSimple = false;
    if (this.isSimple) section[key] = value;
    else if (takes(section, key)) assign(section, key, value, isItem);
  }

  private isRepeat(key: string): boolean {
    let keys = this.seen.get(this.name);
    if (!keys) this.seen.set(this.name, (keys = new Set()));
    return keys.size === keys.add(key).size;
  }

  /** Moves `a.b` into `a`. As in `ini`, that goes for `null` too, and it replaces whatever is there. */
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
      // Only `__proto__` came before this key.
      if (path.length === 0 && !key.includes(".")) continue;
      let parent = root;
      for (const step of path) {
        const known = member(parent, step);
        parent = isObject(known) ? known : this.create(parent, step, originOf(parent));
      }
      if (takes(parent, key)) parent[key] = value;
      const origin = value && originOf(value);
      if (origin) Object.assign(origin, { parent: originOf(parent) ?? this.origin, key });
      moved.push(name);
    }
    for (const name of moved) delete root[name];
  }
}

/** The object for a user, which remembers its source. */
export function parseObject(source: ObjectSource): Members {
  return new ObjectReader(source, undefined, true).read();
}

/** The object once more, to compare with. */
export function readObject(source: ObjectSource, listener?: Listener): Members {
  return new ObjectReader(source, listener, false).read();
}
