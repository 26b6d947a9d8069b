// Runs the user's check command. Unlike the system's own tools, it may hang, start other programs, or print without
// end.
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { processes } from "../system.ts";
import { awaited, type Task } from "../task.ts";
import { guard, unguard } from "./endings.ts";

/** The most bytes of a check's output that are kept. */
const MOST_OUTPUT = 2 ** 20;

export interface Verdict {
  /** How the command failed, such as "exited with 255". It is `undefined` if the command succeeded. */
  fault: string | undefined;
  /** Its standard output and standard error. */
  output: Buffer;
}

function didNotStart(error: unknown): string {
  const code = systemCode(error);
  return code === "ENOENT" ? "was not found" : `could not be started (${code})`;
}

function faultOf(status: number | null, signal: string | null): string | undefined {
  if (status === 0) return undefined;
  return status === null ? `was ended by ${signal}` : `exited with ${status}`;
}

/** Runs a program without a shell and with no input, for at most `timeout` milliseconds. The task is only for `runAsync`, since a signal has to be able to end it. */
export function* runChecker(program: string, args: readonly string[], timeout: number): Task<Verdict> {
  const stdio: ["ignore", "pipe", "pipe"] = ["ignore", "pipe", "pipe"];
  let pid: number | undefined;
  /** The program leads a process group of its own, so this also ends whatever it has started. */
  function kill(): void {
    if (pid !== undefined) attempt(() => process.kill(IS_WINDOWS ? pid! : -pid!, "SIGKILL"));
    pid = undefined;
  }

  function start(resolve: (verdict: Verdict) => void): void {
    const child = processes().spawn(program, args, { stdio, detached: !IS_WINDOWS, windowsHide: true });
    pid = child.pid;
    const chunks: Buffer[] = [];
    let size = 0;
    function keep(chunk: Buffer): void {
      if (size < MOST_OUTPUT) chunks.push(chunk);
      size += chunk.length;
    }
    function finish(fault: string | undefined): void {
      clearTimeout(timer);
      for (const stream of child.stdio) stream?.destroy();
      resolve({ fault, output: Buffer.concat(chunks) });
    }
    const timer = setTimeout(() => finish(`did not finish in ${timeout / 1000} seconds`), timeout);
    child.on("error", (error) => finish(didNotStart(error)));
    // A process that it left in the background would keep the pipes open.
    child.on("exit", () => (IS_WINDOWS ? (pid = undefined) : kill()));
    child.on("close", (status, signal) => finish(faultOf(status, signal)));
    for (const stream of [child.stdout, child.stderr]) stream.on("data", keep);
  }

  guard(kill, true);
  try {
    return yield* awaited(new Promise(start), () => new Error("a check command needs an asynchronous edit"));
  } catch (error) {
    return { fault: didNotStart(error), output: Buffer.of() };
  } finally {
    kill();
    yield* unguard(kill, true);
  }
}
