import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { builtCommand, builtPackage, describeWith, plainEnvironment, PROJECT_ROOT } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

describe("diff", () => {
  const files = {
    old: "[a]\nx=1\nk=1\nk=2\n[b]\ny\n",
    new: "; c\n[a]\nx = \x1b2\nk=1\nk=3\n",
    same: "[b]\ny\n[a]\nk=1\nx='1'\nk=2",
  };

  it("prints the changes and exits 1", () => {
    const stdout = "  [a]\n- x = 1\n+ x = \\x1b2\n- k = 2\n+ k = 3\n- [b]\n- y\n";
    expect(session(files).run("diff old new")).toEqual(expect.objectContaining({ status: 1, stdout }));
  });

  it("is silent where only the layout differs", () =>
    expect(session(files).run("diff old same")).toMatchObject(printed("")));

  it("prints JSON, with comments on request", () => {
    const { status, stdout } = session(files).run("diff old - --json --comments", {
      input: `; c\n${files.old}`,
    });
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [{ type: "added", kind: "comment", new: [{ value: "c", line: 1 }] }],
    ]);
  });

  it("colours, and takes the dialect from the name that has one", () => {
    const { stdout } = session({ copy: "k=On\n", "php.ini": 'k="On"\n' }).run("diff copy php.ini", {
      env: { FORCE_COLOR: "1" },
    });
    expect(stdout).toBe('\x1b[31m- k = On\x1b[39m\n\x1b[32m+ k = "On"\x1b[39m\n');
  });

  it("tells apart sections of one name", () => {
    const peers = "[Peer]\nKey=A\nPort=1\n[Peer]\nKey=B\nPort=2\n";
    expect(session({ a: peers, b: peers.replace("2", "3") }).run("diff a b").stdout).toBe(
      "  [Peer] (line 4)\n- Port = 2\n+ Port = 3\n",
    );
  });
});

describe("apply", () => {
  const FILE = "[a]\nk = 1 ; c\n";

  it.each([
    ["[a]\nk=2\nj=3\n", "", "[a]\nk = 2 ; c\nj = 3\n"],
    ["[a]\nj=3\n", "--prune", "[a]\nj = 3\n"],
    ["[a]\nk=2\nj=3\n", "--existing", "[a]\nk = 2 ; c\n"],
    [
      '\ufeff {"a": {"k": 3.10, "id": 12345678901234567890, "s": "x\\" 1"}}',
      "",
      '[a]\nk = 3.10 ; c\nid = 12345678901234567890\ns = x" 1\n',
    ],
    ["{x}=1\n", "--format ini", `{x} = 1\n${FILE}`],
  ])("takes %j %s", (input, flags, expected) => {
    const { run, text } = session({ f: FILE });
    expect([run(`apply f - --dialect ini ${flags}`, { input }), text("f")]).toMatchObject([
      printed(""),
      expected,
    ]);
  });

  it("reads the overlay in the file's dialect, and can only show the change", () => {
    const { run, text } = session({ "php.ini": "k = 1\n", o: "k=E_ALL & ~E_NOTICE\n" });
    expect(run("apply php.ini o --dry-run").stdout).toContain("+k = E_ALL & ~E_NOTICE\n");
    expect(text("php.ini")).toBe("k = 1\n");
  });

  it("refuses broken JSON without quoting it", () => {
    const { run, text } = session({ f: FILE, "o.json": '{\n"password": "secret" x}' });
    expect([run("apply f o.json"), text("f")]).toMatchObject([
      failed(3, "o.json:2: this is not valid JSON; mend it, or give --format ini"),
      FILE,
    ]);
  });
});

describe("merge", () => {
  const files = { base: "[a]\nx=1\ny=1\n", ours: "[a]\nx = 2\ny = 1\n", theirs: "[a]\nx=3\ny=4\n" };
  const listed = (line: number) =>
    `verbatini: ours:${line}: conflict: both sides changed "x" in [a]\n  base:   1\n  ours:   2\n  theirs: 3\n`;

  it.each([
    ["", 1, listed(2), "x = 2\n"],
    ["--ours", 0, "", "x = 2\n"],
    ["--theirs", 0, "", "x = 3\n"],
    ["--markers", 1, listed(3), "<<<<<<< ours\nx = 2\n=======\nx = 3\n>>>>>>> theirs\n"],
  ])("settles a conflict with %j", (flag, status, stderr, lines) => {
    const { run, text } = session(files);
    expect([run(`merge ours base theirs ${flag}`), text("ours")]).toMatchObject([
      { status, stdout: "", stderr },
      `[a]\n${lines}y = 4\n`,
    ]);
  });

  it("keeps our encoding", () => {
    const { run, bytes } = session({ ...files, ours: Buffer.from("\ufeff[a]\r\nx=1\r\ny=1\r\n", "utf16le") });
    expect([run("merge ours base theirs").status, bytes("ours").toString("utf16le")]).toEqual([
      0,
      "\ufeff[a]\r\nx=3\r\ny=4\r\n",
    ]);
  });

  it.each([
    ["merge ours base theirs --ours --markers", 2],
    ["merge ours base theirs --marker-size 3", 2],
    ["merge ours base wide --theirs", 3],
    ["merge ours base missing", 4],
  ])("leaves ours whole after %s", (line, status) => {
    const ours = Buffer.from("[a]\nx=é\ny=1\n", "latin1");
    const { run, bytes, cwd } = session({ ...files, ours, wide: "[a]\nx=3\ny=日\n" });
    expect([run(line).status, bytes("ours"), readdirSync(cwd).length]).toEqual([status, ours, 4]);
  });
});

describeWith("git", "as git's merge driver", () => {
  const DRIVER = "verbatini merge %A %O %B --markers --marker-size %L --path=%P";

  /** Merges two branches with git. A version of `undefined` has no such file. */
  function gitMerge(name: string, [base, ours, theirs]: (string | undefined)[]) {
    const { cwd, text } = session({ ".gitattributes": "* merge=verbatini\n" });
    const PATH = dirname(builtCommand()) + delimiter + process.env.PATH;
    const env = { ...plainEnvironment(), PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
    const settings = [
      "user.name=test",
      "user.email=test@example.invalid",
      `merge.verbatini.driver=${DRIVER}`,
    ];
    const git = (...args: string[]) =>
      spawnSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], {
        cwd,
        env,
        encoding: "utf8",
      });
    const commit = (contents: string | undefined): void => {
      if (contents !== undefined) writeFileSync(join(cwd, name), contents);
      git("add", ".");
      expect(git("commit", "-m", "change").status).toBe(0);
    };
    git("init", "-b", "main");
    commit(base);
    git("checkout", "-b", "other");
    commit(theirs);
    git("checkout", "main");
    commit(ours);
    const { status, stderr } = git("merge", "--no-edit", "other");
    return { status, stderr, text: text(name), state: git("status", "--porcelain").stdout };
  }

  it("joins dependencies, in the dialect of the real name", () => {
    const base = "[options]\ninstall_requires =\n    attrs\n";
    expect(
      gitMerge("setup.cfg", [
        base,
        `${base}    click ; os_name == "nt"\n`,
        `${base}    click8\nzip_safe = no\n`,
      ]),
    ).toEqual({
      status: 0,
      stderr: "",
      text: `${base}    click ; os_name == "nt"\n    click8\nzip_safe = no\n`,
      state: "",
    });
  });

  it("joins a file that both sides added", () => {
    const [a, b] = ["a", "b"].map((name) => `[remote "o"]\n\tfetch = ${name}\n`);
    expect(gitMerge("my settings.gitconfig", [undefined, a, b])).toMatchObject({
      status: 0,
      text: `${a}\tfetch = b\n`,
    });
  });

  it("leaves a real conflict to the user", () => {
    const versions = ["1", "2", "3"].map((value) => `[a]\nk = ${value}\n`);
    expect(gitMerge("tox.ini", versions)).toEqual({
      status: 1,
      stderr: expect.stringContaining('tox.ini:3: conflict: both sides changed "k" in [a]'),
      text: "[a]\n<<<<<<< ours\nk = 2\n=======\nk = 3\n>>>>>>> theirs\n",
      state: "UU tox.ini\n",
    });
  });
});

it("upgrades php.ini in the example", () => {
  const { cwd, text } = session({ "package.json": '{ "type": "module" }' });
  cpSync(join(PROJECT_ROOT, "examples"), cwd, { recursive: true });
  symlinkSync(join(builtPackage(), "node_modules"), join(cwd, "node_modules"));
  const { status, stdout, stderr } = spawnSync(process.execPath, ["upgrade-php-ini.js"], {
    cwd,
    encoding: "utf8",
  });
  const upgraded = text("php-upgrade/php.ini")
    .replace("release 1", "release 2")
    .replace("may take.", "may take; -1 lifts the limit.")
    .replace(" & ~E_DEPRECATED", "")
    .replace(
      /; Keeps.*\n.*/,
      "; Leaves arguments out of stack traces, as they may hold secrets.\nzend.exception_ignore_args = On",
    )
    .replace("gd2", "gd");
  expect([status, stdout]).toEqual([0, upgraded]);
  expect(stderr).toMatch(
    /^Yours: memory_limit is 512M\.\n[^]*\nCheck session\.gc_maxlifetime, line 22: its default went from 1440 to 1800\.\n$/,
  );
});
