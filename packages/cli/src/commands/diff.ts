import { type Change, diff as compare, type Occurrence } from "@verbatini/core";
import { choiceOfFile } from "@verbatini/node/internal";
import type { Action } from "../command.ts";
import { STATUS } from "../failures.ts";
import { thenMentionFaults } from "../files/notices.ts";
import { FILTER, parseFiles } from "../files/read.ts";
import { colorsFor } from "../output/colors.ts";
import { printJsonArray } from "../output/json.ts";
import { redactor } from "../output/redaction.ts";
import { STDOUT, writeEach } from "../output/streams.ts";
import { visible } from "../output/visible.ts";

type Sign = "-" | "+" | "~" | " ";

/**
 * Given versions of one file, returns the first path that identifies the format: `app.service`, not
 * `app.service.orig`.
 */
export function tellingPath(paths: readonly string[]): string {
  return paths.find((path) => path !== FILTER && choiceOfFile(path).rule !== undefined) ?? paths[0]!;
}

function setting(key: string, { value, raw }: Occurrence): string {
  return value === null ? key : `${key} =${/^(?:$|[\r\n])/.test(raw) ? "" : " "}${raw}`;
}

function linesOf({ type, kind, key, old, new: next }: Change): [Sign, string][] {
  if (type === "moved") {
    const order = next.length > 1 ? "is in another order" : "has other settings above it";
    return [["~", `${next.length > 1 ? (key ?? next[0]!.raw) : next[0]!.raw} ${order}`]];
  }
  const text = (each: Occurrence): string => (kind === "key" ? setting(key!, each) : each.raw);
  // For a repeated key, omit the unchanged values at the start and the end.
  let start = 0;
  let end = 0;
  const isSame = (at: number): boolean =>
    old.at(at)!.raw === next.at(at)!.raw && old.at(at)!.value === next.at(at)!.value;
  const shared = Math.min(old.length, next.length);
  while (start < shared && isSame(start)) start++;
  while (start + end < shared && isSame(-1 - end)) end++;
  if (start === old.length && start === next.length) start = 0;
  const signed = (sign: Sign, list: readonly Occurrence[]): [Sign, string][] =>
    list.slice(start, list.length - end).map((each) => [sign, text(each)]);
  return [...signed("-", old), ...signed("+", next)];
}

async function printChanges(
  changes: readonly Change[],
  isShared: (section: string) => boolean,
): Promise<void> {
  const { bold, green, red, yellow } = await colorsFor(STDOUT);
  const styles = { "-": red, "+": green, "~": yellow, " ": bold };
  const lines: string[] = [];
  const add = (sign: Sign, text: string): void => {
    for (const line of text.split(/\r?\n/)) lines.push(`${styles[sign](`${sign} ${visible(line)}`)}\n`);
  };
  let above = null as Occurrence | null;
  for (const change of changes) {
    const { kind, section, header } = change;
    if (kind !== "section" && (header?.line !== above?.line || header?.raw !== above?.raw))
      add(" ", header ? header.raw + (isShared(section!) ? ` (line ${header.line})` : "") : "(no section)");
    above = header;
    for (const [sign, text] of linesOf(change)) add(sign, text);
  }
  writeEach(STDOUT, lines);
}

export const diff: Action = {
  summary: "compare two files by meaning",
  operands: "OLD NEW",
  options: { comments: ["also compare comments"], json: ["print the changes as JSON"] },
  details:
    "Layout and quoting do not count, nor does order unless it matters to the file's reader. " +
    "Exits 1 if the files differ. One of them can be - for standard input.",
  examples: [
    "verbatini diff php.ini-production php.ini",
    "git show HEAD:setup.cfg | verbatini diff - setup.cfg",
  ],
  async run(operands, options) {
    const path = tellingPath(operands);
    const [old, next] = parseFiles(operands, options, path);
    const found = thenMentionFaults([old!, next!], () =>
      compare(old!, next!, { comments: options.has("comments") }),
    );
    const changes = found.map((change) => redactor?.change(change, old!.grammar) ?? change);
    if (options.has("json")) printJsonArray(changes);
    else if (changes.length > 0)
      await printChanges(changes, (section) =>
        [old!, next!].some((doc) => doc.tree.lookup.scope(section)?.blocks[1]),
      );
    return changes.length > 0 ? STATUS.negative : STATUS.done;
  },
};
