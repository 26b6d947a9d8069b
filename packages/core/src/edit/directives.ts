// Keys that are set by a directive and not by an entry, as in the shell's `if …; then KEY=1; fi`.
import { quoted } from "../errors.ts";
import type { Node } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";

const ifDirective: Naming = (node) => (node.kind === "directive" ? "" : undefined);

/** The last directive of a scope that sets a key. */
export function lastDirectiveSetting(scope: Scope | undefined, key: string): Node | undefined {
  if (!scope?.tree.grammar.assigns) return undefined;
  return scope.named(ifDirective, "").findLast((node) => scope.tree.grammar.assigns!(node).includes(key));
}

/** Refuses to remove or rename a key that a directive would go on setting. */
export function checkNotSetByDirective(scope: Scope | undefined, key: string): void {
  const directive = lastDirectiveSetting(scope, key);
  if (!directive) return;
  const message = `this line sets ${quoted(key)} and is no plain assignment; edit it by hand, or pick a plain one with nth`;
  throw scope!.tree.error("unwritable", message, directive);
}
