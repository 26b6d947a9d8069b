import { Exit, STATUS, usage } from "./exit.ts";
import { OWN_FLAGS, readFlags } from "./flags.ts";
import { Options, SUBCOMMANDS, WITHOUT_SUBCOMMAND } from "./options.ts";

/** A normalized call. `git config --get-all` and `git config get --all` give the same request. */
export interface Request {
  readonly action: keyof typeof OPERANDS;
  /** The operands, in the order that `OPERANDS` lists for the action. */
  readonly operands: readonly string[];
  readonly pattern?: string | undefined;
  readonly all?: boolean | undefined;
  /** Whether the key is a pattern. */
  readonly regexp?: boolean | undefined;
  readonly showsKeys?: boolean | undefined;
  /** Whether git would start a pager on a terminal. */
  readonly isPaged: boolean;
}

interface CommandLine {
  readonly subcommand: string | undefined;
  readonly options: Options;
  readonly operands: readonly string[];
}

/** The operands of each action. One in brackets is optional. */
const OPERANDS = {
  list: [],
  get: ["NAME"],
  "get-urlmatch": ["NAME", "URL"],
  "get-color": ["NAME", "[DEFAULT]"],
  "get-colorbool": ["NAME", "[STDOUT-IS-TTY]"],
  edit: [],
  set: ["NAME", "VALUE"],
  add: ["NAME", "VALUE"],
  unset: ["NAME"],
  "rename-section": ["OLD", "NEW"],
  "remove-section": ["NAME"],
} satisfies Record<string, string[]>;

const SHORTHANDS: Record<string, Pick<Request, "action" | "all" | "regexp">> = {
  "get-all": { action: "get", all: true },
  "get-regexp": { action: "get", all: true, regexp: true },
  "replace-all": { action: "set", all: true },
  "unset-all": { action: "unset", all: true },
};

const expand = (mode: string) => SHORTHANDS[mode] ?? { action: mode as Request["action"] };

/** The actions that each flag goes with, where there is no subcommand. */
const APPLIES_TO = {
  "name-only": ["list", "get-regexp"],
  "show-origin": ["list", "get", "get-all", "get-regexp"],
  default: ["get"],
  comment: ["set", "add", "replace-all"],
};

export function readCommandLine(args: readonly string[]): CommandLine {
  // To git, only the very first word can be a subcommand.
  const at = args.findIndex((arg) => !OWN_FLAGS.includes(arg));
  const table = SUBCOMMANDS.get(args[at]);
  const [flags, operands] = readFlags(table ? args.toSpliced(at, 1) : args, table ?? WITHOUT_SUBCOMMAND);
  const line = { subcommand: table && args[at], options: new Options(flags), operands };
  if (args.at(-operands.length - 1) === "--" || !endsInDryRun(line)) return line;
  return { ...line, options: new Options([...flags, ["dry-run", true]]), operands: operands.slice(0, -1) };
}

/** Whether `--dry-run` follows a complete write. git would take it for a value pattern, and write. */
function endsInDryRun({ subcommand, options, operands }: CommandLine): boolean {
  const { action } = expand(subcommand ?? options.mode ?? "set");
  const isWrite = !action.startsWith("get") && action !== "list";
  return isWrite && operands.at(-1) === "--dry-run" && operands.length > OPERANDS[action].length;
}

function checkCount(action: Request["action"], count: number, takesPattern: boolean): void {
  const names = [...OPERANDS[action], ...(takesPattern ? ["[VALUE-PATTERN]"] : [])];
  if (count === names.length || (count === names.length - 1 && names[count]!.startsWith("["))) return;
  throw usage(`${action} takes ${names.join(" ") || "no argument"}, with all flags in front`);
}

/** Recognizes the two special forms of `get`: with `--url`, and with an empty name and a default colour. */
function specialGet(name: string, options: Options): Request | undefined {
  const url = options.text("url");
  const fallback = options.text("default");
  if (url !== undefined) {
    const clash = ["all", "regexp", "value", "default"].find((flag) => options.has(flag));
    if (clash) throw new Exit(STATUS.fatal, `--url does not go with --${clash}`);
    return { action: "get-urlmatch", operands: [name, url], isPaged: true };
  }
  const isColor = name === "" && options.type === "color" && fallback !== undefined;
  return isColor ? { action: "get-color", operands: [name, fallback], isPaged: true } : undefined;
}

function withSubcommand({ subcommand, options, operands }: CommandLine): Request {
  const action = options.has("append") ? "add" : (subcommand as Request["action"]);
  const pattern = options.text("value");
  const all = options.has("all");
  checkCount(action, operands.length, false);
  if (options.has("fixed-value") && pattern === undefined)
    throw new Exit(STATUS.fatal, "--fixed-value needs --value");
  if (action === "add" && pattern !== undefined)
    throw new Exit(STATUS.fatal, "--append does not go with --value");
  if (all && options.has("default")) throw new Exit(STATUS.fatal, "--default does not go with --all");
  const special = action === "get" && specialGet(operands[0]!, options);
  if (special) return special;
  const showsKeys = action === "list" || options.has("show-names");
  return { action, operands, pattern, all, regexp: options.has("regexp"), showsKeys, isPaged: true };
}

function withoutSubcommand({ options, operands }: CommandLine): Request {
  const mode = options.mode ?? [undefined, "get", "set", "set"][operands.length];
  if (mode === undefined) throw usage("give a name to get, a name and a value to set, or an action");
  for (const [flag, modes] of Object.entries(APPLIES_TO)) {
    if (options.has(flag) && !modes.includes(mode))
      throw usage(`--${flag} goes only with ${modes.join(", ")}`);
  }
  if (mode.startsWith("get-color") && options.type) throw usage(`--${mode} takes no type`);
  const { action, all, regexp } = expand(mode);
  checkCount(action, operands.length, ["get", "set", "unset"].includes(action));
  const pattern = operands[OPERANDS[action].length];
  if (options.has("fixed-value") && pattern === undefined) throw usage("--fixed-value needs a value pattern");
  const showsKeys = action === "list" || regexp || options.has("show-names");
  const isPaged = action === "list" || action === "get-urlmatch" || Boolean(all);
  return { action, operands, pattern, all, regexp, showsKeys, isPaged };
}

export function requestOf(line: CommandLine): Request {
  return line.subcommand === undefined ? withoutSubcommand(line) : withSubcommand(line);
}
