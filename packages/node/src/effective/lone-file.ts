import type { Document, Entry, Section } from "@verbatini/core";
import { type Block, type Reading, scopeOf } from "./reading.ts";
import type { Finder } from "./scopes.ts";

/** Reads a file that stands alone. Its document finds the keys, so every dialect's way with names holds. */
export function readAlone(document: Document, file: string, reading: Reading): Finder {
  const blocks = new Map<Section | null, Block>();
  function blockOf({ parent, section }: Entry): Block {
    if (!blocks.has(parent)) blocks.set(parent, { section, scope: scopeOf(section, reading.grammar) });
    return blocks.get(parent)!;
  }
  reading.files.add(file);
  const byStart = new Map(
    document.entries().map((entry) => [entry.range.start, reading.assign(blockOf(entry), entry, file)]),
  );
  const assignments = (entries: Entry[]) => entries.map(({ range }) => byStart.get(range.start)!);
  return {
    findsFamilies: false,
    hasSection: (section) => document.has(section),
    find: ({ section }, key) => [assignments(document.entries(section, key)), []],
    all: ({ section }) => assignments(document.entries(section)),
  };
}
