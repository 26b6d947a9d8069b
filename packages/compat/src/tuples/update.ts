import type { Section } from "@verbatini/core";
import { align, pairAnywhere } from "@verbatini/core/internal";
import { Draft, moveSection } from "../editing/draft.ts";
import type { EncodeOptions } from "../options.ts";
import { arrayKey, type Source } from "../reader.ts";
import { writesNoLine, type Item, itemsOf, isUnchanged } from "../values.ts";
import { holdsTuples, isTopSection, type Origin, pairOf, sectionOrigin } from "./origins.ts";
import { type Block, readBlocks, type Tuple } from "./read.ts";

/** A block that the output should have. */
interface Wanted {
  readonly name: string;
  readonly keys: Tuple[];
  readonly origin: Origin | undefined;
}

/** Flattens tuples into blocks. The first block holds the keys above the first header. */
function wantedBlocks(tuples: readonly Tuple[]): Wanted[] {
  const blocks: Wanted[] = [];
  function visit(list: readonly Tuple[], name: string, origin: Origin | undefined, isTop: boolean): void {
    const isSection = isTop ? isTopSection : holdsTuples;
    const keys = list.filter((tuple) => !isSection(tuple));
    const sections = list.filter(isSection);
    if (isTop || origin || keys.length > 0 || sections.length === 0) blocks.push({ name, keys, origin });
    for (const section of sections) {
      const [key, inner] = pairOf(section);
      visit(inner as Tuple[], isTop ? key : `${name}.${key}`, sectionOrigin(section), false);
    }
  }
  visit(tuples, "", undefined, true);
  return blocks;
}

/**
 * For each wanted block, the index of the old block that it was parsed from, or else of the next unused one with its
 * name, or else -1.
 */
function matchBlocks(source: Source, old: readonly Block[], wanted: readonly Wanted[]): number[] {
  const taken = new Set([0]);
  const claims = wanted.map(({ origin }, at) => {
    if (at === 0) return 0;
    return origin?.source === source && taken.size < taken.add(origin.block).size ? origin.block : -1;
  });
  return pairAnywhere(
    old.map(({ name }) => name),
    wanted.map(({ name }) => name),
    claims,
  );
}

function updateKeys(
  draft: Draft,
  header: Section | null,
  old: Block | undefined,
  keys: readonly Tuple[],
): void {
  if (old && isUnchanged(old.tuples, keys)) return;
  const nodes = draft.entries(header);
  const lines = old?.items.map((item, at) => ({ ...item, node: nodes[at]! })) ?? [];
  // An array that one line holds as JSON stays on that line.
  const wholeArrays = new Set(lines.filter(({ value }) => Array.isArray(value)).map(({ name }) => name));
  const items = keys.map(pairOf).flatMap(([name, value]): Item[] => {
    if (!Array.isArray(value) || wholeArrays.has(name))
      return writesNoLine(value) && !Array.isArray(value) ? [] : [{ name, value }];
    return itemsOf(value).map((item) => ({ name: `${name}[]`, value: item }));
  });
  const written = draft.setLines(lines, items, () => header);
  // A line without brackets is part of an array only below one that has them.
  items.forEach(({ name }, at) => {
    if (arrayKey(name) !== undefined && name !== items[at - 1]?.name) written[at]!.key = name;
  });
}

/** Edits the source text so that it parses to `tuples`, changing only the lines that differ. */
export function updateText(source: Source, tuples: readonly Tuple[], options: EncodeOptions): string {
  const old = readBlocks(source);
  const wanted = wantedBlocks(tuples);
  const partners = matchBlocks(source, old, wanted);
  const staying = align([...old.keys()], partners);
  const draft = new Draft(source, options);
  // Block 0 has no header.
  const headers = [undefined, ...draft.sections()];
  return draft.apply(() => {
    updateKeys(draft, null, old[0], wanted[0]!.keys);
    const firstStaying = headers[staying.find((at) => at > 0) ?? 0];
    let previous: Section | undefined;
    for (let index = 1; index < wanted.length; index++) {
      const { name, keys } = wanted[index]!;
      const at = partners[index]!;
      const position = previous ? { after: previous } : { before: firstStaying };
      const header = (previous = headers[at] ?? draft.addSection(name, position));
      if (at > 0 && staying[index]! < 0) moveSection(draft, header, position);
      if (at > 0 && old[at]!.name !== name) header.name = name;
      updateKeys(draft, header, old[at], keys);
    }
    const kept = new Set(partners);
    for (const [at, header] of headers.entries()) if (!kept.has(at)) header?.remove();
  });
}
