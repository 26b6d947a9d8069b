// Comments keys out, and enables commented-out ones.
import { asEntry, type Disabled, findDisabled, likeliest } from "../comments/disabled.ts";
import { isWordy } from "../comments/line.ts";
import { disabledByEdit, roleOf } from "../comments/roles.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import { splitLines } from "../syntax/characters.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { EntryNode, isHeader, type Node } from "../tree/nodes.ts";
import { narrow, occurrences } from "../tree/select.ts";
import type { Selection, UncommentOptions } from "../types.ts";
import { indentsAt } from "./create.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { selectToUnset } from "./removal.ts";
import { checkRepeat } from "./rules.ts";
import { markerAt, sharesLine } from "./style.ts";

/** Replaces the nodes from `first` to `last` with new lines. */
function replace(editor: Editor, first: Node, last: Node, lines: readonly Statement[]): Node[] {
  const { prev, block } = first;
  editor.remove(first, last);
  return editor.insert(lines, prev, block);
}

/**
 * Puts a comment marker on each line of a text, after `indent`. Gives `undefined` if a line would not then be a
 * comment.
 */
export function commentedLines(
  { grammar }: Editor,
  text: string,
  indent: string,
  marker: string | undefined,
): Statement[] | undefined {
  const lines = splitLines(grammar, text).map((line) => {
    // A continuation line that is indented by one more space keeps it before the marker, since `# text` would look like
    // prose.
    const isOneDeeper =
      grammar.continuation?.followsIndent === true && /^ \S/.test(line.slice(indent.length));
    const at = line.startsWith(indent) ? indent.length + Number(isOneDeeper) : 0;
    return scanFirst(line.slice(0, at) + marker + line.slice(at), grammar);
  });
  return marker !== undefined && lines.every((line) => line.kind === "comment") ? lines : undefined;
}

function disable(editor: Editor, entry: EntryNode): void {
  const { tree, grammar } = editor;
  const { indent, prev, lastNested } = entry;
  // Only an allow list is judged afterwards: a disabled line stays in view, so other doubts about it need no warning.
  if (keyRules(grammar).about(entry.key, entry.section).ifEmptied) editor.markTouched(entry);
  let text = "";
  for (let node: Node = entry; node !== lastNested.next; node = node.next) text += node.text;
  const lines = commentedLines(editor, text, indent, markerAt(tree, entry));
  if (!lines) {
    throw tree.error(
      "unwritable",
      `${quoted(entry.key)} would not read as a comment in the ${grammar.name} dialect; remove it instead`,
      entry,
    );
  }
  if (sharesLine(entry) && lines.length === 1) {
    editor.rewrite(prev, scanFirst(prev.text + lines[0]!.text, grammar));
    editor.remove(entry);
    disabledByEdit.set(prev, prev);
  } else {
    const nodes = replace(editor, entry, lastNested, lines);
    disabledByEdit.set(nodes[0]!, nodes.at(-1)!);
  }
}

export function commentOut(editor: Editor, section: unknown, key: string, selection: Selection): number {
  const entries = selectToUnset(editor.tree, section, key, selection);
  for (const entry of entries) disable(editor, entry);
  return entries.length;
}

/** Turns a commented-out setting into an entry, with the first indent that leaves its neighbours as they are. */
function enable(editor: Editor, disabled: Disabled): EntryNode {
  const { tree, grammar } = editor;
  const { first, last, block, text, opener } = disabled;
  const body = text.replace(/^[ \t]+/, "");
  const after = isHeader(first) ? first : first.prev;
  const isAtEnd = tree.after(last) === tree.end;
  for (const indent of [text.slice(0, -body.length), ...indentsAt(editor, { block, after, opener })]) {
    const statements = asEntry(disabled, indent + body, grammar);
    if (
      !statements ||
      !fitsBelow(tree, statements[0]!, after) ||
      (!isAtEnd && isDangling(statements[0]!.text, grammar))
    )
      continue;
    disabledByEdit.delete(first);
    if (!isHeader(first)) return replace(editor, first, last, statements)[0] as EntryNode;
    editor.rewrite(first, scanFirst(first.indent + first.rawKey + first.lineEnding, grammar));
    const [entry] = editor.insert(statements, first, block);
    editor.rewrite(first, scanFirst(first.indent + first.rawKey, grammar));
    return entry as EntryNode;
  }
  throw tree.error(
    "unwritable",
    "enabled, this line would change the lines around it; set the key instead",
    first,
  );
}

/**
 * The commented-out occurrences of a key that a selection picks, each under the entry that it would become. Examples
 * inside prose count only if nothing else does.
 */
function candidatesOf(
  { tree, grammar }: Editor,
  section: unknown,
  key: string,
  selection: Selection,
): Map<EntryNode, Disabled> {
  const own = sectionRules(grammar).readsFirstBlockOnly
    ? tree.lookup.keyScope(section, key)
    : tree.lookup.scope(section);
  const scopes = [own, tree.lookup.sharedScope(section)].filter((scope) => scope !== undefined);
  const isPicked = selection.matching !== undefined || selection.nth !== undefined;
  for (const kind of ["settings", "examples"] as const) {
    for (const scope of scopes) {
      const found = findDisabled(tree, scope, key)[kind];
      const all = new Map<EntryNode, Disabled>();
      for (const disabled of isPicked ? found : likeliest(found)) {
        const [statement] = asEntry(disabled, disabled.text, grammar) ?? [];
        if (statement) all.set(new EntryNode(statement, disabled.block), disabled);
      }
      const picked = narrow(tree, [...all.keys()], selection);
      if (picked.length > 0 || (all.size > 0 && selection.matching === undefined))
        return new Map(picked.map((entry) => [entry, all.get(entry)!]));
    }
  }
  return new Map();
}

/**
 * For `set` with `uncomment`, enables the commented-out line that is to take the value. That is the key's default if
 * the key is not set, or, where the key is a list, the line that has this very value.
 */
export function enableDefault(
  editor: Editor,
  section: unknown,
  key: string,
  value: string | null,
  selection: Selection,
): EntryNode | undefined {
  const { tree, grammar } = editor;
  const active = occurrences(tree, tree.lookup.keyScope(section, key), key);
  const candidates = candidatesOf(editor, section, key, selection);
  // The value is about to be overwritten, so a line that may be a heading or a sentence is left alone.
  const mayBeProse = (entry: EntryNode): boolean =>
    roleOf(candidates.get(entry)!.first) === "example" &&
    (entry.isBare ? value !== null : isWordy(entry.raw));
  const chosen = [...candidates.keys()].filter((entry) => !mayBeProse(entry));
  const last = chosen.at(-1);
  if (!last) return undefined;
  const keys = keyRules(grammar);
  const isList = keys.takesItems(last.key, last.section);
  const same = chosen.findLast((entry) => entry.value === value);
  const isSet = isList && same ? active.find((entry) => entry.value === value) : undefined;
  if (isSet || (active.length > 0 && !(isList && same))) return isSet;
  // `;extension=gd` is no default for `extension=intl`, so a line that offers another choice is left alone.
  if (!same && keys.repeats(last.key, last.section) === "choices" && selection.matching === undefined)
    return undefined;
  return enable(editor, candidates.get(same ?? last)!);
}

export function uncomment(editor: Editor, section: unknown, key: string, options: UncommentOptions): number {
  const { tree, grammar } = editor;
  const active = [...occurrences(tree, tree.lookup.keyScope(section, key), key)];
  const candidates = candidatesOf(editor, section, key, options);
  let chosen = [...candidates.keys()];
  const own = chosen.filter((entry) => disabledByEdit.has(candidates.get(entry)!.first));
  const keys = keyRules(grammar);
  // `key` may be the bare name of an array, whose items are written `key[]`.
  const listed = chosen.find((entry) => keys.takesItems(entry.key, entry.section));
  const isPicked = options.matching !== undefined || options.nth !== undefined;

  if (own.length > 0 && !options.all) {
    chosen = own;
  } else if (listed || options.all) {
    const present = new Set(active.map((entry) => entry.value));
    chosen = chosen.filter((entry) => !present.has(entry.value));
    const isMenu = listed && keys.repeats(listed.key, listed.section) === "choices";
    if (isMenu && chosen.length > 1 && !isPicked && !options.all) {
      const message = `${quoted(key)} is commented out ${chosen.length} times; pick one with matching or nth`;
      throw tree.error("ambiguous", message, candidates.get(chosen[0]!)!.first);
    }
  } else {
    chosen = chosen
      .slice(-1)
      .filter(({ value }) =>
        isPicked ? !active.some((entry) => entry.value === value) : active.length === 0,
      );
  }
  if (chosen.length > 0 && (own.length === 0 || chosen.length === 1))
    checkRepeat(tree, chosen.length > 1 && active.length === 0 ? chosen.slice(0, 1) : active);
  // `commentOut` works from the top down, so going from the bottom up undoes it step by step.
  for (const entry of chosen.toReversed()) enable(editor, candidates.get(entry)!);
  return chosen.length;
}
