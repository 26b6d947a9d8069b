import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { editFile, editFileSync } from "@verbatini/node";
import { editFileWith } from "@verbatini/node/internal";
import { describeWith, scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { fixture, IS_ROOT, NEW, NOBODY, OLD, run, setNew } from "./processes.ts";

const tool = (name, ...args) => execFileSync(name, args, { encoding: "utf8", stdio: "pipe" });
const aclOf = (path) => tool("getfacl", "-cn", path).trim().split("\n");
const accessOf = (path) => [aclOf(path), tool("getfattr", "-d", path).replace(/^#.*/, "")];
const modeOf = (path) => statSync(path).mode & 0o7777;

const PRIVATE = ["user::rw-", "group::---", "other::---"];

function prepared(mode, { acl = "", inherited = "", attribute = false }) {
  const made = fixture();
  chmodSync(made.file, mode);
  if (acl) tool("setfacl", "-m", acl, made.file);
  if (inherited) tool("setfacl", "-d", "-m", inherited, made.folder);
  if (attribute) tool("setfattr", "-n", "user.origin", "-v", "0x00ff0a", made.file);
  return { ...made, access: accessOf(made.file), ino: statSync(made.file).ino };
}

/** Makes a script's edits find this line of shell in place of `cp`. */
const withCp = (line) => `
  const processes = require("node:child_process"), { spawnSync } = processes;
  processes.spawnSync = (shell, [flag, script, ...rest], options) =>
    spawnSync(shell, [flag, ${JSON.stringify(`cp() { ${line}; }; `)} + script, ...rest], options);`;

describeWith(["setfacl", "setfattr"], "access rights", () => {
  describe.each([
    ["editFile", editFile],
    ["editFileSync", editFileSync],
  ])("%s", (_, edit) => {
    it.each([
      ["an ACL that grants", 0o600, { acl: "u:1234:rw" }],
      ["an ACL that denies", 0o644, { acl: "u:1234:-" }],
      ["a file closed in an open folder", 0o640, { inherited: "u:1234:rw" }],
      ["an ACL other than the folder's", 0o600, { acl: "g:99:r", inherited: "u:1234:rw" }],
      ["an extended attribute", 0o644, { attribute: true }],
    ])("keeps %s, in the backup too, and is still atomic", async (_, mode, setting) => {
      const { file, read, access, ino } = prepared(mode, setting);
      await edit(file, setNew, { backup: true });
      expect([accessOf(file), accessOf(`${file}.bak`), read()]).toEqual([access, access, NEW]);
      expect(statSync(file).ino).not.toBe(ino);
    });
  });

  it("are given to the backup of a file that is written in place", () => {
    const { file, access } = prepared(0o600, { acl: "u:1234:rw", attribute: true });
    linkSync(file, `${file}.twin`);
    editFileSync(file, setNew, { backup: true });
    expect([accessOf(file), accessOf(`${file}.bak`)]).toEqual([access, access]);
  });

  it("are kept whatever the PATH holds", async () => {
    const { file, access, ino } = prepared(0o600, { acl: "u:1234:rw" });
    const folder = scratch({ cp: "#!/bin/sh\n" });
    chmodSync(join(folder, "cp"), 0o755);
    await run(`process.env.PATH = ${JSON.stringify(folder)}; editFileSync(file, setNew)`, file);
    expect([accessOf(file), statSync(file).ino === ino]).toEqual([access, false]);
  });

  it.runIf(IS_ROOT)("are kept by a user whom only the ACL lets in", async () => {
    const { file, folder, read, access } = prepared(0o600, { acl: `u:${NOBODY}:rw` });
    chmodSync(folder, 0o777);
    await run("becomeOrdinary(); editFileSync(file, setNew, { backup: true })", file);
    expect([read(), accessOf(file), statSync(file).uid]).toEqual([NEW, access, 0]);
    expect(aclOf(`${file}.bak`)).toEqual(PRIVATE);
  });

  it.runIf(IS_ROOT)("are copied by an ordinary owner", async () => {
    const { file, folder, access, ino } = prepared(0o600, { acl: "u:1234:r", attribute: true });
    for (const path of [folder, file]) chownSync(path, NOBODY, NOBODY);
    await run("becomeOrdinary(); editFileSync(file, setNew)", file);
    expect([accessOf(file), statSync(file).ino === ino]).toEqual([access, false]);
  });

  it.each([
    ["fails", "echo 'cp: Operation not permitted' >&2; false", { acl: "u:1234:rw", attribute: true }],
    ["is killed", "kill -9 $$", { attribute: true }],
    ["lacks the option", "echo 'cp: unrecognized option' >&2; false", { acl: "u:1234:rw" }],
    ["leaves an inherited ACL", "chmod 640 /dev/fd/4", { inherited: "u:1234:rw" }],
  ])("are kept by writing in place, with a private backup, if cp %s", async (_, line, setting) => {
    const { file, read, list, access, ino } = prepared(0o640, setting);
    await run(`${withCp(line)} editFileSync(file, setNew, { backup: true })`, file);
    expect([read(), accessOf(file), statSync(file).ino]).toEqual([NEW, access, ino]);
    expect([modeOf(`${file}.bak`), list()]).toEqual([0o600, ["app.ini", "app.ini.bak"]]);
  });
});

it.each([
  ["600", true],
  ["644", true],
  ["640", false],
  ["664", false],
])("on a system without ACL programs, a file of mode %s is replaced: %s", async (mode, isReplaced) => {
  const { file, read } = fixture();
  chmodSync(file, mode);
  const { ino } = statSync(file);
  const noSetfacl = `const { existsSync } = fs; fs.existsSync = (path) => !path.endsWith("setfacl") && existsSync(path);`;
  await run(`${withCp("echo 'cp: not found' >&2; false")} ${noSetfacl} editFileSync(file, setNew)`, file);
  expect([read(), modeOf(file).toString(8), statSync(file).ino !== ino]).toEqual([NEW, mode, isReplaced]);
});

it("creates a file of secrets, and its folder, for the owner alone", async () => {
  const folder = scratch();
  const secrets = [
    ".aws/credentials",
    ".pypirc",
    ".my.cnf",
    "etc/wireguard/wg0.conf",
    "system-connections/home.nmconnection",
    ".config/rclone/rclone.conf",
    ".ssh/config",
  ];
  const body = `process.umask(0o022); process.chdir(file);
    const fill = (doc) => doc.set(doc.dialect.name === "ssh" ? null : "a", "User", "me");
    for (const name of ${JSON.stringify([...secrets, "app/app.ini"])}) editFileSync(name, fill, { parents: true });
    editFileSync("shared/.pypirc", fill, { parents: true, mode: 0o640 });`;
  expect((await run(body, folder)).output).toBe("");
  const modes = (names) => names.map((name) => `${name} ${modeOf(join(folder, name)).toString(8)}`);
  expect(modes(secrets)).toEqual(secrets.map((name) => `${name} 600`));
  expect(modes([".ssh", "etc", "app", "app/app.ini", "shared/.pypirc"])).toEqual([
    ".ssh 700",
    "etc 755",
    "app 755",
    "app/app.ini 644",
    "shared/.pypirc 640",
  ]);
});

it.each(["editFile", "editFileSync"])("%s works on a system without a shell", async (edit) => {
  const { file, read } = fixture();
  const body = `const processes = require("node:child_process");
    for (const [name, real] of Object.entries(processes)) processes[name] = (_, ...rest) => real("/absent/sh", ...rest);
    await ${edit}(file, setNew)`;
  expect([(await run(body, file)).output, read()]).toEqual(["", NEW]);
});

describe("parents", () => {
  it("makes a drop-in's folders, for edits at the same time too", async () => {
    const file = join(scratch(), "system/app.service.d/override.conf");
    const edits = [() => {}, (doc) => doc.set("Unit", "A", 1), () => {}, (doc) => doc.set("Unit", "B", 2)];
    await Promise.all(edits.map((edit) => editFile(file, edit, { parents: true })));
    expect(readFileSync(file, "utf8")).toBe("[Unit]\nA=1\nB=2\n");
  });

  it("leaves no folder unless a file is written", async () => {
    const folder = scratch();
    const file = join(folder, "a/b/app.ini");
    editFileSync(file, () => {}, { parents: true });
    expect(editFileSync(file, setNew, { parents: true, dryRun: true }).changed).toBe(true);
    await expect(editFile(file, () => Promise.reject(7), { parents: true })).rejects.toBe(7);
    await run(`await editFile(file, () => process.exit(), { parents: true })`, file);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("says why a folder cannot be made", async () => {
    const { file, folder } = fixture();
    await expect(editFile(join(file, "a/b.ini"), setNew, { parents: true })).rejects.toThrow("not a folder");
    chmodSync(folder, 0o555);
    const body = "becomeOrdinary(); editFileSync(file, setNew, { parents: true })";
    const { output } = await run(body, join(folder, "a/b.ini"));
    chmodSync(folder, 0o755);
    expect(output).toMatch(/^read-only: .*permission denied/);
  });
});

describe("the command's edit", () => {
  it("writes nothing unless it is approved", async () => {
    const { file, read, list } = fixture();
    const approve = (result) => Promise.reject({ ...result, text: read() });
    await expect(editFileWith(file, setNew, { backup: true }, { approve })).rejects.toMatchObject({
      changed: true,
      after: NEW,
      text: OLD,
    });
    expect([read(), list()]).toEqual([OLD, ["app.ini"]]);
  });

  it("gives a new file the very mode that is asked for", async () => {
    const folder = scratch();
    const body = `process.umask(0o077);
      for (const [name, mode] of [["asked", 0o664], ["usual", undefined]])
        await internal.editFileWith(file + "/" + name, setNew, { create: true, mode }, { isModeExact: true })`;
    await run(body, folder);
    expect([modeOf(join(folder, "asked")), modeOf(join(folder, "usual"))]).toEqual([0o664, 0o600]);
  });
});
