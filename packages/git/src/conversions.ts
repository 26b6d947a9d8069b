import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { colorSequence } from "./colors.ts";
import { expandPath } from "./paths.ts";
import { type Environment, type Site, statOf, under } from "./site.ts";
import type { GitEntry, GitTypes } from "./types.ts";

/** A value to convert, with the key and location to name in an error. */
export type Setting = Pick<GitEntry, "key" | "value"> & Partial<Pick<GitEntry, "file" | "line">>;

/** The limits on the digits allow any 64-bit number, and keep a huge one from being slow to parse. */
const INTEGER = /^[ \t-\r]*([+-]?)(?:0x0*([\da-f]{1,16})|0+([0-7]{0,22})|([1-9]\d{0,18}))([kmg]?)$/i;
const OPTIONAL = ":(optional)";

function integer(text: string | null, bits: number): bigint | undefined {
  const [, sign, hex, octal, decimal, unit] = INTEGER.exec(text ?? "") ?? [];
  if (unit === undefined) return undefined;
  const digits = BigInt(decimal ?? (hex === undefined ? `0o0${octal}` : `0x${hex}`));
  const size = digits << (10n * BigInt(["", "k", "m", "g"].indexOf(unit.toLowerCase())));
  const value = sign === "-" ? -size : size;
  return BigInt.asIntN(bits, value) === value ? value : undefined;
}

function boolOrInt(text: string | null): boolean | number | undefined {
  if (text === null || /^(?:true|yes|on)$/i.test(text)) return true;
  if (/^(?:false|no|off|)$/i.test(text)) return false;
  const value = integer(text, 32);
  return value === undefined ? undefined : Number(value);
}

function bool(text: string | null): boolean | undefined {
  const value = boolOrInt(text);
  return value === undefined ? undefined : Boolean(value);
}

type Converter<Value> = [
  read: (text: string | null, env: Environment) => Value | undefined,
  expected: string,
];

const CONVERTERS: { [Type in keyof GitTypes]: Converter<GitTypes[Type]> } = {
  bool: [bool, "a boolean; write true or false"],
  int: [
    (text) => [Number(integer(text, 64))].find(Number.isSafeInteger),
    'a whole number below 2^53; write digits and at most a unit k, m or g, or ask for the type "bigint"',
  ],
  bigint: [(text) => integer(text, 64), "a 64-bit whole number; write digits and at most a unit k, m or g"],
  "bool-or-int": [boolOrInt, "a boolean or a 32-bit whole number; write true, false or digits"],
  "bool-or-str": [(text) => bool(text) ?? text!, "text"],
  path: [
    (text, env) =>
      text === null
        ? undefined
        : expandPath(text.startsWith(OPTIONAL) ? text.slice(OPTIONAL.length) : text, env),
    "a path that can be expanded; give it a value, set HOME, or check the name after ~",
  ],
  color: [
    (text) => (text === null ? undefined : colorSequence(text)),
    "a color; write at most two, such as red, brightblue, 208 or #ff8800, and attributes such as bold or no-ul",
  ],
};

export function checkType(type: string): void {
  if (Object.hasOwn(CONVERTERS, type)) return;
  const known = Object.keys(CONVERTERS).join(", ");
  throw new VerbatiniError("invalid-argument", `${quoted(String(type))} is not a type; choose from ${known}`);
}

/**
 * Converts a value to a type. Returns `undefined` for an `:(optional)` path that does not exist, which counts as
 * not set.
 */
export function convert<Type extends keyof GitTypes>(
  { key, value, file, line }: Setting,
  type: Type,
  { env, folder }: Pick<Site, "env" | "folder">,
): GitTypes[Type] | undefined {
  const [read, expected] = CONVERTERS[type];
  const result = read(value, env);
  if (result === undefined) {
    const subject = value === null ? "has no value, so it is" : `is ${quoted(value)}, which is`;
    throw new VerbatiniError("invalid-value", `${key} ${subject} not ${expected}`, { file, line });
  }
  const isOptional = type === "path" && value!.startsWith(OPTIONAL);
  return isOptional && !statOf(under(folder, result as string)) ? undefined : result;
}

/** Returns the text that `git config --type` writes for a value. Paths and colours are written as given. */
export function normalized(key: string, value: string, type: keyof GitTypes | undefined, site: Site): string {
  if (type === undefined || type === "path") return value;
  const converted = convert({ key, value }, type, site);
  return type === "color" ? value : String(converted);
}

/** Whether a boolean environment variable, such as `GIT_CONFIG_NOSYSTEM`, is true. */
export function isOn(variable: string, site: Site): boolean {
  return convert({ key: variable, value: site.env[variable] ?? "" }, "bool", site)!;
}
