import { isDeepStrictEqual } from "node:util";
import type { Entry } from "@verbatini/core";
import type { Document, Grammar } from "@verbatini/core/internal";
import { itemsOf, joinItems, syntaxOf, usualJoint } from "../fields/items.ts";
import { addExplained } from "./explained.ts";
import {
  attempt,
  dotted,
  type Location,
  type NewKey,
  type Place,
  sectionOf,
  type Store,
  type StrayKey,
} from "./store.ts";

/** Up to this many items are added and removed one by one, which keeps the layout and comments among the rest. */
const FEW_CHANGES = 32;

export class DocumentStore implements Store {
  readonly grammar: Grammar;
  readonly isText = true;
  private readonly doc: Document;

  constructor(doc: Document) {
    this.doc = doc;
    this.grammar = doc.grammar;
  }

  keyOf(place: Place): string {
    return dotted(place);
  }

  read(place: Place): unknown {
    const entries = this.effective(place);
    if (place.list && this.occurrences(place).length > 0)
      return entries.flatMap((entry) => this.itemsIn(entry, place));
    return entries[0]?.value;
  }

  write(place: Place, stored: unknown): void {
    const { doc } = this;
    const [section, key] = this.address(place);
    if (stored === undefined) doc.remove(section, key);
    else if (!place.list)
      doc.set(section, key, stored as string, { nth: this.grammar.facts.winner === "first" ? 0 : -1 });
    else if (this.isRepeated(place)) this.writeRepeated(place, stored as string[]);
    else if (!this.editItems(place, stored as string[])) this.writeJoined(place, stored as string[]);
  }

  transact(run: () => void): void {
    this.doc.editor.transact(run);
  }

  strayKeys(known: readonly Place[]): StrayKey[] {
    const declared = new Set(known.flatMap((place) => this.doc.entries(...this.address(place))));
    return this.doc
      .entries()
      .filter((entry) => !declared.has(entry))
      .map(({ section, key, line }) => ({
        key: section === null ? key : `${section}.${key}`,
        file: this.doc.filename,
        line,
      }));
  }

  locate(place: Place): Location {
    const section = sectionOf(place);
    const node = this.effective(place)[0] ?? (section === null ? undefined : this.doc.sections(section)[0]);
    return { file: this.doc.filename, line: node?.line };
  }

  itemLines(place: Place): number[] {
    return this.effective(place).flatMap((entry) =>
      Array<number>(this.itemsIn(entry, place).length).fill(entry.line),
    );
  }

  *values(): Iterable<unknown> {
    for (const entry of this.doc.entries()) yield entry.value;
  }

  addKeys(keys: readonly NewKey[]): Place[] {
    const newKeys = keys.map((key) => {
      const [section, name] = this.address(key.place);
      const isBlank =
        key.stored === undefined || (this.isRepeated(key.place) && isDeepStrictEqual(key.stored, []));
      return { ...key, section, name, write: isBlank ? undefined : () => this.write(key.place, key.stored) };
    });
    return addExplained(this.doc, newKeys).map((key) => key.place);
  }

  /** Where a dialect marks the keys of a list with `[]`, so does a new list. */
  private address(place: Place): [section: string | null, key: string] {
    const { doc, grammar } = this;
    const [section, key] = [sectionOf(place), place.path.at(-1)!];
    const marked = `${key}[]`;
    if (!place.list || doc.entries(section, key).some((entry) => entry.key !== marked)) return [section, key];
    const needsMark =
      grammar.facts.repeats(key, section) === "shadows" && grammar.facts.repeats(marked, section) === "list";
    return [section, doc.has(section, marked) || (place.list.repeated && needsMark) ? marked : key];
  }

  private isRepeated(place: Place): boolean {
    return place.list?.repeated === true || this.address(place)[1].endsWith("[]");
  }

  /** The entries of a key, less those without a value where the file's reader skips them. */
  private occurrences(place: Place): Entry[] {
    const entries = this.doc.entries(...this.address(place));
    return this.grammar.bareKeys === "warning" ? entries.filter((entry) => entry.value !== null) : entries;
  }

  /** The entries that make up the value. */
  private effective(place: Place): Entry[] {
    const { grammar } = this;
    const entries = this.occurrences(place);
    const [first] = entries;
    if (!first) return [];
    if (
      !place.list ||
      !(this.isRepeated(place) || grammar.facts.repeats(first.key, first.section) === "list")
    )
      return [grammar.facts.winner === "first" ? first : entries.at(-1)!];
    return this.emptyResets(place)
      ? entries.slice(entries.findLastIndex((entry) => entry.value === "") + 1)
      : entries;
  }

  private emptyResets(place: Place): boolean {
    const [section, key] = this.address(place);
    return this.grammar.facts.aboutKey?.(key, section).emptyResets ?? false;
  }

  private listText(entry: Entry | undefined): string {
    return (this.grammar.listItems ? entry?.raw : entry?.value) ?? "";
  }

  private itemsIn(entry: Entry, place: Place): (string | null)[] {
    if (place.list?.repeated || entry.key.endsWith("[]")) return [entry.value];
    return itemsOf(this.listText(entry), this.grammar, place.list?.separator);
  }

  /** The values above a list that it overrides or resets, which stay. */
  private overridden(place: Place): (string | null)[] {
    const all = this.occurrences(place);
    return all.slice(0, all.length - this.effective(place).length).map((entry) => entry.value);
  }

  private writeRepeated(place: Place, items: readonly string[]): void {
    const kept = this.overridden(place);
    const needsReset = this.emptyResets(place) && kept.length + items.length === 0;
    this.doc.setAll(...this.address(place), needsReset ? [""] : [...kept, ...items]);
  }

  /** Tries to reach a list by removing and appending items. */
  private editItems(place: Place, items: readonly string[]): boolean {
    const { doc, grammar } = this;
    const old = (this.read(place) ?? []) as string[];
    const [before, after] = [new Set(old), new Set(items)];
    const gone = [...before].filter((item) => !after.has(item));
    const added = items.filter((item) => !before.has(item));
    if (gone.length === before.size || gone.length + added.length > FEW_CHANGES) return false;
    const address = this.address(place);
    const entries = this.effective(place);
    const nth = entries.length > 1 ? undefined : grammar.facts.winner === "first" ? 0 : -1;
    const edit = (separator: string | undefined): boolean => {
      try {
        for (const item of added) doc.addItem(...address, item, { separator, nth });
        for (const item of gone) doc.removeItem(...address, item, { separator, nth });
      } catch (error) {
        if ((error as { code?: unknown }).code === "unwritable") return false;
        throw error;
      }
      return isDeepStrictEqual(this.read(place), items);
    };
    // Left to infer the separator, the document also infers the spacing, but it may take a space for a separator.
    const given = place.list?.separator;
    const joint = usualJoint(syntaxOf(this.listText(entries.at(-1)), grammar, given), grammar, given);
    const separators = given ? [given] : [undefined, joint];
    return separators.some((separator) => attempt([this], () => edit(separator)));
  }

  private writeJoined(place: Place, items: readonly string[]): void {
    const { doc, grammar } = this;
    const address = this.address(place);
    const entries = this.effective(place);
    const text = joinItems(items, this.listText(entries[0]), grammar, place.list?.separator);
    const raw = grammar.listItems !== undefined;
    if (entries.length === 1)
      doc.set(...address, text, { raw, nth: grammar.facts.winner === "first" ? 0 : -1 });
    else doc.setAll(...address, [...this.overridden(place), text], { raw });
  }
}
