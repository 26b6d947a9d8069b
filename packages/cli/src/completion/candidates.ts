import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import type { Document } from "@verbatini/core";
import { HELP_TOPICS, SHARED, tableOf } from "../arguments/command-line.ts";
import { Options, type OptionTable } from "../arguments/options.ts";
import { type Word, wordsOf } from "../arguments/words.ts";
import { FILE_OPERANDS } from "../command.ts";
import { COMMANDS, summaries } from "../commands/index.ts";
import { parseFile } from "../files/read.ts";
import { AND } from "../help/pages.ts";

type Candidate = readonly [word: string, description?: string];

/** The words to offer, or `"files"` to let the shell complete file names. */
type Candidates = readonly Candidate[] | "files";

/** Reading a larger file would make completion too slow. */
const MOST_BYTES = "4M";

/**
 * What has been typed so far for one command. After `--and`, FILE and the options carry over from the earlier
 * edits.
 */
interface Typed {
  readonly command?: string;
  readonly operands: readonly string[];
  readonly options: Options;
}

const plain = (words: readonly string[]): Candidate[] => [...new Set(words)].map((word) => [word]);

/** Expands `~` and variables, because the shell passes `~/.gitconfig` and `$HOME/.gitconfig` unexpanded. */
function expanded(path: string): string {
  if (existsSync(path)) return path;
  return path
    .replace(/^~(?=\/)/, () => homedir())
    .replace(/\$(?:(\w+)|\{(\w+)\})/g, (text, bare, braced) => process.env[bare ?? braced] ?? text);
}

/** Returns names from FILE to offer. There are none if it cannot be read, or is a pipe, which might block. */
function namesIn({ operands: [file = ""], options }: Typed, find: (doc: Document) => string[]): Candidate[] {
  try {
    const path = expanded(file);
    options.add("max-size", MOST_BYTES);
    return path !== "-" && statSync(path).isFile() ? plain(find(parseFile(path, options))) : [];
  } catch {
    return [];
  }
}

/** Returns the candidates for an operand or an option's value, given its placeholder in the help. */
function valuesFor(placeholder: string, typed: Typed): Candidates {
  if (placeholder.includes("|")) return plain(placeholder.split("|"));
  if (placeholder === "DIR" || FILE_OPERANDS.includes(placeholder)) return "files";
  const wantsDisabled = typed.command === "uncomment" || typed.command === "disabled";
  /** The lines whose names the command takes, if those are not just the live ones. */
  const linesOf = (doc: Document, section?: string | null) =>
    typed.command === "describe" ? doc.settings(section) : wantsDisabled ? doc.disabled(section) : undefined;
  if (placeholder === "SECTION") {
    return namesIn(
      typed,
      (doc) =>
        linesOf(doc)?.map(({ section }) => section ?? "") ?? [
          ...(doc.has(null) ? [""] : []),
          ...doc.sections().map(({ name }) => name),
        ],
    );
  }
  if (placeholder !== "KEY") return [];
  const section = typed.operands[1] || null;
  return namesIn(typed, (doc) =>
    (linesOf(doc, section) ?? doc.entries(section)).flatMap(({ key }) => key ?? []),
  );
}

function optionValues(name: string, table: OptionTable, typed: Typed): Candidates {
  const [, placeholder = "", choices] = table[name]!;
  return choices ? plain(choices) : valuesFor(placeholder, typed);
}

function optionsLike(current: string, table: OptionTable, typed: Typed): Candidates {
  const name = /^--([^=]+)=/.exec(current)?.[1];
  if (name === undefined) return Object.entries(table).map(([each, [help]]) => [`--${each}`, help]);
  const values = Object.hasOwn(table, name) ? optionValues(name, table, typed) : [];
  return values === "files" ? values : values.map(([word]) => [`--${name}=${word}`]);
}

/** The option at the end of `words`, if the next word is its value. */
function waitingOption(words: readonly Word[], table: OptionTable): string | undefined {
  const last = words.at(-1);
  return last?.kind === "option" && last.value === undefined && table[last.name]![1] ? last.name : undefined;
}

async function commandNames(onlyEdits: boolean): Promise<Candidate[]> {
  const names: Candidate[] = [];
  for (const row of await summaries())
    if (!onlyEdits || (row[0] !== "git" && "edit" in (await COMMANDS[row[0]]!()))) names.push(row);
  return names;
}

/** `args` start with a command's name. `earlier` is the edit before `--and`. */
async function inCommand(args: readonly string[], current: string, earlier?: Typed): Promise<Candidates> {
  const [name, ...rest] = args;
  if (name === undefined) return commandNames(earlier !== undefined);
  if (name === "help") return rest.length > 0 ? [] : plain([...HELP_TOPICS, ...Object.keys(COMMANDS), "git"]);
  if (!Object.hasOwn(COMMANDS, name)) return "files";
  const command = await COMMANDS[name]!();
  const table = { ...tableOf(command), ...("edit" in command ? AND : {}) };
  const end = "edit" in command ? rest.indexOf("--and") : -1;
  const words = wordsOf(end < 0 ? rest : rest.slice(0, end), table);
  const operands = earlier?.operands.slice(0, 1) ?? [];
  const typed = { command: name, operands, options: earlier?.options ?? new Options() };
  for (const word of words) {
    if (word.kind === "operand") operands.push(word.text);
    else if (word.value !== undefined) typed.options.add(word.name, word.value);
  }
  if (end >= 0) return inCommand(rest.slice(end + 1), current, typed);

  const waiting = waitingOption(words, table);
  if (waiting) return optionValues(waiting, table, typed);
  if (current.startsWith("-") && !rest.includes("--")) return optionsLike(current, table, typed);
  const slots = command.operands.split(" ");
  const slot = slots[operands.length] ?? slots.find((each) => each.endsWith("...")) ?? "";
  const placeholder = slot.replace(/[[\].]/g, "");
  // NEW is a file only for `diff`. For a rename it is a new name, so there is nothing to offer.
  return placeholder === "NEW" && slots[0] === "FILE" ? [] : valuesFor(placeholder, typed);
}

/** Returns the candidates for the word `current`, which follows the arguments `args`. */
export async function candidatesFor(args: readonly string[], current: string): Promise<Candidates> {
  const words = wordsOf(args, SHARED);
  const at = words.find(({ kind }) => kind === "operand")?.index;
  if (at !== undefined) return inCommand([args[at]!, ...args.toSpliced(at, 1)], current);
  const waiting = waitingOption(words, SHARED);
  if (waiting) return optionValues(waiting, SHARED, { operands: [], options: new Options() });
  if (current.startsWith("-")) return plain(["--help", "--version"]);
  return [...(await commandNames(false)), ["help", "explain a command, or list commands or options"]];
}
