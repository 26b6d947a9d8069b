import type { Conventions, Grammar } from "@verbatini/core/internal";
import type { ListFormat } from "../fields/type.ts";

/** Where in a store a field is kept. */
export interface Place {
  /** The names of the sections, then the key. */
  readonly path: readonly string[];
  /** Whether, in the environment, the key is the whole name of the variable. */
  readonly namesVariable: boolean;
  readonly list: ListFormat | undefined;
}

export interface Location {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** Orders the files of a store that has several. */
  readonly layer?: number | undefined;
}

/** A key that no field declares. */
export interface StrayKey extends Location {
  readonly key: string;
}

/** A key that a starter file gets. Without a value, it is written as a comment. */
export interface NewKey {
  readonly place: Place;
  readonly stored: unknown;
  readonly comment: string | undefined;
  readonly sectionComment: string | undefined;
}

/** What fields need of any kind of store. */
export interface Store {
  readonly grammar: Grammar;
  /** The default is those of the grammar. */
  readonly conventions?: Conventions;
  /** Whether it keeps text, and not numbers, booleans, arrays and objects as such. */
  readonly isText: boolean;
  /** Whether one value can refer to another. */
  readonly interpolates?: boolean;

  /** The key as users of this store know it. */
  keyOf(place: Place): string;
  /** `undefined` if absent. In text, `null` is a key with no value. A list is an array or one text. */
  read(place: Place): unknown;
  /** A list comes as an array. `undefined` removes the key. */
  write(place: Place, stored: unknown): void;
  /** Runs writes wholly, or not at all if they throw. */
  transact(run: () => void): void;
  strayKeys(known: readonly Place[]): StrayKey[];

  /** The place of the value; for an absent key, of its section. */
  locate?(place: Place): Location;
  /** The line of each item of a list. */
  itemLines?(place: Place): number[];
  /** Every value, as a model for spelling. */
  values?(): Iterable<unknown>;
  /** For a store that has comments. Returns the keys that it added. */
  addKeys?(keys: readonly NewKey[]): Place[];
}

export const dotted = ({ path }: Place): string => path.join(".");

/** The section of a place in a file; `null` for the keys outside any. */
export function sectionOf({ path }: Place): string | null {
  return path.length > 1 ? path.slice(0, -1).join(".") : null;
}

const UNDO = Symbol("undo");

/** Runs writes to several stores, and undoes them all if they throw or return `false`. */
export function attempt(stores: readonly Pick<Store, "transact">[], run: () => boolean): boolean {
  const enter = (at: number): void => {
    const store = stores[at];
    if (store) store.transact(() => enter(at + 1));
    else if (!run()) throw UNDO;
  };
  try {
    enter(0);
    return true;
  } catch (error) {
    if (error === UNDO) return false;
    throw error;
  }
}
