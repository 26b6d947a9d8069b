import { nearest, quoted } from "@verbatini/core/internal";
import { usageError } from "../failures.ts";
import type { Options, OptionTable } from "./options.ts";

/** The operands that may be any text. They come last, and an option such as `--stdin` can replace them. */
const FREE_TEXT = ["VALUE", "ITEM", "NEW-ITEM", "TEXT"];
/** Unreal has keys such as `-Paths`. */
const MAY_HAVE_ONE_DASH = ["KEY", "[KEY]", "NEW"];

interface Operand {
  readonly text: string;
  /** Whether the operand comes after `--`, and so cannot be an option. */
  readonly isLiteral: boolean;
}

type Has = (option: string) => boolean;

function expected(names: string, has: Has): string[] {
  const isReplaced = (name: string): boolean =>
    name === "OVERLAY" ? has("env") : FREE_TEXT.includes(name) && (has("stdin") || has("no-value"));
  return names.split(" ").filter((name) => name !== "" && !isReplaced(name));
}

export const requiredOperands = (names: string, has: Has): string[] =>
  expected(names, has).filter((name) => !name.startsWith("["));

export function lacksOnlyText(names: string, count: number, has: Has): boolean {
  const slots = expected(names, has);
  return count === slots.length - 1 && FREE_TEXT.includes(slots.at(-1)!);
}

/** Returns the placeholder name for each of `count` operands. Optional operands are filled from the left. */
function slotsFor(names: readonly string[], count: number): string[] {
  let spare = count - names.filter((name) => !name.startsWith("[")).length;
  const slots = names.filter((name) => !name.startsWith("[") || spare-- > 0);
  const last = slots.at(-1);
  return last?.endsWith("...") ? Array.from({ length: count }, (_, at) => slots[at] ?? last) : slots;
}

function looksLikeOption({ text, isLiteral }: Operand, slot: string | undefined): boolean {
  if (isLiteral || !/^-./s.test(text) || FREE_TEXT.includes(slot ?? "")) return false;
  return text.startsWith("--") || !MAY_HAVE_ONE_DASH.includes(slot ?? "");
}

/** Refuses too many operands, too few, and any that is more likely a mistyped option. */
export function checkOperands(
  command: string,
  names: string,
  operands: readonly Operand[],
  options: Options,
  table: OptionTable,
): void {
  const has: Has = (name) => options.has(name);
  const slots = slotsFor(expected(names, has), operands.length);
  const isOver = operands.length > slots.length;
  const unknown =
    operands.find((operand, at) => looksLikeOption(operand, slots[at])) ??
    operands.find((operand) => isOver && operand.text.startsWith("--") && !operand.isLiteral);
  if (unknown) {
    const [flag] = unknown.text.split("=", 1) as [string];
    const near = nearest(flag.replace(/^--?/, ""), Object.keys(table));
    const remedy = near ? `did you mean --${near}?` : `see verbatini ${command} --help`;
    throw usageError(`${command} has no option ${quoted(flag)}; ${remedy}`);
  }
  const synopsis = `${command} takes ${expected(names, has).join(" ") || "no operand here"}`;
  if (isOver) throw usageError(`too many operands: ${synopsis}; put quotes around text with spaces`);
  if (operands.length < slots.length) {
    const remedy = lacksOnlyText(names, operands.length, has)
      ? "put -- before one that is spelled like an option"
      : `see verbatini ${command} --help`;
    // A common mistake is to omit SECTION for a file that has no sections.
    const mayLackSection =
      slots.includes("SECTION") && slots.includes("KEY") && operands.length === slots.length - 1;
    const hint = mayLackSection ? ' (SECTION is "" for a key under no header)' : "";
    throw usageError(`missing ${slots.slice(operands.length).join(" ")}: ${synopsis}${hint}; ${remedy}`);
  }
}
