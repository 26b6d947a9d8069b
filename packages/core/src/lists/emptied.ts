// Warns when edits leave a list without items that restricts something only while it has some, such as `AllowUsers`.
import type { Editor } from "../edit/editor.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import type { EntryNode, Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { effectiveEntries, placeOf } from "./effective.ts";
import { inheritedEntries } from "./inherited.ts";
import { hintsOf, itemsOf, listScope, signOf } from "./read.ts";
import { listedElsewhereWarning } from "./warnings.ts";

/** An entry as it was parsed, or `undefined` if an edit created it. */
function original(tree: Tree, entry: EntryNode): Statement | undefined {
  const range = tree.origins.get(entry);
  return entry.pristine ? entry : range && scanFirst(tree.source.slice(...range), tree.grammar);
}

/** The warnings for the edited entries whose list restricted something, and no longer does. */
export function findEmptied({ tree, grammar, touchedEntries }: Editor): [Finding, Node][] {
  const found: [Finding, Node][] = [];
  const judged = new Set<string>();
  for (const entry of touchedEntries) {
    const { key, section } = entry;
    const { ifEmptied, noItems, defaultValue } = keyRules(grammar).about(key, section);
    const id = ifEmptied && JSON.stringify([section, key]);
    if (!id || judged.has(id)) continue;
    const hints = hintsOf(tree, entry, {});
    // A line with a sign, such as `~@mount`, lists what is denied.
    const allows = (line: Statement | undefined): boolean =>
      line !== undefined && signOf(line, grammar, hints) === "" && itemsOf(line, grammar, hints).length > 0;
    if (!allows(original(tree, entry))) continue;
    judged.add(id);
    const own = listScope(tree, section, key)?.find(key) ?? [];
    if (own.some(({ value }) => value === noItems)) continue;
    const node = entry.linked ? entry : entry.block;
    // The list that applies instead may allow others.
    const [inherited] = own.length === 0 ? inheritedEntries(tree, section, key) : [];
    if (inherited) found.push([listedElsewhereWarning(entry, placeOf(inherited, tree)), node]);
    const left = effectiveEntries(tree, section, key);
    if (left.some(allows) || (left.length === 0 && defaultValue)) continue;
    const message = `${quoted(key)} now lists nothing, so ${ifEmptied}; if that is not meant, keep an item in it`;
    found.push([warning("emptied-list", message), node]);
  }
  return found;
}
