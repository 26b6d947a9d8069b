// Keys that are set by a directive and not by an entry, as in the shell's `if …; then KEY=1; fi`.
import { quoted } from "../errors.ts";
import { Scanner } from "../syntax/scanner.ts";
import { isEntry, type Node } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";

const ifDirective: Naming = (node) => (node.kind === "directive" ? "" : undefined);
const ifQuoteIsOpen: Naming = (node, grammar) =>
  isEntry(node) && grammar.continuation!.isUnsettled!(node) ? "" : undefined;

/** The last directive of a scope that sets a key. */
export function lastAssigner(scope: Scope | undefined, key: string): Node | undefined {
  if (!scope?.tree.grammar.assigns) return undefined;
  return scope.named(ifDirective, "").findLast((node) => scope.tree.grammar.assigns!(node).includes(key));
}

/** Refuses to remove or rename a key that a directive would go on setting. */
export function checkUnassigned(scope: Scope | undefined, key: string): void {
  const directive = lastAssigner(scope, key);
  if (!directive) return;
  const message = `this line sets ${quoted(key)} and is no plain assignment; edit it by hand, or pick a plain one with nth`;
  throw scope!.tree.error("unwritable", message, directive);
}

/**
 * Refuses an edit whose quote would close one that an earlier entry left open, which would turn all the lines between
 * them into one value.
 */
export function checkUnsettled(tree: Tree): void {
  if (!tree.grammar.continuation?.isUnsettled) return;
  const withOpenQuote = tree.lookup.scope(null)!.named(ifQuoteIsOpen, "");
  if (withOpenQuote.length === 0) return;
  const nodes: Node[] = [];
  for (let node = withOpenQuote[0]!; node !== tree.end; node = tree.after(node)) nodes.push(node);
  const scanner = new Scanner(nodes.map((node) => node.text).join(""), tree.grammar);
  const changed = nodes.find((node) => scanner.next() && scanner.text !== node.text);
  if (changed)
    throw tree.error("unwritable", "this quote would take in the lines below; close it first", changed);
}
