import type { Diagnostic, Document } from "@verbatini/core";
import { colorsFor } from "./colors.ts";
import { redactor } from "./redaction.ts";
import { mapped, STDOUT, writeEach } from "./streams.ts";
import { visible } from "./visible.ts";

/** How much of a long line is shown on either side of a finding. */
const REACH = 60;

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/u;

/** How many columns of a terminal a text takes. */
function widthOf(text: string): number {
  const widths = Array.from(text, (one) =>
    /[\p{Mn}\p{Cf}]/u.test(one) ? 0 : WIDE.test(one) && !/[\uff61-\uffdc]/.test(one) ? 2 : 1,
  );
  return widths.reduce<number>((sum, width) => sum + width, 0);
}

const shown = (text: string): string => visible(text).replaceAll("\t", "    ");

/** Returns the part of a line around an offset, and the terminal column of that offset within it. */
function excerptOf(line: string, offset: number): [text: string, indent: number] {
  const whole = (at: number): number => (line.codePointAt(at - 1)! > 0xffff ? at + 1 : at);
  const [from, to] = [whole(Math.max(offset - REACH, 0)), whole(offset + REACH)];
  const head = (from > 0 ? "..." : "") + shown(line.slice(from, offset));
  return [head + shown(line.slice(offset, to)) + (to < line.length ? "..." : ""), widthOf(head)];
}

/** Maps an offset of a line to the line as it is shown. One in or after a hidden part goes to the start of that. */
function offsetIn(shownLine: string, line: string, offset: number): number {
  if (shownLine === line) return offset;
  let same = 0;
  while (same < offset && shownLine[same] === line[same]) same++;
  return same;
}

/** Returns a function that gets a line by its number. Lines have to be requested in ascending order. */
function lineReader(doc: Document): (line: number) => string {
  const text = doc.toString();
  const lineEnds = doc.grammar.crEndsLine ? /\r\n?|\n|$/g : /\r?\n|$/g;
  lineEnds.lastIndex = Number(text.startsWith("\ufeff"));
  let [number, current] = [0, ""];
  return (line) => {
    for (; number < line; number++) current = text.slice(lineEnds.lastIndex, lineEnds.exec(text)!.index);
    return current;
  };
}

/** Prints each diagnostic with its line, and a caret under its column. */
export async function printFindings(doc: Document, diagnostics: Iterable<Diagnostic>): Promise<void> {
  const { bold, dim, red, yellow } = await colorsFor(STDOUT);
  const lineAt = lineReader(doc);
  const redactedLineAt = redactor && lineReader(redactor.document(doc));
  const reports = mapped(diagnostics, ({ line, column, severity, code, message }) => {
    const paint = severity === "error" ? red : yellow;
    const shownLine = (redactedLineAt ?? lineAt)(line);
    const [text, indent] = excerptOf(shownLine, offsetIn(shownLine, lineAt(line), column - 1));
    const gutter = (label: string): string => dim(`${label.padStart(Math.max(String(line).length, 4))} |`);
    return (
      `${bold(visible(`${doc.filename}:${line}:${column}:`))} ${paint(`${severity}:`)} ${visible(message)} ${dim(`[${code}]`)}\n` +
      `${gutter(String(line))} ${text}\n` +
      `${gutter("")} ${" ".repeat(indent)}${paint("^")}\n`
    );
  });
  writeEach(STDOUT, reports);
}
