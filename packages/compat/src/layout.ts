import { markerLength } from "@verbatini/core/internal";
import { type EncodeOptions, wantsBrackets } from "./options.ts";
import { childName } from "./paths.ts";
import { grammarFor, spell } from "./text.ts";

/** The comments that belong to one entry or header. In `above`, `""` stands for a blank line. */
export interface LineComments {
  readonly above: readonly string[];
  /** The inline comment with the whitespace before it, or `""` if there is none. */
  readonly inline: string;
}

/** The comments of one section. */
export interface SectionComments {
  readonly header: LineComments;
  /** The comment lines after the last key. */
  readonly closing: readonly string[];
  /** The comments for each of a key's values. */
  of(key: string, values: readonly unknown[]): LineComments[];
}

/** What one section holds, in order. */
export interface Contents {
  readonly keys: readonly (readonly [key: string, value: unknown])[];
  readonly sections: readonly (readonly [key: string, contents: Contents])[];
  readonly comments?: SectionComments | undefined;
}

export function lineEndingOf(platform: string | undefined): string {
  // A browser has no `process`.
  const host = (globalThis as { process?: { platform?: string } }).process?.platform;
  return (platform || host) === "win32" ? "\r\n" : "\n";
}

/** Converts all line endings if `platform` is given. This is safe because no value contains an unescaped CR or LF. */
export function withLineEndings(text: string, { platform }: EncodeOptions): string {
  return platform ? text.replace(/\r\n?|\n/g, lineEndingOf(platform)) : text;
}

/**
 * Formats a whole file as `ini` does, adding any comments in `root`. `banner` holds the comment lines for the top of
 * the file.
 */
export function format(root: Contents, options: EncodeOptions, banner: readonly string[] = []): string {
  const grammar = grammarFor(options);
  const lineEnding = lineEndingOf(options.platform);
  const isAligned = options.align === true;
  const separator = isAligned || options.whitespace === true ? " = " : "=";
  const brackets = wantsBrackets(options) === false ? "" : "[]";
  const forced = new Set(options.forceStringifyKeys);
  const lines = (texts: readonly string[]): string => texts.map((text) => text + lineEnding).join("");

  function spellKey(key: string): string {
    const text = spell(grammar, key);
    // With inline comments off, markers are not escaped. One at the start of a key would still make the line a comment.
    return markerLength(grammar.commentMarkers, text, 0) > 0 ? `\\${text}` : text;
  }

  function entry(lead: string, raw: string, comment: LineComments | undefined): string {
    if (!comment) return lead + raw + lineEnding;
    // A comment after a quote would make the quotes part of the value, and a backslash would escape it.
    const movesUp = comment.inline !== "" && (/^["']|\\$/.test(raw) || grammar.inlineMarkers.length === 0);
    return lines(
      movesUp
        ? [...comment.above, comment.inline.trim(), lead + raw]
        : [...comment.above, lead + raw + comment.inline],
    );
  }

  function entries({ keys, comments }: Contents): string {
    let width = 0;
    for (const [key, value] of isAligned ? keys : []) {
      width = Math.max(width, spellKey(Array.isArray(value) ? `${key}[]` : key).length);
    }
    let text = "";
    for (const [key, value] of keys) {
      const isArray = Array.isArray(value);
      const values = isArray ? value : [value];
      const lead = spellKey(isArray ? key + brackets : key).padEnd(width) + separator;
      const isForced = typeof value === "string" && forced.has(key);
      const own = comments?.of(key, values);
      for (let at = 0; at < values.length; at++) {
        text += entry(lead, isForced ? JSON.stringify(value) : spell(grammar, values[at]), own?.[at]);
      }
    }
    return comments ? text + lines(comments.closing) : text;
  }

  function section(contents: Contents, name: string | undefined): string {
    const { above = [], inline = "" } = contents.comments?.header ?? {};
    let text = entries(contents);
    const keepsEmpty = options.allowEmptySection && contents.sections.length === 0;
    if (name && (text !== "" || keepsEmpty || above.length > 0 || inline !== "")) {
      const header = `[${spell(grammar, name)}]${inline}`;
      text =
        lines(options.newline === true && text !== "" ? [...above, header, ""] : [...above, header]) + text;
    } else {
      text = lines(inline === "" ? above : [...above, inline.trim()]) + text;
    }
    for (const [key, child] of contents.sections) {
      const more = section(child, childName(name, key));
      text += text !== "" && more !== "" ? lineEnding + more : more;
    }
    return text;
  }

  return lines(banner) + section(root, options.section);
}
