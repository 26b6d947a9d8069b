import type { Document, Entry, Section, SectionRef, VerbatiniError } from "@verbatini/core";
import { type EntryNode, nodeOf, quoted, winner } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import { sectionOf } from "./blocks.ts";
import { matches, matchingOf, onlyAt, PICK_ENTRY } from "./options.ts";
import { atMostOne, described, missingKey, notFound, placeName } from "./refusals.ts";

/** The occurrences of a key that `--matching` and `--nth` pick. */
export class Target {
  readonly doc: Document;
  readonly section: SectionRef;
  readonly key: string;
  readonly selection: { matching: string | RegExp | undefined; nth: number | undefined };
  private readonly options: Options;

  /** If `block` is given, it is used instead of resolving SECTION. */
  constructor(doc: Document, [section = "", key = ""]: readonly string[], options: Options, block?: Section) {
    this.doc = doc;
    this.selection = { matching: matchingOf(options), nth: options.integer("nth") };
    this.section = block ?? sectionOf(doc, section, options);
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

  /** Returns the selected occurrence, or `undefined` if there is none. Throws if there are several. */
  single(orElse = ""): Entry | undefined {
    const isSplit = typeof this.section === "string" && this.doc.sections(this.section).length > 1;
    const remedy = `pick one with ${isSplit ? "--where, --block, " : ""}--matching or --nth${orElse}`;
    return atMostOne(this.doc, quoted(this.key), this.entries(), remedy)[0];
  }

  one(orElse?: string): Entry {
    return this.single(orElse) ?? this.existing()[0]!;
  }

  /** Throws if the key is missing, or if several occurrences are selected without `--all`. */
  oneOrAll(): this {
    if (this.options.has("all")) this.existing();
    else this.one(", or give --all");
    return this;
  }

  /** Returns the error for a missing key. `kind` is put before the word "key" in the message. */
  miss(kind = ""): VerbatiniError {
    const { doc, section, key, options } = this;
    const what = missingKey(doc, section, `${kind}key ${quoted(key)}${described(options, PICK_ENTRY)}`);
    // Looking for the key in other sections reads the whole file, so it is skipped if the message will not be
    // shown.
    const isSeen = !options.has("default") && !options.has("if-present");
    const [other] = isSeen && !doc.has(section, key) ? doc.entries(undefined, key) : [];
    return notFound(
      doc,
      other ? `${what}; line ${other.line} has the key ${placeName(other.section)}` : what,
    );
  }
}

/** Of the occurrences of a key, the one that the file's reader uses. */
export function winnerOf(doc: Document, entries: readonly Entry[]): Entry | undefined {
  const nodes = entries.map((entry) => nodeOf(entry) as EntryNode);
  return entries[nodes.indexOf(winner(doc.grammar, nodes)!)];
}
