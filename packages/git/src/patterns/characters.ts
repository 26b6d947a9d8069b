import { utf8WithStrays } from "@verbatini/core/internal";
import type { CharacterTest } from "./automaton.ts";

/** The POSIX character classes, as the C library defines them in a UTF-8 locale. */
const CLASSES = new Map([
  ["alpha", String.raw`(?!\d)[\p{Alphabetic}\p{Nd}]`],
  ["alnum", String.raw`[\p{Alphabetic}\p{Nd}]`],
  ["digit", String.raw`\d`],
  ["xdigit", String.raw`[\dA-Fa-f]`],
  ["upper", String.raw`\p{Uppercase}`],
  ["lower", String.raw`\p{Lowercase}`],
  ["space", String.raw`(?![\xa0\u2007\u202f\ufeff])\s`],
  ["blank", String.raw`(?![\xa0\u2007\u202f])[\t\p{Zs}]`],
  ["cntrl", String.raw`\p{Cc}`],
  ["print", String.raw`[^\p{Cc}\p{Cs}]`],
  ["graph", String.raw`[^\p{Cc}\p{Cs}\s]`],
  ["punct", String.raw`[^\p{Cc}\p{Cs}\s\p{Alphabetic}\p{Nd}]`],
]);

/**
 * Returns the test for `[:name:]`, if that class exists. When matching bytes, only ASCII characters belong to a
 * class.
 */
export function namedClass(name: string, isBytewise: boolean): CharacterTest | undefined {
  const source = CLASSES.get(name);
  if (source === undefined) return undefined;
  const members = new RegExp(source, "u");
  return (character) => (!isBytewise || character < "\x80") && members.test(character);
}

export function range(low: string, high: string): CharacterTest {
  const [from, to] = [low.codePointAt(0)!, high.codePointAt(0)!];
  return (character) => character.codePointAt(0)! >= from && character.codePointAt(0)! <= to;
}

/** Returns a string that has one character for each UTF-8 byte of `text`. */
export const asBytes = (text: string): string => Buffer.from(utf8WithStrays.encode(text)).toString("latin1");
