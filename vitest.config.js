import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const { paths } = JSON.parse(
  readFileSync(new URL("tsconfig.base.json", import.meta.url), "utf8"),
).compilerOptions;

export default defineConfig({
  resolve: {
    alias: Object.entries(paths).map(([name, [path]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fileURLToPath(new URL(path, import.meta.url)),
    })),
  },
  test: {
    include: ["packages/*/test/**/*.test.{ts,js}"],
    globalSetup: ["packages/testkit/src/global-setup.ts"],
    // Generous, because no test measures speed: a time-out only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
