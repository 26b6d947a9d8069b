// The host has only the part of Node that the command uses. This test fails when the command starts to use more,
// even on a path that no other test takes. It needs no QuickJS.
import { constants, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { PROJECT_ROOT } from "@verbatini/testkit";
import ts from "typescript";
import { expect, it } from "vitest";
import { commandChunks } from "../../bundle/build/command.js";

const HOST = join(PROJECT_ROOT, "packages/standalone/src");
const hostRequire = createRequire(join(HOST, "index.ts"));

/** The command names these, and the standalone command never gets to them. */
const NEVER_REACHED = {
  "only Windows, macOS and the BSDs": "process.stdout process.stderr net.write child_process.shell",
  "Node ignores it on Linux": "child_process.windowsHide",
  "it starts only cp and ls, and the host copies attributes itself":
    "child_process.spawnSync child_process.error child_process.status child_process.signal",
  "the command's paths are strings": "url.URL url.fileURLToPath",
};

/** The host's files that stand in for each file of Node's type declarations. */
const STAND_INS = {
  buffer: ["text.ts"],
  child_process: ["child-process.ts", "events.ts"],
  events: ["events.ts"],
  fs: ["fs.ts"],
  globals: [],
  process: ["process.ts", "events.ts"],
  stream: ["child-process.ts", "events.ts"],
  util: ["text.ts"],
  v8: ["system.ts"],
  vm: ["system.ts"],
  os: ["system.ts"],
};

function nodesOf(source) {
  const nodes = [];
  (function visit(node) {
    // Types leave nothing in the bundle.
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    nodes.push(node);
    ts.forEachChild(node, visit);
  })(source);
  return nodes;
}

/** The members, options and exports that a file of the host declares. */
function declaredIn(file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(join(HOST, file), "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  const isOffered = (node) =>
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isBindingElement(node) ||
    ts.isExportSpecifier(node) ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  return nodesOf(source).flatMap((node) => (node.name?.text && isOffered(node) ? node.name.text : []));
}

function isHosted(api) {
  const [module, name] = api.split(".");
  const path = hostRequire("path-browserify");
  if (module === "path") return Boolean(path[name]) || name in path.parse("");
  if (module === "fs" && name in constants) return true;
  const { Buffer } = hostRequire("buffer/");
  if (module === "buffer" && (name in Buffer || name in Buffer.prototype)) return true;
  // The C functions' errors have these.
  if (["code", "syscall"].includes(name)) return true;
  return ["index.ts", ...(STAND_INS[module] ?? [])].flatMap(declaredIn).includes(name);
}

/** What a name refers to. For a key of an options object or of a destructuring, that is the type's property. */
function symbolOf(name, checker) {
  const { parent } = name;
  if (ts.isObjectLiteralElement(parent) && parent.name === name)
    return checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(name.text);
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name)
    return checker.getTypeAtLocation(parent.parent).getProperty(name.text);
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Returns each use of Node as `module.name`. `bundled` has, for each file, the code that is left of it. */
function apisUsedBy(bundled) {
  const { config } = ts.readConfigFile(join(PROJECT_ROOT, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, PROJECT_ROOT);
  const typeRoots = [join(PROJECT_ROOT, "node_modules/@types")];
  const program = ts.createProgram([...bundled.keys()], {
    ...options,
    pathsBasePath: PROJECT_ROOT,
    typeRoots,
  });
  const checker = program.getTypeChecker();
  const used = new Set<string>();
  for (const [file, code] of bundled) {
    for (const name of nodesOf(program.getSourceFile(file)).filter(ts.isIdentifier)) {
      if (!code.includes(name.text)) continue;
      // QuickJS has no locales.
      if (/^(?:Intl$|toLocale|localeCompare)/.test(name.text)) used.add(`intl.${name.text}`);
      const symbol = symbolOf(name, checker);
      const homes = (symbol?.declarations ?? []).map((each) => each.getSourceFile().fileName);
      if (homes.length > 0 && homes.every((home) => home.includes("@types/node/")))
        used.add(`${basename(homes[0]).split(".")[0]}.${symbol.name}`);
    }
  }
  return [...used].sort();
}

it("hosts every API of Node that the command uses", async () => {
  const modules = (await commandChunks()).flatMap((chunk) => Object.entries(chunk.modules));
  const ours = modules.filter(([file]) => file.endsWith(".ts"));
  const used = apisUsedBy(new Map(ours.map(([file, { code }]) => [file, code ?? ""])));
  // The search has to find functions, methods, options and globals.
  expect(used).toEqual(
    expect.arrayContaining(["fs.fchownSync", "fs.isFile", "fs.withFileTypes", "process.kill"]),
  );
  const excused = Object.values(NEVER_REACHED).flatMap((names) => names.split(" "));
  const missing = used.filter((api) => !isHosted(api) && !excused.includes(api));
  expect(missing, "add these to packages/standalone/src, or do without them").toEqual([]);
});

it.each(["fs.rmSync", "fs.isFIFO", "fs.recursive", "process.umask", "events.removeAllListeners", "os.cpus"])(
  "knows that %s is not hosted",
  (api) => expect(isHosted(api)).toBe(false),
);
