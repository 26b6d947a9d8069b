import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { editFile, editFileSync, readDocumentSync } from "@verbatini/node";
import { describeWith } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { fixture, killWhileLocked, NEW, OLD, run, setNew, start, thrownBy } from "./processes.ts";

const IS_LINUX = process.platform === "linux";
const INCREMENT = `(doc) => doc.set("a", "n", Number(doc.get("a", "n")) + 1)`;
const tryEdit = (file) => editFileSync(file, setNew, { lockTimeout: 20 });

describeWith("git", "beside git", () => {
  it("keeps git out", () => {
    const { file } = fixture();
    editFileSync(file, () => {
      expect(
        spawnSync("git", ["config", "--file", file, "a.k", "v"], {
          env: { ...process.env, LC_ALL: "C" },
        }).stderr.toString(),
      ).toContain("could not lock");
    });
  });

  it("loses no update among 24 writers, who also race to recover a dead lock", async () => {
    const { file, list } = fixture("[a]\n\tn = 0\n", ".gitconfig");
    await killWhileLocked(file);
    const ROUNDS = 5;
    // git gives up at once on a lock, with status 255.
    const gitLoop = `for round in $(seq ${ROUNDS}); do until git config --file "$0" --add a.git "$1-$round" 2>&-; do [ $? = 255 ] || exit 1; sleep 0.05; done; done`;
    const ours = (call) =>
      run(
        `for (let round = 0; round < ${ROUNDS}; round++) await ${call}(file, ${INCREMENT}, { lockTimeout: 150000 })`,
        file,
      );
    const results = await Promise.all(
      Array.from({ length: 8 }, (_, writer) => [
        ours("editFile"),
        ours("editFileSync"),
        promisify(execFile)("sh", ["-c", gitLoop, file, `${writer}`]),
      ]).flat(),
    );
    expect(results.map(({ output, stdout }) => output ?? stdout).join("")).toBe("");
    const doc = readDocumentSync(file);
    expect([doc.get("a", "n"), new Set(doc.getAll("a", "git")).size]).toEqual([`${16 * ROUNDS}`, 8 * ROUNDS]);
    expect(list()).toEqual([".gitconfig"]);
  });
});

describe("another program's lock", () => {
  it.each([
    ["empty", (path) => writeFileSync(path, "")],
    ["new text, as git's is", (path) => writeFileSync(path, "[a]\n")],
    ["the number of a dead process", (path) => writeFileSync(path, `${spawnSync("true").pid}\n`)],
    ["a folder", (path) => mkdirSync(path)],
    ["a dangling link", (path) => symlinkSync("nowhere", path)],
  ])("is named, and never broken, when it is %s", (_, make) => {
    const { file, read, list } = fixture();
    make(`${file}.lock`);
    expect(thrownBy(() => tryEdit(file))).toMatchObject({
      code: "locked",
      message: expect.stringContaining(`${file}.lock`),
    });
    expect([read(), list()]).toEqual([OLD, ["app.ini", "app.ini.lock"]]);
  });

  it("is waited for, and the file is read only afterwards", async () => {
    const { file, read } = fixture("");
    writeFileSync(`${file}.lock`, "");
    setTimeout(() => (writeFileSync(file, OLD), rmSync(`${file}.lock`)), 50);
    await editFile(file, setNew);
    expect(read()).toBe(NEW);
  });

  it("stops the edit if it has taken the place of ours", () => {
    const { file, read } = fixture();
    const steal = () => (rmSync(`${file}.lock`), writeFileSync(`${file}.lock`, "theirs"));
    expect(thrownBy(() => editFileSync(file, (doc) => (setNew(doc), steal()))).code).toBe("locked");
    expect([read(), readFileSync(`${file}.lock`, "utf8")]).toEqual([OLD, "theirs"]);
  });
});

describe("a lock of ours", () => {
  async function deadLockWith(changes) {
    const made = fixture();
    await killWhileLocked(made.file);
    const text = readFileSync(`${made.file}.lock`, "utf8");
    writeFileSync(
      `${made.file}.lock`,
      text.replace(/\{.*\}/, (json) => JSON.stringify({ ...JSON.parse(json), ...changes })),
    );
    return made;
  }

  it("is respected while its process lives, and recovered once that is a zombie", async () => {
    const { file, read, list } = fixture();
    const { child, spoke, ended } = start(
      `await editFile(file, () => (console.log("locked"), pause(60000)))`,
      file,
    );
    await spoke;
    expect(thrownBy(() => tryEdit(file)).message).toContain(`process ${child.pid}`);
    child.kill("SIGKILL");
    // Until this process returns to its event loop, the child is not reaped. Only Linux can tell.
    if (!IS_LINUX) await ended;
    editFileSync(file, setNew);
    expect([read(), list()]).toEqual([NEW, ["app.ini"]]);
  });

  it.runIf(IS_LINUX)("is recovered when its number has gone to another process", async () => {
    expect(tryEdit((await deadLockWith({ pid: process.pid })).file).changed).toBe(true);
  });

  it("is recovered when it is from before the last boot", async () => {
    const { file } = await deadLockWith({ boot: "earlier", pid: process.pid });
    utimesSync(`${file}.lock`, 1, 1);
    expect(tryEdit(file).changed).toBe(true);
  });

  it.each([
    { host: "elsewhere" },
    { namespace: "pid:[1]" },
    { boot: "a machine of the same name" },
    { token: "../x" },
  ])("is left alone when its owner cannot be judged: %o", async (changes) => {
    const { file } = await deadLockWith(changes);
    expect(thrownBy(() => tryEdit(file)).code).toBe("locked");
  });

  it("is not removed by a process that found its dead predecessor", async () => {
    const { file, read } = fixture();
    await killWhileLocked(file);
    // Just before the slow process takes the right to recover, a live lock replaces the dead one.
    const body = `watchCalls((name, from, to) => name === "link" && to.includes("recovery") && fs.writeFileSync(file + ".lock", ""));
      editFileSync(file, setNew, { lockTimeout: 20 });`;
    expect((await run(body, file)).output).toMatch(/^locked: /);
    expect(read()).toBe(OLD);
  });

  it("works on a file system without hard links", async () => {
    const { file, read, list } = fixture();
    const body = `fs.linkSync = () => { throw Object.assign(new Error(), { code: "EPERM" }); };
      editFileSync(file, (doc) => console.log(fs.existsSync(file + ".lock"), setNew(doc)));`;
    expect((await run(body, file)).output).toBe("true true\n");
    expect([read(), list()]).toEqual([NEW, ["app.ini"]]);
  });
});

describe("edits within one process", () => {
  it("take turns in the order of their calls, failed ones included", async () => {
    const { file, list } = fixture("[a]\n");
    const numbers = Array.from({ length: 100 }, (_, number) => number);
    const add = (number) => async (doc) => {
      await null;
      doc.add("a", "k", number);
      if (number % 10 === 0) throw new Error("cancelled");
    };
    await Promise.allSettled(numbers.map((number) => editFile(file, add(number))));
    expect(readDocumentSync(file).getAll("a", "k").map(Number)).toEqual(
      numbers.filter((number) => number % 10 > 0),
    );
    expect(list()).toEqual(["app.ini"]);
  });

  it("report an edit that waits for itself", async () => {
    const { file, list } = fixture();
    await expect(editFile(file, () => editFile(file, setNew, { lockTimeout: 20 }))).rejects.toThrow(
      "this program's other edit",
    );
    expect(list()).toEqual(["app.ini"]);
  });
});
