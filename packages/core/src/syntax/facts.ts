import type { Finding } from "./findings.ts";

/**
 * What a second occurrence of a key means.
 * - `list`: the values accumulate.
 * - `choices`: they accumulate, and commented-out ones are a menu, not one disabled list.
 * - `shadows`: one value hides the others.
 * - `unknown`: it depends on the program.
 */
export type Repeats = "list" | "choices" | "shadows" | "unknown";

/** What a program does with the keys and sections that it has read. None of it changes how a line is scanned. */
export interface Facts {
  // Keys

  repeats(key: string, section: string | null): Repeats;
  /** Where `repeats` errs towards `list`: whether the key is known to be one. */
  accumulates?(key: string, section: string | null): boolean;
  readonly winner: "first" | "last";
  /** Set where the reader refuses a repeated key: none is added, and one is reported as this. */
  readonly refusesRepeats?: Finding["severity"] | undefined;
  /** Whether an empty assignment clears the list before it. */
  readonly emptyResets?: boolean;
  /** Different keys with one family act on the same setting, so their order matters. */
  keyFamily?(key: string): string;
  /** The separator of a list that shows none of its own. */
  readonly listSeparator: string;
  /** Whether a new key always goes to the end of its section. */
  readonly appendsKeys?: boolean;

  // Sections

  /** Whether each block of this name is a thing of its own; `undefined` if only the file can tell. The default is no. */
  separatesBlocks?(section: string): boolean | undefined;
  /** Set where a second block of a section does harm: none is added, and one is reported so. */
  readonly repeatedSection?: Finding | undefined;
  /** Whether keys and sections share one namespace, so that one can hide the other. `dotted`: `[a.b]` is `b` in `[a]`. */
  readonly sectionsAreKeys?: boolean | "dotted";
  /** Whether later sections override earlier ones of other names. */
  readonly orderedSections?: boolean;
  /** A section (`key` is absent) or key that sorting must not carry anything across. */
  isBarrier?(section: string | null, key?: string): boolean;
  /** Whether a key means in this section what it means above the first header. That ends at a barrier. */
  joinsTop?(section: string): boolean;
  /** Matches the sections whose program takes comments out of values by itself. */
  readonly stripsComments?: RegExp;
  /** A directive that has to stay below every section. */
  readonly closingDirective?: RegExp;
}
