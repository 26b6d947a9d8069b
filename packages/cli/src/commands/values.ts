import type { WriteOptions } from "@verbatini/core";
import { listHas } from "@verbatini/core/internal";
import type { Options, OptionTable } from "../arguments/options.ts";
import type { Edit } from "../command.ts";
import { fieldOf, missingPart } from "../targets/fields.ts";
import { Target } from "../targets/keys.ts";
import { FIELD, IF_PRESENT, PICK_BLOCK, PICK_ENTRY, placeOptions, SEPARATOR } from "../targets/options.ts";
import { entryPlace } from "../targets/places.ts";

const QUOTES = ['"', "'", "none"] as const;

const WRITE_VALUE: OptionTable = {
  stdin: ["take VALUE from standard input, less one final line end"],
  "no-value": ["write the key alone, with no VALUE"],
  raw: ["write VALUE as it is, with no quoting or escaping"],
  quote: [`the quotes around the value: ", ' or none`, "QUOTE", QUOTES],
  delimiter: ["all that stands between key and value, such as = or ': '", "TEXT"],
  comment: ["put this comment above the entry", "TEXT"],
  "inline-comment": ["put this comment after the value", "TEXT"],
  ...placeOptions("KEY"),
};

/** The options of `set` that do not go with `--field`. */
const FOR_WHOLE_VALUES = [
  "raw",
  "quote",
  "delimiter",
  "comment",
  "inline-comment",
  "before",
  "after",
  "uncomment",
];

function valueOf([, , value]: readonly string[], options: Options): string | null {
  return options.oneOf("stdin", "no-value") === "no-value" ? null : value!;
}

function howToWrite({ doc, section }: Target, options: Options): WriteOptions {
  return {
    raw: options.has("raw"),
    quote: options.choice("quote", QUOTES),
    delimiter: options.text("delimiter"),
    comment: options.text("comment"),
    inlineComment: options.text("inline-comment"),
    ...entryPlace(doc, section, options),
  };
}

export const set: Edit = {
  summary: "change a value, or create its key and section",
  operands: "FILE SECTION KEY VALUE",
  details: "VALUE is quoted as the dialect needs. --before and --after concern only a key that is created.",
  options: {
    ...WRITE_VALUE,
    uncomment: ["if the key is not set, replace its commented-out default"],
    "if-missing": ["do nothing if the key is there"],
    "if-present": ["do nothing if the key is not there"],
    ...FIELD,
    ...PICK_ENTRY,
  },
  examples: [
    "verbatini set php.ini PHP memory_limit -1",
    "verbatini set php.ini Date date.timezone UTC --uncomment",
    "verbatini set my.cnf mysqld skip-networking --no-value",
    "verbatini set wg0.conf Peer Endpoint vpn:51820 --where PublicKey=xTIB=",
    "verbatini set /etc/default/grub '' GRUB_CMDLINE_LINUX pt --field iommu",
    "pass show db | verbatini set app.ini db password --stdin",
  ],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    const condition = options.oneOf("if-missing", "if-present");
    const field = fieldOf(target, options, FOR_WHOLE_VALUES);
    if (field) {
      const isThere = field.get() !== undefined;
      if (condition === "if-present" && !isThere) throw field.miss();
      if (condition !== "if-missing" || !isThere) field.set(valueOf(operands, options));
      return;
    }
    if (condition === "if-missing" && target.entries().length > 0) return;
    if (condition === "if-present") target.one();
    else target.single();
    const how = { ...target.selection, ...howToWrite(target, options), uncomment: options.has("uncomment") };
    doc.set(target.section, target.key, valueOf(operands, options), how);
  },
};

export const add: Edit = {
  summary: "add one more occurrence of a key",
  operands: "FILE SECTION KEY VALUE",
  options: { ...WRITE_VALUE, "if-missing": ["do nothing if the key has this value"], ...PICK_BLOCK },
  examples: [
    "verbatini add php.ini PHP extension intl --if-missing",
    "verbatini add app.service Service Environment LANG=C --before ExecStart",
  ],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    const how = { ifMissing: options.has("if-missing"), ...howToWrite(target, options) };
    doc.add(target.section, target.key, valueOf(operands, options), how);
  },
};

export const addItem: Edit = {
  summary: "add an item to the list inside a value",
  operands: "FILE SECTION KEY ITEM",
  details:
    "An item that is there already is not added again. A missing key is created, with the list that it inherited so far.",
  options: { ...SEPARATOR, ...PICK_ENTRY },
  examples: [
    "verbatini add-item tox.ini tox envlist py313",
    "verbatini add-item smb.conf homes 'valid users' @staff --separator ' '",
  ],
  edit(doc, operands, options) {
    const { section, key, selection } = new Target(doc, operands, options);
    doc.addItem(section, key, operands[2]!, { ...selection, separator: options.text("separator") });
  },
};

export const removeItem: Edit = {
  summary: "take an item out of the list inside a value",
  operands: "FILE SECTION KEY ITEM",
  options: { ...SEPARATOR, ...IF_PRESENT, ...PICK_ENTRY },
  examples: ["verbatini remove-item tox.ini tox envlist py38"],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    const { section, key, selection } = target;
    const item = operands[2]!;
    if (!doc.removeItem(section, key, item, { ...selection, separator: options.text("separator") }))
      throw missingPart(target, "item", item);
  },
};

export const replaceItem: Edit = {
  summary: "put one item in the place of another",
  operands: "FILE SECTION KEY ITEM NEW-ITEM",
  details: "If only NEW-ITEM is there, nothing changes and the command succeeds.",
  options: { ...SEPARATOR, ...IF_PRESENT, ...PICK_ENTRY },
  examples: ["verbatini replace-item tox.ini tox envlist py38 py313"],
  edit(doc, operands, options) {
    const target = new Target(doc, operands, options);
    const { section, key, selection } = target;
    const [item, newItem] = operands.slice(2) as [string, string];
    const how = { ...selection, separator: options.text("separator") };
    if (doc.replaceItem(section, key, item, newItem, how)) return;
    if (!listHas(doc.tree, section, key, newItem, how)) throw missingPart(target, "item", item);
  },
};
