import { IS_WINDOWS, systemCode } from "../failures.ts";
import { runProgramsSynchronously } from "../system.ts";
import { afterPoll, nextPoll, type Task } from "../task.ts";

const SIGNALS: NodeJS.Signals[] = IS_WINDOWS
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** The functions to run if the process ends now. */
const cleanups = new Set<() => void>();
/** The cleanups that need signal listeners, and not only the `exit` event. */
const listeningFor = new Set<() => void>();
let isListening = false;
let delaysSignals = false;

/** The latest runs first: a check is ended before its copy is removed, and the lock goes last. */
function runCleanups(): void {
  for (const cleanup of [...cleanups].reverse()) cleanup();
}

function listen(isWanted = listeningFor.size > 0): void {
  if (isWanted === isListening) return;
  isListening = isWanted;
  for (const signal of SIGNALS) {
    if (isWanted) process.prependListener(signal, onSignal);
    else process.off(signal, onSignal);
  }
}

/**
 * This listener runs first and removes itself, so that the application's own listeners behave as they would
 * without it. Some of them count the listeners to decide whether to exit.
 */
function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  if (process.listenerCount(signal) > 0) {
    process.nextTick(() => isListening && process.prependListener(signal, onSignal));
    return;
  }
  runCleanups();
  process.kill(process.pid, IS_WINDOWS ? "SIGINT" : signal);
}

/**
 * Runs `cleanup` if the process ends before `unguard` is called. A synchronous edit does not listen for signals:
 * Node calls listeners only from the event loop, so a listener would delay or swallow the signal.
 */
export function guard(cleanup: () => void, isAsync: boolean): void {
  if (cleanups.size === 0) process.on("exit", runCleanups);
  cleanups.add(cleanup);
  if (isAsync || delaysSignals) listeningFor.add(cleanup);
  listen();
}

export function* unguard(cleanup: () => void, isAsync: boolean): Task<void> {
  cleanups.delete(cleanup);
  if (cleanups.size === 0) process.off("exit", runCleanups);
  if (!listeningFor.has(cleanup)) return;
  const stopListening = (): void => {
    listeningFor.delete(cleanup);
    listen();
  };
  // A signal that has arrived, but is not yet delivered, would be dropped with its listener.
  if (!isAsync) return void afterPoll(stopListening);
  yield* nextPoll();
  stopListening();
}

/**
 * Makes signals wait until a synchronous edit has finished, except that SIGINT still stops work that runs in
 * `interruptibly`. This is only for a program that returns to the event loop after its edits and has no signal
 * listeners of its own, such as the command.
 */
export function delaySignalsDuringSyncEdits(): void {
  delaysSignals = true;
  // Such a program has nothing else to do during an edit.
  runProgramsSynchronously();
}

/**
 * Runs work that may take long and changes nothing on disk. A signal listener could not run until it finished, so
 * V8 is asked to stop it on SIGINT. That skips every `finally` block inside it, so the process then has to exit.
 */
export function interruptibly<T>(work: () => T): T {
  if (!delaysSignals || !isListening) return work();
  const { runInThisContext } = process.getBuiltinModule("node:vm");
  // The script can reach only globals.
  const name = "verbatini.work";
  Reflect.set(globalThis, Symbol.for(name), work);
  try {
    return runInThisContext(`this[Symbol.for("${name}")]()`, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if (systemCode(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED") onSignal("SIGINT");
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(name));
  }
}
