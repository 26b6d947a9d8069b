import type { Grammar } from "../syntax/grammar.ts";
import { npm } from "./npm.ts";

/** The `npm` dialect without its misreads: a header can have an indent, a comment or a byte-order mark. */
export const correctedNpm: Grammar = {
  ...npm,
  files: undefined,
  takesAsEntry: (header) => header.valueEnd > header.valueStart,
  tripsOnBom: () => false,
};
