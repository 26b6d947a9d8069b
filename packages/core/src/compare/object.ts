// A document as the plain object that `apply` takes. `json.ts` goes the other way.
import { append } from "../align.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { type EntryNode, isEntry, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { readSection, repeatsKeys } from "./pair/sections.ts";
import type { Overlay } from "./types.ts";

type Members = Record<string, Overlay[string]>;

/** One key of a section, as a member of its object. */
export interface Member {
  readonly name: string;
  readonly entries: readonly EntryNode[];
  readonly value: string | null | (string | null)[];
}

/** Whether `apply` writes an array for this key as `key[]` lines. */
export function takesArraySuffix(grammar: Grammar, key: string, section: string | null): boolean {
  const keys = keyRules(grammar);
  return (
    grammar.arraySuffix !== undefined &&
    keys.repeats(key, section) === "shadows" &&
    !keys.about(key, section).separators
  );
}

/** Groups entries by key. A repeated key gives an array, and so does `key[]`, under the name `key` if that is free. */
export function membersOf(entries: readonly EntryNode[], grammar: Grammar): Member[] {
  const { foldKey, arraySuffix } = grammar;
  const groups = new Map<string, EntryNode[]>();
  for (const entry of entries) if (!entry.opensBlock) append(groups, foldKey(entry.key), entry);
  return Array.from(groups.values(), (group) => {
    const { key, section, value } = group[0]!;
    const isArray = arraySuffix !== undefined && key.endsWith(arraySuffix);
    const stem = isArray ? key.slice(0, -arraySuffix.length) : "";
    const isStemFree =
      stem !== "" &&
      (groups.get(foldKey(stem)) ?? group) === group &&
      takesArraySuffix(grammar, stem, section);
    return {
      name: isStemFree ? stem : key,
      entries: group,
      value: isArray || group.length > 1 ? group.map((entry) => entry.value) : value,
    };
  });
}

export const entriesOfBlocks = (blocks: readonly SectionNode[]): EntryNode[] =>
  blocks.length === 0 ? [] : readSection([...blocks]).settings.filter(isEntry);

/** Whether several blocks of one name are each a thing of their own, as WireGuard's peers are. */
export function areSeparate(blocks: readonly SectionNode[], grammar: Grammar): boolean {
  if (blocks.length < 2 || grammar.nesting) return false;
  return sectionRules(grammar).isSeparate(blocks[0]!.nameOrNull) ?? repeatsKeys(blocks);
}

/** The keys of one section as an object without a prototype. */
function objectOfEntries(entries: readonly EntryNode[], grammar: Grammar): Members {
  const object = Object.create(null) as Members;
  for (const { name, value } of membersOf(entries, grammar)) object[name] = value;
  return object;
}

export function toObject(tree: Tree): Overlay {
  const { grammar } = tree;
  const idOf = (path: readonly string[]): string =>
    JSON.stringify(path.map((name) => grammar.foldSection(name)));
  const sections = new Map<string, SectionNode[]>();
  for (const block of tree.blocks()) append(sections, idOf(block.path), block);
  const objectOf = (blocks: readonly SectionNode[]) => objectOfEntries(entriesOfBlocks(blocks), grammar);

  // A section's object is made before those inside it. A header such as KDE's `[a][b]` implies one that has no block.
  const objects = new Map<string, Members>();
  function objectAt(path: readonly string[]): Members {
    const id = idOf(path);
    let object = objects.get(id);
    if (object) return object;
    objects.set(id, (object = objectOf(sections.get(id) ?? [])));
    if (path.length > 0) objectAt(path.slice(0, -1))[path.at(-1)!] = object;
    return object;
  }
  const root = objectAt([]);
  for (const blocks of sections.values()) {
    const { path } = blocks[0]!;
    if (areSeparate(blocks, grammar)) root[path[0]!] = blocks.map((block) => objectOf([block]));
    else objectAt(path);
  }
  return root;
}
