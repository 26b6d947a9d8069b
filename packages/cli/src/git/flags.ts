import { usage } from "./exit.ts";

// This does not use `util.parseArgs`, which supports neither abbreviated flags nor `--no-` on a flag that takes a
// value. Scripts that are written for git use both.

/** `mode` is a switch that has no `--no-` form. */
export type FlagKind = "switch" | "mode" | "value";
export type FlagTable = Readonly<Record<string, FlagKind>>;

/** `value` is `false` for the `--no-` form. */
export type Flag = [name: string, value: string | boolean];

const LETTERS = new Map(Object.entries({ f: "file", l: "list", e: "edit", t: "type", z: "null" }));

/**
 * The flags that git does not have. They cannot be abbreviated, so that no abbreviation of git's flags becomes
 * ambiguous.
 */
export const OWN_FLAGS = ["--dry-run", "--diff", "--help", "-h"];

function longFlag(typed: string, table: FlagTable): [name: string, isOn: boolean] {
  const spellings = Object.keys(table).flatMap((name) =>
    table[name] === "mode" ? [name] : [name, `no-${name}`],
  );
  const candidates = spellings.includes(typed) ? [typed] : spellings.filter((each) => each.startsWith(typed));
  const [only, second] = candidates;
  if (only === undefined) throw usage(`--${typed} is not supported here`);
  if (second !== undefined) throw usage(`--${typed} could be --${only} or --${second}`);
  return Object.hasOwn(table, only) ? [only, true] : [only.slice("no-".length), false];
}

/** Reads flags as git does: up to `--` or the first operand, so that a value may start with a dash. */
export function readFlags(args: readonly string[], table: FlagTable): [flags: Flag[], operands: string[]] {
  const flags: Flag[] = [];
  let at = 0;
  function valueFor(name: string, attached: string | undefined): string {
    const value = attached ?? args[at++];
    if (value === undefined) throw usage(`--${name} needs a value`);
    return value;
  }
  function readLong(arg: string): void {
    const equals = arg.indexOf("=");
    const attached = equals < 0 ? undefined : arg.slice(equals + 1);
    const [name, isOn] = longFlag(arg.slice(2, equals < 0 ? undefined : equals), table);
    const takesValue = isOn && table[name] === "value";
    if (!takesValue && attached !== undefined) throw usage(`${arg.slice(0, equals)} takes no value`);
    flags.push([name, takesValue ? valueFor(name, attached) : isOn]);
  }
  function readLetters(arg: string): void {
    for (let index = 1; index < arg.length; index++) {
      const name = LETTERS.get(arg[index]!) ?? "";
      if (!table[name]) throw usage(`-${arg[index]} is not supported here`);
      if (table[name] === "value")
        return void flags.push([name, valueFor(name, arg.slice(index + 1) || undefined)]);
      flags.push([name, true]);
    }
  }
  while (/^-[^]/.test(args[at] ?? "")) {
    const arg = args[at++]!;
    if (arg === "--" || arg === "--end-of-options") break;
    if (OWN_FLAGS.includes(arg)) flags.push([arg === "-h" ? "help" : arg.slice(2), true]);
    else if (arg.startsWith("--")) readLong(arg);
    else readLetters(arg);
  }
  return [flags, args.slice(at)];
}
