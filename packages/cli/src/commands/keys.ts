import type { Document } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import type { Edit } from "../command.ts";
import {
  entryPlace,
  IF_PRESENT,
  needPlace,
  optionalSection,
  PICK_BLOCK,
  PICK_ENTRY,
  placeOptions,
  Target,
} from "../targets.ts";

/** A key that is there, once unless `--all` says that every occurrence is meant. */
function oneOrAll(doc: Document, operands: readonly string[], options: Options): Target {
  const target = new Target(doc, operands, options);
  if (options.has("all")) target.existing();
  else target.one(", or give --all");
  return target;
}

export const unset: Edit = {
  summary: "remove a key",
  operands: "FILE SECTION KEY",
  options: {
    all: ["every occurrence of a repeated key"],
    "with-comment": ["remove the comment above it too"],
    ...IF_PRESENT,
    ...PICK_ENTRY,
  },
  examples: ["verbatini unset app.ini db socket", "verbatini unset php.ini PHP extension --matching xdebug"],
  edit(doc, operands, options) {
    const { section, key, selection } = oneOrAll(doc, operands, options);
    doc.remove(section, key, { ...selection, comments: options.has("with-comment") });
  },
};

export const commentOut: Edit = {
  summary: "turn a key into a comment",
  operands: "FILE SECTION KEY",
  options: { all: ["every occurrence of a repeated key"], ...IF_PRESENT, ...PICK_ENTRY },
  examples: ["verbatini comment-out my.cnf mysqld bind-address"],
  edit(doc, operands, options) {
    const { section, key, selection } = oneOrAll(doc, operands, options);
    doc.commentOut(section, key, selection);
  },
};

/** How many occurrences of a key are commented out. The predicate takes none, so nothing changes. */
function countDisabled({ doc, section, key }: Target): number {
  let count = 0;
  doc.uncomment(section, key, { matching: () => ++count < 0 });
  return count;
}

export const uncomment: Edit = {
  summary: "enable a key that is commented out",
  operands: "FILE SECTION KEY",
  details: "If the key is enabled already, nothing changes and the command succeeds.",
  options: { all: ["every occurrence that is commented out"], ...IF_PRESENT, ...PICK_ENTRY },
  examples: ["verbatini uncomment php.ini PHP extension --matching intl"],
  edit(doc, operands, options, caution) {
    const target = new Target(doc, operands, options);
    const count = doc.uncomment(target.section, target.key, { ...target.selection, all: options.has("all") });
    if (count === 0 && target.entries().length === 0) throw target.miss("commented-out ");
    const isChoice =
      count === 1 && !["all", "matching", "matching-regex", "nth"].some((name) => options.has(name));
    const left = isChoice ? countDisabled(target) : 0;
    if (left > 0) {
      caution(
        `${quoted(target.key)} was commented out ${left + 1} times, and only one is enabled now; choose with --matching, --nth or --all`,
      );
    }
  },
};

export const renameKey: Edit = {
  summary: "rename every occurrence of a key",
  operands: "FILE SECTION KEY NEW",
  options: { ...IF_PRESENT, ...PICK_BLOCK },
  examples: ["verbatini rename-key setup.cfg metadata home-page url"],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    target.existing();
    doc.renameKey(target.section, target.key, operands[2]!);
  },
};

export const moveKey: Edit = {
  summary: "move a key, with its comment, next to another",
  operands: "FILE SECTION KEY",
  options: {
    ...placeOptions("KEY"),
    to: ["the section of that other key, if it is another", "SECTION"],
    ...IF_PRESENT,
    ...PICK_ENTRY,
  },
  examples: [
    "verbatini move-key app.ini db port --after host",
    "verbatini move-key app.ini db timeout --to net --before retries",
  ],
  edit(doc, operands, options) {
    needPlace(options);
    const target = new Target(doc, operands, options);
    const to = options.text("to");
    doc.move(target.one(), entryPlace(doc, to === undefined ? target.section : to || null, options));
  },
};

export const sortKeys: Edit = {
  summary: "sort the keys of each section, or of one",
  operands: "FILE [SECTION]",
  details: "Case is ignored. Comments go along, and the occurrences of a repeated key keep their order.",
  options: { ...IF_PRESENT, ...PICK_BLOCK },
  examples: ["verbatini sort-keys ~/.gitconfig alias", "verbatini sort-keys app.ini --and sort-sections"],
  edit: (doc, [name], options) => doc.sortKeys(optionalSection(doc, name, options)),
};
