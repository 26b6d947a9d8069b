import { decodeSource } from "@verbatini/core/internal";
import { readOptions } from "./arguments/shared.ts";
import type { Call, Edit } from "./command.ts";
import { hasCode } from "./failures.ts";
import { changeFile } from "./files/change.ts";
import { explainMiss } from "./files/notices.ts";
import { readStandardInput } from "./files/read.ts";

/** Standard input as one value: without the line end that `echo` adds, or the mark that Windows does. */
function inputValue(maxSize: number | undefined): string {
  return decodeSource(readStandardInput(maxSize), "utf-8").text.replace(/^\ufeff|\r?\n$/g, "");
}

/** Makes edits of one file in order, and writes once: all of them or none. */
export async function runEdits(calls: readonly [Call, ...Call[]]): Promise<void> {
  const [
    {
      operands: [file = ""],
      options: shared,
    },
  ] = calls;
  // Read before the lock is taken, since someone may be typing it.
  const edits = calls.map(({ command, operands, options }) => ({
    command: command as Edit,
    operands: operands
      .slice(1)
      .concat(options.has("stdin") ? inputValue(readOptions(shared, file).maxSize) : []),
    options,
  }));
  await changeFile(file, shared, (doc) => {
    for (const { command, operands, options } of edits) {
      try {
        command.edit(doc, operands, options);
      } catch (error) {
        if (!hasCode(error, "not-found")) throw error;
        if (options.has("if-present")) continue;
        explainMiss(doc);
        throw error;
      }
    }
  });
}
