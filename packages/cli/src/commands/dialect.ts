import { statSync } from "node:fs";
import { type Choice, chooseByContent } from "@verbatini/core/internal";
import { choiceOfFile, parseBytes, readBytesSync } from "@verbatini/node/internal";
import type { Options } from "../arguments/options.ts";
import { DIALECT_NAMES, readOptions } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { FILTER, readStandardInput } from "../files/read.ts";
import { printJson } from "../output/json.ts";
import { printLines } from "../output/streams.ts";

/** The text of FILE. One that is missing, or that this user may not read, leaves the choice to its path. */
function textOf(file: string, options: Options): string | undefined {
  const { encoding, maxSize } = readOptions(options, file);
  try {
    if (file !== FILTER && !statSync(file).isFile()) return undefined;
    const bytes = file === FILTER ? readStandardInput(maxSize) : readBytesSync(file, { maxSize });
    return parseBytes(bytes, { dialect: "ini", encoding, maxSize }).toString();
  } catch {
    return undefined;
  }
}

function reasonFor({ rule, form }: Choice, isNamed: boolean): string {
  if (rule !== undefined || isNamed) return rule ?? "--dialect";
  if (form?.settings === "script") return form.reason;
  return `none matches the path${form ? `, and ${form.reason}` : ""}; if you know the reader, give --dialect`;
}

export const dialect: Action = {
  summary: "print which dialect a file is read in, and why",
  operands: "FILE",
  details:
    "The first line is the dialect's name; then come the program, and the rule that the path matched or else what " +
    "the content shows. FILE need not exist.",
  options: { json: ["print { dialect, program, rule }, and reason if the content chose"] },
  examples: ["verbatini dialect /etc/grafana/grafana.ini", "verbatini dialect wg0.conf --json"],
  run([file], options) {
    const named = options.choice("dialect", DIALECT_NAMES);
    const byPath = choiceOfFile(file!, named);
    const text = named ? undefined : textOf(file!, options);
    const choice = text === undefined ? byPath : chooseByContent({ filename: file }, byPath, text);
    const { grammar, program, rule, form } = choice;
    const name = rule === undefined && grammar.name === "ini" ? undefined : program?.name;
    if (options.has("json"))
      return printJson({
        dialect: grammar.name,
        program: name ?? null,
        rule: rule ?? null,
        ...(form && { reason: form.reason }),
      });
    printLines([
      grammar.name,
      `program: ${name ?? "unknown"}`,
      `rule: ${reasonFor(choice, named !== undefined)}`,
    ]);
  },
};
