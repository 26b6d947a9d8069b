import { VerbatiniError } from "@verbatini/core";
import { asciiLowerCase, quoted } from "@verbatini/core/internal";

/** A dotted key, split into its parts. */
export interface Key {
  /** The section and subsection, as the caller wrote them. */
  readonly section: string;
  readonly name: string;
  /** The whole key as git lists it. */
  readonly canonical: string;
}

const SECTION = /^[a-z\d-]*(?:\.[^\n\0]*)?$/i;
const NAME = /^[a-z][a-z\d-]*$/i;

export function checkText(what: string, text: unknown): asserts text is string {
  if (typeof text !== "string") throw new VerbatiniError("invalid-argument", `${what} must be a string`);
}

/** Whether a key lacks its section or its name, which git tells apart from other faults. */
export function isIncomplete(key: string): boolean {
  return key.lastIndexOf(".") < 1 || key.endsWith(".");
}

/**
 * Converts the parts before the first dot and after the last to lower case. git does the same to patterns for
 * keys.
 */
export function foldKey(key: string): string {
  const first = key.indexOf(".");
  if (first < 0) return asciiLowerCase(key);
  const last = key.lastIndexOf(".");
  return asciiLowerCase(key.slice(0, first)) + key.slice(first, last) + asciiLowerCase(key.slice(last));
}

export function parseKey(key: string): Key {
  checkText("a key", key);
  const dot = key.lastIndexOf(".");
  const section = key.slice(0, dot);
  const name = key.slice(dot + 1);
  if (!isIncomplete(key) && SECTION.test(section) && NAME.test(name)) {
    return { section, name, canonical: foldKey(key) };
  }
  const remedy = isIncomplete(key)
    ? "write section.name or section.subsection.name"
    : 'sections and names take letters, digits and "-", names start with a letter, and subsections are one line';
  throw new VerbatiniError("invalid-argument", `${quoted(key)} is not a key; ${remedy}`);
}

export function checkSectionName(name: string): void {
  checkText("a section name", name);
  if (name !== "" && SECTION.test(name)) return;
  throw new VerbatiniError(
    "invalid-argument",
    `${quoted(name)} is not a section name; write section or section.subsection, the section in letters, digits and "-"`,
  );
}

/**
 * Returns the subsection of a canonical key, if it has one and is in `section`. `section` must be in lower case.
 */
export function subsectionOf(key: string, section: string): string | undefined {
  const last = key.lastIndexOf(".");
  return last > section.length && key.startsWith(`${section}.`)
    ? key.slice(section.length + 1, last)
    : undefined;
}
