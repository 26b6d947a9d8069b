import type { Grammar } from "../../syntax/grammar.ts";

const OPENER = /^<<(.+)/;
const WHOLE = /^<<.+\r?\n(?:([^]*?)\r?\n)?.*$/;

/** Perl's Config::IniFiles: after `key = <<EOT`, the lines up to `EOT` are the value. */
export const HERE_DOCUMENTS: Partial<Grammar> = {
  crEndsLine: false,
  continuation: {
    trigger: "<<",
    reach(cursor) {
      const { source, valueStart, eolStart, limit } = cursor;
      const word = cursor.isBare ? undefined : OPENER.exec(source.slice(valueStart, eolStart))?.[1];
      let last = eolStart;
      for (let start = cursor.end; word !== undefined && start < limit; start = cursor.nextLine(last)) {
        last = cursor.lineEnd(start);
        if (source.slice(start, last) === word) break;
      }
      return last;
    },
  },
  decode: (raw, { continued }) => (continued ? raw.replace(WHOLE, "$1").replaceAll("\r\n", "\n") : raw),
  spellValue(value, previousRaw) {
    const lineEnding = previousRaw.includes("\r\n") ? "\r\n" : "\n";
    const word = OPENER.exec(previousRaw)?.[1];
    const enclosed = (each: string): string => [`<<${each}`, ...value.split("\n"), each].join(lineEnding);
    return [word === undefined ? value : enclosed(word), enclosed("EOT"), enclosed("EOT2")];
  },
  limits: "CR or NUL",
};
