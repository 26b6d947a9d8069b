import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { Mismatch, misuse, shown } from "../errors.ts";
import { type ValueType, wantsText } from "./type.ts";

export function checkedString(value: unknown): string {
  if (typeof value === "string") return value;
  throw new Mismatch();
}

export const STRING: Omit<ValueType, "name"> = {
  expected: "a string",
  decode: checkedString,
  encode: checkedString,
};

/** The extra options of `field.path`. */
export interface PathOptions {
  /**
   * The folder against which a relative path is resolved. `"."` means the folder of the file that holds the
   * value.
   */
  base?: string | undefined;
}

function checkedPath(value: unknown): string {
  if (value === "" || checkedString(value).includes("\0")) throw new Mismatch();
  return value as string;
}

function withHome(path: string): string {
  return path === "~" || path.startsWith("~/") || path.startsWith(`~${sep}`)
    ? join(homedir(), path.slice(1))
    : path;
}

export function pathType({ base }: PathOptions): Omit<ValueType, "name"> {
  return {
    expected: "a path",
    decode(stored, context) {
      const path = withHome(checkedPath(stored));
      return base === undefined ? path : resolve(dirname(context.file() ?? ""), withHome(base), path);
    },
    encode(value, _context, previous) {
      const path = checkedPath(value);
      const isAtHome =
        typeof previous === "string" && previous.startsWith("~/") && path.startsWith(homedir() + sep);
      return isAtHome ? `~/${path.slice(homedir().length + 1)}` : path;
    },
  };
}

export function enumType(given: readonly (string | number)[]): Omit<ValueType, "name"> {
  const isChoice = (choice: unknown): boolean => typeof choice === "string" || Number.isFinite(choice);
  if (!Array.isArray(given) || given.length === 0 || !given.every(isChoice))
    throw misuse('field.enum takes an array of strings or numbers, as in field.enum(["low", "high"])');
  const choices: readonly unknown[] = [...given];
  return {
    expected: `one of ${choices.map(shown).join(", ")}`,
    decode(stored) {
      const choice = choices.find((each) => each === stored || String(each) === stored);
      if (choice === undefined) throw new Mismatch();
      return choice;
    },
    encode(value, context, previous) {
      if (!choices.includes(value)) throw new Mismatch();
      return wantsText(context, previous) ? String(value) : value;
    },
  };
}
