import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const { paths } = JSON.parse(
  readFileSync(new URL("tsconfig.base.json", import.meta.url), "utf8"),
).compilerOptions;

/** The examples of the docs are the longest file to run, so they start first. */
class DocsFirst extends BaseSequencer {
  async sort(files) {
    const isDocs = ({ moduleId }) => Number(moduleId.endsWith("/docs.test.ts"));
    return (await super.sort(files)).toSorted((a, b) => isDocs(b) - isDocs(a));
  }
}

export default defineConfig(({ mode }) => {
  // The packaging checks install from the registry and take minutes, so they run only under `--mode packaging`.
  const isPackaging = mode === "packaging";
  // Tests that are slow by nature join the long runs, which RUNS above 1 asks for.
  const folders = isPackaging ? "packaging" : Number(process.env.RUNS) > 1 ? "{test,slow}" : "test";
  // Generous, because no test measures speed: a time-out only catches a hang.
  const timeout = isPackaging ? 900_000 : 180_000;
  return {
    resolve: {
      alias: Object.entries(paths).map(([name, [path]]) => ({
        find: new RegExp(`^${name}$`),
        replacement: fileURLToPath(new URL(path, import.meta.url)),
      })),
    },
    test: {
      include: [`packages/*/${folders}/**/*.test.{ts,js}`],
      globalSetup: ["packages/testkit/src/global-setup.ts"],
      // The default leaves one core to the runner, which has little to do. The packaging checks share their installs.
      maxWorkers: isPackaging ? 1 : availableParallelism(),
      // Loading the source anew for each file would take a third of the time. No test mocks a module.
      isolate: isPackaging,
      // Where this is set, Node reads the certificates at every start, which triples its time. Only packaging is online.
      env: isPackaging ? {} : { NODE_EXTRA_CA_CERTS: "" },
      sequence: { sequencer: DocsFirst },
      testTimeout: timeout,
      hookTimeout: timeout,
    },
  };
});
