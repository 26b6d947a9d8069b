/** What the standalone command's host can do and Node cannot. */
export interface Host {
  /** The arguments as /proc/self/cmdline has them. A container or chroot may have no /proc. */
  commandLine: Uint8Array;
  /** Gives a new file the ACL and extended attributes of another, and returns whether that worked. Both are open. */
  copyAttributes(from: number, to: number): boolean;
}

/** Returns the host, or `undefined` under Node. */
export const standaloneHost = (): Host | undefined =>
  process.getBuiltinModule("verbatini:host") as Host | undefined;
