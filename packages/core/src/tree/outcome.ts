import { keyRules } from "../meaning/keys.ts";
import { Outcome } from "../meaning/outcome.ts";
import { SectionIndex, sectionRules } from "../meaning/sections.ts";
import type { EntryNode } from "./nodes.ts";
import { entriesOf } from "./scope.ts";
import type { Tree } from "./tree.ts";

/**
 * What the program makes of some keys of this one file. The result can answer only for those keys in those sections,
 * since no other block is read.
 */
export function outcomeOf(
  tree: Tree,
  asked: readonly { readonly section: string | null; readonly key: string }[],
): Outcome<EntryNode> {
  const { grammar } = tree;
  const [keys, sections] = [keyRules(grammar), sectionRules(grammar)];
  const headers = tree.blocks();
  const idOf = sections.idsInOrder();
  const ids = headers.map((header) => idOf(header.nameOrNull));
  const index = new SectionIndex(sections, new Set(ids));
  const names = new Set(asked.map(({ section }) => section));
  const askedIds = new Set(ids.filter((_, at) => names.has(headers[at]!.nameOrNull)));
  for (const name of names) askedIds.add(sections.idOf(name));
  const wanted = new Set([...askedIds].flatMap((id) => [id, sections.defaultsOf(id), ...index.readWith(id)]));
  const families = new Set(asked.map(({ key }) => keys.familyOf(key)));

  const outcome = new Outcome<EntryNode>(grammar);
  headers.forEach((header, at) => {
    const block = { id: ids[at]! };
    if (!wanted.has(block.id)) return;
    outcome.open(block);
    for (const entry of entriesOf(tree, [header]))
      if (families.has(keys.familyOf(entry.key))) outcome.add(block, entry);
  });
  return outcome;
}
