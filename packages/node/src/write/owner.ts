import { readFileSync, readlinkSync } from "node:fs";
import { attempt, systemCode } from "../failures.ts";

/** The process that holds a lock. Linux alone supplies `boot`, `namespace` and `started`. */
export interface Owner {
  /** Distinguishes this lock from every other, including others of the same process. */
  token: string;
  pid: number;
  host: string;
  boot?: string | undefined;
  namespace?: string | undefined;
  started?: string | undefined;
}

// The lock's text is a comment, in case a program reads every file in the folder as configuration.
const MARK = "# verbatini lock ";

const os = () => process.getBuiltinModule("node:os");

function statusOf(pid: number | "self"): { state?: string | undefined; started?: string | undefined } {
  const line = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  // The fields are counted from after the program's name, which may hold spaces and brackets.
  const fields = line?.slice(line.lastIndexOf(")") + 2).split(" ");
  return { state: fields?.[0], started: fields?.[19] };
}

let identity: Omit<Owner, "token"> | undefined;

function thisProcess(): Omit<Owner, "token"> {
  return (identity ??= {
    pid: process.pid,
    host: os().hostname(),
    boot: attempt(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1").trim()),
    namespace: attempt(() => readlinkSync("/proc/self/ns/pid")),
    started: statusOf("self").started,
  });
}

/** The token has to be unique, not secret: every file named after it is created exclusively. */
export function newOwner(): Owner {
  const token = [process.pid, process.hrtime.bigint(), Math.floor(Math.random() * 2 ** 32)]
    .map((part) => part.toString(36))
    .join("");
  return { token, ...thisProcess() };
}

export const lockText = (owner: Owner): string => `${MARK}${JSON.stringify(owner)}\n`;

/** Parses the text of a lock file. Returns `undefined` if another program wrote it. */
export function parseOwner(text: string): Owner | undefined {
  if (!text.startsWith(MARK)) return undefined;
  const owner = attempt(() => JSON.parse(text.slice(MARK.length)) as Owner | null);
  return owner && Number.isInteger(owner.pid) && owner.pid > 0 && /^[0-9a-z]{1,64}$/.test(owner.token)
    ? owner
    : undefined;
}

/** Whether the owner is certainly dead. A process on another machine or in another container cannot be judged. */
export function isDead(owner: Owner, lockedAt: number): boolean {
  const here = thisProcess();
  if (owner.host !== here.host) return false;
  // Two machines may share a name, so the lock must also be older than this boot.
  if (owner.boot !== here.boot) return lockedAt < Date.now() - os().uptime() * 1000;
  if (owner.namespace !== here.namespace) return false;
  try {
    process.kill(owner.pid, 0);
  } catch (error) {
    if (systemCode(error) === "ESRCH") return true;
  }
  // A /proc that was mounted for another namespace describes other processes.
  if (attempt(() => readlinkSync("/proc/self")) !== String(process.pid)) return false;
  // The process ID exists, but it may belong to a zombie, or to a newer process that reused it.
  const { state, started } = statusOf(owner.pid);
  return state === "Z" || (started !== undefined && owner.started !== undefined && started !== owner.started);
}
