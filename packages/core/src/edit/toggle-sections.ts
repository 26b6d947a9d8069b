// Comments whole sections out, and enables commented-out ones.
import {
  disabledHeaderOf,
  type DisabledSection,
  disabledSectionAt,
  findDisabledSections,
  pathMatcher,
} from "../comments/disabled-sections.ts";
import { hasKeyBehindMarkers } from "../comments/line.ts";
import { quoted } from "../errors.ts";
import { looseKey } from "../meaning/keys.ts";
import { warning } from "../syntax/findings.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import { closerOf } from "../tree/nesting.ts";
import { isEntry, isHeader, type Node, scanAll, type SectionNode } from "../tree/nodes.ts";
import { narrowBlocks } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { SectionSelection } from "../types.ts";
import type { Editor } from "./editor.ts";
import { pathOf, selectSections } from "./headers.ts";
import { endOfSection } from "./placement.ts";
import { splice } from "./splice.ts";
import { lineEndingAt, markerAt } from "./style.ts";
import { commentedLines } from "./toggle.ts";

/**
 * The last line of a section that gets a comment marker. Prose or a commented-out section below its last key gets none.
 */
function lastToDisable(tree: Tree, header: SectionNode): Node {
  const end = endOfSection(tree, header);
  if (closerOf(header)) return end;
  let last = end;
  while (!isEntry(last) && !isHeader(last) && !last.nested) last = last.prev;
  for (let line = last; line !== end && !disabledHeaderOf(tree, (line = line.next));) {
    if (line.kind === "directive" || line.kind === "invalid") break;
    if (line.kind === "comment" && hasKeyBehindMarkers(line, tree.grammar)) last = line;
  }
  return last;
}

const HARD_TO_UNDO = warning(
  "inexact-undo",
  "some of these lines now look like prose, so uncommenting the section may not restore it; keep a copy",
);

const enabledText = ({ stretches }: DisabledSection): string => stretches.map(({ text }) => text).join("");

function disableSection(editor: Editor, header: SectionNode): void {
  const { tree, grammar } = editor;
  const refuse = (reason: string, at: Node = header): Error =>
    tree.error("unwritable", `cannot comment out the section ${quoted(header.name)}: ${reason}`, at);
  const last = lastToDisable(tree, header);
  const marker = markerAt(tree, header);
  // Each piece is a statement with its nested block, or a header with what shares its line.
  const pieces: string[] = [];
  const lines: Statement[] = [];
  for (let node: Node = header, stop = tree.after(last); node !== stop; node = tree.after(node)) {
    if (node.kind === "directive" || node.kind === "invalid")
      throw refuse("this line is no setting, and may not be its own; move or remove it first", node);
    const first = node;
    let { text } = node;
    while (node !== last && (node.lineEnding === "" || (isEntry(first) && node !== first.lastNested)))
      text += (node = tree.after(node)).text;
    const commented = commentedLines(editor, text, first.kind === "blank" ? "" : first.indent, marker);
    if (!commented)
      throw refuse(
        `this line would not read as a comment in the ${grammar.name} dialect; remove it first`,
        first,
      );
    pieces.push(text);
    for (const line of commented) lines.push(line);
  }
  const after = tree.before(header);
  editor.remove(header, last);
  const placed = editor.insert(lines, after, tree.contentAt(after).block);
  const readsBack = (): boolean => {
    const section = disabledSectionAt(tree, placed[0]!);
    return section !== undefined && enabledText(section) === pieces.join("");
  };
  if (readsBack()) return;
  // The comment above the next header may look like one more key of this section. A blank line sets it apart.
  const end = placed.at(-1)!;
  if (end.next.kind === "comment") editor.insert(scanAll(lineEndingAt(tree, end), grammar), end, end.block);
  if (!readsBack()) editor.warn(HARD_TO_UNDO, placed[0]!);
}

export function commentOutSection(editor: Editor, section: unknown, selection: SectionSelection): number {
  const { tree } = editor;
  if (tree.lookup.scope(section)?.blocks[0] === tree.top)
    throw tree.error(
      "invalid-argument",
      "the keys above the first header are no section; comment them out one by one",
    );
  const { outermost, count } = selectSections(tree, section, selection);
  for (const header of outermost.toReversed()) disableSection(editor, header);
  return count;
}

/** The values that a key would have if a commented-out section were enabled. */
function valuesIn(tree: Tree, section: DisabledSection, key: string): (string | null)[] {
  const { grammar } = tree;
  const own = section.stretches
    .flatMap(({ text }) => (text === "" ? [] : scanAll(text, grammar)))
    .filter((each) => each.kind === "entry");
  const isMeant = (entry: Statement): boolean =>
    looseKey(grammar.decodeKey(entry.rawKey, entry), grammar) === looseKey(key, grammar);
  return own.filter(isMeant).map((entry) => decodeValue(entry, grammar));
}

/**
 * The commented-out sections that have a name. Where a header gives its whole path, as `[A][B]` does, it needs no
 * parent. `commentOutSection("A")` takes such sections too, so `withChildren` finds them unless `[A]` is live.
 */
function disabledSectionsNamed(tree: Tree, section: unknown, withChildren: boolean): DisabledSection[] {
  const { nesting } = tree.grammar;
  const match = pathMatcher(tree, pathOf(tree, section));
  const takesChildren = withChildren && nesting && !nesting.isRelative && !tree.lookup.scope(section);
  return findDisabledSections(tree).filter(({ path }) =>
    takesChildren ? match(path) : match(path) === "same",
  );
}

function enableSection(editor: Editor, { stretches }: DisabledSection): void {
  const { tree, grammar } = editor;
  const [first, last] = [stretches[0]!.first, stretches.at(-1)!.last];
  const starts = new Map(stretches.map((stretch) => [stretch.first, stretch]));
  let text = "";
  for (let line = first, stop = last.next; line !== stop; line = line.next) {
    const stretch = starts.get(line);
    text += stretch?.text ?? line.text;
    line = stretch?.last ?? line;
  }
  const after = first.prev;
  const lineEnding = last.lineEnding === "" ? lineEndingAt(tree, last) : "";
  editor.remove(first, last);
  splice(editor, scanAll(text + lineEnding, grammar), after);
}

export function uncommentSection(editor: Editor, section: unknown, selection: SectionSelection): number {
  const { tree } = editor;
  const isAll = selection.where === undefined && selection.nth === undefined;
  const chosen = narrowBlocks(tree, disabledSectionsNamed(tree, section, isAll), selection, (each, key) =>
    valuesIn(tree, each, key),
  );
  for (const each of chosen) enableSection(editor, each);
  return chosen.length;
}
