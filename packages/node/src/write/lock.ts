import {
  closeSync,
  linkSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, systemCode } from "../failures.ts";
import { isDead, lockText, newOwner, type Owner, parseOwner } from "./owner.ts";

/** Listing a folder larger than this, in bytes, would slow every edit in it. */
const LARGE_FOLDER = 65_536;

/** FNV-1a. It keeps the names of temporary files short, whatever the file is called. */
function hash(name: string): string {
  return (
    Buffer.from(name).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0
  ).toString(36);
}

export const remove = (path: string): void => attempt(() => unlinkSync(path));

/** Who holds the lock at `path`, if it is one of ours. Other programs' locks may be large, or folders. */
function holderOf(path: string): { owner: Owner; since: number } | undefined {
  const stats = attempt(() => lstatSync(path));
  if (!stats?.isFile() || stats.size > 1024) return undefined;
  const owner = parseOwner(attempt(() => readFileSync(path, "utf8")) ?? "");
  return owner && { owner, since: stats.mtimeMs };
}

function createExclusively(path: string, text: string): void {
  const descriptor = openSync(path, "wx", 0o644);
  try {
    writeFileSync(descriptor, text);
  } catch (error) {
    remove(path);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** One edit's claim on `FILE.lock`, the name that git uses, and the temporary files that it makes meanwhile. */
export class Lock {
  readonly path: string;
  readonly #owner = newOwner();
  readonly #folder: string;
  /** Starts the name of every temporary file for this target, whichever process makes it. */
  readonly #prefix: string;
  readonly #temporaries = new Set<string>();
  #hasRecovered = false;

  constructor(target: string) {
    this.path = `${target}.lock`;
    this.#folder = dirname(target);
    this.#prefix = `.verbatini-${hash(basename(target))}-`;
  }

  get holder(): Owner | undefined {
    return holderOf(this.path)?.owner;
  }

  get isHeld(): boolean {
    return this.holder?.token === this.#owner.token;
  }

  /** False if another has the lock, as far as one can tell without writing anything. */
  get isWorthTrying(): boolean {
    if (!lstatSync(this.path, { throwIfNoEntry: false })) return true;
    const holder = holderOf(this.path);
    return holder !== undefined && isDead(holder.owner, holder.since);
  }

  tryToTake(): boolean {
    if (!this.#take(this.path)) return false;
    this.#sweep();
    return true;
  }

  /** A hidden name that no reader of a `conf.d` folder matches. The file goes when the lock is released. */
  temporary(role: string): string {
    const path = this.#sibling(`${this.#owner.token}-${role}`);
    this.#temporaries.add(path);
    return path;
  }

  /** Safe at any moment, and more than once. */
  readonly release = (): void => {
    this.#temporaries.forEach(remove);
    this.#temporaries.clear();
    if (this.isHeld) remove(this.path);
  };

  #sibling(name: string): string {
    return join(this.#folder, `${this.#prefix}${name}.tmp`);
  }

  #take(path: string): boolean {
    return this.#create(path) || (this.#removeIfDead(path) && this.#create(path));
  }

  /** The lock appears with its owner already in it: an empty one, left by a kill, could not be told from git's. */
  #create(path: string): boolean {
    const text = lockText(this.#owner);
    const claim = this.temporary("claim");
    createExclusively(claim, text);
    try {
      try {
        linkSync(claim, path);
      } catch (error) {
        // The second means that a new holder has swept our claim away.
        if (["EEXIST", "ENOENT"].includes(systemCode(error))) return false;
        // Some file systems have no hard links.
        createExclusively(path, text);
      }
      return true;
    } catch (error) {
      if (systemCode(error) === "EEXIST") return false;
      throw error;
    } finally {
      remove(claim);
    }
  }

  /**
   * Two processes may find the same dead lock, and the slower must not remove the faster's new one. So the right to
   * remove it is itself a lock, named after the dead one's token, and recovered in the same way.
   */
  #removeIfDead(path: string): boolean {
    const dead = holderOf(path);
    if (!dead || !isDead(dead.owner, dead.since)) return false;
    const right = this.#sibling(`${dead.owner.token}-recovery`);
    if (right === path || !this.#take(right)) return false;
    try {
      if (holderOf(path)?.owner.token === dead.owner.token) unlinkSync(path);
      this.#hasRecovered = true;
      return true;
    } finally {
      remove(right);
    }
  }

  /** Removes what killed processes left. While we hold the lock, nobody else depends on a temporary file. */
  #sweep(): void {
    const list = () =>
      this.#hasRecovered || statSync(this.#folder).size <= LARGE_FOLDER ? readdirSync(this.#folder) : [];
    for (const name of attempt(list) ?? []) {
      if (name.startsWith(this.#prefix) && name.endsWith(".tmp")) remove(join(this.#folder, name));
    }
  }
}
