// The part of `node:child_process` that the command uses.
import { checked, ERRNO, forC, nameIn, native, os, SIGNALS, systemError } from "./engine.ts";
import { EventEmitter } from "./events.ts";
import { closeSync, readSync } from "./fs.ts";
import { process } from "./process.ts";
import { Buffer } from "./text.ts";

interface Options {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** The program either shares our three streams, or gets no input and has its output captured. */
  stdio: "inherit" | ["ignore", "pipe", "pipe"];
  detached?: boolean;
}

/** How often to look whether a program has ended, in milliseconds. */
const POLL_INTERVAL = 2;

function openPipe(): [read: number, write: number] {
  const ends = os.pipe();
  if (!ends) throw systemError(ERRNO.EMFILE!, "pipe");
  ends.forEach((end) => native.closeOnExec(end));
  return ends;
}

/** A pipe from a program, which emits what arrives as `data`. */
class Output extends EventEmitter {
  readonly ends = openPipe();
  isOpen = true;

  constructor() {
    super();
    os.setReadHandler(this.ends[0], () => {
      const bytes = Buffer.alloc(65_536);
      const count = readSync(this.ends[0], bytes);
      if (count > 0) this.emit("data", Buffer.from(bytes.subarray(0, count)));
      else this.destroy();
    });
  }

  destroy(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    os.setReadHandler(this.ends[0], null);
    closeSync(this.ends[0]);
  }
}

/** Calls `then` from the event loop, once `isReady` returns true. */
function when(isReady: () => boolean, then: () => void): void {
  os.setTimeout(() => (isReady() ? then() : when(isReady, then)), POLL_INTERVAL);
}

export function spawn(program: string, args: readonly string[], options: Options) {
  const { cwd = "", env = process.env, stdio, detached = false } = options;
  if (stdio !== "inherit" && stdio.join() !== "ignore,pipe,pipe")
    throw new TypeError(`the standalone command cannot give a program the streams ${stdio.join()}`);
  const words = [program, ...args].map(forC);
  const variables = Object.entries(env).flatMap(([name, value]) =>
    value === undefined ? [] : forC(`${name}=${value}`),
  );
  const outputs = stdio === "inherit" ? [] : [new Output(), new Output()];
  // The input is an empty pipe, because there may be no /dev/null.
  const input = stdio === "inherit" ? [] : openPipe();
  const outputEnds = outputs.map(({ ends }) => ends[1]);
  const streams = stdio === "inherit" ? [0, 1, 2] : [input[0]!, ...outputEnds];
  const pid = native.spawn(words, variables, forC(cwd), detached, ...streams);
  [...input, ...outputEnds].forEach(closeSync);

  const [stdout, stderr] = outputs;
  const members = { pid: pid > 0 ? pid : undefined, stdout, stderr, stdio: [null, stdout, stderr] };
  const child = Object.assign(new EventEmitter(), members);
  let status = 0;
  function hasEnded(): boolean {
    let ended;
    [ended, status] = os.waitpid(pid, os.WNOHANG);
    return checked(ended, "waitpid") === pid;
  }
  function reportEnd(): void {
    const signal = status & 0x7f;
    const ending = signal === 0 ? [status >> 8, null] : [null, nameIn(SIGNALS, signal) ?? `signal ${signal}`];
    child.emit("exit", ...ending);
    when(
      () => outputs.every(({ isOpen }) => !isOpen),
      () => child.emit("close", ...ending),
    );
  }
  if (pid > 0) when(hasEnded, reportEnd);
  else os.setTimeout(() => child.emit("error", systemError(-pid, "spawn", program)), 0);
  return child;
}
