// Recognises the comment lines that are meant for tools: shebangs, mode lines, and the markers around a region.
import { commentText } from "../syntax/values.ts";
import type { Chain, Node } from "../tree/nodes.ts";

/** Emacs's and Vim's settings for a file. */
const MODE_LINE = /-\*-.*-\*-|^\W*(?:vim?|ex):[ \t]*(?:set? |\w+[=:]|\w+ \w+=)|\svim:[ \t]*(?:set? |\w+=)/;
const CODING_LINE = /^\W\s+(?:This .*)?(?:file)?(?:en)?coding(?::\s*|=)[\w.-]+\s*$/;
/** What tools put around the lines that they manage, as in `# BEGIN x` and `# END x`. */
const OPENING = /^[^\w>{]*(?:(?:BEGIN|START|region)\b|>>>|\{\{\{)|\{\{\{\d?$/;
const CLOSING = /^[^\w<}]*(?:(?:END|endregion)\b|<<<|\}\}\})/;
/** Unless they are in capitals, these words may just begin a sentence. Then they count only as a matching pair. */
const WORDED = /^\W*(begin|start|end)\b(?: of\b)?(.*)$/i;
/** How many lines are searched for the other marker of a pair. */
const REACH = 2000;

export const isModeLine = (node: Node): boolean =>
  node.kind === "comment" && MODE_LINE.test(node.body.slice(0, 300));

/** Whether a line has to stay at the top: a shebang, a mode line, a coding line, or an opening guard. */
export function isPreamble(tree: Chain, node: Node): boolean {
  const { closingDirective } = tree.grammar.facts;
  if (node.kind === "directive") return closingDirective !== undefined && /<\?/.test(node.body);
  if (node.kind !== "comment") return false;
  const { body, prev } = node;
  if (isModeLine(node)) return true;
  if (prev === tree.top && /^#! ?\//.test(node.text)) return true;
  return (prev === tree.top || (prev.kind === "comment" && prev.prev === tree.top)) && CODING_LINE.test(body);
}

/** Reads a region's marker. `step` is 1 if it opens the region and -1 if it closes it. One that `isSure` needs no partner. */
function markerOf(tree: Chain, node: Node): { step: number; label: string; isSure: boolean } | undefined {
  if (node.kind !== "comment") return undefined;
  const text = commentText(node.rawComment, tree.grammar).slice(0, 200);
  const [, word, rest = ""] = WORDED.exec(text) ?? [];
  const label = rest.toLowerCase().replace(/\W+/g, "");
  if (CLOSING.test(text)) return { step: -1, label, isSure: true };
  if (OPENING.test(text)) return { step: 1, label, isSure: true };
  return word ? { step: /^e/i.test(word) ? -1 : 1, label, isSure: false } : undefined;
}

/** The marker at the other end of the region that this line opens or closes. */
export function partnerOf(tree: Chain, node: Node): Node | undefined {
  const own = markerOf(tree, node);
  if (!own) return undefined;
  let depth = 1;
  for (let line = node, left = REACH; left > 0; left--) {
    line = own.step > 0 ? tree.after(line) : tree.before(line);
    if (line === tree.top || line === tree.end) break;
    const other = markerOf(tree, line);
    if (!other || (!(own.isSure && other.isSure) && other.label !== own.label)) continue;
    depth += other.step * own.step;
    if (depth === 0) return line;
  }
  return undefined;
}

export function isOpeningMarker(tree: Chain, node: Node): boolean {
  const marker = markerOf(tree, node);
  return marker?.step === 1 && marker.isSure;
}

export function isClosingMarker(tree: Chain, node: Node): boolean {
  const marker = markerOf(tree, node);
  return marker?.step === -1 && (marker.isSure || partnerOf(tree, node) !== undefined);
}
