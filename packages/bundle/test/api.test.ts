// Whatever is exported is supported for good. After a change on purpose, `npm run api` rewrites the lists.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { builtPackage, PROJECT_ROOT, runCommand } from "@verbatini/testkit";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";

const { exports } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));
const ENTRIES = Object.keys(exports).filter((path) => exports[path].default);
const specifierOf = (entry) => `verbatini${entry.slice(1)}`;

let program;
let folder;
const typesOf = (entry) => join(folder, exports[entry].default.replace(/\.js$/, ".d.ts"));

beforeAll(() => {
  folder = join(builtPackage(), "node_modules/verbatini");
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2022.d.ts", "lib.dom.d.ts"],
    skipDefaultLibCheck: true,
    types: [],
  };
  program = ts.createProgram({ rootNames: ENTRIES.map(typesOf), options });
});

function exportsOf(entry) {
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))),
  );
  const isTypeOnly = (symbol) =>
    symbol.declarations.some(ts.isTypeOnlyExportDeclaration) ||
    !(checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);
  return symbols.map((symbol) => (isTypeOnly(symbol) ? `type ${symbol.name}` : symbol.name)).sort();
}

/** Every declaration that ships, exported by name or only reachable, without its comments. */
function declarations() {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(folder))
    .flatMap((source) =>
      source.statements
        .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
        .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, source)),
    )
    .map((text) => text.replace(/^declare /, "").replace(/^ *(#private|private ).*\n/gm, ""))
    .sort();
}

it("has the public API that is listed", async () => {
  const names = ENTRIES.map((entry) => `# ${specifierOf(entry)}\n\n${exportsOf(entry).join("\n")}\n\n`);
  await expect(`${names.join("")}# Declarations\n\n${declarations().join("\n")}\n`).toMatchFileSnapshot(
    "../api/library.txt",
  );
});

it("has declarations that are sound without any other package's types", () => {
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))).toBe("");
});

it.each(ENTRIES)("declares for %s exactly the values that it exports", (entry) => {
  const loaded = createRequire(join(builtPackage(), "user.js"))(specifierOf(entry));
  const names = Object.keys(loaded).filter((name) => name !== "__esModule");
  expect(names.sort()).toEqual(exportsOf(entry).filter((name) => !name.startsWith("type ")));
});

/** The usage lines and the flags in one command's help, without the prose. */
function synopsisOf(topic) {
  const help = runCommand(["help", topic]).stdout;
  const usage = help.match(/(?<=^(?:Usage:| {6}) )verbatini .*/gm) ?? [`verbatini help ${topic}`];
  const cells = (help.match(/^ {2}-.*/gm) ?? []).flatMap((row) => row.split(/ {2,}/));
  return [...usage, ...cells.filter((cell) => cell.startsWith("-")).map((flag) => `  ${flag}`), ""].join(
    "\n",
  );
}

it("has the commands and flags that are listed", async () => {
  const [rows] = runCommand(["help", "commands"]).stdout.match(/(?<=^Commands:\n)(?: .*\n)+/m);
  const synopses = ["options", ...rows.match(/(?<=^ {2})\S+/gm)].map(synopsisOf);
  await expect(synopses.join("\n")).toMatchFileSnapshot("../api/command.txt");
});
