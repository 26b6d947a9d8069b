// A run of the command reads one dialect, so the others are not loaded. The source keeps them in a plain table, and
// here each entry of it becomes a call of a function, which a later chunk can hold.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nameOf } from "./compile.js";
import { ROOT } from "./project.js";

const TABLE = "core/dialects/index";
const IMPORT = /^import \{ (\w+) \} from "\.\/\1\.ts";$/gm;

/** All but `ini`, which reads every file that no other claims. */
const NAMES = [...readFileSync(join(ROOT, "packages/core/src/dialects/index.ts"), "utf8").matchAll(IMPORT)]
  .map(([, name]) => name)
  .filter((name) => name !== "ini");

export const DIALECT_CHUNKS = NAMES.map((name) => ({
  name: `dialect-${name}`,
  defers: new RegExp(`^core/dialects/${name}$`),
}));

function withGetter(table, name) {
  return table
    .replace(`import { ${name} }`, `import { ${name}Dialect }`)
    .replace(`\n  ${name},\n`, `\n  get ${name}() { return ${name}Dialect(); },\n`);
}

export const lazyDialects = {
  name: "lazy-dialects",
  transform: {
    filter: { id: /[\\/]core[\\/]src[\\/]dialects[\\/]/ },
    handler(code, id) {
      if (nameOf(id) === TABLE) return NAMES.reduce(withGetter, code);
      const name = NAMES.find((each) => nameOf(id) === `core/dialects/${each}`);
      return name && `${code}\nexport const ${name}Dialect = () => ${name};`;
    },
  },
};
