import { choiceOfFile } from "@verbatini/node/internal";
import { DIALECT_NAMES } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { printJson } from "../output/json.ts";
import { printLines } from "../output/streams.ts";

export const dialect: Action = {
  summary: "print which dialect a file's path selects, and why",
  operands: "FILE",
  details:
    "The first line is the dialect's name; then come the program and the rule that matched. FILE is not read, and " +
    "need not exist.",
  options: { json: ["print { dialect, program, rule }"] },
  examples: ["verbatini dialect /etc/grafana/grafana.ini", "verbatini dialect wg0.conf --json"],
  run([file], options) {
    const named = options.choice("dialect", DIALECT_NAMES);
    const { grammar, program, rule } = choiceOfFile(file!, named);
    const name = rule === undefined && grammar.name === "ini" ? undefined : program?.name;
    if (options.has("json"))
      return printJson({ dialect: grammar.name, program: name ?? null, rule: rule ?? null });
    const reason =
      rule ?? (named ? "--dialect" : "none matches the path; if you know the reader, give --dialect");
    printLines([grammar.name, `program: ${name ?? "unknown"}`, `rule: ${reason}`]);
  },
};
