// Comment lines that speak to a program, or about something other than the line below them.
import { scanFirst } from "../syntax/scanner.ts";
import { commentText } from "../syntax/values.ts";
import type { Chain, Node } from "./nodes.ts";

/** Emacs's and Vim's settings for a file. */
const MODE_LINE = /-\*-.*-\*-|^\W*(?:vim?|ex):[ \t]*(?:set? |\w+[=:]|\w+ \w+=)|\svim:[ \t]*(?:set? |\w+=)/;
const CODING_LINE = /^\W\s+(?:This .*)?(?:file)?(?:en)?coding(?::\s*|=)[\w.-]+\s*$/;
/** What tools put around the lines that they manage, as in `# BEGIN x` and `# END x`. */
const OPENING = /^[^\w>{]*(?:(?:BEGIN|START|region)\b|>>>|\{\{\{)|\{\{\{\d?$/;
const CLOSING = /^[^\w<}]*(?:(?:END|endregion)\b|<<<|\}\}\})/;
/** In other cases these words may begin a sentence, so they count only as a pair. */
const WORDED = /^\W*(begin|start|end)\b(?: of\b)?(.*)$/i;
/** How many lines apart two markers of a pair are looked for. */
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

/** 1 for a line that opens a stretch, -1 for one that closes it, and its label; `isSure` if it needs no partner. */
function markerOf(tree: Chain, node: Node): { step: number; label: string; isSure: boolean } | undefined {
  if (node.kind !== "comment") return undefined;
  const text = commentText(node.rawComment, tree.grammar).slice(0, 200);
  const [, word, rest = ""] = WORDED.exec(text) ?? [];
  const label = rest.toLowerCase().replace(/\W+/g, "");
  if (CLOSING.test(text)) return { step: -1, label, isSure: true };
  if (OPENING.test(text)) return { step: 1, label, isSure: true };
  return word ? { step: /^e/i.test(word) ? -1 : 1, label, isSure: false } : undefined;
}

/** The marker that closes or opens the stretch that this line opens or closes. */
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

export function isClosingMarker(tree: Chain, node: Node): boolean {
  const marker = markerOf(tree, node);
  return marker?.step === -1 && (marker.isSure || partnerOf(tree, node) !== undefined);
}

/** Spares most comment lines a scan for a header. */
export const mayBeHeader = (tree: Chain, line: Node): boolean =>
  tree.grammar.findBareHeader !== undefined || line.body.includes("[");

/** What a comment line would be without its marker. */
export function disabledKind(tree: Chain, node: Node): "section" | "setting" | undefined {
  if (node.kind !== "comment") return undefined;
  const text = commentText(node.rawComment, tree.grammar);
  const read = text === "" ? undefined : scanFirst(text, tree.grammar);
  if (read?.kind === "section") return read.raw === "" && read.end === text.length ? "section" : undefined;
  return read?.kind === "entry" && !read.isBare ? "setting" : undefined;
}
