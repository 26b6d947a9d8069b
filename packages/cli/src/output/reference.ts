// Formats settings with their descriptions, as lines for a terminal or as a Markdown page.
import type { Setting } from "@verbatini/core";
import { basename } from "node:path";
import { entryLine } from "./entries.ts";
import { visible } from "./visible.ts";

/** Groups the settings that follow each other in one section, for as long as `belongTogether` holds. */
function groupsOf(
  settings: readonly Setting[],
  belongTogether: (a: Setting, b: Setting) => boolean,
): Setting[][] {
  const groups: Setting[][] = [];
  for (const setting of settings) {
    const group = groups.at(-1);
    if (group?.[0]!.section === setting.section && belongTogether(group[0]!, setting)) group.push(setting);
    else groups.push([setting]);
  }
  return groups;
}

const shareDescription = (a: Setting, b: Setting): boolean => a.description === b.description;

const placeOf = ({ line, enabled }: Setting): string => `(line ${line}${enabled ? "" : ", commented out"})`;

/** Settings that share a description stand together above it. */
export function* plainReference(settings: readonly Setting[]): Iterable<string> {
  let previous: Setting | undefined;
  for (const group of groupsOf(settings, shareDescription)) {
    const { section, description } = group[0]!;
    if (previous) yield "";
    if (section !== null && section !== previous?.section) yield `[${visible(section)}]`;
    for (const setting of group) yield `${visible(entryLine(setting, false))}  ${placeOf(setting)}`;
    if (description !== "") yield* description.split("\n").map((line) => `    ${visible(line)}`.trimEnd());
    previous = group[0];
  }
}

/** Escapes one line, so that Markdown shows it as it is and no part of it becomes markup or HTML. */
function escaped(line: string): string {
  return visible(line)
    .replace(/[\\`*[\]#|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
    .replace(/[&<>]/g, (character) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[character]!)
    .replace(/^(\d*)([-+=:.)])/, (start, digits: string, mark: string) =>
      /^(?:[-+=:]|\d+[.)])$/.test(start) ? `${digits}\\${mark}` : start,
    )
    .replace(/^[ \t]+/, (indent) => "&nbsp;".repeat(indent.replaceAll("\t", "    ").length));
}

/** A code span, unless the text could end one or would look like HTML to a simple filter. */
const code = (text: string): string => (/[`<]/.test(text) ? escaped(text) : `\`${visible(text)}\``);

/** Each key gets a heading, and each description follows the lines that it is about. */
export function* markdownReference(file: string, settings: readonly Setting[]): Iterable<string> {
  yield `# ${escaped(basename(file))}`;
  let section: string | null = null;
  for (const occurrences of groupsOf(settings, (a, b) => a.key === b.key)) {
    const first = occurrences[0]!;
    if (first.section !== section) yield* ["", `## ${escaped(first.section ?? "")}`];
    section = first.section;
    yield* ["", `${section === null ? "##" : "###"} ${escaped(first.key)}`];
    for (const group of groupsOf(occurrences, shareDescription)) {
      yield "";
      for (const setting of group) yield `- ${code(entryLine(setting, false))} ${placeOf(setting)}`;
      const { description } = group[0]!;
      if (description === "") continue;
      yield "";
      // Two spaces at the end of a line keep its line break, which lists and tables in the prose depend on.
      yield* description
        .split("\n")
        .map((line, at, all) => escaped(line) + (line && all[at + 1] ? "  " : ""));
    }
  }
}
