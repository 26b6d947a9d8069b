import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describeWith, nodeCommand, STANDALONE } from "@verbatini/testkit";
import { expect, it, vi } from "vitest";
import { describeStandalone, folderWith, NEW, OLD, SET } from "./executable.ts";

/** Takes long enough to edit that a signal can arrive while the file is locked. */
const LARGE = `[a]\n${Array.from({ length: 20_000 }, (_, at) => `k${at} = ${at}\n`).join("")}`;

async function signalWhileLocked(signal) {
  const folder = folderWith({ f: LARGE });
  const { child, ended } = folder.start(SET);
  await vi.waitUntil(() => existsSync(folder.path("f.lock")), { interval: 1, timeout: 60_000 });
  child.kill(signal);
  expect(await ended).toBe(signal);
  return folder;
}

describeStandalone("writing", () => {
  it("loses no update among editors of both kinds", async () => {
    const { start, text, list } = folderWith();
    const editors = Array.from({ length: 24 }, (_, at) =>
      start(["set", "f", "a", `k${at}`, "1"], at % 6 === 0 ? nodeCommand() : [STANDALONE]),
    );
    expect(new Set(await Promise.all(editors.map(({ ended }) => ended)))).toEqual(new Set([0]));
    expect([text().match(/^k\d+ = 1$/gm).length, list()]).toEqual([24, ["f"]]);
  });

  it("respects another program's lock", () => {
    const { run, text, list } = folderWith({ f: OLD, "f.lock": "" });
    const { stderr } = run([...SET, "--lock-timeout", "50"]);
    expect([stderr, text(), list()]).toEqual([expect.stringContaining("locked"), OLD, ["f", "f.lock"]]);
  });

  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("dies of %s, and leaves only the old file", async (signal) => {
    const { text, list } = await signalWhileLocked(signal);
    expect([text() === LARGE, list()]).toEqual([true, ["f"]]);
  });

  it("takes over the lock of an edit that was killed", async () => {
    const { run, path, text, list } = await signalWhileLocked("SIGKILL");
    expect(list()).toContain("f.lock");
    writeFileSync(path(), OLD);
    expect([run(SET).status, text(), list()]).toEqual([0, NEW, ["f"]]);
  });

  it("leaves the old file if the new one cannot be written whole", () => {
    const { runIn, text, list } = folderWith();
    const { status, stderr } = runIn('ulimit -f 1; "$@"', ["set", "f", "a", "k", "x".repeat(5000)]);
    expect([status, text(), list()]).toEqual([4, OLD, ["f"]]);
    expect(stderr).toContain("the limit on file size is reached");
  });

  it("works with its standard streams closed", () => {
    const { runIn, text } = folderWith();
    expect([runIn('"$@" <&- >&- 2>&-', [...SET, "--diff"]).status, text()]).toEqual([0, NEW]);
  });

  describeWith("strace", "under strace", () => {
    it("flushes the new file, renames it and flushes the folder, and starts no program", () => {
      const { runIn, path } = folderWith();
      runIn('strace -f -o calls -e trace=/^fsync,/^rename,/^exec,/^clone,/fork "$@"', SET);
      const calls = readFileSync(path("calls"), "utf8").match(/fsync|rename|exec|clone|fork/g);
      expect(calls).toEqual(["exec", "fsync", "rename", "fsync"]);
    });
  });
});
