import { VerbatiniError } from "@verbatini/core";
import { parseKey } from "../keys.ts";
import type { Environment } from "../site.ts";
import type { GitEntry } from "../types.ts";

const PARAMETERS = "GIT_CONFIG_PARAMETERS";
const SPACE = /[ \t\n\r]/;

/** The origin that git reports for a setting from the environment, and for a default value. */
export const COMMAND_LINE = {
  scope: "command",
  file: undefined,
  line: undefined,
  origin: "command line:",
} as const;

function entry(variable: string, key: string, value: string | null): GitEntry {
  try {
    return { key: parseKey(key).canonical, value, ...COMMAND_LINE };
  } catch (cause) {
    throw new VerbatiniError("malformed", `${variable}: ${(cause as Error).message}`, { cause });
  }
}

function* numbered(env: Environment): Iterable<GitEntry> {
  const count = env.GIT_CONFIG_COUNT ?? "";
  if (!/^(?:[ \t-\r]*(?:\+?\d+|-0+))?$/.test(count)) {
    throw new VerbatiniError("malformed", "GIT_CONFIG_COUNT is not a count; set it to a number, or unset it");
  }
  const required = (variable: string): string => {
    const text = env[variable];
    if (text !== undefined) return text;
    throw new VerbatiniError("malformed", `${variable} is not set; set it, or lower GIT_CONFIG_COUNT`);
  };
  for (let index = 0; index < Number(count); index++) {
    const variable = `GIT_CONFIG_KEY_${index}`;
    yield entry(variable, required(variable), required(`GIT_CONFIG_VALUE_${index}`));
  }
}

/**
 * Parses the settings that `git -c` passes to child processes: `'key'='value'`, `'key'=` for no value, or the
 * older `'key=value'`.
 */
function* parameters(text: string): Iterable<GitEntry> {
  const malformed = (): Error =>
    new VerbatiniError("malformed", `${PARAMETERS} is not a list of 'key'='value'; correct it, or unset it`);
  let at = 0;
  function word(): string {
    for (let read = ""; text[at] === "'"; at += 2) {
      const close = text.indexOf("'", at + 1);
      if (close < 0) break;
      read += text.slice(at + 1, close);
      at = close + 1;
      if (!/^\\['!]'$/.test(text.slice(at, at + 3))) return read;
      read += text[at + 1];
    }
    throw malformed();
  }
  while (at < text.length) {
    let key = word();
    let value: string | null;
    if (text[at] === "=") {
      value = text[++at] === "'" ? word() : null;
    } else {
      const equals = key.indexOf("=");
      value = equals < 0 ? null : key.slice(equals + 1);
      key = (equals < 0 ? key : key.slice(0, equals)).trim();
    }
    if (!SPACE.test(text[at] ?? " ")) throw malformed();
    yield entry(PARAMETERS, key, value);
    while (SPACE.test(text[at] ?? "")) at++;
  }
}

export function* entriesOfEnvironment(env: Environment): Iterable<GitEntry> {
  yield* numbered(env);
  yield* parameters(env[PARAMETERS] ?? "");
}
