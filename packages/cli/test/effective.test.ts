import { realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const MAIN = "etc/mysql/my.cnf";
const UNIT = "lib/systemd/system/a.service";
const FILES = {
  [MAIN]: "[mysqld]\nport = 1\nmax_connections = 100\n!includedir /etc/mysql/conf.d/\n",
  "etc/mysql/conf.d/z.cnf": "[mysqld]\nmax-connections = 7\nuser = db\n",
  [UNIT]: "[Service]\nExecStart=/old\nEnvironment=A=1\nExecStop=/stop\n",
  "etc/systemd/system/a.service.d/o.conf":
    "[Service]\nExecStart=\nExecStart=/new\nEnvironment=B=2\nExecStop=\n",
};

/** The command, with its folder as the root and cut from what it prints. */
function image(files = FILES) {
  const { run, text, cwd } = session(files);
  const short = (output) => output.replaceAll(`${realpathSync(cwd)}/`, "");
  return {
    text,
    run(line) {
      const { status, stdout, stderr } = run(`${line} --root .`);
      return { status, stdout: short(stdout), stderr: short(stderr) };
    },
  };
}

describe("what a program ends with", () => {
  const { run } = image();

  it.each([
    [`get ${MAIN} mysqld max_connections --effective --type int --json`, "7\n"],
    [`get ${MAIN} mysqld none --effective --default 5`, "5\n"],
    [`get ${UNIT} Service Environment --effective --all`, "A=1\nB=2\n"],
    [`list ${MAIN} --effective`, "mysqld.port=1\nmysqld.max-connections=7\nmysqld.user=db\n"],
    [`list ${UNIT} Service --effective --shell`, "ini_Environment='B=2'\nini_ExecStart='/new'\n"],
    [
      `explain ${UNIT} Service ExecStart`,
      `${UNIT}:2: overridden ExecStart=/old\n` +
        "etc/systemd/system/a.service.d/o.conf:2: reset ExecStart=\n" +
        "etc/systemd/system/a.service.d/o.conf:3: effective ExecStart=/new\n",
    ],
  ])("%s", (line, stdout) => expect(run(line)).toEqual(printed(stdout)));

  it("has places in JSON", () => {
    const port = { section: "mysqld", key: "port", value: "1", file: MAIN, line: 2 };
    expect(JSON.parse(run(`explain ${MAIN} mysqld port --json`).stdout)).toEqual([
      { ...port, status: "effective" },
    ]);
    expect(JSON.parse(run(`list ${MAIN} mysqld --effective --json`).stdout)[0]).toEqual(port);
  });

  it.each([
    [
      `explain ${MAIN} mysqld none`,
      1,
      `${MAIN}: there is no key "none" in section "mysqld", in any of the 2 files that are read`,
    ],
    [
      `get ${UNIT} Service ExecStop --effective`,
      1,
      'etc/systemd/system/a.service.d/o.conf:5: "ExecStop" has no value, since this line resets it',
    ],
    [`get ${MAIN} mysqld port`, 2, "--root works only with --effective"],
    [`get ${MAIN} mysqld port --effective --raw`, 2, "--effective and --raw do not go together; give one"],
  ])("%s fails", (line, status, message) => expect(run(line)).toEqual(failed(status, message)));
});

describe("an edit of a key that another file overrides", () => {
  const stderr = expect.stringContaining(
    `${MAIN}: warning: "max_connections" is overridden by etc/mysql/conf.d/z.cnf:2`,
  );

  it("is made with a warning, also if it changes nothing, and refused by --strict", () => {
    const { run, text } = image();
    expect(run(`set ${MAIN} mysqld max_connections 500 --strict`)).toMatchObject({ status: 3, stderr });
    expect(run(`set ${MAIN} mysqld max_connections 100`)).toMatchObject({ status: 0, stderr });
    expect(text(MAIN)).toBe(FILES[MAIN]);
  });

  it("draws the warning from apply too, and none for another key", () => {
    const { run } = image({ ...FILES, o: "[mysqld]\nmax_connections = 9\n" } as typeof FILES);
    expect(run(`apply ${MAIN} o`)).toMatchObject({ status: 0, stderr });
    expect(run(`set ${MAIN} mysqld port 2`)).toEqual(printed(""));
  });

  it("never fails for a file that cannot be read", () => {
    const { run, text } = image({
      [MAIN]: "[mysqld]\nport = 1\n!include /etc/mysql/my.cnf\n!includedir /none\n",
    } as never);
    expect([run(`set ${MAIN} mysqld port 2`).status, text(MAIN)]).toEqual([
      0,
      expect.stringContaining("port = 2"),
    ]);
  });
});

it("edits nothing outside the root, by its name or through a link", () => {
  const { run, text, cwd } = session({ "my.cnf": "[a]\nk=1\n", "image/other": "" });
  symlinkSync(join(cwd, "my.cnf"), join(cwd, "image/my.cnf"));
  const refusal = { status: 2, stderr: expect.stringContaining("outside --root") };
  for (const file of ["my.cnf", "image/my.cnf"])
    expect(run(`set ${file} a k 2 --root image`)).toMatchObject(refusal);
  expect(text("my.cnf")).toBe("[a]\nk=1\n");
});
