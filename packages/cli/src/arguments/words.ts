import { readFileSync } from "node:fs";
import { isUtf8 } from "node:buffer";
import { usageError } from "../failures.ts";
import type { OptionTable } from "./options.ts";

/** A parsed argument: an operand, or a known option with its value. */
export type Word =
  | { kind: "operand"; index: number; text: string; isLiteral: boolean }
  | { kind: "option"; index: number; name: string; value: string | undefined };

/**
 * Splits arguments into options and operands. Anything that is not in the table is an operand, even if it starts
 * with a dash.
 */
export function wordsOf(args: readonly string[], table: OptionTable): Word[] {
  // Most command lines have no options, and then Node's argument parser need not be loaded.
  if (!args.some((arg) => arg.startsWith("-")))
    return args.map((text, index) => ({ kind: "operand", index, text, isLiteral: false }));
  const options = Object.fromEntries(
    Object.entries(table).map(([name, [, value]]) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  // Hidden from the parser, which would take `-Xmx1g` for a group of short options.
  const masked = args.map((arg) => (arg === "-h" ? "--help" : /^-[^-]/.test(arg) ? "" : arg));
  const { parseArgs } = process.getBuiltinModule("node:util");
  let isLiteral = false;
  return parseArgs({ args: masked, options, strict: false, tokens: true }).tokens.flatMap((token): Word[] => {
    const { index } = token;
    if (token.kind === "option-terminator") {
      isLiteral = true;
      return [];
    }
    if (token.kind === "positional" || !Object.hasOwn(table, token.name))
      return [{ kind: "operand", index, text: args[index]!, isLiteral }];
    const value = token.inlineValue === false ? args[index + 1] : token.value;
    return [{ kind: "option", index, name: token.name, value }];
  });
}

/** Node turns bytes that are not UTF-8 into U+FFFD, which must not reach a file. Linux can tell the two apart. */
export function refuseMangled(args: readonly string[]): void {
  if (process.platform !== "linux" || !args.some((arg) => arg.includes("\ufffd"))) return;
  if (!isUtf8(readFileSync("/proc/self/cmdline")))
    throw usageError("an argument is not UTF-8; give it as UTF-8, whatever the file's encoding is");
}
