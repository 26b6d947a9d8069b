import { asciiLowerCase } from "@verbatini/core/internal";
import {
  type CharacterTest,
  compile,
  END,
  literal,
  oneOf,
  type Pattern,
  repeat,
  sequence,
  START,
} from "./automaton.ts";
import { asBytes, namedClass, range } from "./characters.ts";

const IN_NAME = oneOf((character) => character !== "/");
const ANYTHING = repeat(oneOf(() => true));
const FOLDERS = repeat(sequence([ANYTHING, literal("/")]), 0, 1);
/** No path that git can open is longer, so a glob with more parts matches nothing. */
const MOST_PARTS = 2 ** 16;

/**
 * Parses the bracket expression at `open`. Returns `undefined` if it is malformed, and then the whole glob
 * matches nothing.
 */
function readSet(glob: string, open: number, ignoresCase: boolean): [Pattern, end: number] | undefined {
  const isNegated = glob[open + 1] === "!" || glob[open + 1] === "^";
  const tests: CharacterTest[] = [];
  let at = open + (isNegated ? 2 : 1);
  let low: string | undefined;
  let close = -1;
  const take = (): string | undefined => (glob[at] === "\\" ? glob[(at += 2) - 1] : glob[at++]);
  // The text is already in lower case. git also tries its upper case against ranges and classes, but not single
  // characters.
  const eitherCase = (test: CharacterTest): CharacterTest =>
    ignoresCase ? (each) => test(each) || (/[a-z]/.test(each) && test(each.toUpperCase())) : test;
  do {
    if (close < at + 2) close = glob.indexOf("]", at + 2) >>> 0;
    if (glob.startsWith("[:", at) && close > at + 2 && glob[close - 1] === ":") {
      const test = namedClass(glob.slice(at + 2, close - 1), true);
      if (!test) return undefined;
      tests.push(eitherCase(test));
      [at, low] = [close + 1, undefined];
    } else if (low !== undefined && glob[at] === "-" && glob[at + 1] !== "]") {
      at++;
      const high = take();
      if (high === undefined) return undefined;
      tests.push(eitherCase(range(low, high)));
      low = undefined;
    } else {
      low = take();
      if (low === undefined) return undefined;
      tests.push(range(low, low));
    }
  } while (glob[at] !== "]");
  return [oneOf((each) => each !== "/" && tests.some((test) => test(each)) !== isNegated), at + 1];
}

/** Parses the run of stars at `from`. `**` matches across folders only if it is a whole component of the path. */
function readStars(glob: string, from: number): [Pattern, end: number] {
  let end = from;
  while (glob[end] === "*") end++;
  if (end - from > 1 && (from === 0 || glob[from - 1] === "/")) {
    if (glob[end] === "/") return [FOLDERS, end + 1];
    if (end === glob.length || glob.startsWith("\\/", end)) return [ANYTHING, end];
  }
  return [repeat(IN_NAME), end];
}

function readPart(glob: string, at: number, ignoresCase: boolean): [Pattern, end: number] | undefined {
  const character = glob[at]!;
  if (character === "*") return readStars(glob, at);
  if (character === "[") return readSet(glob, at, ignoresCase);
  if (character === "?") return [IN_NAME, at + 1];
  if (character === "\\") return [literal(glob[at + 1] ?? ""), at + 2];
  return [literal(ignoresCase ? asciiLowerCase(character) : character), at + 1];
}

/** Whether a whole path matches one of git's globs. They match bytes, and do not support braces. */
export function matchesGlob(pattern: string, path: string, ignoresCase = false): boolean {
  const glob = asBytes(pattern);
  const parts = [START];
  for (let at = 0; at < glob.length;) {
    const read = readPart(glob, at, ignoresCase);
    if (!read || parts.push(read[0]) > MOST_PARTS) return false;
    at = read[1];
  }
  return compile(sequence([...parts, END]))(asBytes(ignoresCase ? asciiLowerCase(path) : path));
}
