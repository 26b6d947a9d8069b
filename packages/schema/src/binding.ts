import { VerbatiniError } from "@verbatini/core";
import { conventionsOf } from "./conventions.ts";
import { decodeField, defaultOf, meansTheSame } from "./convert.ts";
import { ConfigError, type ConfigIssue, issueOf, Mismatch, orMismatch, shown } from "./errors.ts";
import type { Context } from "./fields/type.ts";
import type { Slot } from "./shape.ts";
import { sectionOf, type Store } from "./stores/store.ts";

/** A failed read: what the store held, and why it is invalid. If there is no mismatch, the key is missing. */
export class Failure {
  readonly found: unknown;
  readonly mismatch: Mismatch | undefined;

  constructor(found?: unknown, mismatch?: Mismatch) {
    this.found = found;
    this.mismatch = mismatch;
  }
}

/** Connects a field to its store. It caches nothing, so every read goes to the store. */
export class Binding {
  readonly slot: Slot;
  readonly store: Store;
  readonly context: Context;
  /** The position of the store among several layers, counted from 1. */
  private readonly layerNumber: number | undefined;

  /** `all` is every binding to the store, this one included. */
  constructor(slot: Slot, store: Store, all: readonly Binding[], layerNumber?: number) {
    this.layerNumber = layerNumber;
    this.slot = slot;
    this.store = store;
    this.context = {
      grammar: store.grammar,
      conventions: store.conventions ?? conventionsOf(store.grammar),
      isText: store.isText,
      file: () => store.locate?.(slot).file,
      peers: () => this.peersAmong(all),
      neighbours: () => store.values?.() ?? [],
    };
  }

  /** Returns what the store holds for the field, or `undefined` if it holds nothing. */
  stored(): unknown {
    const stored = this.store.read(this.slot);
    return stored === null && !this.store.isText && !this.slot.field.type.takesNull ? undefined : stored;
  }

  /** Whether the store has the field, valid or not. An empty text that is no value of its type does not count. */
  hasValue(): boolean {
    const stored = orMismatch(() => this.stored());
    if (stored !== "") return stored !== undefined;
    return !(orMismatch(() => decodeField(this.slot.field, stored, this.context)) instanceof Mismatch);
  }

  /** Ends a message about this store. It names the layer, unless the message starts with the name of its file. */
  layerNote(file: string | undefined): string {
    return this.layerNumber === undefined || file !== undefined ? "" : `, in layer ${this.layerNumber}`;
  }

  /** The value, or a `Failure`. */
  tryRead(): unknown {
    const { field, list } = this.slot;
    const { default: fallback, optional } = field.options;
    const stored = orMismatch(() => this.stored());
    if (stored instanceof Mismatch) return new Failure(undefined, stored);
    if (stored !== undefined) {
      const value = orMismatch(() => decodeField(field, stored, this.context));
      if (!(value instanceof Mismatch)) return value;
      // An empty value, as in `port =`, counts as absent if the field is optional or has a default.
      if (stored !== "" || (fallback === undefined && !optional)) return new Failure(stored, value);
    }
    if (fallback !== undefined) return defaultOf(field, this.context);
    if (optional) return undefined;
    // A list of repeated keys is empty if the key is absent.
    const none = list?.repeated ? orMismatch(() => decodeField(field, [], this.context)) : new Mismatch();
    return none instanceof Mismatch ? new Failure() : none;
  }

  read(): unknown {
    const value = this.tryRead();
    if (value instanceof Failure) throw new ConfigError(this.issuesOf(value));
    return value;
  }

  /**
   * Writes a value, unless the store already has an equal one. Throws if it is invalid. `undefined` removes the
   * key.
   */
  write(value: unknown): void {
    const outcome = orMismatch(() => this.store.transact(() => this.change(value)));
    if (outcome instanceof Mismatch) throw new ConfigError(this.issuesOf(new Failure(value, outcome), true));
  }

  issuesOf({ found, mismatch }: Failure, isAssignment = false): ConfigIssue[] {
    const { slot, store } = this;
    const { type, options } = slot.field;
    const { file, line } = store.locate?.(slot) ?? {};
    const facts = { key: store.keyOf(slot), store: slot.store, file, line, expected: type.expected };
    if (!mismatch) return [issueOf({ kind: "missing", ...facts }, `missing, expected ${type.expected}`)];

    const lines = mismatch.items.length > 0 && !isAssignment ? store.itemLines?.(slot) : undefined;
    const invalid = (expected: string, value: unknown, reason?: string, item?: number): ConfigIssue => {
      const isHidden = options.secret || (value === undefined && !isAssignment);
      const isBare = value === null && store.isText && !isAssignment;
      const text = isHidden ? undefined : isBare ? "no value" : shown(value);
      const problem =
        (item === undefined ? "" : `item ${item + 1}: `) +
        `expected ${expected}` +
        (text === undefined ? "" : `, ${isAssignment ? "got" : "found"} ${text}`) +
        (reason === undefined || options.secret ? "" : ` (${reason})`) +
        this.layerNote(file);
      return issueOf(
        { kind: "invalid", ...facts, line: lines?.[item!] ?? line, expected, found: text },
        problem,
      );
    };
    return mismatch.items.length > 0
      ? mismatch.items.map((item) => invalid(type.list!.item.expected, item.found, item.reason, item.index))
      : [invalid(type.expected, found, mismatch.reason)];
  }

  private change(value: unknown): void {
    const { slot, store, context } = this;
    const { field } = slot;
    const { default: fallback, optional } = field.options;
    // An invalid stored value must not prevent the write that replaces it.
    const held = orMismatch(() => this.stored());
    const previous = held instanceof Mismatch ? undefined : held;
    if (value === undefined) {
      if (fallback === undefined && !optional)
        throw new Mismatch("only an optional field, or one with a default, can be unset");
      if (held !== undefined) store.write(slot, undefined);
      return;
    }
    const stored = field.type.encode(value, context, previous);
    decodeField(field, stored, context);
    if (previous !== undefined && meansTheSame(field, previous, stored, context)) return;
    const isNoKey = slot.list?.repeated && (stored as unknown[]).length === 0 && fallback === undefined;
    if (isNoKey && held === undefined) return;
    store.write(slot, stored);
    if (store.locate) this.checkReadsBack(stored);
  }

  /**
   * Checks that a write took effect. It may not: an emptied list can fall back to its default, and a later layer
   * can override a value.
   */
  private checkReadsBack(stored: unknown): void {
    const { slot, store, context } = this;
    const now = this.stored() ?? (slot.list && (slot.field.options.default ?? []));
    if (meansTheSame(slot.field, now, stored, context)) return;
    const cause =
      this.stored() === undefined
        ? "with no key left, the field would read as its default; remove the default, or keep the list in one value"
        : "the store would read it back as another value; choose another, or remove what overrides it";
    throw new VerbatiniError("unwritable", `cannot write ${store.keyOf(slot)}: ${cause}`, {
      file: context.file(),
    });
  }

  private *peersAmong(all: readonly Binding[]): Iterable<unknown> {
    const { slot } = this;
    const peers = all.filter((each) => each.slot.field.type.name === slot.field.type.name);
    const isNear = (peer: Binding): boolean => sectionOf(peer.slot) === sectionOf(slot);
    for (const peer of [...peers.filter(isNear), ...peers.filter((each) => !isNear(each))])
      yield orMismatch(() => peer.stored());
  }
}

export function bind(slots: readonly Slot[], store: Store, layerNumber?: number): Binding[] {
  const all: Binding[] = [];
  for (const slot of slots) all.push(new Binding(slot, store, all, layerNumber));
  return all;
}
