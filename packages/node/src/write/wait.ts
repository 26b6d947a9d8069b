import { VerbatiniError } from "@verbatini/core";
import { now, sleep, type Task } from "../task.ts";
import { guard } from "./endings.ts";
import type { Lock } from "./lock.ts";

const LONGEST_PAUSE = 40;

/** This thread's asynchronous edits that wait for one lock, in the order of their calls. */
interface Queue {
  readonly waiting: Lock[];
  /**
   * When an edit in the queue last got the lock. The timeout counts from then, so a long queue that moves does
   * not time out.
   */
  movedAt: number;
}

const queues = new Map<string, Queue>();

function lockedError(lock: Lock, file: string): VerbatiniError {
  const { holder } = lock;
  const who = !holder ? "another program" : `verbatini (process ${holder.pid} on ${holder.host})`;
  const remedy =
    holder?.pid === process.pid
      ? "let this program's other edit of the file end first"
      : "try again, or remove the lock if that program is no longer running";
  return new VerbatiniError("locked", `the file is locked: ${who} holds ${lock.path}; ${remedy}`, { file });
}

/** Takes the lock within `timeout` milliseconds, or throws. */
export function* acquire(lock: Lock, file: string, timeout: number, isAsync: boolean): Task<void> {
  // A synchronous edit cannot join the queue, because the edits ahead of it cannot run while it blocks.
  const queue = (isAsync && queues.get(lock.path)) || { waiting: [], movedAt: 0 };
  if (isAsync) queues.set(lock.path, queue);
  queue.waiting.push(lock);
  const start = now();
  try {
    for (let pause = 1; ;) {
      const place = queue.waiting.indexOf(lock);
      if (place === 0 && lock.isWorthTrying) {
        guard(lock.release, isAsync);
        if (lock.tryToTake()) break;
      }
      const left = Math.max(start, queue.movedAt) + timeout - now();
      if (left <= 0) throw lockedError(lock, file);
      if (place === 0) pause = Math.min(pause * 1.5, LONGEST_PAUSE);
      // The pause is random, so that processes which collided once do not collide again.
      yield* sleep(Math.min(left, place === 0 ? pause * (0.5 + Math.random() / 2) : place));
    }
    queue.movedAt = now();
  } finally {
    queue.waiting.splice(queue.waiting.indexOf(lock), 1);
    if (isAsync && queue.waiting.length === 0) queues.delete(lock.path);
  }
}
