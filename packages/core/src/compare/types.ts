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
  /**
   * The section's header in the new document, or else in the old one. It tells apart sections that have the same name.
   */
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

/** Settings in the shape of JSON: an object is a section, and an array is a list. */
export interface Overlay {
  readonly [name: string]: Value | Overlay | readonly Value[] | readonly Overlay[] | undefined;
}

/** The options of `apply`. */
export interface ApplyOptions {
  /** Set only the keys that the document has. */
  existing?: boolean | undefined;
  /** In each section that the overlay has, also remove the keys that the overlay lacks. */
  prune?: boolean | undefined;
  /** Write a key that is not set in the place of its commented-out default, as `set` does with this option. */
  uncomment?: boolean | undefined;
}

/** The options of `merge` and `patch`. */
export interface MergeOptions {
  /** The side that wins a conflict. The default is `ours`. Conflicts are listed either way. */
  prefer?: "ours" | "theirs" | undefined;
  /**
   * Write both sides of each conflict between git's conflict markers. A number sets their length, which is 7 by
   * default.
   */
  markers?: boolean | number | undefined;
}

/** Something that the two sides changed in different ways. A side that lacks it has no occurrences. */
export interface Conflict {
  /**
   * In a `section` conflict, one side removed a section that the other changed. In an `order` conflict, both reordered
   * it.
   */
  readonly kind: "key" | "section" | "line" | "order";
  readonly section: string | null;
  readonly key: string | null;
  /** Its line in the result, or the line of its section if it is not there. */
  readonly line: number | undefined;
  /**
   * The occurrences in each version. Each `raw` is a whole line if the conflict is about a section, an order, or
   * different keys that assign one setting.
   */
  readonly base: readonly Occurrence[];
  readonly ours: readonly Occurrence[];
  readonly theirs: readonly Occurrence[];
}

/** What `merge` or `patch` did. */
export interface MergeResult {
  readonly changed: boolean;
  readonly conflicts: Conflict[];
}
