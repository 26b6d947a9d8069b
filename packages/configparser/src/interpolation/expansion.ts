import { quoted } from "@verbatini/core/internal";
import {
  InterpolationDepthError,
  InterpolationMissingOptionError,
  InterpolationSizeError,
  InterpolationSyntaxError,
  optionLabel,
  typeError,
} from "../errors.ts";
import type { Origin, SectionName } from "../types.ts";
import type { InterpolatedParser, RawValues } from "./hooks.ts";

/** The maximum depth to which references may nest. */
export const MAX_INTERPOLATION_DEPTH = 10;

const MAX_LENGTH = 2 ** 22;

/** The options of the built-in interpolations. */
export interface InterpolationOptions {
  /** The maximum length of a value after its references are expanded. The default is 4,194,304 characters. */
  maxLength?: number | undefined;
}

export function maxLengthOf({ maxLength = MAX_LENGTH }: InterpolationOptions): number {
  if (typeof maxLength === "number" && maxLength >= 0) return maxLength;
  throw typeError("maxLength must be a number, 0 or more");
}

/** The option whose value is being expanded, and the values that its references can name. */
export interface Site {
  readonly section: SectionName;
  readonly option: string;
  readonly values: Pick<RawValues, "get" | "vars">;
}

/**
 * The result of parsing at a marker: literal text or, if `site` is set, a raw value that has to be expanded in
 * that context.
 */
export interface Piece {
  readonly end: number;
  readonly text: string;
  readonly site?: Site;
}

/** A syntax for references. A doubled marker always means one literal marker. */
export interface Notation {
  readonly marker: string;
  read(expansion: Expansion, site: Site, text: string, at: number): Piece;
}

/** The expansion of one value. */
export class Expansion {
  readonly parser: InterpolatedParser;
  private readonly notation: Notation;
  private readonly maxLength: number;
  /**
   * A cache of expanded references. Without it, ten levels of references to an empty value would take exponential
   * time and never reach the size limit.
   */
  private readonly expanded = new Map<string, string>();

  constructor(parser: InterpolatedParser, notation: Notation, maxLength: number) {
    this.parser = parser;
    this.notation = notation;
    this.maxLength = maxLength;
  }

  expand(text: string, site: Site, depth = 1): string {
    const { marker } = this.notation;
    let at = text.indexOf(marker);
    if (at < 0) return text;
    if (depth > MAX_INTERPOLATION_DEPTH) {
      throw new InterpolationDepthError(site.option, site.section, this.originOf(site));
    }
    const limit = Math.max(this.maxLength, text.length);
    let result = "";
    let from = 0;
    for (; at >= 0; at = text.indexOf(marker, from)) {
      const piece =
        text[at + 1] === marker ? { end: at + 2, text: marker } : this.notation.read(this, site, text, at);
      result += text.slice(from, at) + this.textOf(piece, site, text.slice(at, piece.end), depth);
      from = piece.end;
      this.checkLength(result.length, limit, site);
    }
    this.checkLength(result.length + text.length - from, limit, site);
    return result + text.slice(from);
  }

  /** Returns the value that a reference found, and throws if it found none. */
  found(value: string | null | undefined, site: Site, reference: string): string {
    if (typeof value === "string") return value;
    const { section, option } = site;
    const origin = this.originOf(site);
    if (value === undefined) throw new InterpolationMissingOptionError(option, section, reference, origin);
    throw typeError(
      `${optionLabel(section, option)}: ${quoted(reference)} has no value; give it one`,
      origin,
    );
  }

  syntaxError(site: Site, message: string): InterpolationSyntaxError {
    return new InterpolationSyntaxError(site.option, site.section, message, this.originOf(site));
  }

  private textOf(piece: Piece, site: Site, reference: string, depth: number): string {
    if (!piece.site || !piece.text.includes(this.notation.marker)) return piece.text;
    const name = JSON.stringify([depth, site.section, site.option, reference]);
    let text = this.expanded.get(name);
    if (text === undefined) this.expanded.set(name, (text = this.expand(piece.text, piece.site, depth + 1)));
    return text;
  }

  private checkLength(length: number, limit: number, site: Site): void {
    if (length <= limit) return;
    throw new InterpolationSizeError(site.option, site.section, this.maxLength, this.originOf(site));
  }

  private originOf({ section, option }: Site): Origin | undefined {
    return this.parser.origin(section, option);
  }
}
