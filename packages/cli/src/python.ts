import {
  BasicInterpolation,
  converters,
  ExtendedInterpolation,
  RawConfigParser,
  ValueError,
} from "@verbatini/configparser";
import { VerbatiniError } from "@verbatini/core";
import { usageError } from "./failures.ts";
import type { Target } from "./targets/keys.ts";

/** A value, and its location unless it is the default. The line is computed only if an error needs it. */
export interface Found {
  readonly value: string | null;
  readonly place?: { readonly file?: string; readonly line?: number | undefined };
}

const NOTATIONS = { basic: BasicInterpolation, extended: ExtendedInterpolation };

/** A value as configparser gives it: from the section or `[DEFAULT]`, with its references expanded. */
export function inherited(target: Target, notation: keyof typeof NOTATIONS | undefined): Found {
  const { doc, section, key } = target;
  const interpolation = notation ? new NOTATIONS[notation]() : null;
  const optionxform = (name: string): string => doc.grammar.looseKey?.(name) ?? doc.grammar.foldKey(name);
  const parser = new RawConfigParser({
    interpolation,
    optionxform,
    allowNoValue: true,
    allowUnnamedSection: true,
  });
  parser.readDocument(doc);
  const name = section === null ? null : doc.sections(section as string)[0]?.name;
  const value = name === undefined ? undefined : parser.get(name, key, { fallback: undefined });
  if (value === undefined) throw target.miss();
  return { value, place: { line: parser.origin(name!, key)?.line } };
}

/** The converters of `--type`. A number that JSON cannot represent exactly is returned as a string. */
const TYPES = {
  int(text: string): number | string {
    const integer = converters.bigInt(text);
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
  },
  float(text: string): number | string {
    const number = converters.float(text);
    return Number.isFinite(number) ? number : String(number).toLowerCase().replace("infinity", "inf");
  },
  bool: converters.boolean,
  path: converters.path,
};

export function typed(
  file: string | undefined,
  { value, place }: Found,
  type: keyof typeof TYPES,
): string | number | boolean {
  if (value === null && type === "bool") return true;
  try {
    return TYPES[type](value ?? "");
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    if (!place) throw usageError(`--default: ${error.message}`);
    throw new VerbatiniError("invalid-value", error.message, { file: place.file ?? file, line: place.line });
  }
}
