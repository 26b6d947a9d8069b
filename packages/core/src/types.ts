import type { DialectChoice } from "./dialects/names.ts";
import type { Codec } from "./encoding/codecs.ts";
import type { Token } from "./syntax/tokens.ts";

/** How to read a source. */
export interface ParseOptions extends DialectChoice {
  /** The encoding of the bytes. The default is detected; a byte-order mark always wins. */
  encoding?: string | Codec | undefined;
  /** The largest source that is accepted, in bytes or UTF-16 code units. The default is 256 MiB. */
  maxSize?: number | undefined;
}

/** What can be written. `null` is a key with no value. */
export type Value = string | number | bigint | boolean | null;

/** Any node of a document. `kind` tells which. */
export type SyntaxNode = Section | Entry | CommentNode | OtherNode;

/** Source text in the document's dialect, or a node of the document, which then moves with the comment that it owns. */
export type Insertion = string | SyntaxNode;

/** What all nodes have. A node stays live through edits. The calls that place something return the nodes placed. */
export interface NodeBase {
  /** Its own exact text with its line end; of a section, the header. */
  readonly text: string;
  /** The tokens that join to `text`, with offsets in the document's current text. */
  readonly tokens: Token[];
  /** Where `text` stands in the document's current text; both 0 once it has been removed. */
  readonly range: { readonly start: number; readonly end: number };
  /** The line on which it starts, counted from 1; 0 once it has been removed. */
  readonly line: number;
  /** The section in which it stands; `null` at the top, or once it has been removed. */
  readonly parent: Section | null;
  /** Removes it, and leaves its comment. A section goes as with `removeSection`. */
  remove(): void;
  /** Puts something in its place. */
  replaceWith(insertion: Insertion): SyntaxNode[];
  /** Puts something above it and its comment. More comment goes directly above it. */
  before(insertion: Insertion): SyntaxNode[];
  /** Puts something below it, or below the whole of a section. */
  after(insertion: Insertion): SyntaxNode[];
}

/** A comment on a line of its own. */
export interface CommentNode extends NodeBase {
  readonly kind: "comment";
  /** Its text without the marker and the whitespace around the words. A line break makes more comment lines. */
  value: string;
  /** The entry or section whose comment it is part of. */
  readonly owner: Entry | Section | null;
}

/** A blank line; an instruction to the reader, such as `!include`; or a line that the dialect cannot read. */
export interface OtherNode extends NodeBase {
  readonly kind: "blank" | "directive" | "invalid";
}

/** What entries and sections share. A node stays live through edits. */
export interface Commented {
  /** The line on which it starts, counted from 1; 0 once it has been removed. */
  readonly line: number;
  /** The comment lines directly above, without markers, joined by LF. Assign `null` or `""` to remove. */
  get comment(): string | undefined;
  set comment(text: string | null | undefined);
  /** The comment at the end of the line, without its marker. Assign `null` or `""` to remove. */
  get inlineComment(): string | undefined;
  set inlineComment(text: string | null | undefined);
}

/** One header, standing for the block that it starts. */
export interface Section extends NodeBase, Commented {
  readonly kind: "section";
  /** The decoded name; in the `git` dialect, `remote.origin`; of a nested section, its path joined with `/`. */
  name: string;
  /** The names of the sections around it, and its own. */
  readonly path: string[];
  /** The lines from below its header to the next header, then its nested sections. */
  readonly nodes: SyntaxNode[];
  /** Puts lines directly below the header, or sections ahead of the nested ones. */
  prepend(insertion: Insertion): SyntaxNode[];
  /** Puts lines below its last, ahead of blank lines, or sections below the nested ones. */
  append(insertion: Insertion): SyntaxNode[];
}

/** One occurrence of a key. */
export interface Entry extends NodeBase, Commented {
  readonly kind: "entry";
  /** The name of its section; `null` above the first header. */
  readonly section: string | null;
  /** The decoded key, in the file's own case. */
  key: string;
  /** The whitespace ahead of the key. */
  indent: string;
  /** The delimiter and the whitespace around it. A key with no value has none, and gets none by assignment. */
  separator: string;
  /** The value without quotes and escapes; `null` for a key with no value. */
  get value(): string | null;
  set value(value: Value);
  /** The value as it is written. */
  raw: string;
}

/** All blocks of a name, the keys above the first header (`null`), or one block. */
export type SectionRef = string | null | Section;

/** Where sections nest: the names of those around one, outermost first, and its own. */
export type SectionPath = readonly string[];

/** Which blocks of a section are meant. */
export interface SectionSelection {
  /** Only those in which each of these keys has this value. */
  where?: Readonly<Record<string, Value>> | undefined;
  /** Only this one, counted from 0, or from the end when negative. Applies after `where`. */
  nth?: number | undefined;
}

/** An exact value, a pattern that it contains, or a test. */
export type Matching = string | null | RegExp | ((value: string | null, entry: Entry) => boolean);

/** Which occurrences of a repeated key are meant. */
export interface Selection {
  /** Only those with this value. */
  matching?: Matching | undefined;
  /** Only this one, counted from 0, or from the end when negative. Applies after `matching`. */
  nth?: number | undefined;
}

/** A place next to a node. `before` is above the node's comment. */
export interface Position<Anchor> {
  before?: Anchor | undefined;
  after?: Anchor | undefined;
}

/** How to spell one write, in place of what the file and the dialect suggest. What would not read back is refused. */
export interface Spelling {
  /** The quotes around the value. */
  quote?: '"' | "'" | "none" | undefined;
  /** All that stands between the key and the value, such as `"="` or `": "`. */
  delimiter?: string | undefined;
}

/** How to write a value. A position concerns only an entry that is created. */
export interface WriteOptions extends Position<Entry>, Spelling {
  /** Write the text as it is, with no quoting or escaping. */
  raw?: boolean | undefined;
  /** The comment to put above the entry. */
  comment?: string | null | undefined;
  /** The comment to put after the value. */
  inlineComment?: string | null | undefined;
}

/** The options of `set`. */
export interface SetOptions extends WriteOptions, Selection {
  /** If the key is not set, write it in the place of its commented-out default, and not below that. */
  uncomment?: boolean | undefined;
}

/** The options of `add`. */
export interface AddOptions extends WriteOptions {
  /** Do nothing if the key already has this value. */
  ifMissing?: boolean | undefined;
}

/** The options of `remove`. */
export interface RemoveOptions extends Selection {
  /** Also remove the comment above each entry. */
  comments?: boolean | undefined;
  /** Also remove a block that this leaves with nothing but blank lines. */
  prune?: boolean | undefined;
}

/** The options of `removeSection`. */
export interface RemoveSectionOptions extends SectionSelection {
  /** Also remove the comment above each header. */
  comments?: boolean | undefined;
}

/** The options of `uncomment`. */
export interface UncommentOptions extends Selection {
  /** Enable every disabled occurrence, also of a key that takes one value. */
  all?: boolean | undefined;
}

/** How to read a list inside a value. */
export interface ListOptions extends Selection {
  /** What stands between items, such as `","`, `" "` or `"\n"`. The default is inferred. */
  separator?: string | undefined;
}

/** How to sort. */
export interface SortOptions {
  /** Orders two names. The default ignores case. */
  compare?: ((a: string, b: string) => number) | undefined;
}

/** One line of comment. */
export interface Comment {
  /** Without the marker and the whitespace around the words. */
  readonly text: string;
  readonly line: number;
  /** Whether it follows something else on its line. */
  readonly inline: boolean;
  /** The section that it describes or stands in. */
  readonly section: string | null;
  /** The key that it describes. */
  readonly key: string | null;
}

/** A key or a header that is commented out. */
export interface DisabledLine {
  readonly section: string | null;
  /** `null` for a header. */
  readonly key: string | null;
  readonly value: string | null;
  readonly line: number;
  /** Whether its header is commented out too, so that it takes `uncommentSection` to enable it. */
  readonly isSectionDisabled: boolean;
}

/** Which comments to list. */
export interface CommentFilter {
  section?: SectionRef | SectionPath | undefined;
  key?: string | undefined;
  /** Text, such as `TODO`, or a pattern that the comment contains. */
  matching?: string | RegExp | undefined;
}

/** Something that the file's reader would reject or misread. */
export interface Diagnostic {
  /** Stable, and listed in the docs. */
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in UTF-16 code units. */
  readonly column: number;
}

/** Replaces `length` UTF-16 code units at `offset` of the original text. */
export interface TextEdit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}
