import { fileURLToPath } from "node:url";

/** The top folder of the checkout. */
export const PROJECT_ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** The seed of every property test: fixed, so that a run can be repeated. `SEED=7 npm test` tries another. */
export const SEED = Number(process.env.SEED || 20_240_229);
