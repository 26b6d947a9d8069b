// Recognises a section that one side renamed, so that the other side's changes follow it to its new name.
import { append, pairAnywhere } from "../../align.ts";
import { sectionRules } from "../../meaning/sections.ts";
import type { Node } from "../../tree/nodes.ts";
import { grammarAt, settingOf } from "./meaning.ts";
import type { Versions } from "./rows.ts";
import {
  addedSettings,
  type BlockRelation,
  contentOf,
  isMostlyIn,
  readSection,
  type SectionLines,
} from "./sections.ts";

/** The sections of one name. */
interface Group {
  readonly relation: BlockRelation;
  readonly sections: Versions<SectionLines[]>;
}

/** Comparing each removed section with each new one takes quadratic time, so it is done only for this many pairs. */
const MOST_PAIRS = 400;

/**
 * Moves each renamed section into the group of its old name. Returns those that they renamed. `takes` tells which of
 * their changes are to be merged: a rename counts only if all of it is.
 */
export function followRenames(groups: readonly Group[], takes: (node: Node) => boolean): Set<SectionLines> {
  const named = groups.filter(({ sections }) => {
    const { name, blocks } = (sections.base[0] ?? sections.ours[0] ?? sections.theirs[0])!;
    // Where a header gives only its own name, a section under another path may have moved to another parent.
    return name !== null && !grammarAt(blocks[0]!).nesting?.isRelative;
  });
  followOurs(named.map(({ sections }) => sections));
  return followTheirs(named, takes);
}

/**
 * A section that we only renamed gets their comments and removals. If they set a value in it, that may not be meant for
 * our new name, so the rename then counts as a removal and an addition.
 */
function followOurs(groups: readonly Versions<SectionLines[]>[]): void {
  const single = groups.filter(({ base, ours }) => base.length + ours.length === 1);
  const added = single.filter(({ ours, theirs }) => ours[0]?.settings[0] && theirs.length === 0);
  const removed = single.filter(
    ({ base, theirs }) => base[0] && theirs.length === 1 && addedSettings(base[0], theirs[0]!).length === 0,
  );
  const partners = pairAnywhere(
    added.map(({ ours }) => contentOf(ours[0]!)),
    removed.map(({ base }) => contentOf(base[0]!)),
  );
  removed.forEach((group, at) => (group.ours = added[partners[at]!]?.ours.splice(0) ?? []));
}

/**
 * A section that they renamed keeps all our changes. It has to have the same settings under both names, or else most
 * of them under two names that the program reads as one section, such as `[mysqld]` and `[mariadbd]`. If several
 * sections would fit, none is followed, since our changes could end up in the wrong one.
 */
function followTheirs(groups: readonly Group[], takes: (node: Node) => boolean): Set<SectionLines> {
  const onlyIn = (version: "base" | "theirs", other: "base" | "theirs"): Group[] =>
    groups.filter(({ sections }) => {
      const [section, second] = sections[version];
      const isTaken = section?.settings[0] && [section.blocks[0]!, ...section.settings].every(takes);
      return isTaken && !second && sections[other].length === 0;
    });
  const removed = onlyIn("base", "theirs");
  const added = onlyIn("theirs", "base").filter(({ sections }) => sections.ours.length === 0);
  const renamed = new Set<SectionLines>();
  const follow = (old: Group, next: Group): void => {
    if (old.sections.ours.length !== 1 || old.relation !== next.relation) return;
    // A further block of the new name that has no settings was no part of the old section, and is added as it is.
    const { blocks, settings } = next.sections.theirs[0]!;
    const filled = new Set(settings.map(({ block }) => block));
    const empty = blocks.filter((block) => !filled.has(block));
    old.sections.theirs = [readSection([...filled])];
    next.sections.theirs = empty.length > 0 ? [readSection(empty)] : [];
    renamed.add(old.sections.theirs[0]!);
  };

  const [oldByContent, nextByContent] = [new Map<string, Group[]>(), new Map<string, Group[]>()];
  for (const group of removed) append(oldByContent, contentOf(group.sections.base[0]!), group);
  for (const group of added) append(nextByContent, contentOf(group.sections.theirs[0]!), group);
  for (const [content, old] of oldByContent) {
    const next = nextByContent.get(content);
    if (old.length === 1 && next?.length === 1) follow(old[0]!, next[0]!);
  }

  const stillRemoved = removed.filter(({ sections }) => sections.theirs.length === 0);
  const stillAdded = added.filter(({ sections }) => sections.theirs[0]?.settings[0]);
  if (stillRemoved.length * stillAdded.length > MOST_PAIRS) return renamed;
  const pairs = stillRemoved.flatMap((old) =>
    stillAdded
      .filter((next) => isSameSection(old.sections.base[0]!, next.sections.theirs[0]!))
      .map((next) => ({ old, next })),
  );
  for (const { old, next } of pairs)
    if (pairs.filter((pair) => pair.old === old || pair.next === next).length === 1) follow(old, next);
  return renamed;
}

function isSameSection(old: SectionLines, next: SectionLines): boolean {
  const rules = sectionRules(grammarAt(old.blocks[0]!));
  const [oldId, nextId] = [rules.idOf(old.name), rules.idOf(next.name)];
  const isReadAlike = oldId === nextId || (rules.reads(oldId, nextId) && rules.reads(nextId, oldId));
  return isReadAlike && isMostlyIn(old, new Set(next.settings.map(settingOf)));
}
