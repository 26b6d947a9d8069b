// Decides where new lines go.
import { linesDescribing } from "../comments/below.ts";
import { findDisabled, likeliest } from "../comments/disabled.ts";
import { lastLineOfEntry } from "../comments/hanging.ts";
import { isPreamble } from "../comments/markers.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { withComment } from "../tree/comments.ts";
import { Handle } from "../tree/handle.ts";
import { closerOf, lastBlockOf } from "../tree/nesting.ts";
import { EntryNode, isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Position } from "../types.ts";
import { lastDirectiveSetting } from "./directives.ts";
import { separatorBeforeValue } from "./style.ts";

/** Where a new entry goes. */
export interface Place {
  readonly block: SectionNode;
  readonly after: Node;
  /** For a line in a nested block, the entry that opens the block. */
  readonly opener?: EntryNode | undefined;
  /** The entry whose style to copy, if not the nearest. */
  readonly sibling?: Node | undefined;
  /** The separator to use, if not that of the entries nearby. */
  readonly separator?: string | undefined;
  /** The raw value of the key's commented-out default. */
  readonly defaultRaw?: string | undefined;
}

/** The node that a caller's `before` or `after` names, and which of the two it was. */
export function anchorOf<Kind extends Node>(
  tree: Tree,
  { before, after }: Position<unknown>,
  kind: abstract new (...parts: never[]) => Kind,
): [anchor: Kind, isBefore: boolean] | undefined {
  if (before === undefined && after === undefined) return undefined;
  const anchor = Handle.unwrap(before ?? after);
  if (anchor instanceof kind && (before === undefined || after === undefined))
    return [tree.lookup.own(anchor), before !== undefined];
  throw tree.error(
    "invalid-argument",
    "give either before or after: an Entry for an entry, a Section for a section",
  );
}

/** The place above an entry and its comment, or below the entry and its nested block. */
export function besideEntry(tree: Tree, anchor: EntryNode, isBefore: boolean): Place {
  const { block, opener } = anchor;
  return {
    block,
    opener,
    sibling: anchor,
    after: isBefore ? withComment(tree, anchor).prev : lastLineOfEntry(anchor),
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

/** The last node that a new section may follow. A closing directive, such as the `?>` of a PHP guard, stays last. */
export function endOfSections(tree: Tree): Node {
  let limit: Node = tree.end;
  for (let node = tree.contentBefore(limit); node.kind === "directive"; node = node.prevContent) {
    if (tree.grammar.facts.closingDirective?.test(node.body)) limit = node;
  }
  return limit.prev;
}

/** The node below which a section is inserted so that it stands directly above `following` and its comment. */
export function aboveSection(tree: Tree, following: SectionNode): Node {
  return following === tree.end ? endOfSections(tree) : withComment(tree, following).prev;
}

/** The last line of a block that is neither blank nor the next header's comment. */
export function endOfBlock(tree: Tree, block: SectionNode): Node {
  let last = aboveSection(tree, block.nextSection);
  while (last.kind === "blank") last = last.prev;
  return last;
}

/** The last line of a section and of those nested in it. */
export function endOfSection(tree: Tree, header: SectionNode): Node {
  return closerOf(header) ?? endOfBlock(tree, lastBlockOf(header));
}

/** The last entry of a block, or else its header. */
export function lastEntry(tree: Tree, block: SectionNode): Node {
  let last = tree.contentBefore(block.nextSection);
  while (!isEntry(last) && !isHeader(last)) last = last.prevContent;
  return last;
}

/** The node below which a key goes to become the last one of a block. */
function endOfEntries(tree: Tree, block: SectionNode): Node {
  let last = lastEntry(tree, block);
  if (last === tree.top) return aboveSection(tree, block.nextSection);
  // An unreadable line can still belong to the line above: in its nested block, or on the same line.
  while (last.nextContent.nested || (last.lineEnding === "" && !isHeader(last.next))) last = last.nextContent;
  return (isEntry(last) ? linesDescribing(last, last).at(-1) : undefined) ?? last;
}

/**
 * Where a new entry goes if the caller gives no position. The first of these that exists decides: the end of a block in
 * which a directive sets the key, the last entry for the same setting, the key's commented-out default, or the last
 * entry of the section. A line that would be hidden by a synonym goes above that. Nested blocks are left to the caller.
 */
export function placeFor(tree: Tree, scope: Scope, key: string, value?: string | null): Place {
  const synonym = value === undefined ? undefined : hidingSynonym(tree, scope, key, value);
  if (synonym) return besideEntry(tree, synonym, true);
  const place = usualPlace(tree, scope, key);
  const limit = scope.family(key).length > 0 ? undefined : lineThatEndsSection(tree, place, key);
  if (!limit) return place;
  let after = isEntry(limit) ? withComment(tree, limit).prev : limit.prev;
  while (after.kind === "blank") after = after.prev;
  return { ...place, after };
}

/** Where the first occurrence wins, the line that gives a new key's setting another value under another name. */
function hidingSynonym(tree: Tree, scope: Scope, key: string, value: string | null): EntryNode | undefined {
  const keys = keyRules(tree.grammar);
  const section = scope.blocks[0]!.nameOrNull;
  if (!keys.firstWins() || keys.takesItems(key, section) || scope.find(key).length > 0) return undefined;
  const setting = keys.settingOf(key, section);
  const first = scope.family(key).find((entry) => keys.settingOf(entry.key, section) === setting);
  return first && !keys.agree(first, { key, value }) ? first : undefined;
}

/** The line that starts the second of the documents in a file, if it has several. */
export function endOfFirstDocument(tree: Tree): Node | undefined {
  const { documentSeparator } = tree.grammar.facts;
  if (!documentSeparator?.test(tree.source)) return undefined;
  for (let node = tree.after(tree.top); node !== tree.end; node = tree.after(node))
    if (node.kind === "comment" && documentSeparator.test(node.text)) return node;
}

/** The line above a place that would take a new key out of its section: a final include, or a document separator. */
function lineThatEndsSection(tree: Tree, { after }: Place, key: string): Node | undefined {
  const separator = endOfFirstDocument(tree);
  if (separator) return separator.line <= after.line ? separator : undefined;
  let node = tree.contentAt(after);
  const isInclude = (name: string): boolean =>
    keyRules(tree.grammar).about(name, node.block.nameOrNull).mayEndSection === true;
  // If the file has a key below its includes, they evidently end no section.
  if (isEntry(node.nextContent) || isInclude(key)) return undefined;
  let include: Node | undefined;
  for (; isEntry(node) && isInclude(node.key); node = node.prevContent) include = node;
  return include;
}

function usualPlace(tree: Tree, scope: Scope, key: string): Place {
  const { grammar } = tree;
  const firstWins = keyRules(grammar).firstWins();
  const block = scope.blocks.at(firstWins ? 0 : -1)!;
  const directive = lastDirectiveSetting(scope, key);
  if (directive) return { block: directive.block, after: tree.contentBefore(directive.block.nextSection) };
  if (!grammar.facts.appendsKeys) {
    const last = scope.family(key).at(-1);
    if (last) return besideEntry(tree, last.opener ?? last, false);
    const { settings, examples } = findDisabled(tree, scope, key);
    const disabled = likeliest(settings.length > 0 ? settings : examples).at(-1);
    const isUsable =
      disabled && !tree.contentAt(disabled.last).nextContent.nested && !isHeader(disabled.last);
    if (isUsable && (!firstWins || disabled.block === block)) {
      // If the block has no live entry, the commented-out default shows which separator to use.
      const model = scanFirst(disabled.text, grammar);
      const isModel = model.kind === "entry" && !model.isBare;
      const separator = model.raw === "" ? separatorBeforeValue(model.separator) : model.separator;
      return {
        block: disabled.block,
        after: linesDescribing(disabled.last, model).at(-1) ?? disabled.last,
        separator: isModel && isHeader(lastEntry(tree, disabled.block)) ? separator : undefined,
        defaultRaw: isModel ? model.raw : undefined,
      };
    }
  }
  return { block, after: endOfEntries(tree, block) };
}

/** The node below which the first line of a file can go: a shebang, a mode line and an opening guard stay above it. */
export function startOfFile(tree: Tree): Node {
  let last: Node = tree.top;
  for (let node = tree.after(last); isPreamble(tree, node); node = node.next) last = node;
  return last;
}
