import type { Document } from "@verbatini/core";
import { colorsFor } from "./colors.ts";
import { STDOUT, write } from "./streams.ts";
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

/** The part of a line around an offset, and how far in the offset lies. */
function excerptOf(line: string, offset: number): [text: string, indent: number] {
  const whole = (at: number): number => (line.codePointAt(at - 1)! > 0xffff ? at + 1 : at);
  const [from, to] = [whole(Math.max(offset - REACH, 0)), whole(offset + REACH)];
  const head = (from > 0 ? "..." : "") + shown(line.slice(from, offset));
  return [head + shown(line.slice(offset, to)) + (to < line.length ? "..." : ""), widthOf(head)];
}

/** Prints each diagnostic with its line, and a caret under its column. */
export async function printFindings(doc: Document): Promise<void> {
  const { bold, dim, red, yellow } = await colorsFor(STDOUT);
  const lines = doc
    .toString()
    .replace(/^\ufeff/, "")
    .split(doc.grammar.crEndsLine ? /\r\n|\r|\n/ : /\r?\n/);
  const reports = doc.diagnostics.map(({ line, column, severity, code, message }) => {
    const paint = severity === "error" ? red : yellow;
    const [text, indent] = excerptOf(lines[line - 1] ?? "", column - 1);
    const gutter = (label: string): string => dim(`${label.padStart(Math.max(String(line).length, 4))} |`);
    return (
      `${bold(visible(`${doc.filename}:${line}:${column}:`))} ${paint(`${severity}:`)} ${visible(message)} ${dim(`[${code}]`)}\n` +
      `${gutter(String(line))} ${text}\n` +
      `${gutter("")} ${" ".repeat(indent)}${paint("^")}\n`
    );
  });
  write(STDOUT, reports.join(""));
}
