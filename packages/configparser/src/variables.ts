import { type Expected, OBJECT } from "@verbatini/core/internal";
import type { Environment } from "./types.ts";

export const ENVIRONMENT: Expected = [
  "an object of strings",
  (env) =>
    OBJECT[1](env) &&
    Object.values(env as object).every((value) => value === undefined || typeof value === "string"),
];

/** Converts a name for use in an environment variable: `db.pool-size` becomes `DB_POOL_SIZE`. */
export const variablePart = (name: string): string => name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "_");

export const variableIn = (environment: Environment, name: string): string | undefined =>
  Object.hasOwn(environment, name) ? environment[name] : undefined;
