import {
  type Document,
  type Entry,
  type Position,
  type Section,
  type SectionRef,
  VerbatiniError,
} from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options, OptionTable } from "./arguments/options.ts";
import { usageError } from "./failures.ts";

export const PICK_BLOCK: OptionTable = {
  where: ["only the block of SECTION that has this; may be repeated", "KEY=VALUE"],
  block: ["only this block of SECTION: 0 is the first, -1 the last", "N"],
};

export const PICK_ENTRY: OptionTable = {
  matching: ["only the occurrence of KEY that has this value", "VALUE"],
  "matching-regex": ["only those whose value has a match of this JavaScript pattern", "PATTERN"],
  nth: ["only this occurrence of KEY: 0 is the first, -1 the last", "N"],
  ...PICK_BLOCK,
};

export const SEPARATOR: OptionTable = {
  separator: ["what stands between items; by default it is inferred", "TEXT"],
};

export const IF_PRESENT: OptionTable = { "if-present": ["if it is not there, do nothing and succeed"] };

export const placeOptions = (what: "KEY" | "SECTION"): OptionTable => ({
  before: [`put it above this ${what.toLowerCase()} and its comment`, what],
  after: [`put it below this ${what.toLowerCase()}`, what],
});

/** The options that were given of a table, as they were typed. */
function described(options: Options, table: OptionTable): string {
  const words = Object.keys(table).flatMap((name) =>
    options.texts(name).map((text) => `--${name} ${quoted(text)}`),
  );
  return words.length > 0 ? ` with ${words.join(" ")}` : "";
}

export const notFound = (doc: Document, what: string): VerbatiniError =>
  new VerbatiniError("not-found", `there is no ${what}`, { file: doc.filename });

/** Passes nodes only if there are no two to choose between. */
function atMostOne<Node extends Entry | Section>(
  doc: Document,
  name: string,
  nodes: Node[],
  remedy: string,
): Node[] {
  if (nodes.length < 2) return nodes;
  const lines =
    nodes
      .slice(0, 5)
      .map(({ line }) => line)
      .join(", ") + (nodes.length > 5 ? ", ..." : "");
  throw new VerbatiniError("ambiguous", `${name} occurs ${nodes.length} times (lines ${lines}); ${remedy}`, {
    file: doc.filename,
    line: nodes[0]!.line,
  });
}

function onlyAt<Node>(nodes: Node[], position: number | undefined): Node[] {
  return position === undefined ? nodes : [nodes.at(position)].filter((node) => node !== undefined);
}

const picksBlock = (options: Options): boolean => options.has("where") || options.has("block");

/** The blocks of a name, or of any, that `--where` and `--block` leave. */
export function pickedBlocks(doc: Document, name: string | undefined, options: Options): Section[] {
  let blocks = doc.sections(name);
  for (const condition of options.texts("where")) {
    // The first `=`, since base64 values end in one.
    const at = condition.indexOf("=");
    if (at < 1) throw usageError(`--where takes KEY=VALUE, not ${quoted(condition)}`);
    blocks = blocks.filter((block) =>
      doc.getAll(block, condition.slice(0, at)).includes(condition.slice(at + 1)),
    );
  }
  return onlyAt(blocks, options.integer("block"));
}

/** `pickedBlocks`, of which there has to be one at least. */
export function existingBlocks(doc: Document, name: string, options: Options): Section[] {
  const blocks = pickedBlocks(doc, name, options);
  if (blocks.length === 0) throw notFound(doc, `section ${quoted(name)}${described(options, PICK_BLOCK)}`);
  return blocks;
}

export function oneBlock(doc: Document, name: string, options: Options, orElse = ""): Section {
  const remedy = `pick one with --where or --block${orElse}`;
  return atMostOne(doc, `the section ${quoted(name)}`, existingBlocks(doc, name, options), remedy)[0]!;
}

/** What a SECTION operand stands for. Only a block that is picked has to exist. */
export function sectionOf(doc: Document, name: string, options: Options): SectionRef {
  if (!picksBlock(options)) return name === "" ? null : name;
  if (name === "") throw usageError('SECTION "" has no blocks to pick with --where or --block');
  return oneBlock(doc, name, options);
}

export function existingSection(doc: Document, name: string, options: Options): SectionRef {
  const section = sectionOf(doc, name, options);
  if (section !== null && !doc.has(section)) throw notFound(doc, `section ${quoted(name)}`);
  return section;
}

/** As `existingSection`, where no name stands for the whole file. */
export function optionalSection(
  doc: Document,
  name: string | undefined,
  options: Options,
): SectionRef | undefined {
  if (name !== undefined) return existingSection(doc, name, options);
  if (picksBlock(options)) throw usageError("--where and --block pick a block of a SECTION; name one");
  return undefined;
}

/** What `--matching` or `--matching-regex` asks of a value. */
export function matchingOf(options: Options): string | RegExp | undefined {
  if (options.oneOf("matching", "matching-regex") !== "matching-regex") return options.text("matching");
  const source = options.text("matching-regex")!;
  // JavaScript would take it for a set of letters, and match other values than were meant.
  if (/\[:[a-z]+:\]/.test(source))
    throw usageError("--matching-regex has no POSIX classes; write \\d, \\s, \\w or a range such as [a-z]");
  try {
    return new RegExp(source);
  } catch (error) {
    throw usageError(`--matching-regex ${quoted(source)}: ${(error as Error).message.split(": ").at(-1)}`);
  }
}

const matches = (value: string | null, matching: string | RegExp | undefined): boolean =>
  matching instanceof RegExp
    ? value !== null && matching.test(value)
    : matching === undefined || value === matching;

/** The occurrences of a key that `--matching` and `--nth` pick. */
export class Target {
  readonly doc: Document;
  readonly section: SectionRef;
  readonly key: string;
  readonly selection: { matching: string | RegExp | undefined; nth: number | undefined };
  private readonly options: Options;

  constructor(doc: Document, [section = "", key = ""]: readonly string[], options: Options) {
    this.doc = doc;
    this.selection = { matching: matchingOf(options), nth: options.integer("nth") };
    this.section = sectionOf(doc, section, options);
    this.key = key;
    this.options = options;
  }

  entries(): Entry[] {
    const { matching, nth } = this.selection;
    const all = this.doc.entries(this.section, this.key);
    return onlyAt(
      all.filter(({ value }) => matches(value, matching)),
      nth,
    );
  }

  existing(): Entry[] {
    const entries = this.entries();
    if (entries.length === 0) throw this.miss();
    return entries;
  }

  /** The one occurrence that is meant, if there is any. */
  single(orElse = ""): Entry | undefined {
    const isSplit = typeof this.section === "string" && this.doc.sections(this.section).length > 1;
    const remedy = `pick one with ${isSplit ? "--where, --block, " : ""}--matching or --nth${orElse}`;
    return atMostOne(this.doc, quoted(this.key), this.entries(), remedy)[0];
  }

  one(orElse?: string): Entry {
    return this.single(orElse) ?? this.existing()[0]!;
  }

  /** The error for a key that is not there. `kind` stands before "key". */
  miss(kind = ""): VerbatiniError {
    const { doc, section, key, options } = this;
    const what = missingKey(doc, section, `${kind}key ${quoted(key)}${described(options, PICK_ENTRY)}`);
    // The search reads the whole file, so it is left out where nobody will see the message.
    const isSeen = !options.has("default") && !options.has("if-present");
    const [other] = isSeen && !doc.has(section, key) ? doc.entries(undefined, key) : [];
    return notFound(
      doc,
      other ? `${what}; line ${other.line} has the key ${placeName(other.section)}` : what,
    );
  }
}

const placeName = (section: string | null): string =>
  section === null ? "above the first header" : `in section ${quoted(section)}`;

/** What is missing: `key`, or its whole section. */
function missingKey(doc: Document, section: SectionRef, key: string): string {
  const name = typeof section === "object" && section !== null ? section.name : section;
  return name === null || doc.has(section) ? `${key} ${placeName(name)}` : `section ${quoted(name)}`;
}

/** Above the first of the nodes that `--before` names, or below the last of those that `--after` does. */
function placeOf<Node>(
  options: Options,
  find: (name: string) => Node[],
  miss: (name: string) => Error,
): Position<Node> {
  const side = options.oneOf("before", "after");
  if (!side) return {};
  const name = options.text(side)!;
  const anchor = find(name).at(side === "before" ? 0 : -1);
  if (!anchor) throw miss(name);
  return { [side]: anchor };
}

export function entryPlace(doc: Document, section: SectionRef, options: Options): Position<Entry> {
  return placeOf(
    options,
    (key) => doc.entries(section, key),
    (key) => notFound(doc, missingKey(doc, section, `key ${quoted(key)}`)),
  );
}

export function sectionPlace(doc: Document, options: Options): Position<Section> {
  return placeOf(
    options,
    (name) => doc.sections(name),
    (name) => notFound(doc, `section ${quoted(name)}`),
  );
}

export function needPlace(options: Options): void {
  if (!options.oneOf("before", "after")) throw usageError("say where it goes, with --before or --after");
}

/** Of the occurrences of a key, the one that the file's reader uses. */
export const winnerOf = (doc: Document, entries: readonly Entry[]): Entry | undefined =>
  entries.at(doc.grammar.facts.winner === "first" ? 0 : -1);
