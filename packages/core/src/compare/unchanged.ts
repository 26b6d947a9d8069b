// Finds the members of a JSON overlay that say what the document says already, so that `apply` can leave them out.
// An object cannot express all that a file does: how a value is spelled, the order of interleaved keys, or a name that
// the dialect reads but would not write. Writing such members again would change the file, or be refused.
import { isSameList } from "../align.ts";
import type { Editor } from "../edit/editor.ts";
import { keyRules } from "../meaning/keys.ts";
import type { Path } from "../syntax/nesting.ts";
import type { Scope } from "../tree/scope.ts";
import { areSeparate, entriesOfBlocks, type Member, membersOf } from "./object.ts";

type Given = readonly (readonly [key: string, value: unknown])[];

/** JavaScript puts such keys first in an object, so their place in it says nothing. */
const INDEX = /^(?:0|[1-9]\d*)$/;

/** A number or a boolean is written as its text. */
const asText = (value: unknown): unknown =>
  /^(?:number|boolean|bigint)$/.test(typeof value) ? String(value) : value;

function isEqual(given: unknown, { value }: Member): boolean {
  if (!Array.isArray(value)) return asText(given) === value;
  return Array.isArray(given) && isSameList(given.map(asText), value);
}

/** Whether the given keys are exactly these members, in their order. */
function isWholeOf(given: Given, members: readonly Member[]): boolean {
  const values = new Map(given);
  const inOrder = (names: string[]): string[] => names.filter((name) => !INDEX.test(name));
  return (
    given.length === members.length &&
    members.every((member) => isEqual(values.get(member.name), member)) &&
    isSameList(inOrder(given.map(([key]) => key)), inOrder(members.map(({ name }) => name)))
  );
}

/** The keys still count as set, so that one which another line overrides draws its warning. */
function markTouched(editor: Editor, members: readonly Member[]): void {
  for (const { entries } of members) for (const entry of entries) editor.markTouched(entry);
}

/** Whether an array of objects is exactly the separate blocks of a section. */
export function areBlocksUnchanged(editor: Editor, path: Path, objects: readonly object[]): boolean {
  const { tree, grammar } = editor;
  const blocks = tree.lookup.scope(path)?.blocks ?? [];
  if (blocks.length !== objects.length) return false;
  const members = blocks.map((block) => membersOf(entriesOfBlocks([block]), grammar));
  if (!members.every((each, at) => isWholeOf(Object.entries(objects[at]!), each))) return false;
  markTouched(editor, members.flat());
  return true;
}

/**
 * The given keys of a section that can be left out. `isWhole` says that the section's other keys are to be removed, and
 * then either all can be left out or none.
 */
export function unchangedKeys(editor: Editor, path: Path, given: Given, isWhole: boolean): Set<string> {
  const { tree, grammar } = editor;
  const scope = tree.lookup.scope(path);
  if (!scope || areSeparate(scope.blocks, grammar)) return new Set();
  const all = isWhole ? membersOf(entriesOfBlocks(scope.blocks), grammar) : [];
  const members = isWhole ? (isWholeOf(given, all) ? all : []) : equalMembers(editor, scope, given);
  // In php.ini a key is one setting in whichever section it stands, unless the overlay has it in several.
  const shared = tree.lookup.sharedScope(scope.blocks[0]!.nameOrNull);
  const unchanged = members.filter(({ entries: [first] }) => {
    return !shared || shared.find(first!.key).length <= scope.find(first!.key).length;
  });
  if (isWhole && unchanged.length < members.length) return new Set();
  markTouched(editor, unchanged);
  return new Set(unchanged.map(({ name }) => name));
}

/**
 * The members that have their given value. The order of an overlay's keys can decide which wins, so those are excepted
 * that it puts in another order, below a new key, or in one family with a new key.
 */
function equalMembers({ grammar }: Editor, scope: Scope, given: Given): Member[] {
  const keys = keyRules(grammar);
  const equal: Member[] = [];
  const newFamilies = new Set<string>();
  let lastLine = 0;
  for (const [key, value] of given) {
    const entries = [
      ...scope.find(key),
      ...(grammar.arraySuffix ? scope.find(key + grammar.arraySuffix) : []),
    ];
    const member = membersOf([...new Set(entries)], grammar).find(({ name }) => name === key);
    if (!member) {
      newFamilies.add(keys.familyOf(key));
      continue;
    }
    if (!INDEX.test(key)) {
      const { line } = member.entries[0]!;
      if (line < lastLine) return [];
      lastLine = line;
    }
    if (newFamilies.size === 0 && isEqual(value, member)) equal.push(member);
  }
  return equal.filter(({ name }) => !newFamilies.has(keys.familyOf(name)));
}
