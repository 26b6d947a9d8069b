import type { Finding } from "../syntax/findings.ts";

/** Records a finding, and ignores `undefined`. `at` is the offset to use if the finding has none of its own. */
export type Report = (finding: Finding | undefined, at: number) => void;

/** A finding with its offset in the text. */
export type Placed = Finding & { readonly at: number };
