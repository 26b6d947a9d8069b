// Finds the setting that the name of an environment variable stands for.
import { type Document, VerbatiniError } from "@verbatini/core";
import { append, keyRules, quoted, sectionRules } from "@verbatini/core/internal";

/** A key with the path of its section, which is empty at the top of the file. */
export interface Address {
  readonly path: readonly string[];
  readonly key: string;
}

/** A key that the file has, live or commented out. */
export interface Known extends Address {
  readonly isLive: boolean;
}

const SEPARATOR = "__";

/** A name as a variable would spell it, in lower case. */
const normalised = (name: string): string => name.toLowerCase().replace(/[-. ]/g, "_");

/** The spellings of a name. A dot often separates levels, as in `remote.origin`, so it may also be `__`. */
const spellingsOf = (name: string): Set<string> =>
  new Set([normalised(name), normalised(name.replaceAll(".", SEPARATOR))]);

const shown = ({ path, key }: Address): string => quoted([...path, key].join("."));

/** The names in one document, by the way a variable spells them. */
export class Names {
  private readonly doc: Document;
  /** The live keys come before the commented-out ones. */
  private readonly keys = new Map<string, Known[]>();
  private readonly sections = new Map<string, Map<string, readonly string[]>>();

  constructor(doc: Document) {
    this.doc = doc;
    for (const { path } of doc.sections()) this.addSection(path);
    for (const { parent, key } of doc.entries()) this.addKey({ path: parent?.path ?? [], key, isLive: true });
    for (const { section, key } of doc.settings().filter(({ enabled }) => !enabled)) {
      const path = section === null ? [] : doc.grammar.nesting ? section.split("/") : [section];
      if (section !== null) this.addSection(path);
      this.addKey({ path, key, isLive: false });
    }
  }

  /** The one key in the file that a name matches. `variable` is the whole name, for the error if there are two. */
  find(name: string, variable: string): Known | undefined {
    const [first, ...others] = this.keys.get(normalised(name)) ?? this.underOtherHeaders(name);
    if (!first) return undefined;
    const idIgnoringCase = ({ path, key }: Address): string => this.idOf({ path, key: key.toLowerCase() });
    // A comment such as `# Port: 80` is about the key `port`, and is no second one.
    const second = others.find((other) =>
      other.isLive ? this.idOf(other) !== this.idOf(first) : idIgnoringCase(other) !== idIgnoringCase(first),
    );
    if (second) throw this.ambiguity(variable, `both ${shown(first)} and ${shown(second)}`);
    this.checkOneBlock(first.path, variable);
    return first;
  }

  hasSection(name: string): boolean {
    return this.sections.has(normalised(name));
  }

  /** Where a name that matches no key is created. */
  create(name: string, variable: string): Address {
    const { hasNoSections, nesting, facts, compareReaders } = this.doc.grammar;
    const keysAreVariables = facts.expandsKeys === true || compareReaders !== undefined;
    if (hasNoSections && keysAreVariables && name !== "") return { path: [], key: name };
    const parts = name.toLowerCase().split(SEPARATOR);
    if (parts.includes("")) {
      const message = `the name ${variable} has an empty part; write it as PREFIX__SECTION__KEY or PREFIX__KEY`;
      throw new VerbatiniError("invalid-argument", message);
    }
    if (hasNoSections) return { path: [], key: parts.join(".") };

    const key = parts.pop()!;
    const levels = this.spelledAsInFile(parts, variable);
    const path = nesting || levels.length < 2 ? levels : [levels.join(".")];
    this.checkOneBlock(path, variable);
    return { path, key };
  }

  /** Equal for two addresses that the reader takes for one setting. */
  idOf({ path, key }: Address): string {
    const { grammar } = this.doc;
    const section = this.sharesKeys(path) ? [] : path.map((name) => grammar.foldSection(name));
    return JSON.stringify([section, keyRules(grammar).settingOf(key, path.join("/") || null)]);
  }

  /** Where headers make no difference, `PHP__DATE_TIMEZONE` means the `date.timezone` that stands under `[Date]`. */
  private underOtherHeaders(name: string): Known[] {
    const [section, ...rest] = name.split(SEPARATOR);
    if (rest.length === 0 || !this.sharesKeys([section!])) return [];
    return (this.keys.get(normalised(rest.join(SEPARATOR))) ?? []).filter(({ path }) =>
      this.sharesKeys(path),
    );
  }

  /** The path of a section, of which the longest start that the file has keeps the file's spelling. */
  private spelledAsInFile(parts: readonly string[], variable: string): readonly string[] {
    for (let length = parts.length; length > 0; length--) {
      const start = normalised(parts.slice(0, length).join(SEPARATOR));
      const [first, second] = this.sections.get(start)?.values() ?? [];
      if (!first) continue;
      if (!second) return [...first, ...parts.slice(length)];
      throw this.ambiguity(
        variable,
        `the sections ${quoted(first.join("/"))} and ${quoted(second.join("/"))}`,
      );
    }
    return parts;
  }

  /** Whether the section's name makes no difference to its keys, as in php.ini. */
  private sharesKeys(path: readonly string[]): boolean {
    return this.doc.tree.lookup.sharedScope(path.join("/") || null) !== undefined;
  }

  private addSection(path: readonly string[]): void {
    const id = JSON.stringify(path.map((name) => this.doc.grammar.foldSection(name)));
    for (const spelling of spellingsOf(path.join(SEPARATOR))) {
      const paths = this.sections.get(spelling) ?? new Map<string, readonly string[]>();
      if (!paths.has(id)) this.sections.set(spelling, paths.set(id, path));
    }
  }

  private addKey(known: Known): void {
    const { path, key } = known;
    const starts = path.length === 0 ? [""] : [...spellingsOf(path.join(SEPARATOR) + SEPARATOR)];
    if (path.length > 0 && this.sharesKeys(path)) starts.push("");
    for (const start of starts) for (const end of spellingsOf(key)) append(this.keys, start + end, known);
  }

  private checkOneBlock(path: readonly string[], variable: string): void {
    const blocks = this.doc.tree.lookup.scope(path)?.blocks ?? [];
    if (blocks.length > 1 && sectionRules(this.doc.grammar).isSeparate(blocks[0]!.nameOrNull))
      throw this.ambiguity(variable, `${blocks.length} sections named ${quoted(path.join("/"))}`);
  }

  private ambiguity(variable: string, matches: string): VerbatiniError {
    const message = `${variable} matches ${matches}; unset it, and set the key that you mean directly`;
    return new VerbatiniError("ambiguous", message, { file: this.doc.filename });
  }
}
