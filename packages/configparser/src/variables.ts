import { type Expected, OBJECT } from "@verbatini/core/internal";
import type { Environment } from "./types.ts";

export const ENVIRONMENT: Expected = [
  "an object of strings",
  (env) =>
    OBJECT[1](env) &&
    Object.values(env as object).every((value) => value === undefined || typeof value === "string"),
];

/** A name as part of a variable's: `db.pool-size` is `DB_POOL_SIZE`. */
export const variablePart = (name: string): string => name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "_");

export const variableIn = (environment: Environment, name: string): string | undefined =>
  Object.hasOwn(environment, name) ? environment[name] : undefined;
