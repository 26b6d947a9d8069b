import { statSync } from "node:fs";
import type { Document } from "@verbatini/core";
import { decodeSource, quoted } from "@verbatini/core/internal";
import { attempt } from "@verbatini/node/internal";
import { readOptions } from "./arguments/shared.ts";
import type { Call, Caution, Edit } from "./command.ts";
import { hasCode } from "./failures.ts";
import { changeFile } from "./files/change.ts";
import { explainMiss } from "./files/notices.ts";
import { readStandardInput } from "./files/read.ts";

/**
 * Decodes standard input as one value, without the final line ending that `echo` adds or the byte-order mark that
 * Windows adds.
 */
const inputValue = (bytes: Uint8Array): string =>
  decodeSource(bytes, "utf-8").text.replace(/^\ufeff|\r?\n$/g, "");

/** Warns if SECTION looks like a file. That happens when a glob such as `*.ini` matches two files. */
function warnIfSectionIsFile(doc: Document, name: string | undefined, caution: Caution): void {
  if (name && !doc.has(name) && attempt(() => statSync(name))?.isFile())
    caution(
      `${quoted(name)} is a file and no section here; if a pattern matched several files, edit each in turn`,
    );
}

/**
 * Applies several edits to one file in order, and writes it once, so that all or none take effect. Returns the
 * exit status.
 */
export function runEdits(calls: readonly [Call, ...Call[]]): Promise<number> {
  const { operands, options: shared } = calls[0];
  const file = operands[0]!;
  // Read before the lock is taken, since someone may be typing it.
  const inputs = calls.map(({ options }) =>
    options.has("stdin") ? readStandardInput(readOptions(shared, file).maxSize) : undefined,
  );
  return changeFile(file, shared, (doc, caution) => {
    for (const [at, { command, operands, options }] of calls.entries()) {
      const input = inputs[at];
      if (input?.length === 0)
        caution("--stdin gave no bytes, so the value is empty; if that is meant, give '' as VALUE");
      warnIfSectionIsFile(doc, operands[1], caution);
      try {
        (command as Edit).edit(
          doc,
          operands.slice(1).concat(input ? inputValue(input) : []),
          options,
          caution,
        );
      } catch (error) {
        if (!hasCode(error, "not-found")) throw error;
        if (options.has("if-present")) continue;
        explainMiss(doc);
        throw error;
      }
    }
  });
}
