import type { Options } from "../arguments/options.ts";
import { EFFECTIVE } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { hasCode } from "../failures.ts";
import { consult, nameOf } from "../files/read.ts";
import { printJson, printJsonArray } from "../output/json.ts";
import { printLines } from "../output/streams.ts";
import type { Found } from "../python.ts";
import { fieldOf } from "../targets/fields.ts";
import { Target, winnerOf } from "../targets/keys.ts";
import { FIELD, PICK_ENTRY } from "../targets/options.ts";

const TYPES = ["int", "float", "bool", "path"] as const;
const NOTATIONS = ["basic", "extended"] as const;

function ownValues(target: Target, options: Options): Found[] {
  const { doc, section, key, selection } = target;
  const named = fieldOf(target, options, []);
  const entries = target.existing();
  const winner = winnerOf(doc, entries)!;
  if (named) {
    const value = named.get();
    if (value === undefined) throw named.miss();
    return [{ value, place: winner }];
  }
  if (options.has("items")) {
    const items = doc.getList(section, key, { ...selection, separator: options.text("separator") });
    return items.map((value) => ({ value, place: winner }));
  }
  const field = options.has("raw") ? "raw" : "value";
  return (options.has("all") ? entries : [winner]).map((entry) => ({ value: entry[field], place: entry }));
}

function orDefault(options: Options, find: () => Found[]): Found[] {
  try {
    return find();
  } catch (error) {
    if (hasCode(error, "not-found") && options.has("default")) return [{ value: options.text("default")! }];
    throw error;
  }
}

async function effectiveValues(
  file: string,
  [section = "", key = ""]: readonly string[],
  options: Options,
): Promise<Found[]> {
  const { missIn, readSettings } = await import("../effective.ts");
  const settings = await readSettings(file, options);
  return orDefault(options, () => {
    const winner = settings.get(section, key);
    if (winner === undefined) throw missIn(settings, file, section, key);
    const origins = settings.origins(section, key);
    const values = options.has("all") ? settings.getAll(section, key) : [winner];
    return values.map((value) => ({ value, place: origins.findLast((each) => each.value === value) ?? {} }));
  });
}

export const get: Action = {
  summary: "print a value",
  operands: "FILE SECTION KEY",
  details:
    "Of a repeated key, it is the value that the file's reader uses. A key with no value is an empty line.",
  options: {
    all: ["every value of a repeated key"],
    items: ["the items of the list inside the value"],
    ...FIELD,
    raw: ["as it is written, with its quotes and escapes"],
    default: ["print this, and succeed, if the key is not there", "VALUE"],
    inherit: ["look in [DEFAULT] too, as Python does"],
    interpolate: ["inherit, and expand %(key)s (basic) or ${section:key} (extended)", "KIND", NOTATIONS],
    type: ["check and normalise it: int, float, bool or path", "TYPE", TYPES],
    ...EFFECTIVE,
    json: ["print JSON"],
    ...PICK_ENTRY,
  },
  examples: [
    "verbatini get php.ini PHP memory_limit",
    "verbatini get .git/config remote.origin fetch --all",
    "verbatini get /etc/mysql/my.cnf mysqld max_connections --effective",
    "verbatini get .npmrc '' fund --default true --type bool",
    "verbatini get setup.cfg options install_requires --items --json",
    "verbatini get alembic.ini alembic script_location --interpolate basic",
  ],
  async run([file, ...names], options) {
    const isList = options.oneOf("all", "items") !== undefined;
    options.oneOf("raw", "items");
    if (!options.has("field")) options.needs("separator", "items");
    options.needs("field-delimiter", "field");
    for (const other of ["all", "items", "raw"]) options.oneOf("field", other);
    options.needs("root", "effective");
    const inherits = ["interpolate", "inherit"].find((name) => options.has(name));
    for (const other of ["items", "field", "raw", ...Object.keys(PICK_ENTRY)])
      options.oneOf(inherits ?? "effective", other);
    if (inherits) for (const other of ["all", "effective"]) options.oneOf(inherits, other);
    const type = options.choice("type", TYPES);
    const notation = options.choice("interpolate", NOTATIONS);
    const python = inherits || type ? await import("../python.ts") : undefined;

    const found = options.has("effective")
      ? await effectiveValues(file!, names, options)
      : consult(file!, options, (doc) =>
          orDefault(options, () => {
            const target = new Target(doc, names, options);
            return inherits ? [python!.inherited(target, notation)] : ownValues(target, options);
          }),
        );
    const values = found.map((each) => (type ? python!.typed(nameOf(file!), each, type) : each.value));
    if (!options.has("json")) printLines(values.map((value) => String(value ?? "")));
    else if (isList) printJsonArray(values);
    else printJson(values[0]);
  },
};
