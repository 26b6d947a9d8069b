import { fileURLToPath } from "node:url";

/** The top folder of the checkout. */
export const PROJECT_ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** The seed of every property test: fixed, so that a run can be repeated. `SEED=7 npm test` tries another. */
export const SEED = Number(process.env.SEED || 20_240_229);

/**
 * How many random cases a test tries. `usual` keeps the plain run short; `RUNS=10 npm test` tries ten times as many.
 */
export const runs = (usual: number): number => Math.ceil(usual * Number(process.env.RUNS || 1));

/** The parameters of `fc.assert` and `fc.sample`. */
export const seeded = (usual: number): { seed: number; numRuns: number } => ({
  seed: SEED,
  numRuns: runs(usual),
});
