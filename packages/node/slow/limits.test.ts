// Whatever the heap, an operation finishes or is refused. Inputs grow until they are refused, since the danger lies just
// below the bound.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtCommand, builtPackage, DIALECTS, plainEnvironment, runs, scratch } from "@verbatini/testkit";
import { beforeAll, describe, expect, it } from "vitest";

const HEAP = Number(process.env.HEAP || 32);
/** As shares of the heap. From the last three on, it is the text itself that may be too much. */
const SHARES = [1 / 512, 1 / 256, 1 / 128, 1 / 64, 1 / 32, 1 / 17, 1 / 9, 1 / 6, 1 / 2.9, 1.2];
const SIZES = SHARES.map((share) => Math.round(share * HEAP * 2 ** 20));

/** Each gives the bytes of the line of a number, after a header. */
const SHAPES = {
  repeats: () => "a=1\n",
  keys: (at) => `k${at.toString(36)}=1\n`,
  sections: (at) => `[${at.toString(36)}]\n`,
  ordinary: (at) => (at % 20 ? `setting_${at % 20} = value ${at} ; why\n` : `\n[part ${at}]\n`),
  wide: (at) => `k${at} = ${"\xe6\x97\xa5".repeat(60)}\n`,
  legacy: (at) => `k${at} = ${"a\x80".repeat(90)}\n`,
  strays: (at) => `k${at} = ${"\xc3\xa9\xc3\xa9\xff".repeat(40)}\n`,
  comments: () => ";a=1\n",
  blank: () => "\n",
  broken: () => "[\n",
  list: (at) => (at ? ",a" : "a=b"),
  continued: (at) => (at ? " a\\\n" : "a=b\\\n"),
};

/** The shapes that try an operation hardest or, from RUNS=10 on, all. */
const shapesFor = (hardest) => (runs(1) >= 10 ? Object.keys(SHAPES) : hardest.split(" "));

/** A file of the largest size for each shape. Smaller inputs are its beginning. */
const sources = scratch();

beforeAll(() => {
  const bytes = Buffer.alloc(SIZES.at(-1));
  for (const [shape, line] of Object.entries(SHAPES)) {
    for (let at = 0, length = bytes.write("[s]\n"); length < bytes.length - 4;) {
      let lines = "";
      while (lines.length < 4096) lines += line(at++);
      length += bytes.write(lines, length, "latin1");
    }
    writeFileSync(join(sources, shape), bytes);
  }
});

const cut = (source, size, last = "") =>
  Buffer.concat([
    source.subarray(0, Math.max(source.lastIndexOf(10, size - 8), size - 200)),
    Buffer.from(`\n${last}`),
  ]);

function runNode(args, cwd) {
  const options = { cwd, env: plainEnvironment(), maxBuffer: Infinity, encoding: "latin1" };
  return new Promise((resolve) =>
    execFile(process.execPath, [`--max-old-space-size=${HEAP}`, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.signal ?? error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** `input(last)` gives the bytes with a last line, `doc(last)` their document, and `file()` their path. */
const CALLS = [
  ["get", "keys legacy strays", `doc().get("s", "a")`],
  ["set", "ordinary continued", `const d = doc(); d.set("s", "new", 1); d.toString(); d.toBytes()`],
  ["entries", "keys", `doc().entries().map(({ key, value, line }) => key.length + value?.length + line)`],
  ["comments", "comments", `doc().comments()`],
  ["walk", "blank", `for (const node of doc().walk()) node.text`],
  ["diagnostics", "repeats", `doc().diagnostics`],
  ["lists", "list", `const d = doc(); d.getList("s", "a"); d.addItem("s", "a", "z")`],
  ["commentOut", "repeats", `const d = doc(); d.commentOut("s", "a"); d.uncomment("s", "a"); d.toString()`],
  ["sort", "sections", `const d = doc(); d.sortKeys(); d.sortSections(); d.toString()`],
  ["diff", "keys list", `main.diff(doc(), doc("z=1"))`],
  ["merge", "sections ordinary", `main.merge(doc("y=1"), doc(), doc("z=1"))`],
  ["patch", "keys", `main.patch(main.parseDocument(""), main.diff(main.parseDocument(""), doc()))`],
  ["apply", "keys list", `main.apply(doc(), doc("z=1"))`],
  ["parse", "keys sections", `main.parse(text())`],
  ["tulips", "repeats", `require("verbatini/tulips").parse(text())`],
  ["editFile", "wide strays", `require("verbatini/node").editFileSync(file(), (d) => d.set("s", "new", 1))`],
  [
    "a code page",
    "wide",
    `require("verbatini/node").readDocumentSync(file(), { encoding: "gbk" }).toBytes()`,
  ],
  ["git", "repeats continued", `require("verbatini/git").openGitConfig({ file: file() }).get("s.a")`],
  [
    "configparser",
    "keys",
    `new (require("verbatini/configparser").ConfigParser)({ strict: false }).read(file())`,
  ],
];

describe.concurrent("under a small heap, the library finishes or refuses", () => {
  it.each(CALLS)("%s", async (_, hardest, call) => {
    // The caller's own documents, or string, have to fit.
    const held = call.includes("text()") ? 2 : call.split("doc(").length - 1;
    const sizes = held > 1 ? SIZES.slice(0, -3) : SIZES;
    const trouble = [];
    for (const shape of shapesFor(hardest)) {
      const script = `const main = require("verbatini"), fs = require("node:fs"), path = process.argv[1];
        const source = fs.readFileSync(${JSON.stringify(join(sources, shape))});
        let isPastBound = false;
        for (const size of ${JSON.stringify(sizes)}) {
          if (isPastBound && size < ${SIZES.at(-3)}) continue;
          const input = (last) => (${cut})(source, size, last), doc = (last) => main.parseDocument(input(last));
          const file = () => (fs.writeFileSync(path, input()), path);
          const text = () => input().toString();
          fs.writeSync(1, " " + size);
          try { (() => { ${call} })(); } catch (error) {
            if (!(error instanceof main.VerbatiniError) || error.code === "invalid-argument") throw error;
            isPastBound = error.code === "too-large";
          }
        }`;
      const { status, stdout, stderr } = await runNode(["-e", script, join(scratch(), "f")], builtPackage());
      const cause = /\w*Error: .*/.exec(stderr)?.[0] ?? status;
      if (status !== 0) trouble.push(`${shape}, ${stdout.split(" ").at(-1)} bytes: ${cause}`);
    }
    expect(trouble).toEqual([]);
  });
});

it("one enormous value is read or refused in every dialect", async () => {
  const script = String.raw`const { parseDocument } = require("verbatini");
    for (const dialect of ${JSON.stringify(DIALECTS)})
      for (const [quote, piece] of [["", "a"], ["", "\\"], ["", "a\\\n"], ["", "\n a"], ['"', '\\"a']]) {
        const doc = parseDocument("[s]\na=" + quote + "b" + piece.repeat(600000) + quote + "\n", { dialect });
        try { doc.entries().map(({ value }) => value); } catch (error) { if (error.code !== "too-large") throw error; }
      }
    console.log("done");`;
  expect(await runNode(["-e", script], builtPackage())).toMatchObject({ status: 0, stdout: "done\n" });
});

const COMMANDS = [
  ["get f s a --all", "repeats"],
  ["list f --json", "sections"],
  ["list f", "list"],
  ["tree f", "blank"],
  ["check f", "keys"],
  ["set f s new 1 --diff", "ordinary"],
  ["diff f g", "wide"],
  ["diff empty f", "keys"],
  ["merge f g h", "repeats wide"],
  ["apply f g", "ordinary"],
  ["git --file f --list", "repeats"],
];

describe.concurrent("under a small heap, the command finishes or refuses, and leaves no lock", () => {
  it.each(COMMANDS)("%s", async (command, hardest) => {
    const trouble = [];
    const names = ["f", "g", "h"].filter((name) => command.split(" ").includes(name));
    for (const shape of shapesFor(hardest)) {
      const folder = scratch({ empty: "" });
      const source = readFileSync(join(sources, shape));
      let isPastBound = false;
      for (const size of SIZES) {
        if (isPastBound && size < SIZES.at(-3)) continue;
        for (const name of names) writeFileSync(join(folder, name), cut(source, size, `${name}=1\n`));
        const { status, stderr } = await runNode([builtCommand(), ...command.split(" ")], folder);
        isPastBound = stderr.includes("too many");
        const isSound = typeof status === "number" && !stderr.includes("unexpected failure");
        if (isSound && readdirSync(folder).length === names.length + 1) continue;
        trouble.push(`${shape}, ${size} bytes: ${status} ${status === "SIGABRT" ? "" : stderr.slice(-99)}`);
        break;
      }
      rmSync(folder, { recursive: true });
    }
    expect(trouble).toEqual([]);
  });
});

it("the command lists and checks ten times as many lines as the tree has room for", async () => {
  const lines = HEAP * 8000;
  const folder = scratch({ "my.cnf": `[s]\n${"a=1\na=2\n".repeat(lines / 2)}` });
  const run = (...args) => runNode([builtCommand(), ...args, "my.cnf"], folder);
  const [list, check, tree] = [await run("list"), await run("check"), await run("tree")];
  expect([list.status, list.stdout.match(/a ?= ?[12]/g).length]).toEqual([0, lines]);
  expect(check.stdout.match(/shadowed-key/g).length).toBe(lines - 1);
  expect(tree).toMatchObject({ status: 4, stderr: expect.stringContaining("--max-old-space-size") });
});
