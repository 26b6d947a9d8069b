import { execFileSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { VerbatiniError } from "@verbatini/core";
import { editFile, editFileSync, readDocument, readDocumentSync } from "@verbatini/node";
import { updateBytesSync } from "@verbatini/node/internal";
import { corpus, describeCorpus, scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { runAsync } from "../src/task.ts";
import { outcome, updating } from "../src/write/update.ts";
import { fixture, IS_ROOT, NEW, NOBODY, OLD, run, setNew, start, thrownBy } from "./processes.ts";

const promised =
  (call) =>
  async (...args) =>
    call(...args);

const updateBytes = (file, change) => runAsync(updating(file, (bytes) => outcome(change(bytes), file), {}));

describe.each([
  ["asynchronously", readDocument, editFile, updateBytes],
  ["synchronously", promised(readDocumentSync), promised(editFileSync), promised(updateBytesSync)],
])("%s", (_, read, edit, update) => {
  it("reads and edits by path and by URL", async () => {
    const { file, read: text, list } = fixture(OLD, "a b%.ini");
    expect((await read(pathToFileURL(file))).get("a", "k")).toBe("old");
    expect(await edit(pathToFileURL(file), setNew)).toEqual({
      changed: true,
      before: OLD,
      after: NEW,
      warnings: [],
    });
    expect([text(), list()]).toEqual([NEW, ["a b%.ini"]]);
    expect((await read(file)).get("a", "k")).toBe("new");
  });

  it("gives the warnings of the edit, and none on the rest of the file", async () => {
    const { file, read: text } = fixture("[mysqld]\nk = 1\nk = 2\nj = 1\nj = 2\n", "my.cnf");
    const hidden = (doc) => doc.set("mysqld", "k", 3, { nth: 0 });
    for (const dryRun of [true, false])
      expect((await edit(file, hidden, { dryRun })).warnings).toMatchObject([{ code: "shadowed-key" }]);
    expect(text()).toContain("k = 3");
    expect((await edit(file, (doc) => doc.set("mysqld", "m", 1))).warnings).toEqual([]);
  });

  it("does not touch a file that stays the same", async () => {
    const { file, list } = fixture(NEW);
    const before = statSync(file, { bigint: true });
    expect((await edit(file, setNew, { backup: true })).changed).toBe(false);
    expect(statSync(file, { bigint: true })).toMatchObject({ ino: before.ino, ctimeNs: before.ctimeNs });
    expect(list()).toEqual(["app.ini"]);
  });

  it("passes on the callback's error, and writes nothing", async () => {
    const { file, read: text, list } = fixture();
    const error = Object.assign(new Error("mine"), { code: "ENOENT" });
    const editThenThrow = (doc) => {
      setNew(doc);
      throw error;
    };
    await expect(edit(file, editThenThrow)).rejects.toBe(error);
    expect([text(), list()]).toEqual([OLD, ["app.ini"]]);
  });

  it("makes a dry run without a lock", async () => {
    const { file, read: text } = fixture();
    writeFileSync(`${file}.lock`, "");
    expect(await edit(file, setNew, { dryRun: true })).toEqual({
      changed: true,
      before: OLD,
      after: NEW,
      warnings: [],
    });
    expect(text()).toBe(OLD);
  });

  it("creates a file only when asked to, and when there is something to write", async () => {
    const folder = scratch();
    const file = join(folder, "new.ini");
    const missing = { code: "io", file, cause: { code: "ENOENT" } };
    await expect(read(file)).rejects.toMatchObject(missing);
    await expect(edit(file, setNew)).rejects.toMatchObject(missing);
    await expect(edit(join(file, "x"), setNew, { create: true })).rejects.toMatchObject({ code: "io" });
    await expect(edit(`${file}/`, setNew, { create: true })).rejects.toMatchObject({ code: "io" });
    await edit(file, () => {}, { create: true });
    expect(readdirSync(folder)).toEqual([]);
    await edit(file, setNew, { create: true, mode: 0o600, backup: true });
    expect([readdirSync(folder), statSync(file).mode & 0o777]).toEqual([["new.ini"], 0o600]);
    expect((await read(file)).get("a", "k")).toBe("new");
  });

  it("keeps the mode and owner, in the backup too", async () => {
    const { file } = fixture();
    if (IS_ROOT) chownSync(file, NOBODY, 100);
    chmodSync(file, 0o2750);
    const { mode, uid, gid, ino } = statSync(file);
    await edit(file, setNew, { backup: true });
    for (const path of [file, `${file}.bak`]) expect(statSync(path)).toMatchObject({ mode, uid, gid });
    expect(statSync(file).ino).not.toBe(ino);
    expect(readFileSync(`${file}.bak`, "utf8")).toBe(OLD);
  });

  it("replaces a link that has the backup's name, without following it", async () => {
    const folder = scratch({ "app.ini": OLD, other: "mine" });
    symlinkSync("other", join(folder, "app.ini~"));
    await edit(join(folder, "app.ini"), setNew, { backup: "~" });
    expect(["other", "app.ini~"].map((name) => readFileSync(join(folder, name), "utf8"))).toEqual([
      "mine",
      OLD,
    ]);
  });

  it("keeps symbolic links, and locks their target", async () => {
    const folder = scratch({ "real/app.ini": OLD });
    symlinkSync("real/app.ini", join(folder, "first"));
    symlinkSync("first", join(folder, "second"));
    await edit(join(folder, "second"), (doc) => {
      expect(readdirSync(join(folder, "real")).sort()).toEqual(["app.ini", "app.ini.lock"]);
      setNew(doc);
    });
    expect(lstatSync(join(folder, "second")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, "real/app.ini"), "utf8")).toBe(NEW);
  });

  it("creates the target of a dangling link, where the system would", async () => {
    const folder = scratch({ "deep/er/keep": "" });
    symlinkSync("deep/er", join(folder, "short"));
    symlinkSync("short/../made.ini", join(folder, "link"));
    await expect(edit(join(folder, "link"), setNew)).rejects.toMatchObject({ code: "io" });
    await edit(join(folder, "link"), setNew, { create: true });
    expect(readdirSync(join(folder, "deep")).sort()).toEqual(["er", "made.ini"]);
    expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  });

  it.each(["x", "a much longer value"])("writes %j in place through a hard link", async (value) => {
    const { file, list } = fixture();
    linkSync(file, `${file}.twin`);
    await edit(file, (doc) => doc.set("a", "k", value));
    expect(readFileSync(`${file}.twin`, "utf8")).toBe(OLD.replace("old", value));
    expect(list()).toEqual(["app.ini", "app.ini.twin"]);
  });

  it("writes in place when asked to", async () => {
    const { file, read: text } = fixture();
    const { ino } = statSync(file);
    await edit(file, setNew, { inPlace: true });
    expect([text(), statSync(file).ino]).toEqual([NEW, ino]);
  });

  it("refuses to change a read-only file, as root too", async () => {
    const { file, read: text, list } = fixture();
    chmodSync(file, 0o444);
    await expect(edit(file, setNew)).rejects.toMatchObject({ code: "read-only", file });
    expect((await edit(file, (doc) => doc.set("a", "k", "old"))).changed).toBe(false);
    expect([text(), list()]).toEqual([OLD, ["app.ini"]]);
  });

  it.each([
    [
      "rewrote it within one timestamp",
      (file) => (writeFileSync(file, OLD.replace("old", "odd")), utimesSync(file, 1, 1)),
    ],
    ["appended to it", (file) => writeFileSync(file, "j = 1\n", { flag: "a" })],
    ["made it private", (file) => chmodSync(file, 0o600)],
    ["removed it", (file) => rmSync(file)],
  ])("does not overwrite a file if another program %s", async (_, interfere) => {
    const { file, folder, list } = fixture();
    chmodSync(file, 0o644);
    utimesSync(file, 1, 1);
    await expect(edit(file, (doc) => (setNew(doc), interfere(file)), { backup: true })).rejects.toMatchObject(
      { code: "modified" },
    );
    expect(
      list().filter((name) => name !== "app.ini" || readFileSync(join(folder, name), "utf8") === NEW),
    ).toEqual([]);
  });

  it("does not overwrite a file that another program created meanwhile", async () => {
    const file = join(scratch(), "app.ini");
    await expect(
      edit(file, (doc) => (setNew(doc), writeFileSync(file, OLD)), { create: true }),
    ).rejects.toMatchObject({ code: "modified" });
    expect(readFileSync(file, "utf8")).toBe(OLD);
  });

  it("refuses folders, pipes and loops of links", async () => {
    const folder = scratch();
    mkdirSync(join(folder, "folder"));
    execFileSync("mkfifo", [join(folder, "pipe")]);
    symlinkSync("loop", join(folder, "loop"));
    for (const name of ["folder", "pipe", "loop"]) {
      await expect(edit(join(folder, name), setNew, { create: true })).rejects.toThrow(
        new RegExp(`cannot edit: .*${name}`),
      );
    }
    await expect(read(join(folder, "folder"))).rejects.toThrow("cannot read: it is a folder");
    expect(readdirSync(folder).sort()).toEqual(["folder", "loop", "pipe"]);
  });

  it("refuses a file beyond the size limit", async () => {
    const { file } = fixture();
    expect((await read(file, { maxSize: OLD.length })).toString()).toBe(OLD);
    await expect(read(file, { maxSize: OLD.length - 1 })).rejects.toMatchObject({ code: "too-large", file });
    truncateSync(file, 256 * 2 ** 20 + 1);
    await expect(edit(file, setNew)).rejects.toMatchObject({ code: "too-large" });
  });

  it.each([
    { lockTimeout: NaN },
    { maxSize: -1 },
    { mode: "600" },
    { backup: "" },
    { backup: "/x" },
    { backup: ".lock" },
    { dialect: "toml" },
    { dialect: {} },
    { encoding: 8 },
    { encoding: { name: "mine" } },
    { mode: 0.5 },
    { dryRun: "false" },
    { where: { k: "old" } },
    null,
    "utf8",
    true,
  ])("refuses the option %o", async (options) => {
    const { file, list } = fixture();
    await expect(edit(file, setNew, options)).rejects.toMatchObject({ code: "invalid-argument" });
    expect(list()).toEqual(["app.ini"]);
  });

  it("names the option that was meant, and lets one object serve reads and edits", async () => {
    const { file, read: text } = fixture();
    await expect(edit(file, setNew, { dryrun: true })).rejects.toThrow("did you mean dryRun?");
    await expect(read(file, { maxsize: 1 })).rejects.toThrow("did you mean maxSize?");
    await expect(read(file, null)).rejects.toMatchObject({ code: "invalid-argument", file });
    await expect(edit(file, { dryRun: true })).rejects.toMatchObject({ code: "invalid-argument", file });
    await edit(file, setNew, Object.create({ dryRun: true }));
    expect([text(), (await read(file, { backup: true })).toString()]).toEqual([OLD, OLD]);
  });

  it.each(["", "a\0b", undefined, 0, Object.create(null), new URL("data:,x")])(
    "refuses %j as a path",
    async (path) => {
      await expect(read(path)).rejects.toMatchObject({ code: "invalid-argument" });
      await expect(edit(path, setNew)).rejects.toBeInstanceOf(VerbatiniError);
    },
  );

  it("edits a file whose name leaves just enough room for its lock's", async () => {
    const { file, read: text } = fixture(OLD, "n".repeat(250));
    await edit(file, setNew);
    expect(text()).toBe(NEW);
  });

  it("updates plain bytes", async () => {
    const { file, read: text } = fixture();
    expect(await update(file, (bytes) => bytes)).toBe(false);
    expect(await update(file, (bytes) => bytes.subarray(0, 3))).toBe(true);
    expect(text()).toBe("; k");
  });
});

describe("an asynchronous callback", () => {
  it("is waited for by editFile", async () => {
    const { file, read } = fixture();
    await editFile(file, (doc) => new Promise((resolve) => setTimeout(() => resolve(setNew(doc)), 5)));
    expect(read()).toBe(NEW);
  });

  it("cancels the edit by rejecting, with anything", async () => {
    const { file, read, list } = fixture();
    await expect(editFile(file, (doc) => (setNew(doc), Promise.reject(null)))).rejects.toBeNull();
    expect([read(), list()]).toEqual([OLD, ["app.ini"]]);
  });

  it("is refused by editFileSync", () => {
    const { file, read } = fixture();
    expect(thrownBy(() => editFileSync(file, async (doc) => setNew(doc))).code).toBe("invalid-argument");
    expect(read()).toBe(OLD);
  });
});

describe("the dialect", () => {
  const GIT = '[a]\nk = x"y"z\n';

  it("comes from the whole path, while errors name the file as given", async () => {
    const folder = scratch({ ".git/config": `${GIT}k = x"y"z\n` });
    const body = `process.chdir(file); console.log(readDocumentSync("config").get("a", "k")); editFileSync("config", setNew);`;
    expect((await run(body, join(folder, ".git"))).output).toMatch(/^xyz\nambiguous: config:/);
  });

  it("is refined by the whole path when it is named", async () => {
    const folder = scratch({ "php.d/10-mine.ini": "[a]\nk = 1\n[b]\nk = 2\n" });
    const body = `process.chdir(file); console.log(readDocumentSync("10-mine.ini", { dialect: "php" }).get("a", "k"))`;
    expect((await run(body, join(folder, "php.d"))).output).toBe("2\n");
  });

  it("comes from a link's name, else from its target's, unless it is given", () => {
    const folder = scratch({ plain: GIT, ".gitmodules": GIT });
    symlinkSync("plain", join(folder, ".gitconfig"));
    symlinkSync(".gitmodules", join(folder, "link"));
    const value = (name, options) => readDocumentSync(join(folder, name), options).get("a", "k");
    expect([value("plain"), value(".gitconfig"), value("link"), value("link", { dialect: "ini" })]).toEqual([
      'x"y"z',
      "xyz",
      "xyz",
      'x"y"z',
    ]);
  });
});

describe("a pipe", () => {
  it("can be read, up to the size limit", async () => {
    const pipe = join(scratch(), "pipe");
    execFileSync("mkfifo", [pipe]);
    const feed = () => run(`fs.writeFileSync(file, "k = 1\\n".repeat(50000))`, pipe);
    const [doc] = await Promise.all([readDocument(pipe), feed()]);
    expect(doc.toString()).toBe("k = 1\n".repeat(50_000));
    await Promise.all([
      expect(readDocument(pipe, { maxSize: 100_000 })).rejects.toMatchObject({ code: "too-large" }),
      feed(),
    ]);
  });

  it("can be standard input, even when that does not block", async () => {
    const { child, spoke, ended } = start(
      `process.stdin; fs.writeSync(1, ">"); console.log(String(internal.readBytesSync(0)))`,
      "",
    );
    await spoke;
    setTimeout(() => child.stdin.end("late"), 30);
    expect((await ended).output).toBe(">late\n");
  });
});

describe("a binary file", () => {
  const program = readFileSync(process.execPath).subarray(0, 20_000);
  const archive = process.getBuiltinModule("node:zlib").gzipSync(program);

  it.each([
    ["a program", program],
    ["an archive", archive],
    ["an image", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
    ["nothing but zeros", Buffer.alloc(100)],
  ])("is not edited: %s", (_, bytes) => {
    const { file } = fixture(bytes);
    expect(thrownBy(() => editFileSync(file, setNew))).toMatchObject({ code: "binary", file });
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });

  it.each([
    ["one zero", "j = a\0b\n"],
    ["zeros as padding", "\0".repeat(500)],
    ["a final Ctrl-Z", "\x1a"],
    ["terminal escapes", `j = ${"\x1b[1m".repeat(50)}\n`],
  ])("is not text with %s", (_, tail) => {
    const { file, read } = fixture(OLD + tail);
    editFileSync(file, setNew);
    expect(read()).toBe(NEW + tail);
  });
});

describeCorpus("the corpus", () => {
  it("holds no file that is taken for binary", () => {
    for (const { path } of corpus())
      expect(editFileSync(path, () => {}, { dryRun: true }).changed).toBe(false);
  });
});
