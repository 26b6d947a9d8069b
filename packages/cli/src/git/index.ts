import { utf8WithStrays } from "@verbatini/core/internal";
import { readBytesSync } from "@verbatini/node/internal";
import { commandLineBytes } from "../arguments/words.ts";
import { isTerminal, print, STDOUT, warn, write } from "../output/streams.ts";
import { execute } from "./execute.ts";

/** Node turns each byte of an argument that is not UTF-8 into U+FFFD. Linux still has the bytes. */
function withOriginalBytes(args: readonly string[]): readonly string[] {
  if (!args.some((arg) => arg.includes("\ufffd"))) return args;
  try {
    const words = utf8WithStrays.decode(commandLineBytes()).split("\0");
    const own = words.slice(-1 - args.length, -1);
    const isSame = (arg: string, at: number): boolean =>
      Buffer.from(utf8WithStrays.encode(own[at]!)).toString() === arg;
    return args.every(isSame) ? own : args;
  } catch {
    return args;
  }
}

function printColored(text: string): void {
  if (!isTerminal(STDOUT)) return print(text);
  text.split(/(\x1b\[[\d;]*m)/).forEach((piece, at) => (at % 2 === 0 ? print(piece) : write(STDOUT, piece)));
}

/** `verbatini git`. Gives the exit code that `git config` would. */
export function runGit(args: readonly string[]): Promise<number> {
  return execute(withOriginalBytes(args), {
    cwd: ".",
    env: process.env,
    readInput: () => readBytesSync(0),
    print,
    printColored,
    isTerminal: () => isTerminal(STDOUT),
    async printChange(file, { before, after }, isNew) {
      await (await import("../output/patch.ts")).printPatch(file, before, after, { isNew });
    },
    warn,
  });
}
