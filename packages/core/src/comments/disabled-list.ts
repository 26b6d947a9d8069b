// Lists every commented-out key and header of a document.
import { cachedUntilEdit } from "../cached.ts";
import { needRoom } from "../limits.ts";
import { looseKey } from "../meaning/keys.ts";
import { CLASSIFIED_LINE_COST } from "../memory-costs.ts";
import { isCloser, isInside, nameOfPath, type Path, pathBelow } from "../syntax/nesting.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Node, SectionNode } from "../tree/nodes.ts";
import { checkedText } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { DisabledLine } from "../types.ts";
import { disabledHeaderOf, disabledSectionAt, isSample, pathMatcher } from "./disabled-sections.ts";
import { asEntry, canHoldKey, keyOf, reaches, readDisabled } from "./disabled.ts";
import { disabledByEdit, roleOf } from "./roles.ts";

/** A commented-out key or header. */
export interface DisabledItem {
  readonly block: SectionNode;
  readonly first: Node;
  readonly last: Node;
  /** The key and the entry that it would be. A header has neither. */
  readonly key?: string;
  readonly entry?: Statement;
  /** Set if it is, or belongs to, a section that is commented out. */
  readonly path?: Path | undefined;
}

function itemsOfBlock(tree: Tree, block: SectionNode, countLine: () => void): DisabledItem[] {
  const { grammar } = tree;
  const items: DisabledItem[] = [];
  let header: Node | undefined;
  let path = block.path;
  let isInSample = false;
  /** The first lines of all that `uncommentSection` would enable. */
  let inSection = new Set<Node>();
  for (let line: Node = tree.read(block); line !== block.nextSection; line = line.next) {
    if (line.isContent) [header, path] = [undefined, block.path];
    if (!canHoldKey(line, grammar)) continue;
    countLine();
    const headerRead = disabledHeaderOf(tree, line);
    if (headerRead) {
      if (!inSection.has(line)) {
        inSection = new Set(disabledSectionAt(tree, line)?.stretches.map(({ first }) => first));
        path = block.path;
      }
      path = pathBelow(headerRead, path, grammar);
      const closes = isCloser(headerRead, grammar);
      isInSample = isSample(tree, line, path);
      if (!closes && !isInSample) items.push({ block, first: line, last: line, path });
      header = closes && !isInside(path, block.path) ? undefined : line;
      continue;
    }
    const role = roleOf(line);
    if (role !== "setting" && !(role === "example" && inSection.has(line))) continue;
    const disabled = readDisabled(tree, line);
    const [entry] = asEntry(disabled, disabled.text, grammar) ?? [];
    const isBelowHeader =
      header && (inSection.has(line) || (!disabledByEdit.has(line) && reaches(header, line)));
    const { first, last } = disabled;
    if (entry && !(isBelowHeader && isInSample))
      items.push({
        block,
        first,
        last,
        key: keyOf(disabled, grammar),
        entry,
        path: isBelowHeader ? path : undefined,
      });
    line = last;
  }
  return items;
}

/** All commented-out keys and headers, in source order. */
export const disabledItems = cachedUntilEdit((tree: Tree): readonly DisabledItem[] => {
  let count = 0;
  const countLine = (): void => needRoom(++count, CLASSIFIED_LINE_COST, tree.filename);
  return tree.blocks().flatMap((block) => itemsOfBlock(tree, block, countLine));
});

/** The name of the section that an item would be in once it is enabled. */
export const sectionOf = ({ block, path }: DisabledItem): string | null =>
  path ? nameOfPath(path) : block.nameOrNull;

/** Returns a filter for the items of a section and a key, either of which may be absent. Apply it in source order. */
export function itemFilter(
  tree: Tree,
  section: unknown,
  key: string | undefined,
): (item: DisabledItem) => boolean {
  const { grammar } = tree;
  const wanted = key === undefined ? undefined : looseKey(checkedText(tree, "a key", key), grammar);
  const blocks = new Set(section === undefined ? [] : tree.lookup.scope(section)?.blocks);
  const match = pathMatcher(tree, section);
  // The sections nested in a commented-out one are listed with it.
  let isInNamedSection = false;
  return ({ block, path, key: own }) => {
    if (path && own === undefined)
      isInNamedSection = match(path) === "same" || (isInNamedSection && match(path) === "inside");
    if (section !== undefined && !(path ? isInNamedSection : blocks.has(block))) return false;
    return wanted === undefined || (own !== undefined && looseKey(own, grammar) === wanted);
  };
}

export function listDisabled(tree: Tree, section: unknown, key: string | undefined): DisabledLine[] {
  return disabledItems(tree)
    .filter(itemFilter(tree, section, key))
    .map((item) => ({
      section: sectionOf(item),
      key: item.key ?? null,
      value: item.entry ? decodeValue(item.entry, tree.grammar) : null,
      line: item.first.line,
      isSectionDisabled: item.path !== undefined,
    }));
}
