import { type Conflict, merge as mergeDocuments, type Occurrence } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { WRITING } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { STATUS } from "../failures.ts";
import { changeFile } from "../files/change.ts";
import { thenMentionFaults } from "../files/notices.ts";
import { nameOf, parseFiles } from "../files/read.ts";
import { redactor } from "../output/redaction.ts";
import { STDERR, warn, write } from "../output/streams.ts";
import { visible } from "../output/visible.ts";
import { tellingPath } from "./diff.ts";

function subjectOf({ kind, section, key, base, ours, theirs }: Conflict): string {
  const place = section === null ? "" : ` in [${section}]`;
  if (kind === "order")
    return `both sides changed the order${key === null ? "" : ` of ${quoted(key)}`}${place}`;
  const name = key === null ? "a directive or an unreadable line" : quoted(key);
  const subject = kind === "section" ? `[${section}]` : name + place;
  if (ours.length === 0) return `we removed ${subject}, and they changed it`;
  if (theirs.length === 0) return `we changed ${subject}, and they removed it`;
  return `both sides ${base.length === 0 ? "added" : "changed"} ${subject}`;
}

function versionLines(label: string, version: readonly Occurrence[]): string {
  const texts = version.map(({ value, raw }) => raw.trim() || (value === null ? "(no value)" : "(empty)"));
  const lines = texts.length > 0 ? texts.flatMap((text) => text.split(/\r?\n/)) : ["(absent)"];
  return lines
    .map((line, at) => `  ${(at === 0 ? `${label}:` : "").padEnd(8)}${visible(line.trim())}\n`)
    .join("");
}

function listConflict(file: string, conflict: Conflict): void {
  const { line } = conflict;
  warn(`${file}${line === undefined ? "" : `:${line}`}: conflict: ${subjectOf(conflict)}`);
  write(
    STDERR,
    (["base", "ours", "theirs"] as const).map((label) => versionLines(label, conflict[label])).join(""),
  );
}

export const merge: Action = {
  summary: "bring the changes from BASE to THEIRS into OURS",
  operands: "OURS BASE THEIRS",
  options: {
    ours: ["settle conflicts with our version"],
    theirs: ["settle conflicts with their version"],
    markers: ["write git's conflict markers"],
    "marker-size": ["the length of a marker (7); git's %L", "N"],
    path: ["the name that selects the dialect, for temporary files; git's %P", "NAME"],
    ...WRITING,
  },
  details:
    "The result goes to OURS, in its own layout. A conflict keeps ours, is listed with its three versions, " +
    "and exits 1. The second example is a merge driver for git.",
  examples: [
    "verbatini merge php.ini old/php.ini-production new/php.ini-production",
    "git config merge.verbatini.driver 'verbatini merge %A %O %B --markers --marker-size %L --path=%P'",
  ],
  async run(operands, options) {
    const [file] = operands as [string];
    const settlement = options.oneOf("ours", "theirs", "markers");
    options.needs("marker-size", "markers");
    const markers = settlement === "markers" && (options.integer("marker-size") ?? true);
    const path = options.text("path") ?? tellingPath(operands);
    const [base, theirs] = parseFiles(operands.slice(1), options, path);
    const prefer = settlement === "theirs" ? "theirs" : "ours";
    let conflicts: Conflict[] = [];
    const status = await changeFile(
      file,
      options,
      (ours) => {
        ({ conflicts } = thenMentionFaults([base!, theirs!], () =>
          mergeDocuments(ours, base!, theirs!, { prefer, markers }),
        ));
        return { hasMarkers: markers !== false && conflicts.length > 0 };
      },
      path,
    );
    if (settlement === "ours" || settlement === "theirs") return status;
    const name = options.text("path") ?? nameOf(file);
    for (const conflict of conflicts)
      listConflict(name, redactor?.conflict(conflict, base!.grammar) ?? conflict);
    return conflicts.length > 0 ? STATUS.negative : status;
  },
};
