import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type Document, VerbatiniError } from "@verbatini/core";
import { type Decoded, decodeSource } from "@verbatini/core/internal";
import {
  isMissingFile,
  pathOf,
  readBytesSync,
  refuseBinary,
  resolveEncoding,
  updateBytesSync,
} from "@verbatini/node/internal";
import { checkedString, ConfigParserError, typeError } from "../errors.ts";
import type { SaveOptions } from "../types.ts";
import { Layer } from "./layer.ts";
import { baseLayer, merged, readable, render } from "./output.ts";
import type { Rules } from "./source.ts";
import type { Store } from "./store.ts";

/** The equivalent of an open Python file: a path, a file descriptor, the file's bytes, or its lines. */
export type FileInput = string | URL | number | Uint8Array | Iterable<string>;

/**
 * Python's `utf-8-sig` is UTF-8 that skips a byte-order mark. A mark is always skipped here, so it is the same as
 * `utf-8`.
 */
function decode(bytes: Uint8Array, encoding: string | undefined, name: string): Decoded {
  const known = encoding?.replace(/^utf[-_]?8[-_]sig$/i, "utf-8") ?? undefined;
  return decodeSource(bytes, resolveEncoding(known, bytes, name), name);
}

export function stringLayer(rules: Rules, text: string, name: string): Layer {
  return new Layer(rules, name, decodeSource(checkedString("texts", text), undefined), "string");
}

function fileLayer(rules: Rules, path: string, encoding: string | undefined, name = path): Layer {
  const decoded = decode(readBytesSync(path), encoding, name);
  return new Layer(rules, name, decoded, "bytes", { path: resolve(path), encoding });
}

function readDescriptor(descriptor: number, name: string): Uint8Array {
  if (descriptor === 0) return readBytesSync(0);
  try {
    return readFileSync(descriptor);
  } catch (cause) {
    const message = `cannot read the descriptor ${descriptor}; pass one that is open for reading`;
    throw new ConfigParserError("io", message, { source: name }, cause);
  }
}

/** Lines may come with their endings, as in Python, or without, as from `split`. */
function joinLines(lines: readonly string[]): string {
  const isOpen = (line: string, at: number): boolean =>
    !checkedString("lines", line).endsWith("\n") && at < lines.length - 1;
  return lines.map((line, at) => (isOpen(line, at) ? `${line}\n` : line)).join("");
}

export function inputLayer(rules: Rules, input: FileInput, source?: string, encoding?: string): Layer {
  // The caller probably passed the text itself. A "no such file" error would then quote all of it.
  if (typeof input === "string" && input.includes("\n") && !existsSync(input))
    throw typeError("readFile takes a path, and this is a text; call readString");
  if (typeof input === "string" || input instanceof URL)
    return fileLayer(rules, pathOf(input), encoding, source);
  const name = source ?? "<???>";
  if (typeof input === "number" || ArrayBuffer.isView(input)) {
    const bytes = typeof input === "number" ? readDescriptor(input, name) : (input as Uint8Array);
    return new Layer(rules, name, decode(bytes, encoding, name), "bytes");
  }
  if (typeof input?.[Symbol.iterator] === "function") return stringLayer(rules, joinLines([...input]), name);
  throw typeError("readFile takes a path, a descriptor, bytes or an iterable of lines");
}

/** Reads a file unless it cannot be opened. A missing one is remembered, so that `save` can create it. */
export function readIfThere(store: Store, path: string, encoding: string | undefined): boolean {
  let layer: Layer;
  try {
    layer = fileLayer(store.rules, path, encoding);
  } catch (error) {
    if (!(error instanceof VerbatiniError && error.code === "io")) throw error;
    if (!isMissingFile(error) || store.layerAt(path)) return false;
    const empty = decode(new Uint8Array(), encoding, path);
    layer = new Layer(store.rules, path, empty, "absent", { path: resolve(path), encoding });
  }
  store.read(layer);
  return layer.exists;
}

const updateOptions = ({ backup, lockTimeout, mode }: SaveOptions) => ({
  backup,
  lockTimeout,
  mode,
  create: true,
});

/**
 * Locks the file, merges in what others have written since it was read, and writes the document that `make`
 * returns.
 */
function update(store: Store, layer: Layer, make: () => Document, options: SaveOptions): boolean {
  const { path, encoding } = layer.file!;
  let settled: Decoded | undefined;
  const change = (bytes: Uint8Array | undefined): Uint8Array => {
    if (bytes) {
      const decoded = decode(bytes, encoding, layer.name);
      refuseBinary(decoded.text, layer.name);
      if (layer.rebase(decoded)) store.refresh();
    }
    const document = readable(layer, make());
    const result = document.toBytes();
    settled = decode(result, encoding, layer.name);
    return result;
  };
  const isChanged = updateBytesSync(path, change, updateOptions(options));
  layer.settle(settled!);
  return isChanged;
}

/** Writes each layer's own changes to its file. Returns the names of those that changed. */
export function saveLayers(store: Store, options: SaveOptions): string[] {
  const files = store.layers.filter((layer) => layer.file);
  if (files.length === 0) {
    throw new ConfigParserError(
      "invalid-argument",
      "no file was read, so there is none to save; call write with a path",
    );
  }
  const changed = store.layers.filter((layer) => layer.isChanged);
  for (const layer of changed) readable(layer, layer.document);
  return changed
    .filter((layer) => layer.file && update(store, layer, () => render(store, layer, [], options), options))
    .map((layer) => layer.name);
}

/** Writes all the sources to one file. If that file is one of them, it keeps its own layout. Returns the text. */
export function writeMerged(store: Store, path: string, options: SaveOptions): string {
  const own = store.layerAt(path);
  let document: Document | undefined;
  const make = (): Document => {
    // This is decided under the lock, because a file that was missing may have been created since.
    const base = own?.exists ? own : baseLayer(store);
    document = readable(base, merged(store, base, options));
    if (document.grammar.crEndsLine || !/\r(?!\n)/.test(document.toString())) return document;
    const message = "the text has a lone CR, which ends a line in a file and not in a string; remove it";
    throw new ConfigParserError("unwritable", message, { source: base.name });
  };
  if (own) update(store, own, make, options);
  else updateBytesSync(path, () => make().toBytes(), updateOptions(options));
  return document!.toString();
}
