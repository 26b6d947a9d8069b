import { fsync, fsyncSync, open, openSync, read, readSync, write, writeSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers";
import { isPromise } from "@verbatini/core/internal";

type Callback<T> = (error: unknown, value?: T) => void;

/** An operation that may block, with a synchronous and an asynchronous implementation. */
interface Step<T> {
  sync(): T;
  async(done: Callback<T>): void;
}

/**
 * A generator that yields blocking operations, so that one implementation serves both the synchronous API
 * (`runSync`) and the asynchronous one (`runAsync`).
 *
 * Only operations that can take long are yielded. Creating, renaming and removing a file is always synchronous,
 * so that no such call is in progress when a signal handler cleans up.
 */
export type Task<T> = Generator<Step<unknown>, T, unknown>;

export function runSync<T>(task: Task<T>): T {
  let state = task.next();
  while (!state.done) {
    let result;
    try {
      result = state.value.sync();
    } catch (error) {
      state = task.throw(error);
      continue;
    }
    state = task.next(result);
  }
  return state.value;
}

export async function runAsync<T>(task: Task<T>): Promise<T> {
  let state = task.next();
  while (!state.done) {
    const { value: slow } = state;
    state = await new Promise((resolve, reject) =>
      slow.async((error, value) => (error ? reject(error) : resolve(value))),
    ).then(
      (result) => task.next(result),
      (error) => task.throw(error),
    );
  }
  return state.value;
}

export function* step<T>(sync: Step<T>["sync"], async: Step<T>["async"]): Task<T> {
  return (yield { sync, async }) as T;
}

/** Wraps a synchronous call as a task. */
// eslint-disable-next-line require-yield
export function* atOnce<T>(call: () => T): Task<T> {
  return call();
}

/** Returns whether the current task is being run by `runAsync`. */
export const isAsync = (): Task<boolean> =>
  step(
    () => false,
    (done) => done(null, true),
  );

/**
 * Waits for the result of a user's callback. The synchronous API cannot wait for a promise, and throws
 * `cannotWait()`.
 */
export function* awaited<T>(value: T | PromiseLike<T>, cannotWait: () => Error): Task<T> {
  if (!isPromise(value)) return value as T;
  // Resolving with the promise itself passes on any rejection, even one that is not truthy.
  return yield* step<T>(
    () => {
      throw cannotWait();
    },
    (done) => done(null, value as T),
  );
}

/** The current time in milliseconds, on a monotonic clock. */
export const now = (): number => process.uptime() * 1000;

export const sleep = (milliseconds: number): Task<unknown> =>
  step<unknown>(
    () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    (done) => setTimeout(() => done(null), milliseconds),
  );

/**
 * Calls back after the event loop's poll phase, in which Node delivers signals. It takes two immediates, because
 * the first may run before that phase.
 */
export const afterPoll = (callback: () => void): unknown => setImmediate(() => setImmediate(callback));

export const nextPoll = (): Task<void> =>
  step(
    () => {},
    (done) => afterPoll(() => done(null)),
  );

/** Opens a file. This can block, because opening a named pipe waits for a writer. */
export const openToRead = (path: string, flags: number): Task<number> =>
  step(
    () => openSync(path, flags),
    (done) => open(path, flags, done),
  );

/** Node limits the number of bytes in one read or write. */
const MAX_CHUNK = 2 ** 30;

export function readSome(descriptor: number, into: Uint8Array, at: number): Task<number> {
  const length = Math.min(into.length - at, MAX_CHUNK);
  return step(
    () => readSync(descriptor, into, at, length, null),
    (done) => read(descriptor, into, at, length, null, done),
  );
}

/** Writes `bytes` at the start of the file. */
export function* writeAll(descriptor: number, bytes: Uint8Array): Task<void> {
  for (let at = 0; at < bytes.length;) {
    const length = Math.min(bytes.length - at, MAX_CHUNK);
    at += yield* step<number>(
      () => writeSync(descriptor, bytes, at, length, at),
      (done) => write(descriptor, bytes, at, length, at, done),
    );
  }
}

export const flush = (descriptor: number): Task<void> =>
  step(
    () => fsyncSync(descriptor),
    (done) => fsync(descriptor, done),
  );
