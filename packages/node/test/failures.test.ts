import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { editFile, editFileSync } from "@verbatini/node";
import { scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { fixture, IS_ROOT, killWhileLocked, NEW, NOBODY, OLD, run, setNew, start } from "./processes.ts";

/** Does `action` before the edit's first step that changes the disk, then in a new process before its second, and so on. */
async function atEveryCall(action, edit, check, prepare = () => {}) {
  const texts = new Set();
  for (let call = 1; ; call++) {
    const made = fixture();
    prepare(made.file);
    const body = `let calls = 0; watchCalls((name) => { if (!/open|read|close/.test(name) && ++calls === ${call}) { fs.writeSync(1, "!"); ${action}; } }); await ${edit}`;
    const result = await run(body, made.file);
    if (!result.output.startsWith("!")) return expect([...texts]).toEqual([OLD, NEW]);
    texts.add(made.read());
    check(made, result);
  }
}

describe.concurrent("at any moment", () => {
  const KILL = `process.kill(process.pid, "SIGKILL")`;

  function expectRecovery({ file, list }) {
    expect(editFileSync(file, (doc) => doc.set("a", "k", "next"), { lockTimeout: 0 }).changed).toBe(true);
    expect(list()).toEqual(["app.ini"]);
  }

  it("SIGKILL leaves the old or the new file, and the next edit works and tidies up", () =>
    atEveryCall(KILL, "editFile(file, setNew)", expectRecovery));

  it("so does SIGKILL during a recovery", async () => {
    const { file } = fixture();
    await killWhileLocked(file);
    const deadLock = readFileSync(`${file}.lock`);
    await atEveryCall(KILL, "editFileSync(file, setNew)", expectRecovery, (path) =>
      writeFileSync(`${path}.lock`, deadLock),
    );
  });

  it("SIGTERM ends the process and leaves no litter", () =>
    atEveryCall(`process.kill(process.pid, "SIGTERM")`, "editFile(file, setNew)", ({ list }, { signal }) => {
      expect([signal, list()]).toEqual(["SIGTERM", ["app.ini"]]);
    }));
});

describe("a signal", () => {
  const SLOW_EDIT = `await editFile(file, (doc) => (setNew(doc), console.log("locked"), pause(60000)))`;

  async function interrupt(body, signal) {
    const { file, read, list } = fixture();
    const { child, spoke, ended } = start(body, file);
    await spoke;
    child.kill(signal);
    return { ...(await ended), text: read(), names: list() };
  }

  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s during the callback leaves the old file", async (signal) => {
    expect(await interrupt(SLOW_EDIT, signal)).toMatchObject({ signal, text: OLD, names: ["app.ini"] });
  });

  it("is left to a host that listens for it", async () => {
    const body = `const heard = new Promise((resolve) => process.once("SIGHUP", resolve)), alive = setInterval(() => {}, 1000);
      await editFile(file, (doc) => (setNew(doc), console.log("locked"), heard)); clearInterval(alive);`;
    expect(await interrupt(body, "SIGHUP")).toMatchObject({ status: 0, text: NEW, names: ["app.ini"] });
  });

  it("leaves no litter if the host's listener exits", async () => {
    const body = `process.on("SIGINT", () => process.exit(7)); ${SLOW_EDIT}`;
    expect(await interrupt(body, "SIGINT")).toMatchObject({ status: 7, text: OLD, names: ["app.ini"] });
  });

  it("finds no listener of ours when the host's listener counts them", async () => {
    const body = `process.on("SIGINT", () => process.exit(10 + process.listenerCount("SIGINT"))); ${SLOW_EDIT}`;
    expect((await interrupt(body, "SIGINT")).status).toBe(11);
  });

  it("is neither delayed nor swallowed by a synchronous edit", async () => {
    const { file, read } = fixture();
    const body = `editFileSync(file, (doc) => { setNew(doc); process.kill(process.pid, "SIGTERM"); for (;;); })`;
    expect([(await run(body, file)).signal, read()]).toEqual(["SIGTERM", OLD]);
  });

  it("waits for a synchronous edit in a program that asks for that", async () => {
    const { file, read, list } = fixture();
    const body = `internal.delaySignalsDuringSyncEdits(); editFileSync(file, (doc) => (process.kill(process.pid, "SIGTERM"), setNew(doc)))`;
    expect([(await run(body, file)).signal, read(), list()]).toEqual(["SIGTERM", NEW, ["app.ini"]]);
  });

  it("breaks into any edit of such a program if it is SIGINT, and leaves no lock", async () => {
    const endless = `(doc) => { setNew(doc); fs.writeSync(1, "locked"); for (;;); }`;
    for (const edit of [
      `editFileSync(file, ${endless})`,
      `await editFile(file, ${endless})`,
      `await internal.editFileWith(file, setNew, {}, { approve() { fs.writeSync(1, "locked"); for (;;); } })`,
    ]) {
      const result = await interrupt(`internal.delaySignalsDuringSyncEdits(); ${edit}`, "SIGINT");
      expect(result).toMatchObject({ signal: "SIGINT", output: "locked", text: OLD, names: ["app.ini"] });
    }
  });

  it("has no listener left after an edit", async () => {
    const counts = () =>
      ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "exit"].map((name) => process.listenerCount(name));
    const before = counts();
    await Promise.allSettled([
      editFile(fixture().file, setNew),
      editFile(fixture().file, () => Promise.reject()),
    ]);
    editFileSync(fixture().file, setNew);
    expect(counts()).toEqual(before);
  });
});

it.each(["editFileSync(file, () => process.exit())", "editFile(file, () => new Promise(() => {}))"])(
  "an exit within %s leaves no lock",
  async (body) => {
    const { file, list } = fixture();
    expect([(await run(body, file)).status, list()]).toEqual([0, ["app.ini"]]);
  },
);

describe("writing", () => {
  const GROW = `(doc) => doc.set("a", "k", "x".repeat(200000))`;
  const failOnce = (call, nth, code) =>
    `let calls = 0; watchCalls((name) => { if (name === "${call}" && ++calls === ${nth}) throw Object.assign(new Error("failed"), { code: "${code}" }); });`;

  it("flushes the file, renames it, unlocks, and flushes the folder", async () => {
    const body = `const calls = []; watchCalls((name) => calls.push(name)); editFileSync(file, setNew); console.log(calls.join(" "));`;
    expect((await run(body, fixture().file)).output).toMatch(
      / link .* write .*fsync .*rename .*unlink .*fsync /,
    );
  });

  it("never shows the text more widely than the file does, nor under a name that a reader picks up", async () => {
    const { file } = fixture();
    chmodSync(file, 0o640);
    const body = `process.umask(0); watchCalls((name, descriptor) => {
        if (name !== "write") return;
        const others = fs.readdirSync(require("node:path").dirname(file));
        fs.writeSync(1, fs.fstatSync(descriptor).mode.toString(8) + " " + others.filter((name) => !/^\\..*\\.tmp$/.test(name)) + "\\n");
      });
      editFileSync(file, setNew, { backup: true });`;
    expect((await run(body, file)).output).toBe("100640 app.ini,app.ini.lock\n".repeat(2));
  });

  it.each(["editFile", "editFileSync"])(
    "%s stops at a limit on file size with the old file whole",
    async (edit) => {
      const { file, read, list } = fixture();
      expect((await run(`await ${edit}(file, ${GROW})`, file, { before: "ulimit -f 8" })).output).toMatch(
        /^io: .*cannot write: the limit on file size/,
      );
      expect([read(), list()]).toEqual([OLD, ["app.ini"]]);
    },
  );

  it("does not replace the file if flushing fails", async () => {
    const { file, read, list } = fixture();
    expect((await run(`${failOnce("fsync", 1, "EIO")} editFileSync(file, setNew)`, file)).output).toMatch(
      /^io: /,
    );
    expect([read(), list()]).toEqual([OLD, ["app.ini"]]);
  });

  it("puts the old bytes back if writing in place fails", async () => {
    const { file, read, list } = fixture();
    linkSync(file, `${file}.twin`);
    expect(
      (await run(`${failOnce("fsync", 2, "ENOSPC")} editFileSync(file, ${GROW})`, file)).output,
    ).toContain("the disk is full");
    expect([read(), list()]).toEqual([OLD, ["app.ini", "app.ini.twin"]]);
  });

  it("keeps the whole new text beside a file that was being written in place at a kill", async () => {
    const { file, folder, list } = fixture();
    await run(
      `watchCalls((name) => name === "ftruncate" && process.kill(process.pid, "SIGKILL")); editFileSync(file, setNew, { inPlace: true })`,
      file,
    );
    editFileSync(file, () => {});
    expect(list()).toEqual([expect.stringMatching(/^\.verbatini-.*\.rescue$/), "app.ini"]);
    expect(readFileSync(join(folder, list()[0]), "utf8")).toBe(NEW);
  });

  // Mounts are made in a namespace of the child's own, so they end with it.
  const wrapper = ["unshare", "--mount", ...(IS_ROOT ? [] : ["--map-root-user"])];
  const canMount =
    spawnSync(wrapper[0], [...wrapper.slice(1), "mount", "-t", "tmpfs", "none", scratch()]).status === 0;

  describe.runIf(canMount)("on a mount", () => {
    it.each([
      ["fills up", ""],
      ["is full", `try { fs.writeFileSync("filler", Buffer.alloc(1e6)); } catch {}`],
    ])("a disk that %s leaves the old file and no litter", async (_, fill) => {
      const folder = scratch();
      const body = `process.chdir(file); fs.writeFileSync("app.ini", ${JSON.stringify(OLD)}); ${fill}
        await editFile("app.ini", ${GROW}).catch((error) => console.log(error.code, error.message.includes("disk is full")));
        console.log(fs.readdirSync(".").filter((name) => name !== "filler") + " " + fs.readFileSync("app.ini"));`;
      const { output } = await run(body, folder, {
        wrapper,
        before: `mount -t tmpfs -o size=64k none "${folder}"`,
      });
      expect(output).toBe(`io true\napp.ini ${OLD}\n`);
    });

    it("a file that is a bind mount is written in place", async () => {
      const [host, inside] = [fixture(), fixture("")];
      const before = `mount --bind "${host.file}" "${inside.file}"`;
      expect((await run("editFileSync(file, setNew)", inside.file, { wrapper, before })).output).toBe("");
      expect([host.read(), inside.list()]).toEqual([NEW, ["app.ini"]]);
    });
  });
});

describe("an ordinary user", () => {
  function owned(folderMode, fileMode) {
    const made = fixture();
    chmodSync(made.file, fileMode);
    chmodSync(made.folder, folderMode);
    return made;
  }
  const edit = async (file, callback = "setNew") =>
    (await run(`becomeOrdinary(); editFileSync(file, ${callback})`, file)).output;

  it("cannot edit in a folder that has no room for a lock, unless nothing changes", async () => {
    const { file, folder, read } = owned(0o555, 0o666);
    const outputs = [await edit(file), await edit(file, "() => {}")];
    chmodSync(folder, 0o755);
    expect(outputs).toEqual([
      expect.stringMatching(/^read-only: .*cannot create .*app.ini.lock: permission denied/),
      "",
    ]);
    expect(read()).toBe(OLD);
  });

  it("is told that a file cannot be read", async () => {
    const { file, list } = owned(0o777, 0o200);
    expect(await edit(file)).toMatch(/^io: .*cannot read: permission denied/);
    expect(list()).toEqual(["app.ini"]);
  });

  it.runIf(IS_ROOT)("cannot replace another's file just because the folder is writable", async () => {
    const { file, read } = owned(0o777, 0o644);
    expect([await edit(file), read()]).toEqual([expect.stringMatching(/^read-only: /), OLD]);
  });

  it.runIf(IS_ROOT)("edits a shared file without becoming its owner", async () => {
    const { file, read, list } = owned(0o777, 0o664);
    chownSync(file, 0, NOBODY);
    expect([await edit(file), read(), list(), statSync(file).uid]).toEqual(["", NEW, ["app.ini"], 0]);
  });
});
