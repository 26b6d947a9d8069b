import { Document, isPromise, quoted } from "@verbatini/core/internal";
import { misuse, shown } from "../errors.ts";
import { isPlainObject, own } from "../objects.ts";
import { DEFAULT_STORE, type Slot } from "../shape.ts";
import { DocumentStore } from "./document.ts";
import { environment, EnvironmentStore, VariableStore } from "./environment.ts";
import { CustomStore, isKeyValueStore } from "./key-value.ts";
import { Layers } from "./layers.ts";
import { ObjectStore } from "./object.ts";
import { isParser, ParserStore } from "./parser.ts";
import type { Store } from "./store.ts";

const USE_LAYERS = "to read several stores as one, pass layers(first, second)";

export function openStore(source: unknown, name: string): Store {
  if (source instanceof Document) return new DocumentStore(source);
  if (isParser(source)) return new ParserStore(source);
  if (source === process.env) return new VariableStore(environment());
  if (source instanceof EnvironmentStore) return new VariableStore(source);
  const what = name === DEFAULT_STORE ? "the store" : `the store ${quoted(name)}`;
  if (isPromise(source)) throw misuse(`${what} is a promise; await it first`);
  if (typeof source === "string" || ArrayBuffer.isView(source))
    throw misuse(`${what} is text or bytes; make a document of it with readDocument or parseDocument`);
  if (Array.isArray(source)) throw misuse(`${what} is an array; ${USE_LAYERS}`);
  if (source instanceof Layers)
    throw misuse(`${what} has several layers; pass the one that is to get the keys`);
  if (typeof source !== "object" || source === null) {
    throw misuse(
      `${what} must be a Document, a ConfigParser, an object, the environment or a Map, not ${shown(source)}`,
    );
  }
  return isKeyValueStore(source) ? new CustomStore(source) : new ObjectStore(source);
}

/** Opens each layer of a store. Any other store is one layer. */
function openLayers(source: unknown, name: string): Store[] {
  return (source instanceof Layers ? source.stores : [source]).map((each) => openStore(each, name));
}

/** Whether a value can only be meant as a store, and never as the value of a field or a section. */
const isOnlyStore = (value: unknown): boolean =>
  value instanceof Document ||
  value instanceof EnvironmentStore ||
  value instanceof Layers ||
  (typeof value === "object" && value !== null && isParser(value));

const mayBeStore = (value: unknown): boolean =>
  isOnlyStore(value) ||
  value === process.env ||
  (typeof value === "object" && value !== null && isKeyValueStore(value));

/** Refuses `{ env, file: doc }` for a definition that names no stores. As an object of values it would set no field. */
function refuseStoresAsValues(given: object, slots: readonly Slot[]): void {
  const declared = new Set(slots.map(({ path }) => path[0]));
  const name = Object.keys(given).find((key) => {
    // A getter is not called here, since it may do more than return a value.
    const value: unknown = Object.getOwnPropertyDescriptor(given, key)!.value;
    return declared.has(key) ? isOnlyStore(value) : mayBeStore(value);
  });
  if (name !== undefined) throw misuse(`${quoted(name)} is a store, but no field names it; ${USE_LAYERS}`);
}

/** Opens the layers of the store for each name. If the definition names no stores, `given` is the store itself. */
export function openStores(given: unknown, slots: readonly Slot[]): Map<string, Store[]> {
  const names = [...new Set(slots.map((slot) => slot.store))];
  const isRecord = isPlainObject(given) && given !== process.env && !isKeyValueStore(given);
  if (names.every((name) => name === DEFAULT_STORE)) {
    const inner = isRecord ? own(given, DEFAULT_STORE) : undefined;
    const isWrapped = mayBeStore(inner);
    if (isRecord && !isWrapped) refuseStoresAsValues(given, slots);
    return new Map([[DEFAULT_STORE, openLayers(isWrapped ? inner : given, DEFAULT_STORE)]]);
  }
  const absent = names.find((name) => !isRecord || own(given, name) === undefined);
  if (absent !== undefined)
    throw misuse(`the store ${quoted(absent)} was not given; load takes { ${names.join(", ")} }`);
  // Two names can share a store, which then has one transaction and one set of known keys.
  const opened = new Map<unknown, Store[]>();
  return new Map(
    names.map((name) => {
      const source = own(given as object, name);
      if (!opened.has(source)) opened.set(source, openLayers(source, name));
      return [name, opened.get(source)!];
    }),
  );
}
