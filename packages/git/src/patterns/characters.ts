import { utf8WithStrays } from "@verbatini/core/internal";
import type { CharacterTest } from "./automaton.ts";

/** As a UTF-8 locale of the C library has them. */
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

/** The test for `[:name:]`, if there is such a class. Among bytes, only ASCII is in any. */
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

/** Text with one character for each of its bytes. */
export const asBytes = (text: string): string => Buffer.from(utf8WithStrays.encode(text)).toString("latin1");
