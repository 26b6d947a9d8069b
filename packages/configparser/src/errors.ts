import { type ErrorCode, VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Origin, SectionName } from "./types.ts";

export const sectionLabel = (section: SectionName): string =>
  section === null ? "<UNNAMED_SECTION>" : quoted(String(section));

export const optionLabel = (section: SectionName, option: string): string =>
  `option ${quoted(option)} in section ${sectionLabel(section)}`;

/** How many bad lines a message lists. */
const LISTED_LINES = 10;

/**
 * The base class of all errors from `verbatini/configparser`. Messages never contain a value, because it may be a
 * secret.
 */
export class ConfigParserError extends VerbatiniError {
  override name = "ConfigParserError";
  /** The path or name of the source that has the error. This is Python's name for `file`. */
  readonly source: string | undefined;
  /** The line number, counted from 1. This is Python's name for `line`. */
  readonly lineno: number | undefined;

  constructor(code: ErrorCode, message: string, origin?: Origin, cause?: unknown) {
    super(code, message, { file: origin?.source, line: origin?.line, cause });
    this.source = this.file;
    this.lineno = this.line;
  }
}

/** Thrown when a section does not exist. */
export class NoSectionError extends ConfigParserError {
  override name = "NoSectionError";
  readonly section: SectionName;

  constructor(section: SectionName) {
    super("not-found", `No section: ${sectionLabel(section)}; check its spelling and case, or add it`);
    this.section = section;
  }
}

/** Thrown when neither the section nor the default section has an option. */
export class NoOptionError extends ConfigParserError {
  override name = "NoOptionError";
  readonly section: SectionName;
  readonly option: string;

  constructor(option: string, section: SectionName) {
    super("not-found", `No ${optionLabel(section, option)}; set it, or pass a fallback`);
    this.section = section;
    this.option = option;
  }
}

/**
 * Thrown when `addSection` is given an existing section, or when a strict parser finds a section twice in one
 * source.
 */
export class DuplicateSectionError extends ConfigParserError {
  override name = "DuplicateSectionError";
  readonly section: SectionName;

  constructor(section: SectionName, origin?: Origin) {
    const remedy = origin ? "merge the two, or turn strict off" : "ask hasSection first";
    super("exists", `section ${sectionLabel(section)} already exists; ${remedy}`, origin);
    this.section = section;
  }
}

/** Thrown when a strict parser finds an option twice in one section of one source. */
export class DuplicateOptionError extends ConfigParserError {
  override name = "DuplicateOptionError";
  readonly section: SectionName;
  readonly option: string;

  constructor(section: SectionName, option: string, origin?: Origin) {
    super("exists", `${optionLabel(section, option)} already exists; remove one, or turn strict off`, origin);
    this.section = section;
    this.option = option;
  }
}

/** The number and text of a line that could not be parsed. */
export type BadLine = readonly [lineno: number, text: string];

function listed(errors: readonly BadLine[]): string {
  const numbers = errors.slice(0, LISTED_LINES).map(([lineno]) => lineno);
  const rest = errors.length > LISTED_LINES ? ", ..." : "";
  return errors.length === 1 ? "this line is" : `lines ${numbers.join(", ")}${rest} are`;
}

/** Thrown when a source has lines that are not a header, an option or a comment. */
export class ParsingError extends ConfigParserError {
  override name = "ParsingError";
  /** All the lines that could not be parsed. The error's `line` is the first of them. */
  readonly errors: readonly BadLine[];

  constructor(
    source: string,
    errors: readonly BadLine[],
    message = `${listed(errors)} no header, option or comment; write key = value, or comment it out`,
  ) {
    super("malformed", message, { source, line: errors[0]?.[0] });
    this.errors = errors;
  }
}

/** Thrown when a source has an option above its first header. */
export class MissingSectionHeaderError extends ParsingError {
  override name = "MissingSectionHeaderError";

  constructor(source: string, line: BadLine) {
    super(source, [line], "no section header stands above this line; add one, or set allowUnnamedSection");
  }
}

/** Thrown when a key without a value is followed by an indented line, which would continue the value. */
export class MultilineContinuationError extends ParsingError {
  override name = "MultilineContinuationError";

  constructor(source: string, line: BadLine) {
    super(source, [line], "this line continues a key that has no value; indent it less, or add a delimiter");
  }
}

/** The base class of the errors that are thrown when a value cannot be interpolated. */
export class InterpolationError extends ConfigParserError {
  override name = "InterpolationError";
  readonly section: SectionName;
  readonly option: string;

  constructor(
    option: string,
    section: SectionName,
    message: string,
    origin?: Origin,
    code: ErrorCode = "invalid-value",
  ) {
    super(code, `${optionLabel(section, option)}: ${message}`, origin);
    this.section = section;
    this.option = option;
  }
}

/** Thrown when a value has a `%` or `$` that does not start a valid reference. */
export class InterpolationSyntaxError extends InterpolationError {
  override name = "InterpolationSyntaxError";
}

/** Thrown when a value refers to an option or environment variable that does not exist. */
export class InterpolationMissingOptionError extends InterpolationError {
  override name = "InterpolationMissingOptionError";
  readonly reference: string;

  constructor(option: string, section: SectionName, reference: string, origin?: Origin) {
    super(option, section, `${quoted(reference)} is not set; set it, or correct the reference`, origin);
    this.reference = reference;
  }
}

/** Thrown when references nest more than ten deep, as they do when they form a cycle. */
export class InterpolationDepthError extends InterpolationError {
  override name = "InterpolationDepthError";

  constructor(option: string, section: SectionName, origin?: Origin) {
    super(option, section, "its references nest too deeply; look for a cycle", origin);
  }
}

/** Thrown when a value expands to more than the interpolation's `maxLength`. Python has no such limit. */
export class InterpolationSizeError extends InterpolationError {
  override name = "InterpolationSizeError";

  constructor(option: string, section: SectionName, maxLength: number, origin?: Origin) {
    const message = `it expands beyond the size limit of ${maxLength} characters; raise the interpolation's maxLength`;
    super(option, section, message, origin, "too-large");
  }
}

/** Thrown where Python raises `ValueError`: when a value cannot be converted, or cannot be set. */
export class ValueError extends ConfigParserError {
  override name = "ValueError";

  constructor(message: string, origin?: Origin, cause?: unknown) {
    super("invalid-value", message, origin, cause);
  }
}

/**
 * Thrown where Python raises `KeyError`: when `section` is given a missing section, or `popItem` has none to
 * remove.
 */
export class KeyError extends ConfigParserError {
  override name = "KeyError";

  constructor(section?: SectionName) {
    super(
      "not-found",
      section === undefined ? "there is no section left" : new NoSectionError(section).message,
    );
  }
}

/**
 * Makes the error for a case in which Python raises `TypeError`. It has that name, but is not JavaScript's
 * `TypeError`.
 */
export function typeError(message: string, origin?: Origin): ConfigParserError {
  return Object.assign(new ConfigParserError("invalid-argument", message, origin), { name: "TypeError" });
}

export function checkedString(what: string, text: unknown): string {
  if (typeof text === "string") return text;
  throw typeError(`${what} must be strings, not ${text === null ? "null" : typeof text}`);
}
