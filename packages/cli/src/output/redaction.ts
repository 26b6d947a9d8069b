import type { Redactor } from "./redactor.ts";

/** Hides the secrets in all that the command prints. It is `undefined` without `--redact`. */
export let redactor: Redactor | undefined;

/** Each of `settings` is a key that the command line names, with the values that it gives for it. */
export async function startRedacting(settings: readonly (readonly string[])[]): Promise<void> {
  redactor = new (await import("./redactor.ts")).Redactor(settings);
}
