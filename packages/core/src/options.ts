// The run-time types of the options that the methods of `Document` take. `types.ts` documents their meaning.
import {
  ANYTHING,
  BOOLEAN,
  either,
  type Expected,
  FUNCTION,
  INTEGER,
  NULL,
  NUMBER,
  OBJECT,
  oneOf,
  type OptionTypes,
  PATTERN,
  STRING,
} from "./arguments.ts";

const TEXT_OR_NULL = either(STRING, NULL);

const CODEC: Expected = [
  "a codec",
  (value) => ["decode", "encode"].every((name) => typeof Object(value)[name] === "function"),
];

const CONDITIONS: Expected = [
  "an object of keys and their values",
  (where) =>
    OBJECT[1](where) &&
    Object.values(where!).every(
      (value) => value === null || /^(?:string|number|bigint|boolean)$/.test(typeof value),
    ),
];

export const BYTES_OR_TEXT: Expected = [
  "a string or a Uint8Array",
  (input) => typeof input === "string" || (ArrayBuffer.isView(input) && "length" in input),
];

export const DIALECT_OPTIONS: OptionTypes = { dialect: either(STRING, OBJECT, NULL), filename: STRING };
export const PARSE_OPTIONS: OptionTypes = {
  ...DIALECT_OPTIONS,
  encoding: either(STRING, CODEC),
  maxSize: NUMBER,
};

const SELECTION = { matching: either(STRING, NULL, PATTERN, FUNCTION), nth: INTEGER };
const BLOCKS = { where: CONDITIONS, nth: INTEGER };
const POSITION = { before: ANYTHING, after: ANYTHING };
const SPELLING = { raw: BOOLEAN, quote: oneOf('"', "'", "none"), delimiter: STRING };
const WRITING = { ...POSITION, ...SPELLING, comment: TEXT_OR_NULL, inlineComment: TEXT_OR_NULL };
const LIST = { ...SELECTION, separator: STRING };
const FIELD = { ...LIST, delimiter: STRING };
const SORTING = { compare: FUNCTION };

export const OPTIONS = {
  getList: LIST,
  sections: BLOCKS,
  comments: { section: ANYTHING, key: STRING, matching: either(STRING, PATTERN) },
  set: { ...SELECTION, ...WRITING, uncomment: BOOLEAN },
  add: { ...WRITING, ifMissing: BOOLEAN },
  setAll: SPELLING,
  remove: { ...SELECTION, comments: BOOLEAN, prune: BOOLEAN },
  renameKey: SELECTION,
  commentOut: SELECTION,
  uncomment: { ...SELECTION, all: BOOLEAN },
  commentOutSection: BLOCKS,
  uncommentSection: BLOCKS,
  addItem: LIST,
  removeItem: LIST,
  replaceItem: LIST,
  getField: FIELD,
  setField: FIELD,
  removeField: FIELD,
  addSection: POSITION,
  removeSection: { ...BLOCKS, comments: BOOLEAN },
  renameSection: BLOCKS,
  move: POSITION,
  sortKeys: SORTING,
  sortSections: SORTING,
} satisfies Record<string, OptionTypes>;
