import type { Edit } from "../command.ts";
import { optionalSection } from "../targets/blocks.ts";
import { fieldOf } from "../targets/fields.ts";
import { Target } from "../targets/keys.ts";
import { FIELD, IF_PRESENT, PICK_BLOCK, PICK_ENTRY, placeOptions } from "../targets/options.ts";
import { entryPlace, needPlace } from "../targets/places.ts";

export const unset: Edit = {
  summary: "remove a key",
  operands: "FILE SECTION KEY",
  options: {
    all: ["every occurrence of a repeated key"],
    "with-comment": ["remove the comment above it too"],
    prune: ["remove the section too, if that leaves it empty"],
    ...FIELD,
    ...IF_PRESENT,
    ...PICK_ENTRY,
  },
  examples: ["verbatini unset app.ini db socket", "verbatini unset php.ini PHP extension --matching xdebug"],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    const field = fieldOf(target, options, ["all", "with-comment", "prune"]);
    if (field) {
      if (!field.remove()) throw field.miss();
      return;
    }
    const { section, key, selection } = target.oneOrAll();
    doc.remove(section, key, {
      ...selection,
      comments: options.has("with-comment"),
      prune: options.has("prune"),
    });
  },
};

export const renameKey: Edit = {
  summary: "rename a key",
  operands: "FILE SECTION KEY NEW",
  details: "Every occurrence is renamed, unless you pick some.",
  options: { ...IF_PRESENT, ...PICK_ENTRY },
  examples: ["verbatini rename-key setup.cfg metadata home-page url"],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    target.existing();
    doc.renameKey(target.section, target.key, operands[2]!, target.selection);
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
