import type { Document, Section, SectionRef } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import { usageError } from "../failures.ts";
import { conditionsOf, onlyAt, PICK_BLOCK, picksBlock } from "./options.ts";
import { atMostOne, described, notFound } from "./refusals.ts";

/** Returns the blocks that `--where` and `--block` select, among those of one section or of all. */
export function pickedBlocks(doc: Document, name: string | undefined, options: Options): Section[] {
  const conditions = conditionsOf(options);
  const isMeant = (block: Section): boolean =>
    conditions.every(([key, value]) => doc.getAll(block, key).includes(value));
  return onlyAt(doc.sections(name).filter(isMeant), options.integer("block"));
}

/** Like `pickedBlocks`, but throws `not-found` if there are none. */
export function existingBlocks(doc: Document, name: string, options: Options): Section[] {
  const blocks = pickedBlocks(doc, name, options);
  if (blocks.length === 0) throw notFound(doc, `section ${quoted(name)}${described(options, PICK_BLOCK)}`);
  return blocks;
}

export function oneBlock(doc: Document, name: string, options: Options, orElse = ""): Section {
  const remedy = `pick one with --where or --block${orElse}`;
  return atMostOne(doc, `the section ${quoted(name)}`, existingBlocks(doc, name, options), remedy)[0]!;
}

/**
 * Resolves a SECTION operand. The section has to exist only if `--where` or `--block` selects one of its blocks.
 */
export function sectionOf(doc: Document, name: string, options: Options): SectionRef {
  if (!picksBlock(options)) return name === "" ? null : name;
  if (name === "") throw usageError('SECTION "" has no blocks to pick with --where or --block');
  return oneBlock(doc, name, options);
}

export function existingSection(doc: Document, name: string, options: Options): SectionRef {
  const section = sectionOf(doc, name, options);
  if (section !== null && !doc.has(section)) throw notFound(doc, `section ${quoted(name)}`);
  return section;
}

/** Like `existingSection`, but an omitted name means the whole file. */
export function optionalSection(
  doc: Document,
  name: string | undefined,
  options: Options,
): SectionRef | undefined {
  if (name !== undefined) return existingSection(doc, name, options);
  if (picksBlock(options)) throw usageError("--where and --block pick a block of a SECTION; name one");
  return undefined;
}
