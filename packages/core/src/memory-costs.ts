// The table of memory costs: how much heap each thing takes that grows with the input. `needRoom` and `hasRoom` in
// `limits.ts` compare them with the heap's size. Each is an upper estimate, which the tests in `packages/*/slow` try on
// small heaps. The rows are separate exports so that a bundler keeps only those that a program uses.

export interface MemoryCost {
  /** The heap that one item takes at the peak of the operation. */
  readonly bytes: number;
  /** What the items are called in the error "there are too many ...". */
  readonly items: string;
}

// Text

/** An edit holds the original text, the new text, and one more copy while that is printed or encoded. */
export const COPIES_TO_EDIT = 3;
/** A quote, escape, space or line ending in a value that is being decoded. Letters and digits cost nothing. */
export const DECODED_MARK_COST: MemoryCost = { bytes: 128, items: "spaces and marks in one setting" };
/** A character of a Samba setting, which is decoded into an array of one-character strings. */
export const SAMBA_CHARACTER_COST: MemoryCost = { bytes: 48, items: "characters in one setting" };
/** A character of a value that is split into list items or lines, if each piece is as short as it can be. */
export const SPLIT_CHARACTER_COST: MemoryCost = { bytes: 100, items: "characters in a list" };

// The tree

/** A node, with its decoded parts, its handle and its entries in the indexes. */
export const NODE_COST: MemoryCost = { bytes: 640, items: "lines" };
/** A character or a level of a nested section's path, which each of its headers holds whole, also as a name. */
export const PATH_CHARACTER_COST: MemoryCost = {
  bytes: 8,
  items: "characters in the paths of nested sections",
};
/** A comment line that is classified: its node, its parts, and the setting that it may be. */
export const CLASSIFIED_LINE_COST: MemoryCost = { bytes: 2000, items: "lines" };
/** A public handle whose node has not been built. */
export const HANDLE_COST: MemoryCost = { bytes: 160, items: "lines" };

// Diagnostics

/** A diagnostic with a message of its own. */
export const DIAGNOSTIC_COST: MemoryCost = { bytes: 300, items: "diagnostics" };
/** A diagnostic of the original text, remembered to tell which ones an edit introduced. */
export const ORIGINAL_DIAGNOSTIC_COST: MemoryCost = { bytes: 600, items: "diagnostics" };
/** A key or section name, remembered to find repeats. */
export const SEEN_NAME_COST: MemoryCost = { bytes: 400, items: "names" };

// Comparing and merging

/** A compared line: its node, its row, and its share of the plan and of the result. */
export const COMPARED_LINE_COST: MemoryCost = { bytes: 1000, items: "lines to compare" };
/** A compared block costs as much as this many lines, on top of the lines that it holds. */
export const LINES_PER_COMPARED_BLOCK = 3;
/** A compared character, at two bytes in each copy of the text. */
export const COMPARED_CHARACTER_COST: MemoryCost = { bytes: 6, items: "characters to compare" };

// The other packages

/** A key in the object that `parse` returns. */
export const PARSED_KEY_COST: MemoryCost = { bytes: 256, items: "keys and sections" };
/** A key in `stringify`, which holds three copies of the object as well as the tree. */
export const EDITED_KEY_COST: MemoryCost = { bytes: 1024, items: "keys and sections" };
/** A header, option or malformed line in a `ConfigParser`. */
export const CONFIGPARSER_LINE_COST: MemoryCost = { bytes: 400, items: "lines" };
/** A setting that is read from a git configuration file. */
export const GIT_SETTING_COST: MemoryCost = { bytes: 600, items: "settings" };
/** A setting among the effective values of a program, with its entries in the indexes. */
export const EFFECTIVE_SETTING_COST: MemoryCost = { bytes: 1000, items: "settings" };

// The command's output

/** A character that is copied on its way to a stream. */
export const PRINTED_CHARACTER_COST: MemoryCost = { bytes: 4, items: "characters on one line" };
/** A character of a JSON string. Its escape can have six characters, and the result is copied again. */
export const JSON_CHARACTER_COST: MemoryCost = { bytes: 24, items: "characters in one value" };
/** A line of a unified diff, without its characters: its string, and its entries in the maps that pair it. */
export const DIFF_LINE_COST: MemoryCost = { bytes: 300, items: "lines in the diff" };
