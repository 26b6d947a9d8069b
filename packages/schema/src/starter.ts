import { type DialectChoice, parseDocument } from "@verbatini/core";
import { type Binding, bind } from "./binding.ts";
import { orMismatch } from "./errors.ts";
import { isRequired, type Slot } from "./shape.ts";
import { openStore } from "./stores/open.ts";
import type { NewKey, Place, Store } from "./stores/store.ts";

function newKeyOf({ slot, context }: Binding): NewKey {
  const { type, options } = slot.field;
  const { value = options.default, secret, description } = options;
  const stored = value === undefined || secret ? undefined : type.encode(value, context, undefined);
  const hint =
    stored === undefined ? `${isRequired(slot) ? "Required" : "Optional"}: ${type.expected}.` : undefined;
  const comment = [description, hint].filter(Boolean).join("\n") || undefined;
  return { place: slot, stored, comment, sectionComment: slot.sectionDescription };
}

function addValues(store: Store, keys: readonly NewKey[]): Place[] {
  const valued = keys.filter(({ stored }) => stored !== undefined);
  for (const { place, stored } of valued) store.write(place, stored);
  return valued.map(({ place }) => place);
}

/** Adds the keys that a store lacks, in one transaction. Returns their names. */
export function addMissing(slots: readonly Slot[], store: Store): string[] {
  const keys = bind(slots, store)
    .filter((binding) => orMismatch(() => store.read(binding.slot)) === undefined)
    .map(newKeyOf);
  let added: Place[] = [];
  store.transact(() => (added = store.addKeys?.(keys) ?? addValues(store, keys)));
  return added.map((place) => store.keyOf(place));
}

export function starterFile(slots: readonly Slot[], choice: DialectChoice): string {
  const doc = parseDocument("", choice);
  addMissing(slots, openStore(doc, "default"));
  return doc.toString();
}
