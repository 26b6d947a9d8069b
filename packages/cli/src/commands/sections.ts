import type { Edit } from "../command.ts";
import { usageError } from "../failures.ts";
import { existingBlocks, existingSection, oneBlock } from "../targets/blocks.ts";
import { IF_PRESENT, PICK_BLOCK, placeOptions } from "../targets/options.ts";
import { needPlace, sectionPlace } from "../targets/places.ts";
import { notFound } from "../targets/refusals.ts";

export const addSection: Edit = {
  summary: "add a section, or one more block of it",
  operands: "FILE SECTION",
  details:
    "Where the file's reader takes only one block of a name, a section that is there is left as it is.",
  options: {
    "if-missing": ["do nothing if the section is there"],
    comment: ["put this comment above the header", "TEXT"],
    "inline-comment": ["put this comment after the header", "TEXT"],
    ...placeOptions("SECTION"),
  },
  examples: [
    "verbatini add-section app.ini cache --after db --if-missing",
    "verbatini add-section wg0.conf Peer --and set Peer PublicKey xTIB= --block -1",
  ],
  edit(doc, [name], options) {
    if (!name) throw usageError("the new section needs a name");
    if (options.has("if-missing") && doc.has(name)) return;
    const section = doc.addSection(name, sectionPlace(doc, options));
    if (options.has("comment")) section.comment = options.text("comment");
    if (options.has("inline-comment")) section.inlineComment = options.text("inline-comment");
  },
};

export const removeSection: Edit = {
  summary: "remove a section and its entries",
  operands: "FILE SECTION",
  options: {
    all: ["every block of a repeated section"],
    "with-comment": ["remove the comment above the header too"],
    ...IF_PRESENT,
    ...PICK_BLOCK,
  },
  examples: [
    "verbatini remove-section smb.conf printers",
    "verbatini remove-section wg0.conf Peer --where PublicKey=xTIB=",
  ],
  edit(doc, [name = ""], options) {
    const how = { comments: options.has("with-comment") };
    if (name === "") {
      if (doc.removeSection(existingSection(doc, name, options), how) === 0)
        throw notFound(doc, "key above the first header");
      return;
    }
    const blocks = options.has("all")
      ? existingBlocks(doc, name, options)
      : [oneBlock(doc, name, options, ", or give --all")];
    for (const block of blocks.reverse()) doc.removeSection(block, how);
  },
};

export const renameSection: Edit = {
  summary: "rename every block of a section",
  operands: "FILE SECTION NEW",
  options: { ...IF_PRESENT, ...PICK_BLOCK },
  examples: ["verbatini rename-section .git/config remote.origin remote.upstream"],
  edit(doc, [name, newName], options) {
    if (!name || !newName)
      throw usageError("the keys above the first header have no name; name two sections");
    doc.renameSection(existingSection(doc, name, options)!, newName);
  },
};

export const moveSection: Edit = {
  summary: "move a section, with its comment, next to another",
  operands: "FILE SECTION",
  options: { ...placeOptions("SECTION"), ...IF_PRESENT, ...PICK_BLOCK },
  examples: ["verbatini move-section app.ini logging --before db"],
  edit(doc, [name], options) {
    needPlace(options);
    doc.move(oneBlock(doc, name!, options), sectionPlace(doc, options));
  },
};

export const sortSections: Edit = {
  summary: "sort the sections",
  operands: "FILE",
  details: "Case is ignored. Comments go along, and the blocks of a repeated section keep their order.",
  options: {},
  examples: ["verbatini sort-sections ~/.aws/config --dry-run"],
  edit: (doc) => doc.sortSections(),
};
