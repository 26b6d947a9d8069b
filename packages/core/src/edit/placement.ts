import { quoted } from "../errors.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { withComment } from "../tree/comments.ts";
import { EntryNode, isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Position } from "../types.ts";
import type { Place } from "./create.ts";
import { findDisabled } from "./disabled.ts";

/** The one node that a position names, and its side. */
export function anchorOf<Kind extends Node>(
  tree: Tree,
  { before, after }: Position<unknown>,
  kind: abstract new (...parts: never[]) => Kind,
): [anchor: Kind, isBefore: boolean] | undefined {
  if (before === undefined && after === undefined) return undefined;
  const anchor = before ?? after;
  if (anchor instanceof kind && (before === undefined || after === undefined))
    return [tree.lookup.own(anchor), before !== undefined];
  throw tree.error(
    "invalid-argument",
    "give either before or after: an Entry for an entry, a Section for a section",
  );
}

export function besideEntry(tree: Tree, anchor: EntryNode, isBefore: boolean): Place {
  const { block, opener } = anchor;
  return {
    block,
    opener,
    sibling: anchor,
    after: isBefore ? withComment(tree, anchor).prev : anchor.lastNested,
  };
}

/** The place that a caller's position names, if there is one. */
export function chosenPlace(tree: Tree, scope: Scope, position: Position<unknown>): Place | undefined {
  const side = anchorOf(tree, position, EntryNode);
  if (!side) return undefined;
  if (scope.blocks.includes(side[0].block)) return besideEntry(tree, ...side);
  throw tree.error(
    "invalid-argument",
    `${quoted(side[0].key)} is in another section; give a position in the same one`,
    side[0],
  );
}

/** The last node of the file that a new section may follow: a closing guard has to stay last. */
export function endOfSections(tree: Tree): Node {
  let limit: Node = tree.end;
  for (let node = tree.contentBefore(limit); node.kind === "directive"; node = node.prevContent) {
    if (tree.grammar.facts.closingDirective?.test(node.body)) limit = node;
  }
  return limit.prev;
}

/** The last entry of a block, or else its header. */
export function lastEntry(tree: Tree, block: SectionNode): Node {
  let last = tree.contentBefore(block.nextSection);
  while (!isEntry(last) && !isHeader(last)) last = last.prevContent;
  return last;
}

function endOfEntries(tree: Tree, block: SectionNode): Node {
  let last = lastEntry(tree, block);
  if (last === tree.top)
    return block.nextSection === tree.end ? endOfSections(tree) : withComment(tree, block.nextSection).prev;
  // An unreadable line can still belong to the line above: in its nested block, or on the same line.
  while (last.nextContent.nested || (last.lineEnding === "" && !isHeader(last.next))) last = last.nextContent;
  return last;
}

/** Where the editing rules put a new occurrence of a key, outside nested blocks. */
export function placeFor(tree: Tree, scope: Scope, key: string): Place {
  const { grammar } = tree;
  const block = scope.blocks.at(grammar.facts.winner === "first" ? 0 : -1)!;
  if (!grammar.facts.appendsKeys) {
    const last = scope.lastOfFamily(key);
    if (last) return besideEntry(tree, last.opener ?? last, false);
    const disabled = findDisabled(tree, scope, key).at(-1);
    const isUsable =
      disabled && !tree.contentAt(disabled.last).nextContent.nested && !isHeader(disabled.last);
    if (isUsable && (grammar.facts.winner === "last" || disabled.block === block)) {
      // In a block of nothing but defaults that are commented out, those show the style.
      const model = scanFirst(disabled.text, grammar);
      const isModel = model.kind === "entry" && model.raw !== "" && isHeader(lastEntry(tree, disabled.block));
      return {
        block: disabled.block,
        after: disabled.last,
        separator: isModel ? model.separator : undefined,
      };
    }
  }
  return { block, after: endOfEntries(tree, block) };
}
