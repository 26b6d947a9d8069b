import type { Document, Entry, Section } from "@verbatini/core";
import { unlessUnwritable } from "@verbatini/core/internal";
import type { SectionName, WriteOptions } from "../types.ts";
import { type Change, Layer } from "./layer.ts";
import { type Setting, type Store, written } from "./store.ts";

/**
 * Returns the layer that the others are merged into: the first that was read without an error, or else the first.
 */
export function baseLayer(store: Store): Layer {
  const present = store.layers.filter((layer) => layer.exists);
  return present.find((layer) => !layer.isBroken) ?? present[0] ?? store.emptyLayer();
}

/**
 * Copies comments to a node that has none of its own. One that cannot be written is skipped, since its source
 * still has it.
 */
function carryComments(from: Entry | Section | undefined, to: Entry | Section): void {
  for (const kind of ["comment", "inlineComment"] as const) {
    if (from?.[kind] && to[kind] === undefined) unlessUnwritable(() => (to[kind] = from[kind]));
  }
}

function mergeSection(store: Store, section: string): Change {
  return (document) => {
    const header = document.addSection(section);
    for (const layer of store.layers) carryComments(layer.nodeOf(section), header);
  };
}

function mergeOption(section: SectionName, { key, source }: Setting, texts: (string | null)[]): Change {
  return (document) => {
    document.setAll(section, key, texts);
    if (source instanceof Layer)
      carryComments(source.nodeOf(section, key), document.entries(section, key).at(-1)!);
  };
}

/** Returns the edits that give `base` the merged values of all sources. */
function mergeChanges(store: Store, base: Layer): Change[] {
  const changes: Change[] = [];
  const { defaultSection } = store.rules;
  const hasText = store.layers.some((layer) => layer.exists);
  for (const [section, settings] of [[defaultSection, store.defaults] as const, ...store.sections]) {
    const options: Change[] = [];
    for (const [option, winner] of settings) {
      const setting = written(winner);
      if (!setting || (hasText && !(setting.source instanceof Layer))) continue;
      const texts = store.textsOf(section, option, setting.values);
      const isThere = setting.source === base && texts.every((text, at) => text === setting.values[at]);
      if (!isThere) options.push(mergeOption(section, setting, texts));
    }
    const needsHeader = section !== null && (section !== defaultSection || options.length > 0);
    if (needsHeader && !base.document.has(section)) changes.push(mergeSection(store, section));
    for (const change of options) changes.push(change);
  }
  return changes;
}

/** Adds or removes the spaces around the delimiter, unless that would change the value, as it can for `k=#x`. */
function respace(entry: Entry, isSpaced: boolean): void {
  const delimiter = entry.separator.trim();
  if (delimiter === "") return;
  const next = entry.tokens.find(({ kind }) => kind === "value" || kind === "comment" || kind === "newline");
  const isPadded = next?.kind === "comment" || (isSpaced && next?.kind === "value");
  unlessUnwritable(() => (entry.separator = (isSpaced ? " " : "") + delimiter + (isPadded ? " " : "")));
}

function sort(document: Document, defaultSection: string): void {
  const rank = (name: string): string => (name === defaultSection ? "" : name.toLowerCase());
  document.sortKeys();
  document.sortSections({ compare: (a, b) => (rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))) });
}

/**
 * Returns a layer's document with further changes and the write options applied. The layer itself is not changed.
 */
export function render(
  store: Store,
  layer: Layer,
  changes: readonly Change[],
  options: WriteOptions,
): Document {
  const { spaceAroundDelimiters: isSpaced } = options;
  if (changes.length === 0 && isSpaced === undefined && !options.sort) return layer.document;
  const document = layer.unchanged();
  const old = new Set(isSpaced === undefined ? [] : document.entries());
  layer.replay(document);
  for (const change of changes) change(document);
  if (isSpaced !== undefined) {
    for (const entry of document.entries()) if (!old.has(entry)) respace(entry, isSpaced);
  }
  if (options.sort) sort(document, store.rules.defaultSection);
  return document;
}

/** All the sources as one document. */
export function merged(store: Store, base: Layer, options: WriteOptions): Document {
  return render(store, base, mergeChanges(store, base), options);
}

/**
 * Returns `document`, unless it still has the error that reading its layer threw. Then that error is thrown
 * again.
 */
export function readable(layer: Layer, document: Document): Document {
  if (layer.isBroken) layer.reader(document.toString()).read();
  return document;
}
