import { join } from "node:path";
import { PROJECT_ROOT } from "@verbatini/testkit";
import { ESLint } from "eslint";
import { expect, it } from "vitest";

const eslint = new ESLint({ cwd: PROJECT_ROOT });

it.each([
  ["core/src/errors.ts", 'import "@verbatini/compat";', "no-restricted-imports"],
  ["core/src/errors.ts", 'import "node:fs";', "no-restricted-imports"],
  ["core/src/errors.ts", 'import "./dialects/git.ts";', "no-restricted-imports"],
  ["core/src/errors.ts", "process.exit();", "no-restricted-globals"],
  ["core/src/errors.ts", "export const wins = (grammar) => grammar.facts.winner;", "no-restricted-syntax"],
  ["node/src/task.ts", "export const read = ({ facts: { alsoRead } }) => alsoRead;", "no-restricted-syntax"],
  ["compat/src/index.ts", 'import "ini";', "no-restricted-imports"],
  ["node/src/task.ts", 'import "@verbatini/git";', "no-restricted-imports"],
  ["node/src/task.ts", 'import "../../core/src/errors.ts";', "no-restricted-imports"],
  ["node/src/task.ts", 'import { readBytesSync } from "./read.ts"; readBytesSync(0);', "import-x/no-cycle"],
])("lint refuses, in %s, %s", async (file, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(PROJECT_ROOT, "packages", file) });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([rule]);
});
