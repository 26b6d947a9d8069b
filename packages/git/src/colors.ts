import { asciiLowerCase } from "@verbatini/core/internal";

/** In the order of their ANSI codes. */
const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The codes that turn each attribute on and off. */
const ATTRIBUTES = new Map([
  ["bold", [1, 22]],
  ["dim", [2, 22]],
  ["italic", [3, 23]],
  ["ul", [4, 24]],
  ["blink", [5, 25]],
  ["reverse", [7, 27]],
  ["strike", [9, 29]],
]);

const FOREGROUND = 30;
const BACKGROUND = 40;
// Offsets from the base code of the foreground or the background.
const EXTENDED = 8;
const DEFAULT = 9;
const BRIGHT = 60;

/** Returns a colour's index in the 256-colour palette, or -1 for `normal`. */
function paletteIndex(word: string): number | undefined {
  if (word === "normal") return -1;
  if (/^[\v\f]*[+-]?\d+$/.test(word)) return Number(word);
  const index = NAMES.indexOf(word.replace(/^bright/, ""));
  if (index < 0) return undefined;
  return word.startsWith("bright") ? NAMES.length + index : index;
}

/** The ANSI codes of a colour for the foreground or the background. `normal` has none. */
function colorCodes(word: string, ground: number): number[] | undefined {
  if (word === "default") return [ground + DEFAULT];
  if (/^#(?:[\da-f]{3}){1,2}$/.test(word)) {
    const digits = word.length === 4 ? word.replace(/\w/g, "$&$&") : word;
    return [ground + EXTENDED, 2, ...digits.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))];
  }
  const index = paletteIndex(word);
  if (index === undefined || index < -1 || index > 255) return undefined;
  if (index === -1) return [];
  if (index < NAMES.length) return [ground + index];
  return index < 2 * NAMES.length ? [ground + BRIGHT + index - NAMES.length] : [ground + EXTENDED, 5, index];
}

function attributeCode(word: string): number | undefined {
  const name = word.replace(/^no-?/, "");
  return ATTRIBUTES.get(name)?.[name === word ? 0 : 1];
}

/** The ANSI escape sequence for a text such as `bold red blue`, if that is one of git's colours. */
export function colorSequence(text: string): string | undefined {
  const grounds = [FOREGROUND, BACKGROUND];
  const colors: number[] = [];
  const attributes = new Set<number>();
  let resets = false;
  for (const [word] of text.matchAll(/[^ \t\n\r]+/g)) {
    // Colours ignore case, and attributes do not.
    const attribute = attributeCode(word);
    const folded = asciiLowerCase(word);
    if (attribute !== undefined) attributes.add(attribute);
    else if (folded === "reset") resets = true;
    else {
      const ground = grounds.shift();
      const codes = ground === undefined ? undefined : colorCodes(folded, ground);
      if (!codes) return undefined;
      colors.push(...codes);
    }
  }
  const codes = [...(resets ? [""] : []), ...[...attributes].sort((a, b) => a - b), ...colors];
  return codes.length === 0 ? "" : `\x1b[${codes.join(";")}m`;
}
