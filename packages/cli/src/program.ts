import { delaySignalsDuringSyncEdits } from "@verbatini/node/internal";
import { parseCommandLine } from "./arguments/command-line.ts";
import type { Call } from "./command.ts";
import { explain, STATUS } from "./failures.ts";
import { startRedacting } from "./output/redaction.ts";
import { print } from "./output/streams.ts";

declare const VERBATINI_VERSION: string;

/** The operands after FILE and SECTION, and the values that pick an occurrence. */
const keyAndValues = ({ operands, options }: Call): string[] => [
  ...operands.slice(2),
  ...options.texts("matching"),
  ...options.texts("matching-regex"),
];

async function dispatch(args: readonly string[]): Promise<number | void> {
  const words = args[0] === "help" && args[1] === "git" ? ["git", "--help"] : args;
  if (words[0] === "git") {
    delaySignalsDuringSyncEdits();
    return (await import("./git/index.ts")).runGit(words.slice(1));
  }
  if (args[0] === "__complete") return (await import("./completion/index.ts")).complete(args.slice(1));
  const request = await parseCommandLine(args);
  if (request.kind === "version") return print(`${VERBATINI_VERSION}\n`);
  if (request.kind === "help") return print(await (await import("./help/text.ts")).help(request.name));
  const [{ command, operands, options }] = request.calls;
  if (options.has("redact")) await startRedacting(request.calls.map(keyAndValues));
  if ("run" in command) return command.run(operands, options);
  return (await import("./edits.ts")).runEdits(request.calls);
}

/** Runs a command line, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    return (await dispatch(args)) ?? STATUS.done;
  } catch (error) {
    return explain(error);
  }
}
