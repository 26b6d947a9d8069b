import type { Call } from "../command.ts";
import type { Redactor } from "./redactor.ts";

/** Hides the secrets in all that the command prints. It is `undefined` without `--redact`. */
export let redactor: Redactor | undefined;

export async function startRedacting(calls: readonly Call[]): Promise<void> {
  redactor = new (await import("./redactor.ts")).Redactor(calls);
}
