import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";
import { fixture, NEW, OLD } from "../test/processes.ts";
import { commandOnWindows, onWindows } from "./wine.ts";

/** Makes a script's edits get the result of `answer(program, args)` from the programs of Windows, if it gives one. */
const answering = (answer) => `
  const { spawnSync } = processes;
  processes.spawnSync = (program, args, options) => {
    const text = (${answer})(program, args);
    return text ? { status: 0, stdout: Buffer.from(text), stderr: Buffer.alloc(0) } : spawnSync(program, args, options);
  };`;

const IS_REPLACED = `const { ino } = fs.statSync("app.ini", { bigint: true });
  const isReplaced = () => fs.statSync("app.ini", { bigint: true }).ino !== ino;`;

describeWith("wine", "files on Windows", () => {
  it("are read, replaced, backed up and created", () => {
    const { folder, read, list } = fixture();
    const body = `${IS_REPLACED}
      editFileSync("app.ini", setNew, { backup: true });
      await editFile("x\\\\y z\\\\é.ini", setNew, { parents: true });
      const url = require("node:url").pathToFileURL("x/y z/é.ini");
      return [process.platform, isReplaced(), (await readDocument(url)).get("a", "k")];`;
    expect(onWindows(body, folder)).toEqual(["win32", true, "new"]);
    expect([read(), list()]).toEqual([NEW, ["app.ini", "app.ini.bak", "x"]]);
    expect(readFileSync(join(folder, "app.ini.bak"), "utf8")).toBe(OLD);
  });

  it("lose no update among processes, who first recover a dead one's lock", () => {
    const { folder, read, list } = fixture("n=0\n");
    const body = `const [role] = process.argv.slice(2);
      if (role === "dies") editFileSync("app.ini", () => process.kill(process.pid, "SIGKILL"));
      const increment = (doc) => doc.set(null, "n", Number(doc.get(null, "n")) + 1);
      for (let round = 0; role && round < 3; round++) editFileSync("app.ini", increment, { lockTimeout: 150000 });
      if (role) return;
      const start = (role) => new Promise((done) =>
        processes.spawn(process.execPath, [__filename, role], { stdio: "ignore" }).on("close", done));
      await start("dies");
      return [fs.existsSync("app.ini.lock"), await Promise.all(["edits", "edits", "edits"].map(start))];`;
    expect(onWindows(body, folder)).toEqual([true, [0, 0, 0]]);
    expect([read(), list()]).toEqual(["n=9\n", ["app.ini"]]);
  });

  it("are waited for while another program has them open", () => {
    const { folder, list } = fixture();
    const body = `const values = [];
      for (const [sharing, inPlace] of [[0, false], [1, false], [3, false], [1, true]]) {
        const close = hold("app.ini", sharing);
        const edit = editFile("app.ini", (doc) => doc.set("a", "k", values.length), { inPlace, backup: true });
        // Closed only once an attempt has failed, however slow the machine.
        const { renameSync, openSync } = fs;
        const closing = (real) => (...args) => { try { return real(...args); } catch (error) { setImmediate(close); throw error; } };
        Object.assign(fs, { renameSync: closing(renameSync), openSync: closing(openSync) });
        if (sharing === 0) setTimeout(close, 300);
        await edit;
        Object.assign(fs, { renameSync, openSync });
        values.push(profile("app.ini", "a", "k"));
      }
      setTimeout(hold("app.ini", 0), 300);
      return [...values, (await readDocument("app.ini")).get("a", "k")];`;
    expect(onWindows(body, folder)).toEqual(["0", "1", "2", "3", "3"]);
    expect(list()).toEqual(["app.ini", "app.ini.bak"]);
  });

  it("are said to be in use if the wait is in vain, or modified if the other program wrote", () => {
    const { folder, read, list } = fixture();
    const body = `const failures = [];
      for (const sharing of [0, 1]) {
        const close = hold("app.ini", sharing);
        failures.push(await failureOf(() => editFileSync("app.ini", setNew, { lockTimeout: 50 })));
        close();
      }
      const close = hold("app.ini", 3), { renameSync } = fs;
      fs.renameSync = (...args) => {
        try { renameSync(...args); } finally { fs.appendFileSync("app.ini", "j = 1\\n"); close(); }
      };
      return [...failures, await failureOf(() => editFileSync("app.ini", setNew))];`;
    const inUse = expect.stringMatching(/^locked: app.ini: the file is in use by another program/);
    expect(onWindows(body, folder)).toEqual([inUse, inUse, expect.stringMatching(/^modified: /)]);
    expect([read(), list()]).toEqual([`${OLD}j = 1\n`, ["app.ini"]]);
  });

  it("are refused if read-only, with the remedy of Windows", () => {
    const body = `fs.chmodSync("app.ini", 0o444); return failureOf(() => editFileSync("app.ini", setNew));`;
    expect(onWindows(body, fixture().folder)).toMatch(/^read-only: .*\(attrib -r\)/);
  });

  it("stay hidden and system files, as desktop.ini has to", () => {
    const { folder, read } = fixture();
    const body = `kernel.func("int SetFileAttributesW(str16, uint32)")("app.ini", 6);
      editFileSync("app.ini", setNew);
      return kernel.func("uint32 GetFileAttributesW(str16)")("app.ini") & 6;`;
    expect([onWindows(body, folder), read()]).toEqual([6, NEW]);
  });

  // Wine's icacls does nothing, so its answers are supplied.
  it.each([
    ["the folder's", "BUILTIN\\Users:(I)(RX)", true, 0],
    ["their own", "PC\\ann:(R)", false, 2],
  ])("whose ACL is %s keep it", (_, entry, isReplaced, privateCopies) => {
    const { folder, read } = fixture();
    const icacls = `(program, [path, ...changes]) => {
      if (!program.endsWith("icacls.exe")) return;
      if (changes.length > 0) return sizes.push(fs.statSync(path).size), "done";
      const second = path.endsWith("app.ini") ? input : "BUILTIN\\\\Users:(I)(RX)";
      return path + " SYSTEM:(I)(F)\\r\\n" + " ".repeat(path.length + 1) + second + "\\r\\n\\r\\nProcessed 1 files\\r\\n";
    }`;
    const body = `const sizes = []; ${answering(icacls)} ${IS_REPLACED}
      editFileSync("app.ini", setNew, { backup: true });
      return [isReplaced(), sizes];`;
    expect(onWindows(body, folder, entry)).toEqual([isReplaced, Array(privateCopies).fill(0)]);
    expect(read()).toBe(NEW);
  });

  it.each([
    ["", "José", "Jos\xe9"],
    ["1251", "да", "\xe4\xe0"],
    ["932", "日本", "\x93\xfa\x96\x7b"],
    ["65001", "José", "Jos\xc3\xa9"],
  ])("are written and read in the system's code page %s", (page, value, bytes) => {
    const { folder, file } = fixture("[a]\r\nk=1\r\n", "win.ini");
    const registry = `(program) => program.endsWith("reg.exe") && input.page && "    ACP    REG_SZ    " + input.page`;
    const body = `${answering(registry)}
      const { warnings } = editFileSync("win.ini", (doc) => doc.set("a", "k", input.value));
      const doc = readDocumentSync("win.ini");
      return [doc.get("a", "k"), warnings, doc.diagnostics];`;
    expect(onWindows(body, folder, { page, value })).toEqual([value, [], []]);
    expect(readFileSync(file, "latin1")).toBe(`[a]\r\nk=${bytes}\r\n`);
  });
});

describeWith("wine", "the command on Windows", () => {
  it("edits, prints, filters and fails as elsewhere", () => {
    const folder = scratch({ "win.ini": "[a]\r\nk=1\r\n", ".git/config": "[a]\n\tk = 1\n" });
    const run = (line, input) => commandOnWindows(line.split(" "), folder, input);
    expect(run("set win.ini a k José --backup")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(onWindows(`return profile("win.ini", "a", "k")`, folder)).toBe("José");
    expect(run("get win.ini A K")).toEqual({ status: 0, stdout: "José\n", stderr: "" });
    expect(run("set win.ini a k 日本")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("UTF-16"),
    });
    expect(run("set - a k 2", "[a]\r\nk=1\r\n").stdout).toBe("[a]\r\nk=2\r\n");
    expect(run("set .git\\config a k x;y --diff").stdout).toContain('+\tk = "x;y"');
    expect(run("git --file .git\\config --get a.k").stdout).toBe("x;y\n");
    expect(run("get absent.ini a k")).toMatchObject({
      status: 4,
      stderr: expect.stringContaining("no such"),
    });
  });

  it("merges", () => {
    const folder = scratch({ ours: "a=2\r\nb=1\r\n", base: "a=1\r\nb=1\r\n" });
    writeFileSync(join(folder, "theirs"), "a=1\r\nb=3\r\n");
    expect(commandOnWindows(["merge", "ours", "base", "theirs"], folder).status).toBe(0);
    expect(readFileSync(join(folder, "ours"), "utf8")).toBe("a=2\r\nb=3\r\n");
  });
});
