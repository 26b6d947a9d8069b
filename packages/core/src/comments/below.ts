// Finds the comment lines below a setting that describe it, and so are not the comment of the next one.
import type { Statement } from "../syntax/statement.ts";
import type { Node } from "../tree/nodes.ts";
import { hangingLines, linesHangingBelow, width } from "./hanging.ts";
import { roleOf } from "./roles.ts";

/** A comment that stands this far to the right belongs to the line above, even if that has no inline comment. */
const FAR_COLUMN = 16;

/**
 * The lines below a setting that describe it. `last` is the setting's last line, and `entry` is what it is or would be
 * once enabled. Indented prose ends at the next line that `isSetting`.
 */
export function linesDescribing(
  last: Node,
  entry: Statement,
  isSetting = (line: Node) => /setting|header/.test(roleOf(line)),
): Node[] {
  if (last.next.kind !== "comment") return [];
  let hanging: Node[];
  if (entry.rawComment === "") {
    hanging = linesHangingBelow(last, last.indent, Infinity);
    if (hanging[0] && width(hanging[0].indent) < width(last.indent) + FAR_COLUMN) hanging = [];
  } else if (last === entry) {
    hanging = hangingLines(last);
  } else {
    hanging = linesHangingBelow(
      last,
      last.indent,
      width(entry.text.slice(0, entry.commentStart - entry.start)),
    );
  }
  return hanging.length > 0 ? hanging : last.block.tree.classifier.proseBelow(last, isSetting);
}
