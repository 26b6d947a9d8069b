import { ValueError } from "./errors.ts";

/** Python refuses longer integers, whose conversion takes quadratic time. */
const MAX_DIGITS = 4300;

const DIGIT = /\p{Nd}/u;
const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LONE_UNDERSCORE = /(?<!\d)_|_(?!\d)/;

/** Unicode encodes each script's digits as a run from zero to nine, and some runs are adjacent. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

/** Converts a number to plain ASCII. Python accepts the digits of any script, and underscores between digits. */
function plain(text: string): string {
  const ascii = text
    .replace(/[^\0-\x7f]/gu, (character) => {
      if (DIGIT.test(character)) return String(digitValue(character));
      return /\p{White_Space}/u.test(character) ? " " : "?";
    })
    .trim();
  return LONE_UNDERSCORE.test(ascii) ? ascii : ascii.replaceAll("_", "");
}

/** Reads an integer of any size, as Python's `int` does. */
export function toBigInt(value: string): bigint {
  const text = plain(value);
  if (!INTEGER.test(text)) throw new ValueError("not an integer; write one in decimal digits, such as -42");
  if (text.replace(/^[+-]/, "").length > MAX_DIGITS) {
    throw new ValueError(`the integer has more than ${MAX_DIGITS} digits; shorten it`);
  }
  return BigInt(text);
}

/** Reads an integer as Python's `int` does, and refuses one that a number would round. */
export function toInt(value: string): number {
  const number = Number(toBigInt(value));
  if (Number.isSafeInteger(number)) return number;
  throw new ValueError("the integer is too large for a number to hold exactly; read it with getBigInt");
}

/** Reads a number as Python's `float` does, `inf` and `nan` included. */
export function toFloat(value: string): number {
  const text = plain(value);
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  throw new ValueError("not a number; write one such as 1.5 or 2e-3");
}
