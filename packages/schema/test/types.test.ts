import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { builtPackage, scratch } from "@verbatini/testkit";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";

const SOURCE = readFileSync(new URL("inference.mts", import.meta.url), "utf8");

/** Each makes one claim of the source false. */
const BREAKAGES = [
  ["typeOf(all.date).is<Date>", "typeOf(all.date).is<string>"],
  ["App.load(doc).server.port = 1;", "App.load(doc, { frozen: false }).server.port = 1;"],
];

let errorsIn;

beforeAll(() => {
  const broken = BREAKAGES.reduce((text, [from, to]) => text.replace(from, to), SOURCE);
  const files = { "sound.mts": SOURCE, "broken.mts": broken };
  const folder = scratch(files);
  symlinkSync(join(builtPackage(), "node_modules"), join(folder, "node_modules"));
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: true,
    // A definition has to be exportable from a library.
    declaration: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    typeRoots: [join(folder, "node_modules/@types")],
  };
  const program = ts.createProgram({
    rootNames: Object.keys(files).map((name) => join(folder, name)),
    options,
  });
  errorsIn = (name) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(join(folder, name)))
      .map((error) => ts.formatDiagnostic(error, ts.createCompilerHost(options)));
});

it("infers the types that are claimed", () => expect(errorsIn("sound.mts")).toEqual([]));

it("notices a claim that is false", () => expect(errorsIn("broken.mts")).toHaveLength(BREAKAGES.length));
