// Runs the user's check command. Unlike the system's own tools, it may hang, start other programs, or print without
// end.
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { processes } from "../system.ts";
import { isAsync, step, type Task } from "../task.ts";
import { guard, unguard } from "./endings.ts";

/** The most bytes of a check's output that are kept. */
const MOST_OUTPUT = 2 ** 20;

export interface Verdict {
  /** How the command failed, such as "exited with 255". It is `undefined` if the command succeeded. */
  fault: string | undefined;
  /** Its standard output and standard error. */
  output: Buffer;
}

const tookTooLong = (timeout: number): string => `did not finish in ${timeout / 1000} seconds`;

function didNotStart(error: unknown): string {
  const code = systemCode(error);
  return code === "ENOENT" ? "was not found" : `could not be started (${code})`;
}

function faultOf(status: number | null, signal: string | null): string | undefined {
  if (status === 0) return undefined;
  return status === null ? `was ended by ${signal}` : `exited with ${status}`;
}

/** Runs a program without a shell and with no input, for at most `timeout` milliseconds. */
export function* runChecker(program: string, args: readonly string[], timeout: number): Task<Verdict> {
  const stdio: ["ignore", "pipe", "pipe"] = ["ignore", "pipe", "pipe"];
  let pid: number | undefined;
  /** The program leads a process group of its own, so this also ends whatever it has started. */
  function kill(): void {
    if (pid !== undefined) attempt(() => process.kill(IS_WINDOWS ? pid! : -pid!, "SIGKILL"));
    pid = undefined;
  }

  function runNow(): Verdict {
    const options = { stdio, timeout, killSignal: "SIGKILL", maxBuffer: Infinity } as const;
    const { error, status, signal, stdout, stderr } = processes().spawnSync(program, args, options);
    if (error && systemCode(error) !== "ETIMEDOUT") return { fault: didNotStart(error), output: Buffer.of() };
    const output = Buffer.concat([stdout, stderr]).subarray(0, MOST_OUTPUT);
    return { fault: error ? tookTooLong(timeout) : faultOf(status, signal), output };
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
    const timer = setTimeout(() => finish(tookTooLong(timeout)), timeout);
    child.on("error", (error) => finish(didNotStart(error)));
    // A process that it left in the background would keep the pipes open.
    child.on("exit", () => (IS_WINDOWS ? (pid = undefined) : kill()));
    child.on("close", (status, signal) => finish(faultOf(status, signal)));
    for (const stream of [child.stdout, child.stderr]) stream.on("data", keep);
  }

  const async = yield* isAsync();
  guard(kill, async);
  try {
    return yield* step(runNow, (done) => {
      const failed = (error: unknown): Verdict => ({ fault: didNotStart(error), output: Buffer.of() });
      void new Promise(start).catch(failed).then((verdict) => done(null, verdict));
    });
  } finally {
    kill();
    yield* unguard(kill, async);
  }
}
