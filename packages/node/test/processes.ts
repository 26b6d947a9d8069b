import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { buildSync } from "esbuild";

export const IS_ROOT = process.getuid?.() === 0;
export const NOBODY = 65534;

export const OLD = "; kept\n[a]\nk = old\n";
export const NEW = "; kept\n[a]\nk = new\n";

export const setNew = (doc) => doc.set("a", "k", "new");

/** A new folder with one file in it. */
export function fixture(contents = OLD, name = "app.ini") {
  const folder = scratch({ [name]: contents });
  const file = join(folder, name);
  return { folder, file, read: () => readFileSync(file, "utf8"), list: () => readdirSync(folder).sort() };
}

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

let library;

/** CommonJS, so that a script can watch the library's calls by replacing the functions of `fs`. */
export function bundledLibrary() {
  if (library) return library;
  library = join(scratch(), "library.cjs");
  buildSync({
    stdin: {
      contents: 'export * from "@verbatini/node"; export * from "@verbatini/node/internal";',
      resolveDir: PROJECT_ROOT,
    },
    tsconfig: join(PROJECT_ROOT, "tsconfig.base.json"),
    alias: { "iconv-lite": join(PROJECT_ROOT, "node_modules/iconv-lite") },
    external: [join(PROJECT_ROOT, "node_modules/iconv-lite")],
    outfile: library,
    bundle: true,
    platform: "node",
  });
  return library;
}

/** Starts a process that runs `body` with the library in scope. `before` is a line of shell that comes first. */
export function start(body, file, { before = ":", wrapper = [] } = {}) {
  const script = `
    const fs = require("node:fs"), file = process.argv[1], setNew = (doc) => doc.set("a", "k", "new");
    const { editFile, editFileSync, readDocument, readDocumentSync, ...internal } = require(${JSON.stringify(bundledLibrary())});
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    const becomeOrdinary = () => process.getuid() === 0 && (process.setgroups([]), process.setgid(${NOBODY}), process.setuid(${NOBODY}));
    /** Calls spy before each call that the library makes to fs. */
    function watchCalls(spy) {
      let isInside = false;
      for (const [name, real] of Object.entries(fs)) {
        if (!/^(open|read|write|fsync|close|link|unlink|rename|fchmod|fchown|ftruncate|writeFile)(Sync)?$/.test(name)) continue;
        fs[name] = (...args) => {
          if (isInside) return real(...args);
          isInside = true;
          try {
            spy(name.replace("Sync", ""), ...args);
            return real(...args);
          } finally {
            isInside = false;
          }
        };
      }
    }
    (async () => { ${body} })().catch((error) => console.log(error.code + ": " + error.message));`;
  const [program, ...args] = [
    ...wrapper,
    "sh",
    "-c",
    `${before} && exec "$@"`,
    "sh",
    process.execPath,
    "-e",
    script,
    file,
  ];
  const child = spawn(program, args, { env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1" } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return {
    child,
    spoke: new Promise((resolve) => child.stdout.once("data", resolve)),
    ended: new Promise((resolve) =>
      child.on("close", (status, signal) => resolve({ status, signal, output })),
    ),
  };
}

export const run = (body, file, options) => start(body, file, options).ended;

/** Leaves the lock of a verbatini that was killed. */
export const killWhileLocked = (file) =>
  run(`editFileSync(file, () => process.kill(process.pid, "SIGKILL"))`, file);
