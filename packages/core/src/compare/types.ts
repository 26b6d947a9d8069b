import type { Value } from "../types.ts";

/** One entry, header or other line, as it was when it was compared. */
export interface Occurrence {
  /** The decoded value of an entry, the name in a header, or the text of a comment or another line. */
  readonly value: string | null;
  /** The value, header, comment or line as it is written. */
  readonly raw: string;
  /** Counted from 1. */
  readonly line: number;
}

/** One difference between two documents. */
export interface Change {
  /** `moved` is reported only where the order is part of the meaning. */
  readonly type: "added" | "removed" | "changed" | "moved";
  /** A `line` is a directive, or a line that cannot be read. */
  readonly kind: "section" | "key" | "line" | "comment";
  /** `null` above the first header, and for directives. */
  readonly section: string | null;
  /** The header of that section in the new document, or else in the old; it tells apart those of one name. */
  readonly header: Occurrence | null;
  /** The key that changed, or that a comment describes. */
  readonly key: string | null;
  /** For a key, all of its occurrences. */
  readonly old: readonly Occurrence[];
  readonly new: readonly Occurrence[];
}

/** The options of `diff`. */
export interface DiffOptions {
  /** Also compare comments. */
  comments?: boolean | undefined;
}

/** Settings as JSON gives them: an object is a section, and an array is a list. */
export interface Overlay {
  readonly [name: string]: Value | Overlay | readonly Value[] | readonly Overlay[] | undefined;
}

/** The options of `apply`. */
export interface ApplyOptions {
  /** Set only the keys that the document has. */
  existing?: boolean | undefined;
  /** Also remove, from each section that the overlay has, the keys that it lacks. */
  prune?: boolean | undefined;
}

/** The options of `merge` and `patch`. */
export interface MergeOptions {
  /** The side that wins a conflict. The default is `ours`. Conflicts are listed either way. */
  prefer?: "ours" | "theirs" | undefined;
  /** Write both sides of a conflict between git's markers instead. A number is their length, by default 7. */
  markers?: boolean | number | undefined;
}

/** Something that the two sides changed in different ways. A side that lacks it has no occurrences. */
export interface Conflict {
  /** `section`: one side removed it, and the other changed it. `order`: both rearranged it. */
  readonly kind: "key" | "section" | "line" | "order";
  readonly section: string | null;
  readonly key: string | null;
  /** Where it, or else its section, stands in the result. */
  readonly line: number | undefined;
  /** For a section, an order, or different keys that assign one setting, each `raw` is a whole line. */
  readonly base: readonly Occurrence[];
  readonly ours: readonly Occurrence[];
  readonly theirs: readonly Occurrence[];
}

/** What `merge` or `patch` did. */
export interface MergeResult {
  readonly changed: boolean;
  readonly conflicts: Conflict[];
}
