import {
  closeSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { onceFree } from "../in-use.ts";
import { atOnce, runSync } from "../task.ts";
import { isDead, lockText, newOwner, type Owner, parseOwner } from "./owner.ts";

/** Listing a folder larger than this, in bytes, would slow every edit in it. */
const LARGE_FOLDER = 65_536;

/** A folder that is missing this often has not been removed: it cannot be made. */
const MOST_REMAKES = 10;

/** FNV-1a. It keeps the names of temporary files short, whatever the file is called. */
function hash(name: string): string {
  return (
    Buffer.from(name).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0
  ).toString(36);
}

/** How long a virus scanner may keep us from removing a file of ours, in milliseconds. */
const REMOVAL_TIMEOUT = 1000;

export function remove(path: string): void {
  attempt(() => runSync(onceFree(() => atOnce(() => unlinkSync(path)), path, REMOVAL_TIMEOUT)));
}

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
  /** The mode for missing folders, if they are to be made. */
  readonly #folderMode: number | undefined;
  /** The folders that were made for the lock, innermost first. They stay only if a file is written. */
  readonly #madeFolders: string[] = [];
  #remakes = 0;
  #hasRecovered = false;

  constructor(target: string, folderMode?: number) {
    this.#folderMode = folderMode;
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
    if (!attempt(() => lstatSync(this.path, { throwIfNoEntry: false }))) return true;
    const holder = holderOf(this.path);
    return holder !== undefined && isDead(holder.owner, holder.since);
  }

  tryToTake(): boolean {
    try {
      this.#makeFolders();
      if (!this.#take(this.path)) return false;
    } catch (error) {
      // Another edit may have made the same folders, written nothing, and removed them.
      const mayHaveVanished = this.#folderMode !== undefined && systemCode(error) === "ENOENT";
      if (mayHaveVanished && ++this.#remakes <= MOST_REMAKES) return false;
      throw error;
    }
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
    this.#removeEmptyFolders();
  };

  #makeFolders(): void {
    if (this.#folderMode === undefined) return;
    const missing: string[] = [];
    for (let folder = this.#folder; !existsSync(folder) && folder !== missing[0]; folder = dirname(folder))
      missing.unshift(folder);
    for (const folder of missing) {
      // Only the file's own folder is private, as `.ssh` is and the home around it need not be.
      const mode = folder === this.#folder ? this.#folderMode : 0o777;
      try {
        mkdirSync(folder, mode);
        this.#madeFolders.unshift(folder);
      } catch (error) {
        if (systemCode(error) !== "EEXIST") throw error;
      }
    }
  }

  #removeEmptyFolders(): void {
    for (const folder of this.#madeFolders.splice(0)) attempt(() => rmdirSync(folder));
  }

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
      // Windows denies the name of a removed file for as long as someone has it open.
      if (systemCode(error) === "EEXIST" || (IS_WINDOWS && systemCode(error) === "EPERM")) return false;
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
