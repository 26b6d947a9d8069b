import { ROOT } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { missIn, readSettings } from "../effective.ts";
import { entryLine, placeOf } from "../output/entries.ts";
import { printJsonArray } from "../output/json.ts";
import { printLines } from "../output/streams.ts";

export const explain: Action = {
  summary: "print each assignment of a key, in all files of its program",
  operands: "FILE SECTION KEY",
  details:
    "Each is one line, FILE:LINE: STATUS KEY=VALUE, in the order in which the program reads them. The status is " +
    "effective, overridden, or reset for an empty value that clears a list.",
  options: { json: ["an array of { file, line, section, key, value, status }"], ...ROOT },
  examples: [
    "verbatini explain /etc/mysql/my.cnf mysqld max_connections",
    "verbatini explain image/etc/ssh/sshd_config '' Port --root image --json",
  ],
  async run(operands, options) {
    const [file, section, key] = operands as [string, string, string];
    const settings = await readSettings(file, options);
    const origins = settings.origins(section, key);
    if (origins.length === 0) throw missIn(settings, file, section, key);
    if (options.has("json")) printJsonArray(origins);
    else printLines(origins.map((each) => `${placeOf(each)}: ${each.status} ${entryLine(each, false)}`));
  },
};
