// Tells which lines above an entry or a header an edit of its comment may rewrite or remove.
import { looseKey } from "../meaning/keys.ts";
import { commentRun, commentsAbove } from "../tree/comments.ts";
import { isEntry, type Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { linesDescribing } from "./below.ts";
import { lastLineWithNotes } from "./disabled.ts";
import { commentLine } from "./line.ts";
import { roleOf } from "./roles.ts";

/** The lines that an edit wrote as a comment. The next one may replace them, even if they look like settings. */
export const writtenAsProse = new WeakSet<Node>();

/**
 * Splits the comment above a node. `settings` are the lines of commented-out keys and headers. `prose` describes the
 * node itself: it is what follows the last of those, not counting the node's own commented-out default. The other lines
 * describe other settings.
 *
 *     # Port to use        describes PORT
 *     # PORT=3000          in `settings`
 *     # Signing secret     in `prose`
 *     SECRET=
 */
export function splitRun(tree: Tree, node: Node): { prose: Node[]; settings: Set<Node> } {
  const { grammar } = tree;
  const run = commentRun(tree, node);
  const settings = new Set<Node>();
  if (run.length === 0) return { prose: [], settings };
  const above = commentsAbove(tree, node)[0]!.prev;
  const ofEntryAbove = new Set(isEntry(above) ? linesDescribing(above, above) : []);
  let prose: Node[] = [];
  let isInOtherSection = false;
  for (let line = run[0]!; line !== node; line = line.next) {
    const role = ofEntryAbove.has(line) ? undefined : writtenAsProse.has(line) ? "prose" : roleOf(line);
    const { key, padding } = commentLine(line);
    isInOtherSection ||= role === "header";
    // What looks like an example is a key if it stands directly below a commented-out header or one of its keys.
    const isKey =
      role === "setting" ||
      (role === "example" && isInOtherSection && (padding === "" || settings.has(line.prev)));
    if (!isKey && role !== "header") {
      if (role) prose.push(line);
      continue;
    }
    if (!isKey || !isEntry(node) || looseKey(key, grammar) !== looseKey(node.key, grammar)) prose = [];
    const last = isKey ? lastLineWithNotes(tree, line) : line;
    for (settings.add(line); line !== last; settings.add(line)) line = line.next;
  }
  return { prose, settings };
}
