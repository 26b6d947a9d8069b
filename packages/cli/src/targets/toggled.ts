// What `comment-out` and `uncomment` pick from: the blocks of a section, enabled or not.
import type { DisabledLine, Document, Section } from "@verbatini/core";
import type { Options } from "../arguments/options.ts";
import { conditionsOf, matches, matchingOf, onlyAt } from "./options.ts";

type Values = (string | null)[];

export interface Block {
  readonly line: number;
  /** Its place among the blocks of its name that are enabled, or among those that are not. */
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

/** `enabledBlocks`, with the keys that are commented out in each. */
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
  // The library knows which spellings are one key.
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

/** The blocks that have all that `--where` asks for. */
export function meetingConditions<Each extends Block>(blocks: Each[], options: Options): Each[] {
  const conditions = conditionsOf(options);
  return blocks.filter((block) => conditions.every(([key, value]) => block.valuesOf(key).includes(value)));
}

/** With no KEY, `--matching` picks the blocks in which any key has the value, and `--nth` is `--block`. */
export function pickWhole<Each extends Block>(blocks: Each[], options: Options): Each[] {
  const matching = matchingOf(options);
  const hasMatch = (block: Block): boolean =>
    matching === undefined || block.valuesOf().some((value) => matches(value, matching));
  const position = options.integer(options.oneOf("block", "nth") ?? "block");
  return onlyAt(meetingConditions(blocks, options).filter(hasMatch), position);
}
