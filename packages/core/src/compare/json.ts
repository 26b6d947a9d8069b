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
import { takesArraySuffix } from "./object.ts";
import { areBlocksUnchanged, unchangedKeys } from "./unchanged.ts";

const MAX_DEPTH = 32;

type Members = Readonly<Record<string, unknown>>;

const isValue = (value: unknown): value is Value =>
  value === null || /^(?:string|bigint|boolean)$/.test(typeof value) || Number.isFinite(value);
const isObject = (value: unknown): value is Members =>
  Object.prototype.toString.call(value) === "[object Object]";
const isObjects = (value: unknown): value is Members[] =>
  Array.isArray(value) && value.length > 0 && value.every(isObject);
const invalid = (message: string): VerbatiniError => new VerbatiniError("invalid-value", message);

class Converter {
  readonly overlay: Document;
  /**
   * The keys that were given as `[]` in an array of sections, by block. They are to be removed, which a document cannot
   * express.
   */
  readonly emptied = new Map<SectionNode, string[]>();
  private readonly target: Document;
  /** Whether the keys that a section of the overlay lacks are to be removed. */
  private readonly prunes: boolean;

  constructor(target: Document, members: unknown, prunes: boolean) {
    this.prunes = prunes;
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
    const own = entries.filter(([, value]) => !isObject(value) && !isObjects(value));
    const unchanged = block ? new Set() : unchangedKeys(this.target.editor, path, own, this.prunes);
    for (const [key, value] of entries) {
      if (unchanged.has(key)) continue;
      if (isObjects(value)) inner.push([key, value]);
      else if (!isObject(value)) this.key(path, key, value, block);
      else if (!isTop && this.isStruct(path, key)) this.struct(path, key, value, block);
      else if (isTop || nesting || !(subkeys || takesIndex(key))) inner.push([key, value]);
      else
        for (const [part, each] of Object.entries(value))
          this.key(path, subkeys?.join(key, part) ?? `${key}[${part}]`, each, block);
    }
    // An object that only holds sections is no section itself, and one that only removes keys creates none.
    const isSection =
      !isTop && !block && inner.length === 0 && (entries.length === 0 || this.target.has(path));
    if (isSection && !overlay.has(path) && !this.isUpToDate(path, entries.length, unchanged.size))
      overlay.addSection(path);
    for (const [key, objects] of inner) {
      const inside = isTop || nesting ? [...path, key] : [`${path[0]}.${key}`];
      if (!Array.isArray(objects)) this.section(inside, objects, depth + 1);
      else if (!areBlocksUnchanged(this.target.editor, inside, objects))
        for (const object of objects) this.section(inside, object, depth + 1, overlay.addSection(inside));
    }
  }

  /** Whether the target has a section, and nothing is left to do in it. An empty object can still prune it. */
  private isUpToDate(path: Path, given: number, unchanged: number): boolean {
    const { target, prunes } = this;
    if (given > 0) return unchanged === given;
    return target.has(path) && (!prunes || target.entries(path).length === 0);
  }

  /** The target's spelling of a value that it has already, where that can have a meaning, as PHP's `"On"` has. */
  private keptSpelling(path: Path, key: string, value: Value): string | undefined {
    const { tree, grammar } = this.target;
    if (!grammar.evaluates || value === null) return undefined;
    return tree.lookup.scope(path)?.findValue(key, String(value))[0]?.raw;
  }

  private isStruct(path: Path, key: string): boolean {
    const { structs } = this.target.grammar.facts;
    return structs?.frame!.before.test(this.target.entries(path, key).at(-1)?.raw ?? "") === true;
  }

  /** Adds a key that is a struct in the target, such as Unreal's `(A=1,B=2)`, with some of its fields changed. */
  private struct(path: Path, key: string, fields: Members, block: Section | undefined): void {
    const [entry, second] = this.target.entries(path, key);
    if (second)
      throw new VerbatiniError(
        "ambiguous",
        `there are several structs ${quoted(key)}; give the whole values as strings`,
      );
    this.overlay.add(block ?? path, key, this.withFields(entry!.raw, fields, 0), { raw: true });
  }

  /** The text of a struct with these fields set. An object sets the fields of a nested struct. */
  private withFields(struct: string, fields: Members, depth: number): string {
    if (depth > MAX_DEPTH) throw invalid(`a struct nests over ${MAX_DEPTH} deep; flatten it`);
    const { grammar, decoded } = this.overlay;
    const scratch = new Document({ text: `struct=${struct}`, codec: decoded.codec }, grammar, undefined);
    for (const [name, value] of Object.entries(fields)) {
      if (value === undefined) continue;
      if (!isValue(value) && !isObject(value))
        throw invalid(
          `in the overlay, the field ${quoted(name)} must be a value or an object; write a list as "(a,b)"`,
        );
      const old = scratch.getField(null, "struct", name);
      const nested = old?.startsWith("(") ? old : "()";
      scratch.setField(
        null,
        "struct",
        name,
        isObject(value) ? this.withFields(nested, value, depth + 1) : value,
      );
    }
    return scratch.entries()[0]!.raw;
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
    const isArray = Array.isArray(value) && takesArraySuffix(overlay.grammar, key, name);
    const existing = wouldHide ? target.entries(section, key) : [];
    if (wouldHide && !isArray && existing.length < 2 && values.some((item) => item !== null)) {
      const { text, raw } = this.list(values as string[], key, name, existing[0]?.value ?? "");
      overlay.add(block ?? section, key, text, { raw });
    } else {
      const written = isArray ? `${key}[]` : key;
      for (const each of values) {
        const raw = this.keptSpelling(path, written, each);
        overlay.add(block ?? section, written, raw ?? each, { raw: raw !== undefined });
      }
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
export function fromJson(
  target: Document,
  members: unknown,
  prunes: boolean,
): Pick<Converter, "overlay" | "emptied"> {
  try {
    return new Converter(target, members, prunes);
  } catch (error) {
    if (!(error instanceof VerbatiniError) || error.file !== undefined) throw error;
    // The line number refers to the generated overlay, which the caller never sees, so it is dropped.
    throw new VerbatiniError(error.code, error.message.replace(/^line \d+: /, ""), { file: target.filename });
  }
}
