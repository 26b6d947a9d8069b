import { fsync, fsyncSync, open, openSync, read, readSync, write, writeSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers";

type Callback<T> = (error: unknown, value?: T) => void;

/** Something slow, with a way to do it in each API. */
interface Step<T> {
  sync(): T;
  async(done: Callback<T>): void;
}

/**
 * Work that is written once and run by `runSync` or `runAsync`. Only what can take long is a step. Calls that create,
 * rename or remove a file are always synchronous, so none is under way when a signal makes us tidy up.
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

/** A task with no step in it. */
// eslint-disable-next-line require-yield
export function* atOnce<T>(call: () => T): Task<T> {
  return call();
}

export const isAsync = (): Task<boolean> =>
  step(
    () => false,
    (done) => done(null, true),
  );

/** The outcome of a user's callback. Only the asynchronous API can wait for a promise. */
export function* awaited<T>(value: T | PromiseLike<T>, cannotWait: () => Error): Task<T> {
  if (typeof (value as PromiseLike<T> | undefined)?.then !== "function") return value as T;
  // Resolving with the promise itself passes on any rejection, even one that is not truthy.
  return yield* step<T>(
    () => {
      throw cannotWait();
    },
    (done) => done(null, value as T),
  );
}

/** Milliseconds, on a clock that nobody sets. */
export const now = (): number => process.uptime() * 1000;

export const sleep = (milliseconds: number): Task<unknown> =>
  step<unknown>(
    () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    (done) => setTimeout(() => done(null), milliseconds),
  );

/** Calls back once the event loop has polled, which is when Node delivers signals. One immediate may come before. */
export const afterPoll = (callback: () => void): unknown => setImmediate(() => setImmediate(callback));

export const nextPoll = (): Task<void> =>
  step(
    () => {},
    (done) => afterPoll(() => done(null)),
  );

/** A step because opening a pipe waits for its writer. */
export const openToRead = (path: string, flags: number): Task<number> =>
  step(
    () => openSync(path, flags),
    (done) => open(path, flags, done),
  );

/** Node takes no more than this in one read or write. */
const MOST = 2 ** 30;

export function readSome(descriptor: number, into: Uint8Array, at: number): Task<number> {
  const length = Math.min(into.length - at, MOST);
  return step(
    () => readSync(descriptor, into, at, length, null),
    (done) => read(descriptor, into, at, length, null, done),
  );
}

/** Writes `bytes` from `from` on, at that same offset of the file. */
export function* writeAll(descriptor: number, bytes: Uint8Array, from = 0): Task<void> {
  for (let at = from; at < bytes.length;) {
    const length = Math.min(bytes.length - at, MOST);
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
