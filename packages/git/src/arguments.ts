import {
  BOOLEAN,
  checkOptions,
  either,
  type Expected,
  FUNCTION,
  NULL,
  NUMBER,
  OBJECT,
  oneOf,
  PATTERN,
  STRING,
} from "@verbatini/core/internal";

const STRING_OR_URL = either(STRING, ["a URL", (value) => value instanceof URL]);

const ENVIRONMENT: Expected = [
  "an object of strings",
  (env) =>
    OBJECT[1](env) && Object.values(env as object).every((each) => each === undefined || STRING[1](each)),
];

export const VALUE: Expected = [
  "a string, a number, a boolean or null",
  (value) => NULL[1](value) || ["string", "number", "bigint", "boolean"].includes(typeof value),
];

/** The expected type of every option in `verbatini/git`. */
const TYPES = {
  cwd: STRING_OR_URL,
  env: ENVIRONMENT,
  scope: STRING,
  file: STRING_OR_URL,
  includes: BOOLEAN,
  dryRun: BOOLEAN,
  lockTimeout: NUMBER,
  backup: either(BOOLEAN, STRING),
  type: STRING,
  matching: either(STRING, PATTERN, FUNCTION),
  url: STRING_OR_URL,
  all: BOOLEAN,
  comment: STRING,
  ifMissing: BOOLEAN,
  direction: oneOf("fetch", "push"),
};

/** These options select no values, so a function that does not use one can safely ignore it. */
const HARMLESS = ["cwd", "env", "includes", "type", "direction"];

/** Throws `invalid-argument` unless `options` is valid for a function that accepts the options `names`. */
export function checkGitOptions(call: string, options: unknown, ...names: (keyof typeof TYPES)[]): void {
  checkOptions(call, options, Object.fromEntries(names.map((name) => [name, TYPES[name]])), HARMLESS);
}
