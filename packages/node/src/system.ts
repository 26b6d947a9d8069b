import type { SpawnOptions } from "node:child_process";
import { systemCode } from "./failures.ts";
import { atOnce, step, type Task } from "./task.ts";

/**
 * The result of running a program. If it could not be started, `stderr` is the error code, such as `ENOENT`.
 */
export interface Outcome {
  succeeded: boolean;
  output: string;
  stderr: string;
}

const notStarted = (error: unknown): Outcome => ({
  succeeded: false,
  output: "",
  stderr: systemCode(error),
});

// Loaded on demand, because importing it also loads Node's networking modules.
export const processes = () => process.getBuiltinModule("node:child_process");

let mayBlock = false;

/**
 * Makes even an asynchronous edit wait for the system's programs synchronously. That spares setting up Node's streams,
 * which takes longer than the programs do. It is only for a process with nothing else to do, such as the command.
 */
export function runProgramsSynchronously(): void {
  mayBlock = true;
}

/** Runs a program and waits for it. The program inherits `descriptors` as its file descriptors 3, 4 and so on. */
export function runProgram(
  program: string,
  args: readonly string[],
  descriptors: readonly number[] = [],
  env?: NodeJS.ProcessEnv,
): Task<Outcome> {
  const options: SpawnOptions = { stdio: ["ignore", "pipe", "pipe", ...descriptors], env, windowsHide: true };
  function runNow(): Outcome {
    try {
      const { error, status, stdout, stderr } = processes().spawnSync(program, args, options);
      if (error) throw error;
      return {
        succeeded: status === 0,
        output: stdout.toString("latin1"),
        stderr: stderr.toString("latin1"),
      };
    } catch (error) {
      return notStarted(error);
    }
  }
  function start(resolve: (outcome: Outcome) => void, reject: (error: Error) => void): void {
    const printed = { output: "", stderr: "" };
    const child = processes().spawn(program, args, options);
    child.on("error", reject);
    child.on("close", (status) => resolve({ succeeded: status === 0, ...printed }));
    child.stdout!.on("data", (chunk: Buffer) => (printed.output += chunk.toString("latin1")));
    child.stderr!.on("data", (chunk: Buffer) => (printed.stderr += chunk.toString("latin1")));
  }
  if (mayBlock) return atOnce(runNow);
  return step(
    runNow,
    (done) => void new Promise(start).catch(notStarted).then((outcome) => done(null, outcome)),
  );
}

/**
 * Runs a Windows system program by its full path, because a bare name is looked up in the current folder first.
 */
export const runWindowsProgram = (name: string, ...args: string[]): Task<Outcome> =>
  runProgram(`${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\${name}.exe`, args);
