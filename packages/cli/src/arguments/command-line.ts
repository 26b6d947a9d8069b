import { nearest, quoted } from "@verbatini/core/internal";
import { type Call, type Command, readsFiles } from "../command.ts";
import { COMMANDS } from "../commands/index.ts";
import { usageError } from "../failures.ts";
import { checkOperands, lacksOnlyText, requiredOperands } from "./operands.ts";
import { Options, type OptionTable } from "./options.ts";
import { DERIVING, READING, WRITING } from "./shared.ts";
import { refuseMangled, type Word, wordsOf } from "./words.ts";

export type Request =
  | { kind: "version" }
  | { kind: "help"; name: string | undefined }
  | { kind: "calls"; calls: [Call, ...Call[]] };

const AND = "--and";
const HELP: OptionTable = { help: ["the options and examples of this command"] };
/** The topics of `verbatini help` other than the commands' names. */
export const HELP_TOPICS = ["commands", "options"];
/** The options that apply to the whole file, wherever they appear on the command line. */
export const SHARED: OptionTable = { ...READING, ...DERIVING, ...WRITING };

const given = (words: readonly Word[]) => (name: string) =>
  words.some((word) => word.kind === "option" && word.name === name);

async function load(name: string): Promise<Command> {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name]!();
  const near = nearest(name, Object.keys(COMMANDS));
  const remedy = near ? `did you mean ${near}?` : "see verbatini --help";
  const what = name.startsWith("-")
    ? `${name} cannot stand before the command`
    : `unknown command ${quoted(name)}`;
  throw usageError(`${what}; ${remedy}`);
}

export const tableOf = (command: Command): OptionTable => ({
  ...(readsFiles(command) ? { ...READING, ...DERIVING } : {}),
  ...("edit" in command ? WRITING : {}),
  ...command.options,
  ...HELP,
});

/**
 * Parses the arguments of one command, up to the first `--and` that is not an option's value. Also returns where
 * they end.
 */
function nextWords(args: readonly string[], from: number, command: Command, names: string): [Word[], number] {
  const table = tableOf(command);
  for (let end = from - 1; ;) {
    end = "edit" in command ? args.indexOf(AND, end + 1) : -1;
    if (end < 0) return [wordsOf(args.slice(from), table), args.length];
    const words = wordsOf(args.slice(from, end + 1), table);
    const last = words.pop()!;
    const count = words.filter(({ kind }) => kind === "operand").length;
    const required = requiredOperands(names, given(words));
    if (last.kind === "operand" && (!last.isLiteral || count >= required.length)) return [words, end];
  }
}

function addOption(options: Options, word: Word & { kind: "option" }, table: OptionTable): void {
  const { name, value } = word;
  const [, wanted] = table[name]!;
  if (wanted && value === undefined) throw usageError(`--${name} needs a value: --${name} ${wanted}`);
  if (!wanted && value !== undefined) throw usageError(`--${name} takes no value`);
  options.add(name, value);
}

async function parseCalls(args: readonly string[]): Promise<Request> {
  const calls: Call[] = [];
  for (let at = 0; at <= args.length; at++) {
    const name = args[at];
    if (name === undefined) throw usageError(`${AND} has to be followed by an edit, such as set`);
    const command = await load(name);
    const [first] = calls;
    if (first && !("edit" in command))
      throw usageError(`${name} cannot follow ${AND}; only edits of one file can`);
    const names = first ? command.operands.replace(/^FILE ?/, "") : command.operands;
    const [words, end] = nextWords(args, at + 1, command, names);
    const operands = words.filter((word) => word.kind === "operand");
    if (given(words)("help")) {
      if (!lacksOnlyText(names, operands.length, given(words))) return { kind: "help", name };
      // A script may have meant `--help` as the value to write, so this must not exit with success.
      throw usageError(
        `put -- before a value that is spelled like an option; for help, run verbatini ${name} --help`,
      );
    }

    const table = tableOf(command);
    const options = new Options();
    for (const word of words) {
      if (word.kind === "option")
        addOption(first && Object.hasOwn(SHARED, word.name) ? first.options : options, word, table);
    }
    checkOperands(name, names, operands, options, table);
    calls.push({
      command,
      options,
      operands: [...(first?.operands.slice(0, 1) ?? []), ...operands.map(({ text }) => text)],
    });
    at = end;
  }
  return { kind: "calls", calls: calls as [Call] };
}

/** Parses a command line. Options that apply to the whole file may also come before the command's name. */
export async function parseCommandLine(args: readonly string[]): Promise<Request> {
  refuseMangled(args);
  const [head, topic] = args;
  if (head === "--version" || head === "-V") return { kind: "version" };
  if (head === "help" || head === "--help" || head === "-h") {
    if (topic !== undefined && !HELP_TOPICS.includes(topic)) await load(topic);
    return { kind: "help", name: topic };
  }
  const at = head?.startsWith("--") ? wordsOf(args, SHARED).find(({ kind }) => kind === "operand")?.index : 0;
  if (head === undefined || at === undefined)
    throw usageError("name a command, such as get, set or list; see verbatini --help");
  return parseCalls([args[at]!, ...args.toSpliced(at, 1)]);
}
