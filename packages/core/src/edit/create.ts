import { quoted } from "../errors.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { type EntryNode, openerAt } from "../tree/nodes.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { layOut } from "./layout.ts";
import type { Place } from "./placement.ts";
import { checkQuotes } from "./quoting.ts";
import { indentAt, lineEndingAt, nestedIndentAt, separatorAt } from "./style.ts";
import { type Draft, holds, readDraft, spellings, valueRefusal, type Wanted, wanted } from "./values.ts";

/** The indents to try below `after`: the siblings', then those that keep the neighbours apart. */
export function indentsAt(editor: Editor, { after, opener, sibling }: Place): Set<string> {
  const { tree } = editor;
  const above = tree.contentAt(after);
  if (opener) return new Set([nestedIndentAt(tree, sibling ?? above, opener)]);
  return new Set([
    indentAt(tree, sibling ?? above),
    tree.contentAfter(above).indent,
    (openerAt(above) ?? above).indent,
    "",
  ]);
}

function* drafts(editor: Editor, place: Place, key: string, value: Wanted): Iterable<Draft> {
  const { tree, grammar } = editor;
  const near = place.sibling ?? tree.contentAt(place.after);
  const lineEnding = lineEndingAt(tree, place.sibling ?? place.after);
  for (const indent of indentsAt(editor, place)) {
    for (const rawKey of grammar
      .spellKey(key, near.kind === "entry" ? near.rawKey : "")
      .filter((text) => editor.takes(text))) {
      const head = indent + rawKey;
      const usual =
        value.value === null ? "" : (value.delimiter ?? place.separator ?? separatorAt(tree, near, head));
      for (const separator of new Set([usual, usual && grammar.style.separator, usual.trimEnd()])) {
        for (const raw of spellings(editor, value, "", key, place.defaultRaw)) {
          const lead = raw === "" && grammar.subkeys ? (head + separator).trimEnd() : head + separator;
          const line = { lead, text: "", gap: "", comment: "", lineEnding, isComment: false };
          const draft = readDraft(editor, layOut(tree, near, indent, [line], raw ?? ""), key, place.opener);
          if (draft && draft.above.length + draft.below.length === 0 && holds(draft.entry, value, grammar))
            yield draft;
        }
      }
    }
  }
}

/** Writes a new entry, in the style of its neighbours. Inside a nested block, `key` is the inner key. */
export function createEntry(editor: Editor, place: Place, key: string, value: Wanted): EntryNode {
  const { tree, grammar } = editor;
  let isWritable = false;
  for (const { entry } of drafts(editor, place, key, value)) {
    if (fitsBelow(tree, entry, place.after)) {
      const node = editor.insert([entry], place.after, place.block)[0] as EntryNode;
      if (!value.raw && !value.quote) checkQuotes(editor, node, place.defaultRaw);
      return node;
    }
    isWritable = true;
  }
  if (isWritable) {
    throw tree.error(
      "unwritable",
      `no indent keeps ${quoted(key)} apart from the lines around it; align those first`,
      place.after,
    );
  }
  const [withPlainValue] = drafts(editor, place, key, wanted(editor, "x"));
  const isChoosy = grammar.inspect?.(scanFirst(`${key}=x`, grammar))?.code === "bad-value";
  if (withPlainValue || isChoosy) throw valueRefusal(editor, key, value, place.after);
  throw editor.refusal(
    `the key ${quoted(key)}`,
    key,
    `the ${grammar.name} dialect would not read it back as that key; choose another`,
    place.after,
  );
}
