import type { GitTypes } from "@verbatini/git";
import { Exit, STATUS, usage } from "./exit.ts";
import type { Flag, FlagKind, FlagTable } from "./flags.ts";

const all = (kind: FlagKind, names: readonly string[]): FlagTable =>
  Object.fromEntries(names.map((name) => [name, kind]));

export const SCOPES = ["global", "system", "local", "worktree"] as const;
const TYPE_FLAGS = ["bool", "int", "bool-or-int", "bool-or-str", "path", "expiry-date"];
const MODES = (
  "get get-all get-regexp get-urlmatch replace-all add unset unset-all rename-section remove-section list edit " +
  "get-color get-colorbool"
).split(" ");

/**
 * The flags of git that are not supported. They are still in the tables, so that abbreviations resolve as they do
 * in git.
 */
const UNSUPPORTED = ["blob", "expiry-date"];

const LOCATION: FlagTable = { ...all("switch", SCOPES), file: "value", blob: "value" };
const TYPE: FlagTable = { type: "value", ...all("mode", TYPE_FLAGS) };
const FILTER: FlagTable = { all: "switch", value: "value", "fixed-value": "switch" };
const READING: FlagTable = {
  ...LOCATION,
  ...TYPE,
  ...all("switch", ["null", "name-only", "show-origin", "show-scope", "show-names", "includes"]),
};

export const SUBCOMMANDS = new Map<string | undefined, FlagTable>([
  ["list", READING],
  ["get", { ...READING, ...FILTER, regexp: "switch", url: "value", default: "value" }],
  ["set", { ...LOCATION, ...TYPE, ...FILTER, comment: "value", append: "switch" }],
  ["unset", { ...LOCATION, ...FILTER }],
  ["rename-section", LOCATION],
  ["remove-section", LOCATION],
  ["edit", LOCATION],
]);

export const WITHOUT_SUBCOMMAND: FlagTable = {
  ...READING,
  ...all("mode", MODES),
  default: "value",
  comment: "value",
  "fixed-value": "switch",
};

const unsupported = (what: string): Exit => usage(`${what} is not supported, so use git config for it`);

function typeNamed(name: string): keyof GitTypes {
  if (name === "expiry-date") throw unsupported(`--type=${name}`);
  if (name === "color") return name;
  if (TYPE_FLAGS.includes(name)) return name === "int" ? "bigint" : (name as keyof GitTypes);
  throw new Exit(
    STATUS.fatal,
    `--type=${name} is unknown; choose bool, int, bool-or-int, bool-or-str, path or color`,
  );
}

/** The parsed flags. If a flag is repeated, the last one wins. */
export class Options {
  type: keyof GitTypes | undefined;
  /** The action that a flag such as `--get-all` asks for. */
  mode: string | undefined;
  private readonly values: Map<string, string | boolean>;

  constructor(flags: readonly Flag[]) {
    this.values = new Map(flags);
    for (const [name, value] of flags) {
      if (UNSUPPORTED.includes(name) && value !== false) throw unsupported(`--${name}`);
      if (MODES.includes(name)) {
        if ((this.mode ??= name) !== name) throw usage(`--${this.mode} and --${name} do not go together`);
      } else if (name === "type" && value === false) {
        this.type = undefined;
      } else if (name === "type" || TYPE_FLAGS.includes(name)) {
        const type = typeNamed(name === "type" ? String(value) : name);
        if ((this.type ??= type) !== type) throw usage("give only one type");
      }
    }
  }

  /** `undefined` if neither the flag nor its `--no-` form was given. */
  has(name: string): boolean | undefined {
    return this.values.has(name) ? this.values.get(name) !== false : undefined;
  }

  text(name: string): string | undefined {
    const value = this.values.get(name);
    return typeof value === "string" ? value : undefined;
  }
}
