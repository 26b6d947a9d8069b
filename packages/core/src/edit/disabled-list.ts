import { looseKey } from "../meaning/keys.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { nameOfPath, pathBelow } from "../syntax/nesting.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import { type Node, openerAt } from "../tree/nodes.ts";
import { checkedText } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { DisabledLine } from "../types.ts";
import { type DisabledSection, findDisabledSections, statementsOf } from "./disabled-sections.ts";
import { disabledKeyOf, findDisabled, revived, splitComment } from "./disabled.ts";
import { disabledSectionsNamed } from "./toggle-sections.ts";

/** A disabled section's headers and keys. */
function linesOfSection(tree: Tree, section: DisabledSection): DisabledLine[] {
  const { grammar } = tree;
  const lines: DisabledLine[] = [];
  let { path } = section;
  statementsOf(tree, section).forEach(([statement], at) => {
    const { line } = section.stretches[at]!.first;
    const depth = path.length;
    if (statement?.kind === "section" && at > 0) path = pathBelow(statement, path, grammar);
    const place = { section: nameOfPath(path), line, isSectionDisabled: true };
    if (statement?.kind === "entry")
      lines.push({
        ...place,
        key: grammar.decodeKey(statement.rawKey, statement),
        value: decodeValue(statement, grammar),
      });
    else if (statement?.kind === "section" && (path.length >= depth || !grammar.nesting?.closer))
      lines.push({ ...place, key: null, value: null });
  });
  return lines;
}

/** A line of several words in a paragraph is listed only when its key is asked for. */
function continuesProse(line: Node, entry: Statement, grammar: Grammar): boolean {
  const { prev } = line;
  if (prev.kind !== "comment" || prev.body[0] !== line.body[0] || splitComment(line, grammar)[1] === "")
    return false;
  return (
    disabledKeyOf(prev, grammar) === undefined &&
    (entry.rawKey.includes(" ") || entry.raw.split(" ").length > 2)
  );
}

/** What `uncomment` and `uncommentSection` could enable, in source order. */
export function listDisabled(tree: Tree, section: unknown, key: string | undefined): DisabledLine[] {
  const { grammar, lookup } = tree;
  if (key !== undefined) checkedText(tree, "a key", key);
  const blocks = section === undefined ? tree.blocks() : (lookup.scope(section)?.blocks ?? []);
  const lines: DisabledLine[] = [];
  for (const block of blocks) {
    const keys = new Set(key === undefined ? [] : [key]);
    for (let node: Node = block; key === undefined && node !== block.nextSection; node = tree.after(node)) {
      const own = disabledKeyOf(node, grammar);
      if (own === undefined) continue;
      keys.add(own);
      const opener = grammar.subkeys && openerAt(tree.contentAt(node));
      if (opener) keys.add(grammar.subkeys!.join(opener.key, own));
    }
    for (const disabled of [...keys].flatMap((each) => findDisabled(tree, lookup.scopeOf(block), each))) {
      const [entry] = revived(disabled, disabled.text, grammar) ?? [];
      if (!entry || (key === undefined && continuesProse(disabled.first, entry, grammar))) continue;
      const own = grammar.decodeKey(entry.rawKey, entry);
      lines.push({
        section: block.nameOrNull,
        line: disabled.first.line,
        isSectionDisabled: false,
        key: disabled.opener ? grammar.subkeys!.join(disabled.opener.key, own) : own,
        value: decodeValue(entry, grammar),
      });
    }
  }
  const isNamed =
    (typeof section === "string" && section !== "") || (Array.isArray(section) && section.length > 0);
  const sections =
    section === undefined ? findDisabledSections(tree) : isNamed ? disabledSectionsNamed(tree, section) : [];
  const isMeant = (line: DisabledLine): boolean =>
    key === undefined || (line.key !== null && looseKey(line.key, grammar) === looseKey(key, grammar));
  const all = lines.concat(sections.flatMap((each) => linesOfSection(tree, each)).filter(isMeant));
  return [...new Map(all.map((each) => [each.line, each])).values()].sort((a, b) => a.line - b.line);
}
