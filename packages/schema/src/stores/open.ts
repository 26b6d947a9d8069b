import { Document, quoted } from "@verbatini/core/internal";
import { misuse, shown } from "../errors.ts";
import { isPlainObject, isThenable, own } from "../objects.ts";
import { DEFAULT_STORE } from "../shape.ts";
import { DocumentStore } from "./document.ts";
import { environment, EnvironmentStore, VariableStore } from "./environment.ts";
import { CustomStore, isKeyValueStore } from "./key-value.ts";
import { ObjectStore } from "./object.ts";
import { isParser, ParserStore } from "./parser.ts";
import type { Store } from "./store.ts";

export function openStore(source: unknown, name: string): Store {
  if (source instanceof Document) return new DocumentStore(source);
  if (isParser(source)) return new ParserStore(source);
  if (source === process.env) return new VariableStore(environment());
  if (source instanceof EnvironmentStore) return new VariableStore(source);
  const what = name === DEFAULT_STORE ? "the store" : `the store ${quoted(name)}`;
  if (isThenable(source)) throw misuse(`${what} is a promise; await it first`);
  if (typeof source === "string" || ArrayBuffer.isView(source))
    throw misuse(`${what} is text or bytes; make a document of it with readDocument or parseDocument`);
  if (typeof source !== "object" || source === null || Array.isArray(source)) {
    throw misuse(
      `${what} must be a Document, a ConfigParser, an object, the environment or a Map, not ${shown(source)}`,
    );
  }
  return isKeyValueStore(source) ? new CustomStore(source) : new ObjectStore(source);
}

/** Opens the store for each name. If the definition names no stores, `given` is the store itself. */
export function openStores(given: unknown, names: readonly string[]): Map<string, Store> {
  const isRecord = isPlainObject(given) && given !== process.env && !isKeyValueStore(given);
  if (names.every((name) => name === DEFAULT_STORE)) {
    const inner = isRecord ? own(given, DEFAULT_STORE) : undefined;
    const isWrapped =
      typeof inner === "object" && inner !== null && (inner === process.env || isKeyValueStore(inner));
    return new Map([[DEFAULT_STORE, openStore(isWrapped ? inner : given, DEFAULT_STORE)]]);
  }
  const absent = names.find((name) => !isRecord || own(given, name) === undefined);
  if (absent !== undefined)
    throw misuse(`the store ${quoted(absent)} was not given; load takes { ${names.join(", ")} }`);
  // Two names can share a store, which then has one transaction and one set of known keys.
  const opened = new Map<unknown, Store>();
  return new Map(
    names.map((name) => {
      const source = own(given as object, name);
      if (!opened.has(source)) opened.set(source, openStore(source, name));
      return [name, opened.get(source)!];
    }),
  );
}
