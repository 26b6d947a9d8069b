import type { Finding } from "../syntax/findings.ts";

/** Records a finding, if there is one. `at` is its offset unless it has its own. */
export type Report = (finding: Finding | undefined, at: number) => void;
