import type { Conventions } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";
import { type ValueType, wantsText } from "./type.ts";

const INTEGER = /^([+-]?)(?:(0x)([\da-f]+)|(\d+))([a-z]?)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.(\d*))?|\.(\d+))(e[+-]?\d+)?$/i;

/** An integer, and how it is written. */
interface Integer {
  readonly value: number;
  readonly radix: number;
  readonly prefix: string;
  readonly digits: string;
  readonly suffix: string;
}

const scaleOf = (suffix: string, { suffixes = "" }: Conventions): number =>
  suffix === "" ? 1 : 1024 ** (suffixes.indexOf(suffix.toLowerCase()) + 1);

export function readInteger(text: unknown, conventions: Conventions): Integer | undefined {
  const match = typeof text === "string" ? INTEGER.exec(text.trim()) : null;
  if (!match) return undefined;
  const [, sign, prefix = "", hex, decimal, suffix = ""] = match;
  const digits = hex ?? decimal!;
  const radix = hex ? 16 : conventions.octal && digits.length > 1 && digits[0] === "0" ? 8 : 10;
  const scale = scaleOf(suffix, conventions);
  if ((suffix !== "" && scale === 1) || (radix === 8 && /[89]/.test(digits))) return undefined;
  const size = parseInt(digits, radix) * scale;
  return { value: sign === "-" ? 0 - size : size, radix, prefix, digits, suffix };
}

/**
 * Formats an integer like `model`: with its base, leading zeros and unit, or the next smaller unit that divides
 * the value.
 */
function spellInteger(value: number, model: Integer | undefined, conventions: Conventions): string {
  if (!model) return String(value);
  const { radix, prefix } = model;
  const units = [...(conventions.suffixes ?? "")].filter(
    (unit) => scaleOf(unit, conventions) <= scaleOf(model.suffix, conventions),
  );
  const unit = units.findLast((each) => value !== 0 && value % scaleOf(each, conventions) === 0) ?? "";
  let digits = (Math.abs(value) / scaleOf(unit, conventions)).toString(radix);
  if (radix === 8) digits = `0${digits}`;
  if (model.digits[0] === "0") digits = digits.padStart(model.digits.length, "0");
  const text = digits + unit;
  return (
    (value < 0 ? "-" : "") + prefix + (/[A-Z]/.test(model.digits + model.suffix) ? text.toUpperCase() : text)
  );
}

function checkedInteger(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new Mismatch(Number.isInteger(value) ? "too large to be held exactly" : undefined);
}

export const INT: Omit<ValueType, "name"> = {
  expected: "an integer",
  decode: (stored, { conventions }) => checkedInteger(readInteger(stored, conventions)?.value ?? stored),
  encode(value, context, previous) {
    const integer = checkedInteger(value) + 0;
    if (!wantsText(context, previous)) return integer;
    const { conventions } = context;
    return spellInteger(integer, readInteger(previous, conventions), conventions);
  },
};

function checkedNumber(value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw new Mismatch();
}

export const FLOAT: Omit<ValueType, "name"> = {
  expected: "a number",
  decode: (stored) =>
    checkedNumber(typeof stored === "string" && DECIMAL.test(stored.trim()) ? Number(stored) : stored),
  encode(value, context, previous) {
    const number = checkedNumber(value) + 0;
    if (!wantsText(context, previous)) return number;
    const [, decimals, onlyDecimals, exponent] =
      (typeof previous === "string" && DECIMAL.exec(previous)) || [];
    const places = (decimals ?? onlyDecimals ?? "").length;
    const shortest = String(number);
    const [whole, fraction = ""] = shortest.split(".");
    // Keep the number of decimal places, so `1.50` becomes `2.00`, but never round.
    return places === 0 || exponent || shortest.includes("e")
      ? shortest
      : `${whole}.${fraction.padEnd(places, "0")}`;
  },
};
