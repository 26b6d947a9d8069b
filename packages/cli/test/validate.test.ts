import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { builtCommand, describeWith, findProgram, scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const OLD = "[a]\nk = 1\n";
const SET = ["set", "app.ini", "a", "k", "2"];
const refusal = (file, fault) => `${file}: nothing was written, since the check of --validate, ${fault}`;

describe("--validate", () => {
  it("splits its command into words, and gives them to no shell", () => {
    const { run, text, cwd } = session({
      "a $(b).ini": OLD,
      "show.sh": 'printf "<%s>" "$@"; echo; echo wrong >&2; exit 7',
    });
    const command = `sh show.sh 'a  b' "c \\" d" e\\ f C:\\dir '' $HOME * ; >out %%s --file=%s`;
    const { status, stdout, stderr } = run(["set", "a $(b).ini", "a", "k", "2", "--validate", command]);
    expect([status, stdout, stderr.replace(/=\/.*\//, "=")]).toEqual([
      3,
      "",
      '<a  b><c " d><e f><C:\\dir><><$HOME><*><;><>out><%s><--file=a $(b).ini>\nwrong\n' +
        `verbatini: ${refusal("a $(b).ini", '"sh", exited with 7')}\n`,
    ]);
    expect([text("a $(b).ini"), readdirSync(cwd).length]).toEqual([OLD, 2]);
  });

  it("writes in silence if every check passes, and waits for nothing that they leave running", () => {
    const { run, text } = session({ "app.ini": OLD });
    expect(run([...SET, "--validate", "false %s", "--validate", "true %s"]).status).toBe(3);
    expect(run([...SET, "--validate", "grep 2 %s", "--validate", "sh -c 'sleep 60 &' %s"])).toEqual(
      expect.objectContaining(printed("")),
    );
    expect(text("app.ini")).toBe("[a]\nk = 2\n");
  });

  it.each([
    ["true", 2, "--validate needs %s where the path of the new contents goes, as in 'sshd -t -f %s'"],
    ["true '%s", 2, "--validate has a ' that is not closed; close it"],
    ["./absent %s", 3, refusal("app.ini", '"./absent", was not found')],
  ])("refuses %s", (command, status, message) => {
    const { run, text } = session({ "app.ini": OLD });
    expect(run([...SET, "--validate", command])).toMatchObject(failed(status, message));
    expect(text("app.ini")).toBe(OLD);
  });

  it("checks a filter, and a merge", () => {
    const { run, text } = session({ "app.ini": OLD, "new.ini": "[a]\nk = 2\n" });
    expect(run("set - a k 2 --validate 'grep -q 3 %s'", { input: OLD })).toMatchObject({
      status: 3,
      stdout: "",
    });
    expect(run("merge app.ini app.ini new.ini --validate 'grep -q 3 %s'").status).toBe(3);
    expect(text("app.ini")).toBe(OLD);
  });

  it.each(["SIGINT", "SIGTERM"])("leaves no copy, lock or process at %s", async (signal) => {
    const { cwd, text } = session({ "app.ini": OLD });
    const temporary = scratch();
    const pidFile = join(scratch(), "pid");
    const check = `sh -c 'sleep 60 & echo $! >${pidFile}; wait' %s`;
    const env = { ...process.env, TMPDIR: temporary };
    const child = spawn(builtCommand(), [...SET, "--validate", check], { cwd, env });
    const ended = new Promise((resolve) => child.on("close", (_, by) => resolve(by)));
    await expect.poll(() => readFileSync(pidFile, "utf8"), { timeout: 20_000 }).toMatch(/\n/);
    child.kill(signal);
    expect([await ended, text("app.ini"), readdirSync(cwd), readdirSync(temporary)]).toEqual([
      signal,
      OLD,
      ["app.ini"],
      [],
    ]);
    const stat = `/proc/${readFileSync(pidFile, "utf8").trim()}/stat`;
    await expect.poll(() => existsSync(stat) && !readFileSync(stat, "utf8").includes(") Z ")).toBe(false);
  });
});

describeWith(["sshd", "ssh-keygen"], "--validate with sshd", () => {
  it("refuses a value that would stop the server", () => {
    const { run, text, cwd } = session({ sshd_config: "PasswordAuthentication yes\n" });
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", "host.key"], { cwd });
    // For root, sshd also wants the folder that its service would have made.
    if (process.getuid?.() === 0) mkdirSync("/run/sshd", { recursive: true, mode: 0o755 });
    const check = `${findProgram("sshd") ?? "/usr/sbin/sshd"} -t -h host.key -f %s`;
    const set = (value) =>
      run(["set", "sshd_config", "", "PasswordAuthentication", value, "--validate", check]);
    expect(set("off")).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/sshd_config line 1: .*"off"/),
    });
    expect(text("sshd_config")).toBe("PasswordAuthentication yes\n");
    expect(set("no")).toMatchObject(printed(""));
    expect(text("sshd_config")).toBe("PasswordAuthentication no\n");
  });
});

describeWith("testparm", "--validate with testparm", () => {
  it("refuses a value that Samba cannot read", () => {
    const { run, text } = session({ "smb.conf": "[global]\n  security = auto\n" });
    const set = (value) => run(`set smb.conf global security ${value} --validate 'testparm -s %s'`);
    expect(set("everyone")).toMatchObject({ status: 3, stderr: expect.stringContaining("everyone") });
    expect(set("user")).toMatchObject(printed(""));
    expect(text("smb.conf")).toBe("[global]\n  security = user\n");
  });
});

describe("--root, with FILE spelled through a symbolic link", () => {
  function world() {
    const made = session({ "host/my.cnf": "[mysqld]\nport=1\n", "image/etc/mysql/keep": "" });
    const { cwd, run } = made;
    // The link's absolute target exists both on the host and in the image.
    run(`set image${cwd}/host/my.cnf mysqld port 2 --parents`);
    symlinkSync(join(cwd, "host/my.cnf"), join(cwd, "image/etc/my.cnf"));
    symlinkSync("image", join(cwd, "link"));
    symlinkSync(join(cwd, "link/etc"), join(cwd, "etc"));
    symlinkSync("image/etc/my.cnf", join(cwd, "my.cnf"));
    symlinkSync("image/etc/mysql", join(cwd, "deep"));
    return made;
  }

  it.each([
    ["link/etc/my.cnf", "image"],
    ["image/etc/my.cnf", "link"],
    ["etc/my.cnf", "image"],
    ["my.cnf", "image"],
    ["deep/../my.cnf", "image"],
    ["image/../link/etc/my.cnf", "image"],
  ])("reads %s inside %s, and does not edit the host's file", (file, root) => {
    const { run, text } = world();
    expect(run(`get ${file} mysqld port --effective --root ${root}`)).toMatchObject(printed("2\n"));
    expect(run(`set ${file} mysqld port 3 --root ${root}`).status).toBe(2);
    expect(text("host/my.cnf")).toBe("[mysqld]\nport=1\n");
  });
});
