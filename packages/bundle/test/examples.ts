import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { builtPackage, plainEnvironment, scratch } from "@verbatini/testkit";
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect } from "vitest";

/** The fenced blocks of a page. `line` is that of the opening fence. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^( *)(`{3,})([^`\n]*)\n([^]*?)^\1\2$/gm)].map(
    ({ 1: indent, 3: info, 4: body, index }) => ({
      language: info.split(" ")[0],
      file: /\bfile=(\S+)/.exec(info)?.[1],
      text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: markdown.slice(0, index).split("\n").length,
    }),
  );
}

/** Objects without a prototype count as plain ones, since an example has no short way to write them. */
const CHECKER = `
  import { deepStrictEqual as $equal } from "node:assert";
  const $plain = (value) =>
    Array.isArray(value) ? value.map($plain)
    : value && [null, Object.prototype].includes(Object.getPrototypeOf(value))
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, $plain(item)]))
      : value;
  const $reached = new Set();
  function $check(line, actual, expected) {
    $reached.add(line);
    try {
      $equal($plain(actual), $plain(expected));
    } catch (error) {
      console.error("line " + line + ": " + error.message);
      process.exit(1);
    }
  }`;

/** Turns each `expression; // => value` into a check, and demands that every such comment is reached. */
function withChecks({ text, line }) {
  const source = ts.createSourceFile("example.ts", text, ts.ScriptTarget.Latest);
  const lineOf = (offset) => line + 1 + source.getLineAndCharacterOfPosition(offset).line;
  const insertions = [];
  (function visit(node) {
    const claim = ts.isExpressionStatement(node) && /^(\s*)\/\/ => (.*)/.exec(text.slice(node.end));
    if (claim) insertions.push([node.getStart(source), `$check(${lineOf(node.end + claim[1].length)}, (`]);
    ts.forEachChild(node, visit);
    if (claim) insertions.push([node.expression.end, `), (${claim[2]}\n))`]);
  })(source);
  const code = insertions.reduceRight(
    (code, [at, insert]) => code.slice(0, at) + insert + code.slice(at),
    text,
  );
  const lines = [...text.matchAll(/\/\/ => /g)].map(({ index }) => lineOf(index));
  return `${CHECKER}\n${code}\n;for (const line of [${lines}]) if (!$reached.has(line)) throw new Error("line " + line + " was never checked");`;
}

function runScript(block, place, options) {
  const script = join(options.cwd, ".example.mjs");
  writeFileSync(script, transformSync(withChecks(block), { loader: block.language, target: "es2022" }).code);
  const { status, stderr } = spawnSync(process.execPath, [script], options);
  rmSync(script);
  if (status !== 0) throw new Error(`${place} failed:\n${stderr}`);
}

function runConsole({ text }, place, options) {
  const commands = [...text.matchAll(/^\$ (.*)$/gm)];
  const transcript = commands.map(([line, command]) => {
    const { stdout } = spawnSync("sh", ["-c", `exec 2>&1\n${command}`], options);
    // A page cannot show that the last line has no line end.
    return `${line}\n${stdout}${stdout === "" || stdout.endsWith("\n") ? "" : "\n"}`;
  });
  expect(transcript.join(""), place).toBe(text);
}

const parsedFiles = new Map();

/** Every page is checked against the same declarations, which are parsed once. */
function hostFor(options) {
  const host = ts.createCompilerHost(options);
  function getSourceFile(path, ...rest) {
    if (!parsedFiles.has(path)) parsedFiles.set(path, host.getSourceFile(path, ...rest));
    return parsedFiles.get(path);
  }
  return { ...host, getSourceFile };
}

function checkTypes(blocks, page, folder) {
  const rootNames = blocks.map(({ text, line }) => {
    const path = join(folder, `block-${line}.mts`);
    // Padded, so that errors give the page's line numbers.
    writeFileSync(path, "\n".repeat(line) + text);
    return path;
  });
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    typeRoots: [join(folder, "node_modules/@types")],
  };
  const host = hostFor(options);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram({ rootNames, options, host }));
  expect(ts.formatDiagnostics(diagnostics, host), `the types in ${page}`).toBe("");
}

/** Runs a page's blocks in order, in one folder, against the built package. */
export function runExamples(markdown, page) {
  const outer = scratch();
  const cwd = join(outer, "home");
  mkdirSync(cwd);
  symlinkSync(join(builtPackage(), "node_modules"), join(outer, "node_modules"));
  const inherited = Object.entries(plainEnvironment()).filter(([name]) => !/^(GIT|XDG)_/.test(name));
  const PATH = [join(outer, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH,
    HOME: cwd,
    GIT_CONFIG_NOSYSTEM: "1",
    LC_ALL: "C.UTF-8",
  };
  const options = { cwd, env, input: "", encoding: "utf8", timeout: 120_000 };

  const blocks = blocksOf(markdown);
  for (const block of blocks) {
    const place = `the block at ${page}:${block.line}`;
    if (block.file) {
      mkdirSync(dirname(join(cwd, block.file)), { recursive: true });
      writeFileSync(join(cwd, block.file), block.text);
    } else if (block.language === "js" || block.language === "ts") runScript(block, place, options);
    else if (block.language === "console") runConsole(block, place, options);
  }
  const typed = blocks.filter(({ language }) => language === "ts");
  if (typed.length > 0) checkTypes(typed, page, outer);
}
