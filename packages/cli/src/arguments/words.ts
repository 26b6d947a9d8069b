import { readFileSync } from "node:fs";
import { isUtf8 } from "node:buffer";
import { standaloneHost } from "@verbatini/node/internal";
import { usageError } from "../failures.ts";
import type { OptionTable } from "./options.ts";

/** A parsed argument: an operand, or a known option with its value. */
export type Word =
  | { kind: "operand"; index: number; text: string; isLiteral: boolean }
  | { kind: "option"; index: number; name: string; value: string | undefined };

/** `--name` or `--name=value`. */
const OPTION = /^--([^=]+)(?:=(.*))?$/s;

/**
 * Splits arguments into options and operands. Anything that is not in the table is an operand, even if it starts
 * with a dash.
 */
export function wordsOf(args: readonly string[], table: OptionTable): Word[] {
  const words: Word[] = [];
  let isLiteral = false;
  for (let index = 0; index < args.length; index++) {
    const text = args[index]!;
    const [, name = "", attached] = OPTION.exec(text === "-h" ? "--help" : text) ?? [];
    if (!isLiteral && text === "--") {
      isLiteral = true;
    } else if (isLiteral || !Object.hasOwn(table, name)) {
      words.push({ kind: "operand", index, text, isLiteral });
    } else {
      const takesNext = attached === undefined && Boolean(table[name]![1]);
      words.push({ kind: "option", index, name, value: takesNext ? args[index + 1] : attached });
      if (takesNext) index++;
    }
  }
  return words;
}

/** This process's arguments as Linux has them, before they were decoded. Each is followed by a zero byte. */
export const commandLineBytes = (): Uint8Array =>
  standaloneHost()?.commandLine ?? readFileSync("/proc/self/cmdline");

/** Node turns bytes that are not UTF-8 into U+FFFD, which must not reach a file. Linux can tell the two apart. */
export function refuseMangled(args: readonly string[]): void {
  if (process.platform !== "linux" || !args.some((arg) => arg.includes("\ufffd"))) return;
  if (!isUtf8(commandLineBytes()))
    throw usageError("an argument is not UTF-8; give it as UTF-8, whatever the file's encoding is");
}
