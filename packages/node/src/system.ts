import type { SpawnOptions } from "node:child_process";
import { systemCode } from "./failures.ts";
import { step, type Task } from "./task.ts";

/** What one of the system's programs did. One that could not be started has failed, and its complaint is the system's code. */
export interface Outcome {
  succeeded: boolean;
  output: string;
  complaint: string;
}

const notStarted = (error: unknown): Outcome => ({
  succeeded: false,
  output: "",
  complaint: systemCode(error),
});

// Loaded on demand: it brings Node's networking with it.
const processes = () => process.getBuiltinModule("node:child_process");

/** Runs a program to its end. It gets `descriptors` as its 3, 4 and so on. */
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
        complaint: stderr.toString("latin1"),
      };
    } catch (error) {
      return notStarted(error);
    }
  }
  function start(resolve: (outcome: Outcome) => void, reject: (error: Error) => void): void {
    const said = { output: "", complaint: "" };
    const child = processes().spawn(program, args, options);
    child.on("error", reject);
    child.on("close", (status) => resolve({ succeeded: status === 0, ...said }));
    child.stdout!.on("data", (chunk: Buffer) => (said.output += chunk.toString("latin1")));
    child.stderr!.on("data", (chunk: Buffer) => (said.complaint += chunk.toString("latin1")));
  }
  return step(
    runNow,
    (done) => void new Promise(start).catch(notStarted).then((outcome) => done(null, outcome)),
  );
}

/** Runs a program of Windows by its whole path, since a bare name is sought in the current folder first. */
export const runWindowsProgram = (name: string, ...args: string[]): Task<Outcome> =>
  runProgram(`${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\${name}.exe`, args);
