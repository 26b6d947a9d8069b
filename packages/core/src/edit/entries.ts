// The edits behind `set`, `add`, `setAll` and `renameKey`. They choose the entry or the place; `values.ts` and
// `create.ts` write the text.
import { pairItems } from "../align.ts";
import { quoted } from "../errors.ts";
import { keyRules, winner } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import { warning } from "../syntax/findings.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import { checkedText, occurrences, select, single } from "../tree/select.ts";
import type { AddOptions, Position, Selection, SetOptions, WriteOptions } from "../types.ts";
import { setComment, setInlineComment } from "./comments.ts";
import { createEntry } from "./create.ts";
import { checkNotSetByDirective } from "./directives.ts";
import type { Editor } from "./editor.ts";
import { writeKey } from "./parts.ts";
import { besideEntry, chosenPlace, type Place, placeFor } from "./placement.ts";
import { reconcile } from "./reconcile.ts";
import { selectToUnset } from "./removal.ts";
import { checkNewKey, checkRepeat } from "./rules.ts";
import { createSection } from "./sections.ts";
import { enableDefault } from "./toggle.ts";
import { hasRequestedValue, type ValueRequest, valueRequest, writeValue } from "./values.ts";

/** Writes one more occurrence of a key, and its section if that is missing. */
function addEntry(
  editor: Editor,
  section: unknown,
  key: string,
  value: ValueRequest,
  position: Position<unknown> = {},
): EntryNode {
  const { tree, grammar } = editor;
  const scope = tree.lookup.keyScope(section, key) ?? tree.lookup.scope(createSection(editor, section, {}))!;
  const existing = scope.find(key);
  const last = existing.at(-1);
  if (last) checkRepeat(tree, existing);
  else checkNewKey(tree, scope.blocks[0]!, key);
  const spelling = last ? (grammar.repeatKey?.(key, last.key) ?? last.key) : key;
  const chosen = chosenPlace(tree, scope, position);
  const outer = last ? undefined : grammar.subkeys?.split(key)?.[0];
  const opener = outer === undefined ? last?.opener : openerFor(editor, scope, outer, chosen);
  if (opener) {
    const place =
      chosen?.opener === opener ? chosen : { block: opener.block, after: opener.lastNested, opener };
    return createEntry(editor, place, spelling.slice(opener.key.length + 1), value);
  }
  const place = chosen?.opener
    ? besideEntry(tree, chosen.opener, false)
    : (chosen ?? placeFor(tree, scope, key, value.value));
  return createEntry(editor, place, spelling, value);
}

/**
 * The entry that opens the nested block `outer`, as `s3 =` does for the key `s3.size`. It is created if it is missing.
 * If `outer` has a value, nothing can nest in it, and the result is `undefined`.
 */
export function openerFor(
  editor: Editor,
  scope: Scope,
  outer: string,
  chosen?: Place,
): EntryNode | undefined {
  const opener = scope.find(outer).at(-1);
  if (opener) return opener.value === "" ? opener : undefined;
  return createEntry(
    editor,
    chosen && !chosen.opener ? chosen : placeFor(editor.tree, scope, outer),
    outer,
    valueRequest(editor, ""),
  );
}

/**
 * Warns if a name matched several blocks that the program keeps apart, such as WireGuard's `[Peer]`, and we chose one.
 */
function warnIfAmbiguousBlock(editor: Editor, section: unknown, entry: EntryNode): void {
  const { tree, grammar } = editor;
  if (
    typeof section !== "string" ||
    entry.section === null ||
    !sectionRules(grammar).isSeparate(entry.section)
  )
    return;
  const count = tree.lookup.scope(section)!.blocks.length;
  const message = `there are ${count} sections ${quoted(entry.section)}, and this one was taken; pick one with \`where\``;
  if (count > 1) editor.warn(warning("ambiguous-section", message), entry);
}

function annotate(editor: Editor, entry: EntryNode, { comment, inlineComment }: WriteOptions): void {
  if (comment !== undefined) setComment(editor, entry, comment);
  if (inlineComment !== undefined) setInlineComment(editor, entry, inlineComment);
}

/** An occurrence of a key that has this value already. */
function findWithValue(
  editor: Editor,
  scope: Scope | undefined,
  key: string,
  value: ValueRequest,
): EntryNode | undefined {
  const all = occurrences(editor.tree, scope, key);
  return value.raw
    ? all.find((entry) => hasRequestedValue(entry, value, editor.grammar))
    : scope?.findValue(key, value.value)[0];
}

/** Whether each line of a key enables one more thing, as PHP's `extension` does. */
function isMenu({ grammar }: Editor, { key, section }: EntryNode): boolean {
  const keys = keyRules(grammar);
  return keys.about(key, section).isMenu ?? keys.repeats(key, section) === "choices";
}

export function set(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: SetOptions,
): void {
  const { tree, grammar } = editor;
  const value = valueRequest(editor, input, options.raw, options);
  const enabled = options.uncomment ? enableDefault(editor, section, key, value.value, options) : undefined;
  const scope = tree.lookup.keyScope(section, key);
  const { matching, nth = 0 } = options;
  const selected = select(tree, scope, key, options);
  // Where the program ignores headers, as in php.ini, the occurrence that it uses decides which section is meant.
  const used = sectionRules(grammar).hasTopSections && winner(grammar, selected);
  const isInUsedSection = ({ section: name }: EntryNode): boolean => !used || name === used.section;
  let entry = enabled ?? single(tree, selected.filter(isInUsedSection));
  if (entry) {
    const isItem = !enabled && matching === undefined && options.nth === undefined && isMenu(editor, entry);
    const old = entry.value;
    writeValue(editor, entry, value);
    if (isItem && old && old !== entry.value) {
      const message = `this replaces one of the things that ${quoted(entry.key)} lists; use add for one more, or \`matching\` to replace it`;
      editor.warn(warning("replaced-item", message), entry);
    }
  } else if (nth !== 0 && nth !== -1) {
    throw tree.error(
      "not-found",
      `${quoted(key)} has no occurrence ${nth}; nth counts from 0`,
      occurrences(tree, scope, key)[0],
    );
  } else {
    // If a replacement with `matching` is run again, the old value is gone, and the new one must not be added a second
    // time.
    entry =
      (matching === undefined ? undefined : findWithValue(editor, scope, key, value)) ??
      addEntry(editor, section, key, value, options);
  }
  if (matching === undefined && options.nth === undefined && !(options.before ?? options.after))
    warnIfAmbiguousBlock(editor, section, entry);
  annotate(editor, entry, options);
}

export function add(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: AddOptions,
): void {
  const value = valueRequest(editor, input, options.raw, options);
  checkedText(editor.tree, "a key", key);
  const { lookup } = editor.tree;
  if (
    options.ifMissing &&
    findWithValue(editor, lookup.sharedScope(section) ?? lookup.keyScope(section, key), key, value)
  )
    return;
  const entry = addEntry(editor, section, key, value, options);
  if (!(options.before ?? options.after)) warnIfAmbiguousBlock(editor, section, entry);
  annotate(editor, entry, options);
}

export function setAll(
  editor: Editor,
  section: unknown,
  key: string,
  inputs: readonly unknown[],
  options: Pick<WriteOptions, "raw" | "quote" | "delimiter">,
): void {
  const { tree, grammar } = editor;
  if (!Array.isArray(inputs)) throw tree.error("invalid-argument", "setAll takes an array of values");
  const { raw } = options;
  const values = Array.from(inputs, (input) => valueRequest(editor, input, raw, options));
  const old = [...occurrences(tree, tree.lookup.keyScope(section, key), key)];
  if (values.length === 0) checkNotSetByDirective(tree.lookup.scope(section), key);
  if (old.length === 0 && values.length > 0) old.push(addEntry(editor, section, key, values[0]!));
  if (old.length === 0) return;
  if (values.length > old.length) checkRepeat(tree, old);
  const oldTexts = old.map((entry) => (raw && !entry.isBare ? entry.raw : entry.value));
  const partners = pairItems(
    oldTexts,
    values.map(({ value }) => value),
    { id: (text) => JSON.stringify(text) },
  );
  reconcile(editor, old, partners, {
    update(entry, at) {
      writeValue(editor, entry, values[at]!);
      return entry;
    },
    create(place, at, model) {
      const own = grammar.decodeKey(model.rawKey, model);
      return createEntry(editor, place, grammar.repeatKey?.(key, own) ?? own, values[at]!);
    },
  });
}

export function renameKey(
  editor: Editor,
  section: unknown,
  key: string,
  newKey: string,
  selection: Selection,
): void {
  const { tree } = editor;
  const entries = selectToUnset(tree, section, key, selection);
  const own = new Set(occurrences(tree, tree.lookup.keyScope(section, key), key));
  const clash = occurrences(tree, tree.lookup.keyScope(section, newKey), newKey).find(
    (entry) => !own.has(entry),
  );
  if (entries.length === 0) return;
  if (clash) throw tree.error("exists", `${quoted(newKey)} exists already; remove it first`, clash);
  const suffix = editor.grammar.arraySuffix ?? "";
  for (const entry of entries)
    writeKey(
      editor,
      entry,
      entry.key.endsWith(suffix) && !newKey.endsWith(suffix) ? newKey + suffix : newKey,
    );
}
