import { closeSync, constants, existsSync, fchmodSync, fchownSync, fstatSync, openSync } from "node:fs";
import type { Stats } from "node:fs";
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { type Outcome, runProgram, runWindowsProgram } from "../system.ts";
import type { Task } from "../task.ts";

/** A file whose access rights another is to get. */
export interface Original {
  path: string;
  stats: Stats;
}

/** A temporary file that is open, private and still empty. */
export interface Copy {
  path: string;
  descriptor: number;
}

/** False if we may not, or the file system cannot. */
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

/** Comes after the last write, which clears the set-user-ID bit. */
export function copyMode({ mode }: Stats, descriptor: number): boolean {
  return fstatSync(descriptor).mode === mode || isPermitted(() => fchmodSync(descriptor, mode & 0o7777));
}

/** The system's own programs come first, and speak English. */
function runScript(script: string, args: string[], descriptors?: number[]): Task<Outcome> {
  const others = (process.env.PATH ?? "").split(":").filter((folder) => folder.startsWith("/"));
  const env = { PATH: ["/usr/bin", "/bin", ...others].join(":"), LC_ALL: "C" };
  return runProgram("/bin/sh", ["-c", script, "sh", ...args], descriptors, env);
}

/** By descriptor, so that nobody who can write to the folder can put another file in the place of either. */
const ON_LINUX =
  "cp --attributes-only --preserve=mode,xattr /dev/fd/3 /dev/fd/4 && exec ls -lLn /dev/fd/3 /dev/fd/4";

const NO_SUCH_TOOL = /^ENOENT$|not found|(?:unrecognized|unknown) option|without xattr/i;

/**
 * For a system that has no program to copy or set an ACL, such as Alpine. An ACL that grants more than everyone has
 * shows in the group's bits, and the same bits cap whatever a new file inherits from its folder.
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
    const { succeeded, output, complaint } = yield* runScript(ON_LINUX, [], [source, copy.descriptor]);
    if (!succeeded) return NO_SUCH_TOOL.test(complaint) && isModeEnough(original.stats);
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
  // What counts is the mode with its mark, and the ACL in the lines below it.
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

/** Nothing is copied on Windows: a new file either is like the old one already, or does not stand in for it. */
function* isAlikeOnWindows(original: Original, copy: Copy): Task<boolean> {
  const { succeeded, output } = yield* runWindowsProgram("attrib", original.path);
  const isHiddenOrSystem = /[HS]/.test(output.split(/.:\\|\\\\/)[0]!);
  return succeeded && !isHiddenOrSystem && (yield* hasSameWindowsAcl(original, copy));
}

/**
 * Gives `copy` the owner, ACL and extended attributes of `original`. Node has no call for the last two, so the system's
 * programs do it. After a false result the copy may be open to anyone, and must get no text.
 */
export function* copyAccess(original: Original, copy: Copy): Task<boolean> {
  if (IS_WINDOWS) return yield* isAlikeOnWindows(original, copy);
  if (!copyOwner(original.stats, copy.descriptor)) return false;
  const isLinux = ["linux", "android"].includes(process.platform);
  return yield* (isLinux ? copyOnLinux : copyOnUnix)(original, copy);
}

/** Whether nobody but its owner gains anything from `copy`. Its mode sees to that, except on Windows. */
export function* keepPrivate(original: Original, copy: Copy): Task<boolean> {
  if (!IS_WINDOWS || (yield* hasSameWindowsAcl(original, copy))) return true;
  const ownerOnly = ["/inheritance:r", "/grant:r", "*S-1-3-4:F"];
  return (yield* runWindowsProgram("icacls", copy.path, ...ownerOnly)).succeeded;
}
