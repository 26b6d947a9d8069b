import { byBackslash } from "../syntax/continuations.ts";
import { BAD_HEADER, error, TEXT_AFTER_HEADER } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, beforeNul, HASH_NOTE, lastBracket, TIGHT_STYLE } from "./base.ts";

/** Common settings that take one value. Most others accumulate. */
const SINGLE_VALUED =
  /^(?:Description|Type|User|Group|Restart(?:Sec)?|WorkingDirectory|PIDFile|Timeout\w*Sec|KillMode)$/;

/** systemd's unit and network files, up to where each setting does its own unquoting. */
export const systemd: Grammar = {
  ...base,
  name: "systemd",
  files:
    /(?:\.(?:service|socket|timer|(?:auto)?mount|swap|target|path|slice|scope|network|netdev|link|nspawn)(?:\.d\/[^/]+\.conf)?|(?:^|\/)systemd\/(?:[^/]+\.conf\.d\/)?[^/]+\.conf)$/,
  isSpace: () => false,
  findHeaderEnd: lastBracket,
  bareKeys: "warning",
  topKeys: "warning",
  continuation: byBackslash,
  reject({ kind, rawName, raw, rawComment }) {
    if (kind !== "section") return;
    return raw + rawComment !== ""
      ? TEXT_AFTER_HEADER
      : /["'\\\0-\x1f\x7f]/.test(rawName)
        ? BAD_HEADER
        : undefined;
  },

  decode: beforeNul,
  // A final backslash is data only while a space follows it.
  spellValue: (value) => [value, `${value} `],
  forbidden: /[\0\ufdd0-\ufdef\ufffe\uffff]/,
  listSeparator: " ",

  repeats: (key) => (SINGLE_VALUED.test(key) ? "shadows" : "list"),
  emptyResets: true,
  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  needsUtf8: true,
  inspect: ({ start, end }) =>
    end - start >= 2 ** 20
      ? error("line-too-long", "systemd takes no line over 1 MiB; shorten it")
      : undefined,
};
