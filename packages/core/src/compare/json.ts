// Converts a JSON overlay to a document in the target's dialect, so that both kinds of overlay are applied by the same
// code.
import { append, isSameList } from "../align.ts";
import { Document } from "../document.ts";
import { quoted, VerbatiniError } from "../errors.ts";
import { joinList } from "../lists/text.ts";
import { keyRules } from "../meaning/keys.ts";
import { nameOfPath, type Path } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { SectionNode } from "../tree/nodes.ts";
import type { Section, Value } from "../types.ts";

const MAX_DEPTH = 32;

type Members = Readonly<Record<string, unknown>>;

const isValue = (value: unknown): value is Value =>
  value === null || /^(?:string|bigint|boolean)$/.test(typeof value) || Number.isFinite(value);
const isObject = (value: unknown): value is Members =>
  Object.prototype.toString.call(value) === "[object Object]";
const invalid = (message: string): VerbatiniError => new VerbatiniError("invalid-value", message);

class Converter {
  readonly overlay: Document;
  /**
   * The keys that were given as `[]` in an array of sections, by block. They are to be removed, which a document cannot
   * express.
   */
  readonly emptied = new Map<SectionNode, string[]>();
  private readonly target: Document;

  constructor(target: Document, members: unknown) {
    this.target = target;
    // The overlay always accepts keys above the first header. Whether the target does is checked when they are written.
    // The same goes for whether a value is safe for every reader.
    const grammar = { ...target.grammar, topKeys: true as const, compareReaders: undefined };
    this.overlay = new Document({ text: "", codec: target.decoded.codec }, grammar, undefined);
    if (!isObject(members)) throw invalid("an overlay must be a Document, or an object of sections and keys");
    this.section([], members, 0);
  }

  private section(path: Path, members: Members, depth: number, block?: Section): void {
    const { overlay } = this;
    const { subkeys, nesting } = overlay.grammar;
    const keys = keyRules(overlay.grammar);
    const isTop = path.length === 0;
    if (depth > MAX_DEPTH)
      throw invalid(`${quoted(nameOfPath(path))} nests over ${MAX_DEPTH} deep; flatten it`);
    const takesIndex = (key: string) => keys.familyOf(`${key}[x]`) === keys.familyOf(key);
    const inner: [key: string, objects: Members | Members[]][] = [];
    const entries = Object.entries(members).filter(([, value]) => value !== undefined);
    for (const [key, value] of entries) {
      if (Array.isArray(value) && value.length > 0 && value.every(isObject)) inner.push([key, value]);
      else if (!isObject(value)) this.key(path, key, value, block);
      else if (isTop || nesting || !(subkeys || takesIndex(key))) inner.push([key, value]);
      else
        for (const [part, each] of Object.entries(value))
          this.key(path, subkeys?.join(key, part) ?? `${key}[${part}]`, each, block);
    }
    // An object that only holds sections is no section itself, and one that only removes keys creates none.
    const isSection =
      !isTop && !block && inner.length === 0 && (entries.length === 0 || this.target.has(path));
    if (isSection && !overlay.has(path)) overlay.addSection(path);
    for (const [key, objects] of inner) {
      const inside = isTop || nesting ? [...path, key] : [`${path[0]}.${key}`];
      if (!Array.isArray(objects)) this.section(inside, objects, depth + 1);
      else for (const object of objects) this.section(inside, object, depth + 1, overlay.addSection(inside));
    }
  }

  /**
   * Adds one key. An array becomes a repeated key, `key[]` lines or one list value, whichever the reader takes as a
   * list.
   */
  private key(path: Path, key: string, value: unknown, block: Section | undefined): void {
    const { overlay, target } = this;
    const name = path.length === 0 ? null : nameOfPath(path);
    const section = path.length > 1 ? path : name;
    const values: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
    if (!values.every(isValue))
      throw invalid(
        `in the overlay, ${quoted(key)} must be a string, a number, a boolean, null, or an array of those; flatten it`,
      );
    if (values.length === 0 && !block) return void target.remove(section, key);
    if (values.length === 0) return append(this.emptied, overlay.tree.lookup.headers(block)[0]!, key);

    const keys = keyRules(overlay.grammar);
    const wouldHide = Array.isArray(value) && keys.repeats(key, name) === "shadows";
    const hasSeparator = Boolean(keys.about(key, name).separators);
    const isArray = wouldHide && !hasSeparator && overlay.grammar.arraySuffix !== undefined;
    const existing = wouldHide ? target.entries(section, key) : [];
    if (wouldHide && !isArray && existing.length < 2 && values.some((item) => item !== null)) {
      const { text, raw } = this.list(values as string[], key, name, existing[0]?.value ?? "");
      overlay.add(block ?? section, key, text, { raw });
    } else {
      for (const each of values) overlay.add(block ?? section, isArray ? `${key}[]` : key, each);
    }
  }

  /** Writes items as one value, in the dialect's own list syntax or else in the style of the `old` value. */
  private list(items: readonly string[], key: string, section: string | null, old: string) {
    const { grammar } = this.overlay;
    const about = keyRules(grammar).about(key, section);
    const entryWith = (raw: string) => scanFirst(`${grammar.spellKey(key)[0]}=${raw}`, grammar);
    const isDefined = about.separators === undefined;
    if (isDefined && grammar.ownList?.read(entryWith("x"))) {
      const text = grammar.ownList.write(items.map(String), entryWith("x"));
      if (isSameList(grammar.ownList.read(entryWith(text)) ?? [], items.map(String)))
        return { text, raw: true };
    } else {
      const text = joinList(items, old, grammar, { key: about });
      if (text !== undefined) return { text, raw: isDefined && grammar.listItems !== undefined };
    }
    throw new VerbatiniError(
      "unwritable",
      `an item of ${quoted(key)} would not read back as one item; give the value as a string`,
    );
  }
}

/** Removes from `target` the keys that are given as `[]`, and returns the rest of the overlay as a document. */
export function fromJson(target: Document, members: unknown): Pick<Converter, "overlay" | "emptied"> {
  try {
    return new Converter(target, members);
  } catch (error) {
    if (!(error instanceof VerbatiniError) || error.file !== undefined) throw error;
    // The line number refers to the generated overlay, which the caller never sees, so it is dropped.
    throw new VerbatiniError(error.code, error.message.replace(/^line \d+: /, ""), { file: target.filename });
  }
}
