// Lines far from an edit that bear on it.
import { quoted } from "../errors.ts";
import { Scanner } from "../syntax/scanner.ts";
import { isEntry, type Node } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";

const ifDirective: Naming = (node) => (node.kind === "directive" ? "" : undefined);
const ifUnsettled: Naming = (node, grammar) =>
  isEntry(node) && grammar.continuation!.isUnsettled!(node) ? "" : undefined;

/** The last directive that sets a key, as a shell's `if` can. */
export function lastAssigner(scope: Scope | undefined, key: string): Node | undefined {
  if (!scope?.tree.grammar.assigns) return undefined;
  return scope.named(ifDirective, "").findLast((node) => scope.tree.grammar.assigns!(node).includes(key));
}

/** Refuses to take away a key that a directive would go on setting. */
export function checkUnassigned(scope: Scope | undefined, key: string): void {
  const directive = lastAssigner(scope, key);
  if (!directive) return;
  const message = `this line sets ${quoted(key)} and is no plain assignment; edit it by hand, or pick a plain one with nth`;
  throw scope!.tree.error("unwritable", message, directive);
}

/** Refuses a text in which an edit has closed a quote that an earlier entry left open. */
export function checkUnsettled(tree: Tree): void {
  if (!tree.grammar.continuation?.isUnsettled) return;
  const unsettled = tree.lookup.scope(null)!.named(ifUnsettled, "");
  if (unsettled.length === 0) return;
  const nodes: Node[] = [];
  for (let node = unsettled[0]!; node !== tree.end; node = tree.after(node)) nodes.push(node);
  const scanner = new Scanner(nodes.map((node) => node.text).join(""), tree.grammar);
  const changed = nodes.find((node) => scanner.next() && scanner.text !== node.text);
  if (changed)
    throw tree.error("unwritable", "this quote would take in the lines below; close it first", changed);
}
