import { isDeepStrictEqual } from "node:util";
import type { Entry } from "@verbatini/core";
import {
  type Document,
  type Grammar,
  jointOf,
  keyRules,
  type ListHints,
  nodeOf,
  unlessUnwritable,
} from "@verbatini/core/internal";
import { itemsOf, joinItems } from "../fields/items.ts";
import { type Address, addressIn } from "./address.ts";
import { addExplained } from "./explained.ts";
import {
  attempt,
  dotted,
  type Location,
  type NewKey,
  type Place,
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
    return this.grammar.hasNoSections ? this.address(place)[1] : dotted(place);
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
    else if (!place.list) doc.set(section, key, stored as string, { nth: this.winner(place) });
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
      .map(({ parent, key, line }) => ({
        key: [...(parent?.path ?? []), key].join("."),
        file: this.doc.filename,
        line,
      }));
  }

  locate(place: Place): Location {
    const [section] = this.address(place);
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

  private address(place: Place): Address {
    return addressIn(this.doc, place);
  }

  /** The key and the name of its section, as the rules for keys take them. */
  private namesOf(place: Place): [key: string, section: string | null] {
    const [section, key] = this.address(place);
    return [key, section === null ? null : [section].flat().join("/")];
  }

  /** What the file's program is known to do with this key. */
  private factsOf(place: Place): NonNullable<ListHints["key"]> {
    return keyRules(this.grammar).about(...this.namesOf(place));
  }

  private hintsFor(place: Place): ListHints {
    return { separator: place.list?.separator, key: this.factsOf(place), isDeclared: true };
  }

  /** Which occurrence of a key counts. */
  private winner(place: Place): 0 | -1 {
    return keyRules(this.grammar).firstWins(...this.namesOf(place)) ? 0 : -1;
  }

  /** Whether each item is an occurrence of the key. */
  private isRepeated(place: Place): boolean {
    const { list } = place;
    if (!list) return false;
    const isKnown = list.separator === undefined && this.factsOf(place).separators === "";
    return list.repeated || isKnown || this.address(place)[1].endsWith("[]");
  }

  /** Returns the format's own list syntax, unless the field or the program specifies a separator. */
  private ownList(place: Place): Grammar["ownList"] {
    const isTold = (place.list?.separator ?? this.factsOf(place).separators) !== undefined;
    return isTold ? undefined : this.grammar.ownList;
  }

  /** Returns the entries of a key, except those without a value if the file's reader skips them. */
  private occurrences(place: Place): Entry[] {
    const entries = this.doc.entries(...this.address(place));
    return this.grammar.bareKeys === "warning" ? entries.filter((entry) => entry.value !== null) : entries;
  }

  /** The entries that make up the value. */
  private effective(place: Place): Entry[] {
    const keys = keyRules(this.grammar);
    const entries = this.occurrences(place);
    const [first] = entries;
    if (!first) return [];
    if (!place.list || !(this.isRepeated(place) || keys.takesItems(first.key, first.section)))
      return [entries.at(this.winner(place))!];
    return keys.emptyResets(first.key, first.section)
      ? entries.slice(entries.findLastIndex((entry) => entry.value === "") + 1)
      : entries;
  }

  private listText(entry: Entry | undefined): string {
    return (this.grammar.listItems ? entry?.raw : entry?.value) ?? "";
  }

  private itemsIn(entry: Entry, place: Place): (string | null)[] {
    if (this.isRepeated(place)) return [entry.value];
    const own = this.ownList(place)?.read(nodeOf(entry));
    return own ?? itemsOf(this.listText(entry), this.grammar, this.hintsFor(place));
  }

  /** Returns the earlier values that the list overrides or resets. An edit leaves them in place. */
  private overridden(place: Place): (string | null)[] {
    const all = this.occurrences(place);
    return all.slice(0, all.length - this.effective(place).length).map((entry) => entry.value);
  }

  private writeRepeated(place: Place, items: readonly string[]): void {
    const kept = this.overridden(place);
    const needsReset =
      keyRules(this.grammar).emptyResets(...this.namesOf(place)) && kept.length + items.length === 0;
    this.doc.setAll(...this.address(place), needsReset ? [""] : [...kept, ...items]);
  }

  /** Tries to produce the new list by removing and appending single items. Returns whether that worked. */
  private editItems(place: Place, items: readonly string[]): boolean {
    const { doc, grammar } = this;
    const old = (this.read(place) ?? []) as string[];
    const [before, after] = [new Set(old), new Set(items)];
    const gone = [...before].filter((item) => !after.has(item));
    const added = items.filter((item) => !before.has(item));
    if (gone.length === before.size || gone.length + added.length > FEW_CHANGES) return false;
    const address = this.address(place);
    const entries = this.effective(place);
    const nth = entries.length > 1 ? undefined : this.winner(place);
    const edit = (separator: string | undefined): boolean =>
      unlessUnwritable(() => {
        for (const item of added) doc.addItem(...address, item, { separator, nth });
        for (const item of gone) doc.removeItem(...address, item, { separator, nth });
        return isDeepStrictEqual(this.read(place), items);
      }) ?? false;
    const hints = this.hintsFor(place);
    if (hints.separator || hints.key?.separators || this.ownList(place))
      return attempt([this], () => edit(hints.separator));
    // If the document infers the separator, it also copies the spacing. But it may mistake a space for the
    // separator, and it warns about guessing if there is only one item.
    const last = entries.at(-1)!;
    const usual = jointOf(this.listText(last), grammar, hints);
    const joint = usual.startsWith(",") ? (last.separator.endsWith(" ") ? ", " : ",") : usual;
    const separators = this.itemsIn(last, place).length === 1 ? [joint, undefined] : [undefined, joint];
    return separators.some((separator) => attempt([this], () => edit(separator)));
  }

  private writeJoined(place: Place, items: readonly string[]): void {
    const { doc, grammar } = this;
    const address = this.address(place);
    const own = this.ownList(place);
    // The format's list syntax can only rewrite an existing entry, so a placeholder is created first.
    if (own && !doc.has(...address)) doc.set(...address, "-");
    const entries = this.effective(place);
    const model = entries[0] && own?.read(nodeOf(entries[0])) && entries[0];
    const text = model
      ? own!.write(items, nodeOf(model))
      : joinItems(items, this.listText(entries[0]), grammar, this.hintsFor(place));
    const raw = model !== undefined || grammar.listItems !== undefined;
    if (entries.length === 1) doc.set(...address, text, { raw, nth: this.winner(place) });
    else doc.setAll(...address, [...this.overridden(place), text], { raw });
  }
}
