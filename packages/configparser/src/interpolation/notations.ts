import type { Environment } from "../types.ts";
import { variableIn } from "../variables.ts";
import type { Expansion, Notation, Piece, Site } from "./expansion.ts";

/** A syntax for references to options. `set` can check it without looking up any value. */
export interface OptionNotation extends Notation {
  /** How a reference is written, for messages. */
  readonly forms: string;
  /** Parses the reference whose marker is at `at`, and returns its name and where it ends. */
  match(text: string, at: number): { name: string; end: number } | undefined;
}

function between(open: string, close: string): OptionNotation["match"] {
  return (text, at) => {
    const end = text[at + 1] === open ? text.indexOf(close[0]!, at) : -1;
    if (end <= at + 2 || !text.startsWith(close, end)) return undefined;
    return { name: text.slice(at + 2, end), end: end + close.length };
  };
}

export function strayMarker({ marker, forms }: OptionNotation, at: number): string {
  return `the "${marker}" at position ${at} starts no reference; write ${forms}, or ${marker + marker} for the sign itself`;
}

function matched(notation: OptionNotation, expansion: Expansion, site: Site, text: string, at: number) {
  const reference = notation.match(text, at);
  if (reference) return reference;
  throw expansion.syntaxError(site, strayMarker(notation, at));
}

export const basic: OptionNotation = {
  marker: "%",
  forms: "%(name)s",
  match: between("(", ")s"),
  read(expansion, site, text, at) {
    const { name, end } = matched(basic, expansion, site, text, at);
    const option = expansion.parser.optionxform(name);
    return { end, text: expansion.found(site.values.get(option), site, option), site };
  },
};

/**
 * Looks up the raw value of `name` or `section:name`. As in Python, a call's `vars` do not apply to nested
 * references.
 */
function follow({ parser }: Expansion, site: Site, path: readonly string[]) {
  const section = path.length === 1 ? site.section : path[0]!;
  const option = parser.optionxform(path.at(-1)!);
  const values = { get: (name: string) => parser.get(section, name, { raw: true, fallback: undefined }) };
  return { value: (path.length === 1 ? site.values : values).get(option), site: { section, option, values } };
}

export const extended: OptionNotation = {
  marker: "$",
  forms: "${name} or ${section:name}",
  match: between("{", "}"),
  read(expansion, site, text, at) {
    const { name, end } = matched(extended, expansion, site, text, at);
    const path = name.split(":");
    if (path.length > 2) {
      throw expansion.syntaxError(
        site,
        `the reference at position ${at} has several ":"; write ${this.forms}`,
      );
    }
    const target = follow(expansion, site, path);
    return { end, text: expansion.found(target.value, site, name), site: target.site };
  },
};

const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})/y;

function matchVariable(text: string, at: number): ReturnType<OptionNotation["match"]> {
  VARIABLE.lastIndex = at;
  const match = VARIABLE.exec(text);
  return match ? { name: match[1] ?? match[2]!, end: VARIABLE.lastIndex } : undefined;
}

/** The syntax `$NAME` and `${NAME}`. Any other `$` is literal, and a variable's value is not expanded further. */
export function variables(environment: Environment): Notation {
  return {
    marker: "$",
    read(expansion, site, text, at): Piece {
      const variable = matchVariable(text, at);
      if (!variable) return { end: at + 1, text: "$" };
      const value = variableIn(environment, variable.name);
      return { end: variable.end, text: expansion.found(value, site, variable.name) };
    },
  };
}

/** Returns the environment variable that overrides an option in references, if there is one. */
export type Override = (option: string, values: Site["values"]) => string | undefined;

/**
 * Combines references to options and to variables. `${NAME}` means the option if one exists, except inside that
 * option's own value.
 */
export function extendedWith(environment: Notation, override: Override): OptionNotation {
  return {
    ...extended,
    forms: `$NAME, ${extended.forms}`,
    match: (text, at) => matchVariable(text, at) ?? extended.match(text, at),
    read(expansion, site, text, at) {
      const reference = extended.match(text, at);
      if (reference && !reference.name.includes(":")) {
        const value = override(expansion.parser.optionxform(reference.name), site.values);
        if (value !== undefined) return { end: reference.end, text: value };
      }
      const variable = matchVariable(text, at);
      const option = variable && text[at + 1] === "{" && expansion.parser.optionxform(variable.name);
      const isOption = option && option !== site.option && site.values.get(option) !== undefined;
      return (variable && !isOption ? environment : extended).read(expansion, site, text, at);
    },
  };
}

/**
 * Returns the position of a marker that `set` refuses, or -1. As in Python, doubled markers are removed first.
 */
export function findStrayMarker(notation: OptionNotation, value: string): number {
  const { marker } = notation;
  const text = value.replaceAll(marker + marker, "");
  for (let at = text.indexOf(marker); at >= 0;) {
    const reference = notation.match(text, at);
    if (!reference) return positionBeforeDropping(value, marker + marker, at);
    at = text.indexOf(marker, reference.end);
  }
  return -1;
}

function positionBeforeDropping(value: string, pair: string, at: number): number {
  for (let drop = value.indexOf(pair); drop >= 0 && drop <= at; drop = value.indexOf(pair, drop + 2)) at += 2;
  return at;
}
