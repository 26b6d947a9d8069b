// An empty root has no libraries, no shell, no `cp`, and no /proc, /dev, /etc or /tmp.
import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, copyFileSync, readFileSync, statSync } from "node:fs";
import { describeWith, STANDALONE } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { describeStandalone, folderWith, NEW, OLD, SET } from "./executable.ts";

const NOBODY = 65534;

function rootWith(files?) {
  const root = folderWith(files);
  copyFileSync(STANDALONE, root.path("verbatini"));
  chmodSync(root.cwd, 0o777);
  const run = (args, user = 0) =>
    root.run(args, {
      command: ["chroot", `--userspec=${user}:${user}`, root.cwd, "/verbatini"],
      env: { HOME: undefined },
    });
  return { ...root, run };
}

const tool = (name, ...args) => execFileSync(name, args, { encoding: "utf8", stdio: "pipe" });

function accessOf(path) {
  const { mode, uid, gid } = statSync(path);
  const attributes = tool("getfattr", "-d", "-e", "hex", path).replace(/^#.*/, "");
  return { mode, uid, gid, attributes, acl: tool("getfacl", "-cn", path) };
}

describeStandalone("in an empty chroot", () => {
  describe.runIf(process.getuid?.() === 0)("as root", () => {
    it("edits a file, and leaves nothing else", () => {
      const { run, text, list } = rootWith();
      expect(run(SET)).toMatchObject({ status: 0, stdout: "", stderr: "" });
      expect([text(), list()]).toEqual([NEW, ["f", "verbatini"]]);
    });

    it("has the code pages", () => {
      const { run, path } = rootWith({ f: Buffer.from("[a]\nk=\x95\x5c\n", "latin1") });
      expect(run(["get", "f", "a", "k", "--encoding", "shift_jis"]).stdout).toBe("表\n");
      run(["set", "f", "a", "k", "日本", "--encoding", "shift_jis"]);
      expect(readFileSync(path(), "latin1")).toBe("[a]\nk=\x93\xfa\x96\x7b\n");
    });

    it("takes a real U+FFFD in an argument", () => {
      const { run, text } = rootWith();
      run(["set", "f", "a", "k", "\ufffd"]);
      expect(text()).toBe(OLD.replace("old", "\ufffd"));
    });

    it("finds a home folder in /etc/passwd", () => {
      const { run } = rootWith({
        "etc/passwd": "root:x:0:0::/root:/bin/sh\n",
        "root/.ssh/config": "Include more\n",
        "root/.ssh/more": "User me\n",
        g: "[a]\nk = ~root/x\n",
      });
      expect(run(["git", "-f", "g", "--path", "a.k"]).stdout).toBe("/root/x\n");
      expect(run(["get", "/root/.ssh/config", "", "User", "--effective"]).stdout).toBe("me\n");
    });

    it.each([
      ["0::/pod/app", "sys/fs/cgroup/pod/memory.max"],
      ["4:memory:/pod/app", "sys/fs/cgroup/memory/memory.limit_in_bytes"],
    ])("takes its limits from the files of the cgroup %s", (group, limitFile) => {
      const f = `[a]\n${"k=1\n".repeat(50_000)}`;
      const { run } = rootWith({ f, "proc/self/cgroup": `${group}\n`, [limitFile]: `${2 ** 26}\n` });
      expect(run(SET)).toMatchObject({ status: 4, stderr: expect.stringContaining("has memory for 19660;") });
    });

    describeWith(["setfacl", "setfattr"], "access rights", () => {
      it.each([
        ["an ACL that grants", 0o600, "setfacl -m u:1234:rw f"],
        ["an ACL that denies", 0o644, "setfacl -m u:1234:- f"],
        ["no ACL in a folder that hands one down", 0o640, "setfacl -dm u:1234:rw ."],
        ["another ACL than the folder's", 0o600, "setfacl -m g:99:r f; setfacl -dm u:1234:rw ."],
        ["attributes", 0o644, "setfattr -n user.origin -v 0x00ff0a f; setfattr -n user.empty f"],
        ["the set-user-ID bit", 0o4755, ":"],
      ])("keeps the owner and %s, in the backup too, and still renames", (_, mode, script) => {
        const { run, path, text, cwd } = rootWith();
        chownSync(path(), 1000, 2000);
        chmodSync(path(), mode);
        execFileSync("sh", ["-ec", script], { cwd });
        const [access, { ino }] = [accessOf(path()), statSync(path())];
        expect(run([...SET, "--backup"]).status).toBe(0);
        expect([accessOf(path()), accessOf(path("f.bak")), text()]).toEqual([access, access, NEW]);
        expect(statSync(path()).ino).not.toBe(ino);
      });

      it("writes in place for a user whom only the ACL lets in", () => {
        const { run, path, text } = rootWith();
        chmodSync(path(), 0o600);
        tool("setfacl", "-m", `u:${NOBODY}:rw`, path());
        const access = accessOf(path());
        expect(run(SET, NOBODY).status).toBe(0);
        expect([accessOf(path()), text()]).toEqual([access, NEW]);
      });
    });
  });
});
