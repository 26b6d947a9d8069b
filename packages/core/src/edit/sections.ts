// Creates sections: where the header goes, how it is indented, and which blank lines surround it.
import { quoted } from "../errors.ts";
import { sectionRules } from "../meaning/sections.ts";
import { warning } from "../syntax/findings.ts";
import { nameOfPath, type Path } from "../syntax/nesting.ts";
import { withComment } from "../tree/comments.ts";
import { blocksWithin, lastBlockOf } from "../tree/nesting.ts";
import { type Node, SectionNode, scanAll } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { Position } from "../types.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { checkDepth, draftHeader, pathOf } from "./headers.ts";
import { aboveSection, anchorOf, endOfBlock, endOfSection } from "./placement.ts";
import { checkNewSection } from "./rules.ts";
import { indentBelow, lineEndingAt, sharesLine } from "./style.ts";

/** How many headers near a new one decide whether it gets a blank line. */
const HEADERS_TO_SAMPLE = 5;

/** Where a new header goes, with its indent and the blank lines around it. */
interface HeaderPlace {
  readonly after: Node;
  readonly indent: string;
  readonly hasBlankAbove: boolean;
  readonly hasBlankBelow: boolean;
}

/**
 * Whether most of the few headers up to `last` have a blank line above them. A tie, or no header at all, counts as yes.
 */
function haveBlankLinesAbove(tree: Tree, last: SectionNode): boolean {
  let votes = 0;
  // The first header has no section above it to be set apart from, so the second is looked at instead.
  if (last.prevSection === tree.top && last.nextSection !== tree.end) last = last.nextSection;
  for (
    let header = last, left = HEADERS_TO_SAMPLE;
    left > 0 && header !== tree.top;
    header = header.prevSection, left--
  ) {
    if (tree.contentBefore(header) !== tree.top)
      votes += withComment(tree, header).prev.kind === "blank" ? 1 : -1;
  }
  return votes >= 0;
}

/**
 * The header above which a new section has to go, or else the end of the file. Samba's `[global]` goes above all
 * others, for example, and ssh's `Host web` above `Host *`.
 */
function firstOfHigherRank(tree: Tree, name: string): SectionNode {
  const rules = sectionRules(tree.grammar);
  const rank = rules.rank(name);
  if (rank >= 0 && !rules.hasPatterns) return (rank === 0 && tree.lookup.firstOfLast()) || tree.end;
  let header = tree.top.nextSection;
  while (header !== tree.end && rules.rank(header.name) <= rank && !rules.covers(header.name, name))
    header = header.nextSection;
  return header;
}

/** The place directly above a header, or at the end of the file. */
function placeAbove(tree: Tree, following: SectionNode): HeaderPlace {
  const isLast = following === tree.end;
  const after = aboveSection(tree, following);
  const model = following.prevSection === tree.top ? following : outermost(tree, following.prevSection);
  const isSpaced = haveBlankLinesAbove(tree, isLast ? following.prevSection : following);
  // A closing directive that had a blank line above it keeps one.
  const isAboveClosingDirective = isLast && after.kind === "blank" && after.next !== tree.end;
  return {
    after,
    indent: model === tree.end || sharesLine(model) ? "" : model.indent,
    hasBlankAbove: isSpaced && after !== tree.top && after.kind !== "blank",
    hasBlankBelow: isLast ? isAboveClosingDirective : isSpaced,
  };
}

/** The top-level header that a nested one belongs to. */
function outermost(tree: Tree, header: SectionNode): SectionNode {
  while (header.prevSection !== tree.top && (header.path.length > 1 || header.isCloser))
    header = header.prevSection;
  return header;
}

/** The place beside a nested section. */
function placeBeside(tree: Tree, sibling: SectionNode, isBefore: boolean): HeaderPlace {
  const above = withComment(tree, sibling).prev;
  const isSpaced = above.kind === "blank";
  return {
    after: isBefore ? above : endOfSection(tree, sibling),
    indent: sibling.indent,
    hasBlankAbove: isSpaced && !isBefore,
    hasBlankBelow: isSpaced && isBefore,
  };
}

/** The place for a new last child of a section. */
function placeInside(tree: Tree, parent: SectionNode): HeaderPlace {
  const depth = parent.path.length + 1;
  const sibling = blocksWithin(parent).findLast((block) => block.path.length === depth && !block.isCloser);
  return sibling
    ? placeBeside(tree, sibling, false)
    : {
        after: endOfBlock(tree, parent),
        indent: indentBelow(tree, parent),
        hasBlankAbove: false,
        hasBlankBelow: false,
      };
}

function placeForHeader(
  editor: Editor,
  path: Path,
  side: [anchor: SectionNode, isBefore: boolean] | undefined,
): HeaderPlace {
  const { tree, grammar } = editor;
  const isRelative = grammar.nesting?.isRelative && path.length > 1;
  if (side && isRelative) return placeBeside(tree, ...side);
  if (side) return placeAbove(tree, side[1] ? side[0] : lastBlockOf(side[0]).nextSection);
  const outer = path.slice(0, -1);
  const parent = path.length > 1 ? tree.lookup.headers(outer).at(-1) : undefined;
  if (isRelative) return placeInside(tree, parent ?? createSection(editor, outer, {}));
  return placeAbove(
    tree,
    parent ? lastBlockOf(parent).nextSection : firstOfHigherRank(tree, nameOfPath(path)),
  );
}

/**
 * Adds a header for a name or a path, and any parents that it needs. If the section exists and the reader takes it only
 * once, the existing header is returned.
 */
export function createSection(editor: Editor, section: unknown, position: Position<unknown>): SectionNode {
  const { tree, grammar } = editor;
  const path = pathOf(tree, section);
  const side = anchorOf(tree, position, SectionNode);
  const existing = grammar.facts.repeatedSection && path[0] !== "" && tree.lookup.headers(path)[0];
  if (existing) return existing;
  checkDepth(tree, path);
  checkNewSection(tree, nameOfPath(path), path);

  const { after, indent, hasBlankAbove, hasBlankBelow } = placeForHeader(editor, path, side);
  const { block } = tree.contentAt(after);
  const lineEnding = lineEndingAt(tree, after);
  const header = draftHeader(editor, path, {
    open: block.path,
    linesFor: (rawKey) => [indent, ""].map((each) => each + rawKey + lineEnding),
    fits: (each) => each.keyEnd === each.eolStart && fitsBelow(tree, each, after),
  });
  const blank = scanAll(lineEnding, grammar);
  const closer = path.length > 1 ? grammar.nesting?.closer : undefined;
  const above = hasBlankAbove ? blank : [];
  const below = [
    ...(closer ? scanAll(header.indent + closer + lineEnding, grammar) : []),
    ...(hasBlankBelow ? blank : []),
  ];
  const similar = tree.lookup.scope(path) ? undefined : tree.lookup.ignoringCase(nameOfPath(path));
  const created = editor.insert([...above, header, ...below], after, block)[above.length] as SectionNode;
  if (similar) {
    const message = `this new section differs from ${quoted(similar.name)} only in case, and the reader tells them apart; check the name`;
    editor.warn(warning("similar-section", message), created);
  }
  return created;
}
