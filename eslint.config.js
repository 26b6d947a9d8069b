import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A package may import only those before it. */
const LAYERS = ["core", "compat", "node", "git", "configparser", "schema", "cli", "standalone"];

/** These make up the main entry, which runs in a browser. */
const PORTABLE = ["core", "compat", "bundle"];

const ONE_DIALECT = {
  regex: "/dialects/(?!(index|names|derive)\\.ts$)",
  message: "Nothing outside dialects/ asks for one dialect.",
};

/** The members of `MeaningFacts`: which lines are one setting, and which of them wins. */
const MEANING_FACTS = `/^(${[
  "keys|otherKeys|winner|keyPrefix|synonyms|negatingKeys|keyFamilies|keyVariation|orderedKeys|topSections|alsoRead",
  "patternsAfter|defaults|parents|copiesDefaults|separateSections|readsFirstBlockOnly|sectionFamilies|orderedSections",
  "firstSections|lastSections|barrierSections",
].join("|")})$/`;

/** `facts.winner`, `grammar.facts.winner`, and the ways to destructure them. */
const READS_MEANING = [
  `MemberExpression:matches([object.name="facts"], [object.property.name="facts"])[property.name=${MEANING_FACTS}]`,
  `VariableDeclarator:matches([init.name="facts"], [init.property.name="facts"]) > ObjectPattern > Property[key.name=${MEANING_FACTS}]`,
  `Property[key.name="facts"] > ObjectPattern > Property[key.name=${MEANING_FACTS}]`,
].map((selector) => ({ selector, message: "Ask meaning/ which line wins, instead of reading its facts." }));

function importRules(name, below, more = [ONE_DIALECT]) {
  const patterns = [
    { regex: `^@verbatini/(?!(${below.join("|")})(/|$))`, message: "Imports run down the layers, never up." },
    { regex: "^\\.\\./(.*/)?src/", message: "Import another package by its name." },
    ...more,
  ];
  if (PORTABLE.includes(name)) {
    patterns.push({
      regex: "^(?!\\.|@verbatini/)",
      message: "The main entry has no dependency and no Node import.",
    });
  }
  return { files: [`packages/${name}/src/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const tsconfig = { configFile: fileURLToPath(new URL("tsconfig.base.json", import.meta.url)) };

export default defineConfig(
  { ignores: ["**/dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are part of the formats that this project reads.
    rules: { "no-control-regex": "off" },
  },
  { files: ["**/*.{cjs,cts}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["examples/playground/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["**/consumer/jest/**"], languageOptions: { globals: globals.jest } },
  LAYERS.map((name, index) => importRules(name, LAYERS.slice(0, index))),
  importRules("bundle", ["core", "compat"]),
  // `verbatini/node` asks the git layer for the files that git reads.
  { ...importRules("entry", ["core", "node", "git"]), files: ["packages/bundle/src/node.ts"] },
  // A layer that serves one format gets that dialect's parts through this list.
  {
    ...importRules("core", [], []),
    files: ["packages/core/src/internal.ts", "packages/core/src/programs/**"],
  },
  {
    files: PORTABLE.map((name) => `packages/${name}/src/**`),
    ignores: ["packages/bundle/src/node.ts"],
    rules: {
      "no-restricted-globals": ["error", "Buffer", "global", "process", "require", "setImmediate"],
    },
  },
  {
    files: ["packages/*/src/**"],
    ignores: ["packages/core/src/{meaning,programs}/**"],
    rules: { "no-restricted-syntax": ["error", ...READS_MEANING] },
  },
  {
    files: PORTABLE.map((name) => `packages/${name}/src/**`),
    ignores: ["packages/bundle/src/node.ts", "packages/core/src/{meaning,programs}/**"],
    rules: { "no-restricted-syntax": ["error", "ImportExpression", ...READS_MEANING] },
  },
  {
    files: ["packages/core/src/{meaning,programs}/**"],
    rules: { "no-restricted-syntax": ["error", "ImportExpression"] },
  },
  {
    files: ["packages/*/src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ tsconfig })],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
);
