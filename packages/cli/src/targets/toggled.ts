// The blocks of a section, enabled or commented out, among which `comment-out` and `uncomment` select.
import type { DisabledLine, Document, Section } from "@verbatini/core";
import type { Options } from "../arguments/options.ts";
import { conditionsOf, matches, matchingOf, onlyAt } from "./options.ts";

type Values = (string | null)[];

export interface Block {
  readonly line: number;
  /**
   * The block's index among the enabled blocks with its name or, if it is commented out, among the commented-out
   * ones.
   */
  readonly nth: number;
  /** The values of one key, or of all. */
  valuesOf(key?: string): Values;
}

const valuesIn = (lines: readonly { value: string | null }[]): Values => lines.map(({ value }) => value);

export function enabledBlocks(doc: Document, name: string): (Block & { section: Section })[] {
  return doc.sections(name).map((section, nth) => ({
    section,
    nth,
    line: section.line,
    valuesOf: (key) => valuesIn(doc.entries(section, key)),
  }));
}

/** Like `enabledBlocks`, but each block's values also include those of its commented-out keys. */
export function blocksWithDisabledKeys(doc: Document, name: string): (Block & { section: Section })[] {
  return enabledBlocks(doc, name).map((block) => ({
    ...block,
    valuesOf: (key) => [...block.valuesOf(key), ...valuesIn(doc.disabled(block.section, key))],
  }));
}

export function disabledBlocks(doc: Document, name: string): Block[] {
  const groups: [header: DisabledLine, ...keys: DisabledLine[]][] = [];
  for (const each of doc.disabled(name)) {
    if (!each.isSectionDisabled) continue;
    const group = groups.at(-1);
    if (each.key !== null) group?.push(each);
    else if (!group || !each.section!.startsWith(`${group[0].section}/`)) groups.push([each]);
  }
  // Ask the document, because the dialect decides which spellings are the same key.
  const linesByKey = new Map<string, Set<number>>();
  function linesOf(key: string): Set<number> {
    if (!linesByKey.has(key)) linesByKey.set(key, new Set(doc.disabled(name, key).map(({ line }) => line)));
    return linesByKey.get(key)!;
  }
  return groups.map(([{ line }, ...keys], nth) => ({
    line,
    nth,
    valuesOf: (key) =>
      valuesIn(key === undefined ? keys : keys.filter((each) => linesOf(key).has(each.line))),
  }));
}

/** Returns the blocks that meet every condition of `--where`. */
export function meetingConditions<Each extends Block>(blocks: Each[], options: Options): Each[] {
  const conditions = conditionsOf(options);
  return blocks.filter((block) => conditions.every(([key, value]) => block.valuesOf(key).includes(value)));
}

/**
 * Selects whole blocks, when no KEY is given. `--matching` then tests every key's value, and `--nth` works like
 * `--block`.
 */
export function pickWhole<Each extends Block>(blocks: Each[], options: Options): Each[] {
  const matching = matchingOf(options);
  const hasMatch = (block: Block): boolean =>
    matching === undefined || block.valuesOf().some((value) => matches(value, matching));
  const position = options.integer(options.oneOf("block", "nth") ?? "block");
  return onlyAt(meetingConditions(blocks, options).filter(hasMatch), position);
}
