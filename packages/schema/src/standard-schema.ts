import { isPromise } from "@verbatini/core/internal";
import { Mismatch, misuse } from "./errors.ts";

/**
 * A validator that implements Standard Schema version 1, as those of Zod and Valibot do. Only the members that
 * this package uses are declared.
 */
export interface StandardSchema<Output> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

/** The validator's output for a value. */
export function validated(schema: StandardSchema<unknown>, value: unknown): unknown {
  const verdict = schema["~standard"].validate(value);
  if (isPromise(verdict)) {
    // Nobody awaits it, and an unhandled rejection would end the process.
    verdict.then(undefined, () => {});
    throw misuse("a validator returned a promise, but fields are read synchronously; use one that does not");
  }
  const { issues, value: output } = verdict as Verdict;
  if (!issues) return output;
  const reasons = issues.map(({ message, path = [] }) => {
    const names = path.map((step) => String(typeof step === "object" ? step.key : step));
    return names.length > 0 ? `${names.join(".")}: ${message}` : message;
  });
  throw new Mismatch(reasons.join("; "));
}
