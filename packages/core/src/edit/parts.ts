// Changes the key, the indent or the separator of an entry.
import { quoted } from "../errors.ts";
import { decodeValue } from "../syntax/values.ts";
import { type EntryNode, isEntry, type Node } from "../tree/nodes.ts";
import { checkedText } from "../tree/select.ts";
import type { Editor } from "./editor.ts";
import { checkNewKey, checkRepeat, otherEntriesWithKey } from "./rules.ts";
import { commitDraft, readReplacement } from "./values.ts";

/** Renames the key of one entry. */
export function writeKey(editor: Editor, entry: EntryNode, key: string): void {
  const { tree, grammar } = editor;
  if (key === entry.key) return;
  checkNewKey(tree, entry.block, key);
  const prefix = entry.opener ? grammar.subkeys!.join(entry.opener.key, "") : "";
  const own = key.slice(prefix.length);
  const rawKeys = key.startsWith(prefix)
    ? grammar.spellKey(own, entry.rawKey, true).filter((text) => editor.canWrite(text))
    : [];
  const draft = rawKeys
    .map((rawKey) => readReplacement(editor, entry, entry.indent + rawKey + entry.afterKey, own))
    .find(
      (each) =>
        each?.above.length === 0 && each.entry.afterKey === entry.afterKey && each.entry.raw === entry.raw,
    );
  if (!draft || decodeValue(draft.entry, grammar) !== entry.value) {
    const reason = `the ${grammar.name} dialect would not read it back here; choose another`;
    throw editor.refusal(`the key ${quoted(key)}`, key, reason, entry);
  }
  commitDraft(editor, entry, draft);
  editor.markTouched(entry);
  if (!entry.opensBlock) return;
  // The keys in a nested block start with the key of its opener, so they have to be read again.
  for (let node: Node = entry.nextContent; node.nested; node = node.nextContent) {
    if (isEntry(node)) editor.rewrite(node, node);
  }
}

/** Renames one entry to a key that the section may have already, unless the reader rejects repeated keys. */
export function assignKey(editor: Editor, entry: EntryNode, input: unknown): void {
  const key = checkedText(editor.tree, "a key", input);
  if (key !== entry.key) checkRepeat(editor.tree, otherEntriesWithKey(editor.tree, entry, key));
  writeKey(editor, entry, key);
}

/** Changes an entry's indent or separator, provided that everything else still reads the same. */
export function assignSpacing(
  editor: Editor,
  entry: EntryNode,
  part: "indent" | "separator",
  input: unknown,
): void {
  const text = checkedText(editor.tree, `the ${part}`, input);
  if (text === entry[part] || (part === "separator" && entry.isBare)) return;
  const [indent, separator] = part === "indent" ? [text, entry.separator] : [entry.indent, text];
  const line = indent + entry.rawKey + separator + entry.source.slice(entry.valueStart, entry.end);
  const draft = editor.canWrite(text) ? readReplacement(editor, entry, line) : undefined;
  const read = draft?.entry;
  const isSame =
    read?.text === line &&
    read.indent === indent &&
    read.rawKey === entry.rawKey &&
    read.raw === entry.raw &&
    read.rawComment === entry.rawComment &&
    decodeValue(read, editor.grammar) === entry.value;
  if (!isSame) {
    const reason = `the ${editor.grammar.name} dialect would then misread this line or its neighbour; choose another`;
    throw editor.refusal(`the ${part} ${quoted(text)}`, text, reason, entry);
  }
  editor.rewrite(entry, read);
}
