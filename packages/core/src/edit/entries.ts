import { align, append, pairRest } from "../align.ts";
import { quoted } from "../errors.ts";
import { type EntryNode, isEntry, isHeader, type Node } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import { checkedText, occurrences, select, single } from "../tree/select.ts";
import type { AddOptions, Position, RemoveOptions, SetOptions, WriteOptions } from "../types.ts";
import { setComment, setInlineComment } from "./comments.ts";
import { createEntry, type Place } from "./create.ts";
import type { Editor } from "./editor.ts";
import { besideEntry, chosenPlace, placeFor } from "./placement.ts";
import { reconcile } from "./reconcile.ts";
import { removeEntries } from "./removal.ts";
import { checkNewKey, checkRepeat } from "./rules.ts";
import { createSection } from "./sections.ts";
import { commit, holds, redraft, type Wanted, wanted, writeValue } from "./values.ts";

/** Writes one more occurrence of a key, and its section if that is missing. */
function addEntry(
  editor: Editor,
  section: unknown,
  key: string,
  value: Wanted,
  position: Position<unknown> = {},
): EntryNode {
  const { tree, grammar } = editor;
  const scope =
    tree.lookup.scope(section) ?? tree.lookup.scope(createSection(editor, section as string, {}))!;
  const existing = scope.find(key);
  const last = existing.at(-1);
  if (last) checkRepeat(tree, existing);
  else checkNewKey(tree, scope.blocks[0]!, key);
  const spelling = last ? (grammar.repeatKey?.(key, last.key) ?? last.key) : key;
  const chosen = chosenPlace(tree, scope, position);
  const opener = last ? last.opener : openerFor(editor, scope, key, chosen);
  if (opener) {
    const place =
      chosen?.opener === opener ? chosen : { block: opener.block, after: opener.lastNested, opener };
    return createEntry(editor, place, spelling.slice(opener.key.length + 1), value);
  }
  const place = chosen?.opener
    ? besideEntry(tree, chosen.opener, false)
    : (chosen ?? placeFor(tree, scope, key));
  return createEntry(editor, place, spelling, value);
}

/** The entry that a key such as `s3.size` nests under, made if it is missing. */
function openerFor(
  editor: Editor,
  scope: Scope,
  key: string,
  chosen: Place | undefined,
): EntryNode | undefined {
  const outer = editor.grammar.subkeys?.split(key)?.[0];
  if (outer === undefined) return undefined;
  const opener = scope.find(outer).at(-1);
  if (opener) return opener.value === "" ? opener : undefined;
  return createEntry(
    editor,
    chosen && !chosen.opener ? chosen : placeFor(editor.tree, scope, outer),
    outer,
    wanted(editor, ""),
  );
}

function annotate(editor: Editor, entry: EntryNode, { comment, inlineComment }: WriteOptions): void {
  if (comment !== undefined) setComment(editor, entry, comment);
  if (inlineComment !== undefined) setInlineComment(editor, entry, inlineComment);
}

function withValue(
  editor: Editor,
  scope: Scope | undefined,
  key: string,
  value: Wanted,
): EntryNode | undefined {
  const all = occurrences(editor.tree, scope, key);
  return value.raw
    ? all.find((entry) => holds(entry, value, editor.grammar))
    : scope?.findValue(key, value.value)[0];
}

export function set(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: SetOptions,
): void {
  const { tree } = editor;
  const value = wanted(editor, input, options.raw);
  const scope = tree.lookup.scope(section);
  const { matching, nth = 0 } = options;
  let entry = single(tree, select(tree, scope, key, options));
  if (entry) {
    writeValue(editor, entry, value);
  } else if (nth !== 0 && nth !== -1) {
    throw tree.error(
      "not-found",
      `${quoted(key)} has no occurrence ${nth}; nth counts from 0`,
      occurrences(tree, scope, key)[0],
    );
  } else {
    // Replacing a value twice must not add the new one twice.
    entry =
      (matching === undefined ? undefined : withValue(editor, scope, key, value)) ??
      addEntry(editor, section, key, value, options);
  }
  annotate(editor, entry, options);
}

export function add(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: AddOptions,
): void {
  const value = wanted(editor, input, options.raw);
  checkedText(editor.tree, "a key", key);
  if (options.ifMissing && withValue(editor, editor.tree.lookup.scope(section), key, value)) return;
  annotate(editor, addEntry(editor, section, key, value, options), options);
}

export function setAll(
  editor: Editor,
  section: unknown,
  key: string,
  inputs: readonly unknown[],
  raw?: boolean,
): void {
  const { tree, grammar } = editor;
  if (!Array.isArray(inputs)) throw tree.error("invalid-argument", "setAll takes an array of values");
  const values = Array.from(inputs, (input) => wanted(editor, input, raw));
  const old = [...occurrences(tree, tree.lookup.scope(section), key)];
  if (old.length === 0 && values.length > 0) old.push(addEntry(editor, section, key, values[0]!));
  if (old.length === 0) return;
  if (values.length > old.length) checkRepeat(tree, old);
  const oldTexts = old.map((entry) => (raw && !entry.isBare ? entry.raw : entry.value));
  const inOrder = align(
    oldTexts,
    values.map(({ value }) => value),
  );

  // A value that stays but changes its place takes its line along.
  const kept = new Set(inOrder);
  const spare = new Map<string | null, number[]>();
  for (let at = old.length - 1; at >= 0; at--) if (!kept.has(at)) append(spare, oldTexts[at]!, at);
  const movers = inOrder.map((partner, at) =>
    partner < 0 ? spare.get(values[at]!.value)?.pop() : undefined,
  );
  const moving = new Set(movers);
  const partners = pairRest(inOrder, old.length, (from, to) => !moving.has(from) && movers[to] === undefined);

  reconcile(
    editor,
    old,
    partners.map((partner, at) => ({ at: movers[at] ?? partner, hasMoved: movers[at] !== undefined })),
    {
      update(entry, at) {
        writeValue(editor, entry, values[at]!);
        return entry;
      },
      create(place, at, model) {
        const own = grammar.decodeKey(model.rawKey, model);
        return createEntry(editor, place, grammar.repeatKey?.(key, own) ?? own, values[at]!);
      },
    },
  );
}

export { removeEntries };

export function remove(editor: Editor, section: unknown, key: string, options: RemoveOptions): number {
  const entries = select(editor.tree, editor.tree.lookup.scope(section), key, options);
  removeEntries(editor, entries, options.comments);
  return entries.length;
}

export function renameKey(editor: Editor, section: unknown, key: string, newKey: string): void {
  const { tree, grammar } = editor;
  const scope = tree.lookup.scope(section);
  const entries = new Set(occurrences(tree, scope, key));
  const clash = occurrences(tree, scope, newKey).find((entry) => !entries.has(entry));
  if (entries.size === 0) return;
  if (clash) throw tree.error("exists", `${quoted(newKey)} exists already; remove it first`, clash);
  for (const entry of entries) {
    checkNewKey(tree, entry.block, newKey);
    const prefix = entry.opener ? `${entry.opener.key}.` : "";
    const suffix = grammar.arraySuffix ?? "";
    const name = entry.key.endsWith(suffix) && !newKey.endsWith(suffix) ? newKey + suffix : newKey;
    if (name === entry.key) continue;
    const own = name.slice(prefix.length);
    const rawKeys = name.startsWith(prefix)
      ? grammar.spellKey(own, entry.rawKey).filter((text) => editor.takes(text))
      : [];
    const draft = rawKeys
      .map((rawKey) => redraft(editor, entry, entry.indent + rawKey + entry.afterKey, own))
      .find(
        (each) =>
          each?.above.length === 0 && each.entry.afterKey === entry.afterKey && each.entry.raw === entry.raw,
      );
    if (!draft) {
      throw editor.refusal(
        `the key ${quoted(newKey)}`,
        newKey,
        `the ${grammar.name} dialect would not read it back here; choose another`,
        entry,
      );
    }
    commit(editor, entry, draft);
    if (entry.opensBlock) refreshNested(editor, entry);
  }
}

/** The keys of a nested block begin with that of its opener. */
function refreshNested(editor: Editor, opener: EntryNode): void {
  for (let node: Node = opener.nextContent; node.nested && !isHeader(node); node = node.nextContent) {
    if (isEntry(node)) editor.rewrite(node, node);
  }
}
