// Lays a value out over the lines of its entry.
import { align, pairRest } from "../align.ts";
import type { Statement } from "../syntax/statement.ts";
import { printLines, type ValueLine, valueLines } from "../syntax/values.ts";
import type { Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { continuationIndentAt, lineEndingAt } from "./style.ts";

/**
 * The text of an entry with a new raw value. Of its present `lines`, those whose text stays are kept exactly. Comment
 * lines inside the old value are kept too, though they may end up above or below the entry.
 */
export function layOut(
  tree: Tree,
  near: Node,
  indent: string,
  lines: readonly ValueLine[],
  raw: string,
): string {
  const first = lines[0]!;
  const last = lines.at(-1)!;
  if (!tree.grammar.continuation?.followsIndent || (lines.length === 1 && !raw.includes("\n"))) {
    const comments = lines
      .filter((line) => line.isComment)
      .map((line) => ({ ...line, lineEnding: line.lineEnding || first.lineEnding }));
    return printLines([
      ...comments,
      { ...(last.isComment ? first : last), lead: first.lead, text: raw, lineEnding: last.lineEnding },
    ]);
  }

  const [text, ...texts] = raw.split("\n");
  const losesTrailingSpace =
    text === "" && first.gap + first.comment === "" && (first.text !== "" || lines.length === 1);
  const lead = losesTrailingSpace ? first.lead.trimEnd() : first.lead;
  const deeper = lines.findLast((line) => line !== first && line.text !== "")?.lead;
  const newLead = (): string => deeper ?? continuationIndentAt(tree, near, indent);
  const laidOut = [{ ...first, lead, text: text! }, ...continuationLines(lines.slice(1), texts, newLead)];
  let lineEnding = first.lineEnding || lineEndingAt(tree, near);
  return printLines(
    laidOut.map((line, at) => {
      lineEnding = line.lineEnding || lineEnding;
      return { ...line, lineEnding: at === laidOut.length - 1 && last.lineEnding === "" ? "" : lineEnding };
    }),
  );
}

/** The continuation lines for a new value. Each is matched with an old line, whose indent and comment it keeps. */
function continuationLines(
  old: readonly ValueLine[],
  texts: readonly string[],
  newLead: () => string,
): ValueLine[] {
  const places = old.flatMap((line, at) => (line.isComment ? [] : [at]));
  const oldTexts = places.map((at) => old[at]!.text);
  const partners = pairRest(
    align(oldTexts, texts),
    places.length,
    (from, to) => oldTexts[from] !== "" && texts[to] !== "",
  );
  const lines: ValueLine[] = [];
  let lead: string | undefined;
  let passed = 0;
  const keepCommentsUpTo = (end: number): void => {
    for (; passed < end; passed++) if (old[passed]!.isComment) lines.push(old[passed]!);
  };
  texts.forEach((text, at) => {
    const place = places[partners[at]!];
    if (place === undefined) {
      lines.push({
        lead: text === "" ? "" : (lead ??= newLead()),
        text,
        gap: "",
        comment: "",
        lineEnding: "",
        isComment: false,
      });
    } else {
      keepCommentsUpTo(place);
      lines.push({ ...old[place]!, text });
    }
  });
  keepCommentsUpTo(old.length);
  return lines;
}

export const withLineEnding = (text: string, lineEnding: string): string =>
  text.replace(/\r?\n/g, lineEnding);

/** How the copy of an entry is laid out. */
interface CopyLayout {
  readonly indent: string;
  /** All that precedes the value: the indent, the key and the separator. */
  readonly prefix: string;
  readonly lineEnding: string;
  /** Whether continuation lines stay as far to the right of their key as they were. */
  readonly keepsIndent: boolean;
}

/** The texts to try for an entry of another document, with its value and its comments as they are written there. */
export function layOutCopy(
  tree: Tree,
  near: Node,
  entry: Statement,
  { indent, prefix, lineEnding, keepsIndent }: CopyLayout,
): string[] {
  const [first, ...later] = valueLines(entry, tree.grammar) as [ValueLine, ...ValueLine[]];
  const depth = later.find((line) => line.text !== "")?.lead.length ?? 0;
  const reindented = (lead: string): string =>
    keepsIndent && depth > entry.indentWidth
      ? indent + lead.slice(Math.min(entry.indentWidth, lead.length))
      : continuationIndentAt(tree, near, indent) + lead.slice(depth);
  const followsIndent = tree.grammar.continuation?.followsIndent;
  const rest = later.map((line) => ({
    ...line,
    lead: followsIndent && line.text + line.comment !== "" ? reindented(line.lead) : line.lead,
    lineEnding,
  }));
  // No space is added at the end of `key =`, or ahead of a value that starts on the next line.
  const endsAtDelimiter = first.text + first.comment === "" && (later.length > 0 || /\s\S$/.test(first.lead));
  const line = { ...first, lead: endsAtDelimiter ? prefix.trimEnd() : prefix, lineEnding };
  // A line ending inside quotes may be part of the value, so the text with its own endings is tried as well.
  return [withLineEnding(line.text, lineEnding), line.text].map((text) =>
    printLines([{ ...line, text }, ...rest]),
  );
}
