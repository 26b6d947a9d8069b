// An overlay in JSON is first written out in the document's dialect, so that there is one way to apply one.
import { Document } from "../document.ts";
import { quoted, VerbatiniError } from "../errors.ts";
import { joinItems } from "../lists/join.ts";
import type { Section, Value } from "../types.ts";

const MAX_DEPTH = 32;

type Members = Readonly<Record<string, unknown>>;

const isValue = (value: unknown): value is Value =>
  value === null || /^(?:string|bigint|boolean)$/.test(typeof value) || Number.isFinite(value);
const isObject = (value: unknown): value is Members =>
  Object.prototype.toString.call(value) === "[object Object]";

/** What an overlay in JSON comes to. */
interface Converted {
  readonly overlay: Document;
  /** The keys whose list is empty, which no file can say. */
  readonly emptied: [section: string | null, key: string][];
}

class Converter implements Converted {
  readonly overlay: Document;
  readonly emptied: [string | null, string][] = [];
  private readonly target: Document;

  constructor(target: Document, members: unknown) {
    this.target = target;
    // Whether the file takes keys above its first header is for the file to say.
    const grammar = { ...target.grammar, topKeys: true as const };
    this.overlay = new Document({ text: "", codec: target.decoded.codec }, grammar, undefined);
    if (!isObject(members))
      throw this.error("an overlay must be a Document, or an object of sections and keys");
    this.section(null, members, 0);
  }

  private section(name: string | null, members: Members, depth: number, block?: Section): void {
    const { overlay } = this;
    const { subkeys } = overlay.grammar;
    const { keyFamily } = overlay.grammar.facts;
    if (depth > MAX_DEPTH) throw this.error(`${quoted(name!)} nests over ${MAX_DEPTH} deep; flatten it`);
    const inner: [string, Members[], isList: boolean][] = [];
    const entries = Object.entries(members).filter(([, value]) => value !== undefined);
    for (const [key, value] of entries) {
      if (Array.isArray(value) && value.length > 0 && value.every(isObject)) inner.push([key, value, true]);
      else if (!isObject(value)) this.key(name, key, value, block);
      else if (name !== null && (subkeys || keyFamily?.(`${key}[x]`) === (keyFamily?.(key) ?? key)))
        for (const [part, each] of Object.entries(value))
          this.key(name, subkeys?.join(key, part) ?? `${key}[${part}]`, each, block);
      else inner.push([key, [value], false]);
    }
    if (name !== null && entries.length === 0 && !block && !overlay.has(name)) overlay.addSection(name);
    for (const [key, objects, isList] of inner) {
      const path = name === null ? key : `${name}.${key}`;
      for (const object of objects)
        this.section(path, object, depth + 1, isList ? overlay.addSection(path) : undefined);
    }
  }

  private key(name: string | null, key: string, value: unknown, block: Section | undefined): void {
    const { overlay, target } = this;
    const { grammar } = overlay;
    const values: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
    if (!values.every(isValue))
      throw this.error(
        `in the overlay, ${quoted(key)} must be a string, a number, a boolean, null, or an array of those; flatten it`,
      );
    if (values.length === 0) return void this.emptied.push([name, key]);
    const existing = target.entries(name, key);
    let spelling = key;
    if (
      Array.isArray(value) &&
      grammar.facts.repeats(key, name) === "shadows" &&
      grammar.facts.repeats(`${key}[]`, name) === "list"
    )
      spelling += "[]";
    const isOneValue =
      Array.isArray(value) && grammar.facts.repeats(spelling, name) === "shadows" && existing.length < 2;
    if (!isOneValue || values.every((item) => item === null)) {
      for (const each of values) overlay.add(block ?? name, spelling, each);
      return;
    }
    // A second occurrence of the key would hide the first.
    const text = joinItems(values, existing[0]?.value ?? "", grammar);
    if (text === undefined)
      throw overlay.tree.error(
        "unwritable",
        `an item of ${quoted(key)} would not read back as one item; give the value as a string`,
      );
    overlay.add(block ?? name, key, text, { raw: grammar.listItems !== undefined });
  }

  private error(message: string): VerbatiniError {
    return this.overlay.tree.error("invalid-value", message);
  }
}

export function fromJson(target: Document, members: unknown): Converted {
  try {
    return new Converter(target, members);
  } catch (error) {
    if (!(error instanceof VerbatiniError)) throw error;
    // The lines of the text that was made here would tell nobody anything.
    throw new VerbatiniError(error.code, error.message.replace(/^line \d+: /, ""), { file: target.filename });
  }
}
