import { GRAMMARS, UndoLog } from "@verbatini/core/internal";
import { joinItems } from "../fields/items.ts";
import { dotted, type Place, type Store, type StrayKey } from "./store.ts";

/** Values outside a file have no continuation lines. */
const PLAIN_TEXT = { ...GRAMMARS.ini, continuation: undefined };

/** A store without lines or transactions of its own. */
export abstract class SimpleStore implements Store {
  readonly grammar = PLAIN_TEXT;
  abstract readonly isText: boolean;
  private readonly undoLog = new UndoLog();

  abstract read(place: Place): unknown;
  abstract strayKeys(known: readonly Place[]): StrayKey[];
  /** Stores a value, or removes the key if it is `undefined`. Returns a function that undoes the change. */
  protected abstract put(place: Place, stored: unknown): () => void;

  keyOf(place: Place): string {
    return dotted(place);
  }

  write(place: Place, stored: unknown): void {
    if (place.list && Array.isArray(stored)) {
      const previous = this.read(place);
      const model = typeof previous === "string" ? previous : "";
      if (typeof previous === "string" || (this.isText && !Array.isArray(previous)))
        stored = joinItems(stored, model, this.grammar, place.list);
    }
    this.undoLog.add(this.put(place, stored));
  }

  transact(run: () => void): void {
    this.undoLog.transact(run);
  }

  /** Returns the keys of a flat store that no field declares. */
  protected strayAmong(keys: Iterable<unknown>, known: readonly Place[]): StrayKey[] {
    const declared = new Set(known.map((place) => this.keyOf(place)));
    return Array.from(keys, String).flatMap((key) => (declared.has(key) ? [] : { key }));
  }
}
