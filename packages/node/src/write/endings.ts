import { IS_WINDOWS, systemCode } from "../failures.ts";
import { afterPoll, nextPoll, type Task } from "../task.ts";

const SIGNALS: NodeJS.Signals[] = IS_WINDOWS
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** What to undo if the process ends now. */
const chores = new Set<() => void>();
/** Those of the chores for whose sake we listen for signals. */
const listeningFor = new Set<() => void>();
let isListening = false;
let delaysSignals = false;

function tidyUp(): void {
  for (const chore of chores) chore();
}

function listen(isWanted = listeningFor.size > 0): void {
  if (isWanted === isListening) return;
  isListening = isWanted;
  for (const signal of SIGNALS) {
    if (isWanted) process.prependListener(signal, onSignal);
    else process.off(signal, onSignal);
  }
}

/** Runs first and steps aside, so that the host's listeners, some of which count each other, act as without us. */
function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  if (process.listenerCount(signal) > 0) {
    process.nextTick(() => isListening && process.prependListener(signal, onSignal));
    return;
  }
  tidyUp();
  process.kill(process.pid, IS_WINDOWS ? "SIGINT" : signal);
}

/**
 * Has `chore` done if the process ends before `unguard`. Node calls a signal's listener only from the event loop, so
 * during a synchronous edit a listener would delay or swallow the signal, and there is none.
 */
export function guard(chore: () => void, isAsync: boolean): void {
  if (chores.size === 0) process.on("exit", tidyUp);
  chores.add(chore);
  if (isAsync || delaysSignals) listeningFor.add(chore);
  listen();
}

export function* unguard(chore: () => void, isAsync: boolean): Task<void> {
  chores.delete(chore);
  if (chores.size === 0) process.off("exit", tidyUp);
  if (!listeningFor.has(chore)) return;
  const stopListening = (): void => {
    listeningFor.delete(chore);
    listen();
  };
  // A signal that has arrived, but is not yet delivered, would be dropped with its listener.
  if (!isAsync) return void afterPoll(stopListening);
  yield* nextPoll();
  stopListening();
}

/**
 * For a program that returns to the event loop after its edits, and has no listeners of its own. A signal then waits for
 * a synchronous edit to end, except that SIGINT breaks into whatever runs `interruptibly`.
 */
export function delaySignalsDuringSyncEdits(): void {
  delaysSignals = true;
}

/**
 * Runs work that may be long and changes nothing on disk. Our listener could not run before its end, so V8 is asked to
 * stop it at SIGINT. That skips every `finally` inside, which is why the process has to end.
 */
export function interruptibly<T>(work: () => T): T {
  if (!delaysSignals || !isListening) return work();
  const { runInThisContext } = process.getBuiltinModule("node:vm");
  // A script sees only what is global.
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
