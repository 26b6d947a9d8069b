// Gives QuickJS the globals and modules of Node that the command uses, and then runs the same bundle as Node does.
import type { Host } from "@verbatini/node/internal";
import path from "path-browserify";
import { spawn } from "./child-process.ts";
import { native, os } from "./engine.ts";
import { once } from "./events.ts";
import * as fs from "./fs.ts";
import { process } from "./process.ts";
import { getHeapStatistics, homedir, hostname, runInThisContext, uptime, userInfo } from "./system.ts";
import { Buffer, isUtf8, StringDecoder, TextDecoder, TextEncoder } from "./text.ts";

const host: Host = {
  commandLine: new Uint8Array(native.commandLine),
  copyAttributes: (from, to) => native.copyAttributes(from, to) === 0,
};

const timers = {
  setTimeout: os.setTimeout,
  clearTimeout: os.clearTimeout,
  setImmediate: (callback: () => void) => os.setTimeout(callback, 0),
};

const BUILT_IN: Record<string, object> = {
  buffer: { Buffer, isUtf8 },
  child_process: { spawn },
  events: { once },
  fs,
  os: { homedir, hostname, uptime, userInfo },
  path,
  process,
  string_decoder: { StringDecoder },
  timers,
  tty: { isatty: os.isatty },
  // The command's paths are always strings.
  url: {},
  v8: { getHeapStatistics },
  vm: { runInThisContext },
  "verbatini:host": host,
};

const getBuiltinModule = (name: string): object | undefined => BUILT_IN[name.replace(/^node:/, "")];

const loaded = new Map<string, { exports: object }>();

/** A chunk's bytecode is not even read until the chunk is required, so a command pays only for what it uses. */
function requireModule(specifier: string): unknown {
  // All chunks that the command loads by a relative path are in its one folder.
  const name = specifier.replace(/^\.\/(command\/)?/, "command/");
  const known = getBuiltinModule(name) ?? loaded.get(name)?.exports;
  if (known) return known;
  const run = native.loadChunk(name);
  const chunk = { exports: {} };
  loaded.set(name, chunk);
  run(chunk.exports, requireModule, chunk);
  return chunk.exports;
}

Object.assign(process, { getBuiltinModule });
Object.assign(globalThis, { ...timers, Buffer, process, TextDecoder, TextEncoder });
requireModule("command.cjs");

/** `main.c` calls this when the event loop has nothing left to do, and exits with the status that it returns. */
export function finish(): number {
  process.emit("exit");
  if (process.exitCode === undefined)
    throw new Error("verbatini: unexpected failure: the command did not finish");
  return process.exitCode;
}
