import { align, pairRest } from "../align.ts";
import { printLines, type ValueLine } from "../syntax/values.ts";
import type { Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { continuationIndentAt, lineEndingAt } from "./style.ts";

/**
 * The text of an entry whose lines take a new raw value. Lines whose text stays are kept as they are,
 * and so are the comment lines among them; those can end up above or below the entry.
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
  const laidOut = [{ ...first, lead, text: text! }, ...laterLines(lines.slice(1), texts, newLead)];
  let lineEnding = first.lineEnding || lineEndingAt(tree, near);
  return printLines(
    laidOut.map((line, at) => {
      lineEnding = line.lineEnding || lineEnding;
      return { ...line, lineEnding: at === laidOut.length - 1 && last.lineEnding === "" ? "" : lineEnding };
    }),
  );
}

function laterLines(old: readonly ValueLine[], texts: readonly string[], newLead: () => string): ValueLine[] {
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
  const passTo = (end: number): void => {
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
      passTo(place);
      lines.push({ ...old[place]!, text });
    }
  });
  passTo(old.length);
  return lines;
}
