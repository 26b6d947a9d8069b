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
  /** The position of the file among the store's files, for sorting issues. */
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

/** The interface through which fields read and write any kind of store. */
export interface Store {
  readonly grammar: Grammar;
  /** How booleans and numbers are written. By default this follows the grammar. */
  readonly conventions?: Conventions;
  /** Whether the store holds only strings, as opposed to numbers, booleans, arrays and objects. */
  readonly isText: boolean;
  /** Whether one value can refer to another. */
  readonly interpolates?: boolean;

  /** The key as users of this store know it. */
  keyOf(place: Place): string;
  /**
   * Returns `undefined` if the key is absent. In a text store, `null` is a key without a value. A list is an
   * array or one string.
   */
  read(place: Place): unknown;
  /** Stores a value. A list is passed as an array, and `undefined` removes the key. */
  write(place: Place, stored: unknown): void;
  /** Runs `run`, and undoes its writes if it throws. */
  transact(run: () => void): void;
  strayKeys(known: readonly Place[]): StrayKey[];

  /** Returns the file and line of the value or, if the key is absent, of its section. */
  locate?(place: Place): Location;
  /** The line of each item of a list. */
  itemLines?(place: Place): number[];
  /** Returns every value in the store, so that a new one can imitate their style. */
  values?(): Iterable<unknown>;
  /** Adds keys with their comments, in a store that supports comments. Returns the keys that it added. */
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
