import type { Finding } from "../syntax/findings.ts";

/** Records a finding, if there is one. `at` is its offset unless it has its own. */
export type Report = (finding: Finding | undefined, at: number) => void;

/** A finding with its offset in the text. */
export type Placed = Finding & { readonly at: number };
