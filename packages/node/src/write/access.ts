import { closeSync, constants, existsSync, fchmodSync, fchownSync, fstatSync, openSync } from "node:fs";
import type { Stats } from "node:fs";
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { standaloneHost } from "../host.ts";
import { type Outcome, runProgram, runWindowsProgram } from "../system.ts";
import type { Task } from "../task.ts";

/** The existing file, whose owner and permissions are to be copied. */
export interface Original {
  path: string;
  stats: Stats;
}

/** A temporary file that is open, private and still empty. */
export interface Copy {
  path: string;
  descriptor: number;
}

/** Makes a change, and returns false if the user is not allowed to or the file system does not support it. */
function isPermitted(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (["EPERM", "EACCES", "EINVAL", "ENOTSUP", "ENOSYS"].includes(systemCode(error))) return false;
    throw error;
  }
}

function copyOwner({ uid, gid }: Stats, descriptor: number): boolean {
  const fresh = fstatSync(descriptor);
  return (fresh.uid === uid && fresh.gid === gid) || isPermitted(() => fchownSync(descriptor, uid, gid));
}

/** Copies the permission bits. Call it after the last write, because writing clears the set-user-ID bit. */
export function copyMode({ mode }: Stats, descriptor: number): boolean {
  return fstatSync(descriptor).mode === mode || isPermitted(() => fchmodSync(descriptor, mode & 0o7777));
}

/**
 * Runs a shell script, with the system's folders first on the PATH and messages in English so that they can be
 * matched.
 */
function runScript(script: string, args: string[], descriptors?: number[]): Task<Outcome> {
  const others = (process.env.PATH ?? "").split(":").filter((folder) => folder.startsWith("/"));
  const env = { PATH: ["/usr/bin", "/bin", ...others].join(":"), LC_ALL: "C" };
  return runProgram("/bin/sh", ["-c", script, "sh", ...args], descriptors, env);
}

/**
 * The files are passed as descriptors, so that someone who can write to the folder cannot swap either for another
 * file.
 */
const ON_LINUX =
  "cp --attributes-only --preserve=mode,xattr /dev/fd/3 /dev/fd/4 && exec ls -lLn /dev/fd/3 /dev/fd/4";

const NO_SUCH_TOOL = /^ENOENT$|not found|(?:unrecognized|unknown) option|without xattr/i;

/**
 * Whether copying the mode is enough on a system with no program that copies or sets ACLs, such as Alpine. An ACL
 * that grants more than "other" has shows in the group bits, and those bits also limit what a new file inherits
 * from its folder.
 */
function isModeEnough({ mode }: Stats): boolean {
  const groupOnly = (mode >> 3) & ~mode & 0o7;
  return groupOnly === 0 && !["/usr/bin/setfacl", "/bin/setfacl"].some((path) => existsSync(path));
}

function* copyOnLinux(original: Original, copy: Copy): Task<boolean> {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
  const source = attempt(() => openSync(original.path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK));
  // A file that has vanished is reported later, as modified.
  if (source === undefined) return false;
  try {
    const host = standaloneHost();
    if (host) return host.copyAttributes(source, copy.descriptor);
    const { succeeded, output, stderr } = yield* runScript(ON_LINUX, [], [source, copy.descriptor]);
    if (!succeeded) return NO_SUCH_TOOL.test(stderr) && isModeEnough(original.stats);
    // Not every `cp` takes away the ACL that the copy inherited. `ls` marks a file that has one.
    const [one, other] = output.split("\n").map((line) => line.split(" ")[0]);
    return one === other;
  } finally {
    closeSync(source);
  }
}

/** macOS and the BSDs copy ACLs and attributes only along with the contents, which are then overwritten. */
function* copyOnUnix(original: Original, copy: Copy): Task<boolean> {
  const list = process.platform === "darwin" ? "ls -lne" : "ls -ln";
  const script = `cp -p "$1" "$2" && ${list} "$1" && echo && ${list} "$2"`;
  const { succeeded, output } = yield* runScript(script, [original.path, copy.path]);
  // Compare only the mode, with its ACL marker, and the ACL entries on the lines below it.
  const [one, other] = output.split("\n\n").map((listing) => listing.replace(/ .*/, "").trim());
  return succeeded && one === other;
}

/** The entries of a file's ACL, which `icacls` prints in a column to the right of its name. */
function* windowsAcl(path: string): Task<string | undefined> {
  const { succeeded, output } = yield* runWindowsProgram("icacls", path);
  const lines = output.split(/\r?\n\s*\n/)[0]!.split("\n");
  return succeeded ? lines.map((line) => line.slice(path.length).trim()).join("\n") : undefined;
}

function* hasSameWindowsAcl(original: Original, copy: Copy): Task<boolean> {
  const acl = yield* windowsAcl(original.path);
  return acl !== undefined && acl === (yield* windowsAcl(copy.path));
}

/**
 * Nothing is copied on Windows. The new file can replace the old one only if its ACL and attributes already
 * match.
 */
function* isAlikeOnWindows(original: Original, copy: Copy): Task<boolean> {
  const { succeeded, output } = yield* runWindowsProgram("attrib", original.path);
  const isHiddenOrSystem = /[HS]/.test(output.split(/.:\\|\\\\/)[0]!);
  return succeeded && !isHiddenOrSystem && (yield* hasSameWindowsAcl(original, copy));
}

/**
 * Gives `copy` the owner, ACL and extended attributes of `original`. Node has no API for the last two, so system
 * programs copy them. If this returns false, anyone may be able to read the copy, so nothing must be written to
 * it.
 */
export function* copyAccess(original: Original, copy: Copy): Task<boolean> {
  if (IS_WINDOWS) return yield* isAlikeOnWindows(original, copy);
  if (!copyOwner(original.stats, copy.descriptor)) return false;
  const isLinux = ["linux", "android"].includes(process.platform);
  return yield* (isLinux ? copyOnLinux : copyOnUnix)(original, copy);
}

/**
 * Makes sure that `copy` gives nobody but its owner new access, and returns whether that worked. Except on
 * Windows, its mode already does that.
 */
export function* keepPrivate(original: Original, copy: Copy): Task<boolean> {
  if (!IS_WINDOWS || (yield* hasSameWindowsAcl(original, copy))) return true;
  const ownerOnly = ["/inheritance:r", "/grant:r", "*S-1-3-4:F"];
  return (yield* runWindowsProgram("icacls", copy.path, ...ownerOnly)).succeeded;
}
