import type { DialectChoice } from "./dialects/names.ts";
import type { Codec } from "./encoding/codecs.ts";
import type { Token } from "./syntax/tokens.ts";

/** The options of `parseDocument`. */
export interface ParseOptions extends DialectChoice {
  /** The encoding of the input bytes. By default it is detected. A byte-order mark overrides this option. */
  encoding?: string | Codec | undefined;
  /** The largest input to accept: in bytes, or in UTF-16 code units for a string. The default is 256 MiB. */
  maxSize?: number | undefined;
}

/** A value to write. Numbers and booleans are written as text, and `null` writes the key without a value. */
export type Value = string | number | bigint | boolean | null;

/** Any node of a document. Check `kind` to tell the types apart. */
export type SyntaxNode = Section | Entry | CommentNode | OtherNode;

/**
 * Something to insert: either source text in the document's dialect, or a node of the same document. A node is
 * moved, not copied, and the comment above it moves with it.
 */
export type Insertion = string | SyntaxNode;

/**
 * The members that all nodes share. A node is a live view: it stays valid and up to date when the document is
 * edited.
 */
export interface NodeBase {
  /** The node's exact source text, including the line ending. For a section, this is only the header. */
  readonly text: string;
  /** The tokens that make up `text`. Their offsets refer to the document's current text. */
  readonly tokens: Token[];
  /** The offsets of `text` in the document's current text. Both are 0 if the node has been removed. */
  readonly range: { readonly start: number; readonly end: number };
  /** The number of the node's first line, counted from 1. It is 0 if the node has been removed. */
  readonly line: number;
  /** The section that contains the node. It is `null` for a top-level node, and for one that has been removed. */
  readonly parent: Section | null;
  /**
   * Removes the node, but not the comment above it. A section is removed with its contents, as by
   * `removeSection`.
   */
  remove(): void;
  /** Replaces the node with text or with another node. Returns the inserted nodes. */
  replaceWith(insertion: Insertion): SyntaxNode[];
  /**
   * Inserts text or a node above this node and its comment. An inserted comment goes directly above the node,
   * below the existing comment. Returns the inserted nodes.
   */
  before(insertion: Insertion): SyntaxNode[];
  /**
   * Inserts text or a node below this node or, for a section, below all its contents. Returns the inserted nodes.
   */
  after(insertion: Insertion): SyntaxNode[];
}

/** A comment on a line of its own. */
export interface CommentNode extends NodeBase {
  readonly kind: "comment";
  /**
   * The comment's text, without the marker and surrounding whitespace. Assigning text with line breaks writes
   * several comment lines.
   */
  value: string;
  /** The entry or section directly below that this comment describes, or `null` for a free-standing comment. */
  readonly owner: Entry | Section | null;
}

/** A blank line, a directive such as `!include`, or a line that is invalid in the dialect. */
export interface OtherNode extends NodeBase {
  readonly kind: "blank" | "directive" | "invalid";
}

/** The members that entries and sections share. */
export interface Commented {
  /** The number of the node's first line, counted from 1. It is 0 if the node has been removed. */
  readonly line: number;
  /**
   * The comment lines directly above the node, without their markers and joined with `\n`, or `undefined` if
   * there are none. Assign `null` or `""` to remove them.
   */
  get comment(): string | undefined;
  set comment(text: string | null | undefined);
  /**
   * The comment at the end of the line, without its marker, or `undefined` if there is none. Assign `null` or
   * `""` to remove it.
   */
  get inlineComment(): string | undefined;
  set inlineComment(text: string | null | undefined);
}

/** One block of a section: a header and the lines below it. If a header is repeated, each has its own node. */
export interface Section extends NodeBase, Commented {
  readonly kind: "section";
  /**
   * The section's name, without quotes and escapes. In the `git` dialect, `[remote "origin"]` is named
   * `remote.origin`. The name of a nested section is its path joined with `/`. Assigning renames this block only.
   */
  name: string;
  /** The names of the enclosing sections, outermost first, followed by this section's own name. */
  readonly path: string[];
  /**
   * The section's children: the lines between its header and the next header, followed by its nested sections.
   */
  readonly nodes: SyntaxNode[];
  /**
   * Inserts lines directly below the header, or a section before the nested sections. Returns the inserted nodes.
   */
  prepend(insertion: Insertion): SyntaxNode[];
  /**
   * Inserts lines at the end of the block, before any trailing blank lines, or a section after the nested
   * sections. Returns the inserted nodes.
   */
  append(insertion: Insertion): SyntaxNode[];
}

/** One occurrence of a key, with its value. Assigning to a property edits this occurrence only. */
export interface Entry extends NodeBase, Commented {
  readonly kind: "entry";
  /** The name of the entry's section, or `null` if the entry is above the first header. */
  readonly section: string | null;
  /** The key without quotes and escapes, in the upper or lower case that the file uses. */
  key: string;
  /** The whitespace before the key. */
  indent: string;
  /**
   * The delimiter and the whitespace around it, such as `" = "`. A key without a value has no separator, and
   * assigning one does not add it.
   */
  separator: string;
  /** The value without quotes and escapes, or `null` if the key has no value. */
  get value(): string | null;
  set value(value: Value);
  /** The value exactly as the file has it, including quotes and escapes. */
  raw: string;
}

/**
 * Identifies a section. A name means all blocks with that name, `null` means the keys above the first header, and
 * a `Section` node means that one block.
 */
export type SectionRef = string | null | Section;

/** Identifies a nested section by the names that lead to it, outermost first: `["realms", "EXAMPLE.ORG"]`. */
export type SectionPath = readonly string[];

/** Selects among the blocks of a section whose header is repeated. */
export interface SectionSelection {
  /** Selects the blocks in which each of these keys has the given value. */
  where?: Readonly<Record<string, Value>> | undefined;
  /** Selects one block by its index, after `where` is applied. The first is 0, and the last is -1. */
  nth?: number | undefined;
}

/**
 * Tests a value. A string or `null` must equal it, a regular expression must match somewhere in it, and a
 * function must return true for it.
 */
export type Matching = string | null | RegExp | ((value: string | null, entry: Entry) => boolean);

/** Selects among the occurrences of a repeated key. */
export interface Selection {
  /** Selects the occurrences whose value matches. */
  matching?: Matching | undefined;
  /** Selects one occurrence by its index, after `matching` is applied. The first is 0, and the last is -1. */
  nth?: number | undefined;
}

/** A position next to an existing node. Give either `before` or `after`. */
export interface Position<Anchor> {
  /** The position above this node and its comment. */
  before?: Anchor | undefined;
  /** The position below this node. */
  after?: Anchor | undefined;
}

/**
 * Overrides the formatting that an edit would otherwise copy from the file or take from the dialect. The edit is
 * refused if the result would not read back as the same key and value.
 */
export interface Spelling {
  /** The quote character to put around the value, or `"none"` for no quotes. */
  quote?: '"' | "'" | "none" | undefined;
  /** The text between the key and the value, including whitespace, such as `"="` or `": "`. */
  delimiter?: string | undefined;
}

/** The options that `set` and `add` share. `before` and `after` apply only when a new entry is created. */
export interface WriteOptions extends Position<Entry>, Spelling {
  /** Writes the value exactly as given, without quoting or escaping it. */
  raw?: boolean | undefined;
  /** The comment to put above the entry. */
  comment?: string | null | undefined;
  /** The comment to put after the value. */
  inlineComment?: string | null | undefined;
}

/** The options of `set`. */
export interface SetOptions extends WriteOptions, Selection {
  /**
   * If the key is not set but is there as a comment, as in `;port = 80`, replaces that line. By default the new
   * entry goes below it.
   */
  uncomment?: boolean | undefined;
}

/** The options of `add`. */
export interface AddOptions extends WriteOptions {
  /** Does nothing if an occurrence of the key already has this value. */
  ifMissing?: boolean | undefined;
}

/** The options of `remove`. */
export interface RemoveOptions extends Selection {
  /** Also removes the comment above each entry. */
  comments?: boolean | undefined;
  /** Also removes the section's header if only blank lines are left below it. */
  prune?: boolean | undefined;
}

/** The options of `removeSection`. */
export interface RemoveSectionOptions extends SectionSelection {
  /** Also removes the comment above each header. */
  comments?: boolean | undefined;
}

/** The options of `uncomment`. */
export interface UncommentOptions extends Selection {
  /** Enables every commented-out occurrence, even if the key takes only one value. */
  all?: boolean | undefined;
}

/** The options of `getList`, `addItem`, `removeItem` and `replaceItem`. */
export interface ListOptions extends Selection {
  /**
   * The text between items, such as `","`, `" "` or `"\n"`. By default it is inferred from the key, the format
   * and the value.
   */
  separator?: string | undefined;
}

/** The options of `getField`, `setField` and `removeField`. */
export interface FieldOptions extends ListOptions {
  /**
   * The text between a field's name and its value. The default is `"="`. With `""` the name is a prefix, as `-Xmx`
   * is of `-Xmx2g`.
   */
  delimiter?: string | undefined;
}

/** The options of `sortKeys` and `sortSections`. */
export interface SortOptions {
  /** Compares two names, like the callback of `Array.prototype.sort`. The default order ignores case. */
  compare?: ((a: string, b: string) => number) | undefined;
}

/** One line of comment, as `Document.comments` returns it. */
export interface Comment {
  /** The comment's text, without the marker and surrounding whitespace. */
  readonly text: string;
  readonly line: number;
  /** Whether the comment follows an entry or a header on the same line. */
  readonly inline: boolean;
  /** The section that the comment describes or is in, or `null` at the top level. */
  readonly section: string | null;
  /** The key that the comment describes, or `null` if it belongs to no entry. */
  readonly key: string | null;
}

/** A key or a section header that is commented out, as `Document.disabled` returns it. */
export interface DisabledLine {
  readonly section: string | null;
  /** The key, or `null` if the line is a section header. */
  readonly key: string | null;
  readonly value: string | null;
  readonly line: number;
  /** Whether the section's header is commented out too. If so, use `uncommentSection` to enable the line. */
  readonly isSectionDisabled: boolean;
}

/** An occurrence of a key, live or commented out, as `Document.settings` returns it. */
export interface Setting {
  /** For a commented-out key, the section, key and value are those that it would have once enabled. */
  readonly section: string | null;
  readonly key: string;
  readonly value: string | null;
  readonly line: number;
  /** `false` if it is commented out. */
  readonly enabled: boolean;
  /** The prose that the file gives for it, without comment markers, or `""`. */
  readonly description: string;
  /** Its entry, or the comment nodes that hold it. */
  readonly nodes: SyntaxNode[];
}

/** Selects the comments that `Document.comments` returns. */
export interface CommentFilter {
  section?: SectionRef | SectionPath | undefined;
  key?: string | undefined;
  /** Selects the comments that contain this text, such as `TODO`, or that match this regular expression. */
  matching?: string | RegExp | undefined;
}

/** A problem in a file: something that the program which reads the file would reject or misread. */
export interface Diagnostic {
  /** Identifies the kind of problem, such as `unclosed-quote`. Codes do not change between releases. */
  readonly code: string;
  /** `error` if the program rejects the line; `warning` if it may read the line differently from how it looks. */
  readonly severity: "error" | "warning";
  /** The cause and the remedy. The wording may change between releases. */
  readonly message: string;
  /** The line number, counted from 1. */
  readonly line: number;
  /** The column, counted from 1 in UTF-16 code units. */
  readonly column: number;
}

/** One change to the original text: `text` replaces the `length` UTF-16 code units that start at `offset`. */
export interface TextEdit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}
