import { chownSync, symlinkSync } from "node:fs";
import { describeWith } from "@verbatini/testkit";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWithGit, type Place, World } from "../../git/test/world.ts";
import { agree, ours } from "./git-harness.ts";

const LIST = ["--list", "--show-origin", "--show-scope"];
const includeIf = (condition: string, path: string): string =>
  `[includeIf "${condition}"]\n\tpath = ${path}\n`;

describeWith("git", "finds the files that git finds", () => {
  let world: World;
  beforeAll(() => {
    const conditions = [
      ...[
        "gitdir:@ROOT/main/",
        "gitdir:main",
        "gitdir:main/.git",
        "gitdir:MAIN/",
        "gitdir/i:MAIN/",
        "gitdir:~/own/",
      ],
      ...["gitdir:./own/", "gitdir:worktrees/*", "gitdir:*.git", "gitdir:alias/", "gitdir:", "onbranch:main"],
      ...[
        "onbranch:topic/",
        "onbranch:*",
        "onbranch:t*/[m-o]ne",
        "hasconfig:remote.*.url:https://example.com/**",
      ],
      ...["hasconfig:remote.*.url:https://*", "unknown:x", "GITDIR:main/"],
    ];
    world = new World({
      system: "[s]\nk = 1\n",
      "xdg/git/config": "[x]\nk = 1\n",
      "home/.config/git/config": "[x]\nk = 2\n",
      "home/.gitconfig": conditions.map((each) => includeIf(each, "hit")).join(""),
      "home/hit": "[hit]\nit\n",
      'main/sub/deep/é "q".ini': "[f]\nk = 1\n[include]\npath = ../../../home/hit\n",
      "main/empty/.git/x": "",
      "main/broken/.git": "gitdir: nowhere\n",
      "moved/sub/x": "",
    });
    world.repository("main").repository("home/own");
    world.run("remote add origin https://example.com/a/b.git", "main");
    world.run("worktree add -q ../linked -b topic/one", "main");
    world.run("worktree add -q --detach ../detached", "main");
    world.run("init -q --template= --bare -b unborn bare.git");
    world.run("init -q --template= --separate-git-dir store apart");
    world.run("init -q --template= holder");
    world.run(`config core.worktree ${world.path("holder/tree")}`, "holder");
    world.run("init -q --template= future");
    world.run("config core.repositoryFormatVersion 2", "future");
    world.write({ "pointer/.git": "gitdir: ../store\r\n", "holder/tree/sub/x": "", "apart/sub/x": "" });
    symlinkSync("main", world.path("alias"));
  });

  const FOLDERS = `. main main/sub/deep main/.git main/.git/refs main/empty main/broken linked detached bare.git
    bare.git/refs apart/sub pointer holder holder/tree/sub home/own future alias/sub main/.git/worktrees/linked`;
  const PLACES: Place[] = [
    ...FOLDERS.split(/\s+/).map((cwd) => ({ cwd })),
    { cwd: "alias", env: { PWD: "@ROOT/alias" } },
    ...["main/.git", "./main/.git", "@ROOT/bare.git", "linked/.git", "nowhere"].map((GIT_DIR) => ({
      env: { GIT_DIR },
    })),
    { cwd: "moved/sub", env: { GIT_DIR: "../../main/.git", GIT_WORK_TREE: ".." } },
    { cwd: "main/sub/deep", env: { GIT_WORK_TREE: "@ROOT/main/sub" } },
    { cwd: "main", env: { GIT_COMMON_DIR: "@ROOT/store" } },
    ...["@ROOT/main", "@ROOT/main/sub/deep", "x:@ROOT/alias/", ":@ROOT/alias"].map(
      (GIT_CEILING_DIRECTORIES) => ({
        cwd: "main/sub/deep",
        env: { GIT_CEILING_DIRECTORIES },
      }),
    ),
  ];

  it.each(PLACES)("from %j", async (place) => {
    await agree(world, LIST, place);
    await agree(world, ["--local", ...LIST], place);
  });

  it.each([
    [[], { GIT_CONFIG_NOSYSTEM: "yes" }],
    [[], { GIT_CONFIG_NOSYSTEM: "perhaps" }],
    [["--system"], { GIT_CONFIG_NOSYSTEM: "1" }],
    [[], { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_SYSTEM: "" }],
    [[], { GIT_CONFIG_GLOBAL: "../home/hit" }],
    [[], { XDG_CONFIG_HOME: "" }],
    [[], { HOME: undefined }],
    [["--global"], { HOME: undefined }],
    [["--global"], { HOME: "@ROOT/moved" }],
    [["--global", "--includes"], {}],
    [["--worktree"], {}],
    [["--includes", "-f", 'deep/é "q".ini'], {}],
    [["-z", "-f", './deep/é "q".ini'], {}],
    [[], { GIT_CONFIG: "../../system" }],
    [["--global"], { GIT_CONFIG: "../../system" }],
    [
      [],
      {
        GIT_CONFIG_COUNT: "1",
        GIT_CONFIG_KEY_0: "A.B.C",
        GIT_CONFIG_VALUE_0: "",
        GIT_CONFIG_PARAMETERS: "'a.b'",
      },
    ],
    [[], { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "include.path", GIT_CONFIG_VALUE_0: "~/hit" }],
    [[], { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "include.path", GIT_CONFIG_VALUE_0: "hit" }],
    [[], { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "a", GIT_CONFIG_VALUE_0: "" }],
    [[], { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "a.b" }],
    [[], { GIT_CONFIG_COUNT: "" }],
    [[], { GIT_CONFIG_COUNT: "-1" }],
    [[], { GIT_CONFIG_PARAMETERS: String.raw`'a.x=y.b'='it'\''s'\!''  'a.c= 1=2' 'a.d'= 'a.e'=''` }],
    [[], { GIT_CONFIG_PARAMETERS: "'a.b'=c" }],
    [[], { GIT_CONFIG_PARAMETERS: "'a.b" }],
  ])("with %j and %j", (flags, env) => agree(world, [...flags, ...LIST], { cwd: "main/sub", env }));

  it("writes the shared file from a linked worktree, and nothing outside a repository", async () => {
    expect((await agree(world, ["w.k", "1"], { cwd: "linked", files: ["main/.git/config"] })).status).toBe(0);
    expect((await agree(world, ["w.k", "1"])).status).toBe(128);
  });

  it("passes over another user's repository, unless safe.directory lists it", async ({ skip }) => {
    if (process.geteuid?.() !== 0) skip("only root can give a folder away");
    const other = new World().repository("theirs");
    chownSync(other.path("theirs"), 12_345, 12_345);
    const statuses = [];
    for (const list of [[], ["@ROOT/theirs"], ["*"], ["*", ""], ["@ROOT/else"]]) {
      other.write({ system: `[safe]\n${list.map((each) => `directory = ${each}\n`).join("")}` });
      statuses.push((await agree(other, ["core.bare"], { cwd: "theirs" })).status);
    }
    expect(statuses).toEqual([1, 0, 0, 1, 1]);
  });

  it("passes over a bare repository if safe.bareRepository says so", async () => {
    const env = { GIT_CONFIG_PARAMETERS: "'safe.bareRepository'='explicit'" };
    expect((await agree(world, ["core.bare"], { cwd: "bare.git", env })).status).toBe(1);
  });
});

describeWith("git", "follows includes as git does", () => {
  const chain = (length: number) =>
    Object.fromEntries(Array.from({ length }, (_, at) => [at || "f", `[include]\npath = ${at + 1}\n`]));

  it.each([
    ["ten deep", { ...chain(10), 10: "[a]\nk\n" }, 0],
    ["eleven deep", { ...chain(11), 11: "[a]\nk\n" }, 128],
    ["eleven deep, to a missing file", chain(11), 0],
    ["in a cycle", { f: "[include]\npath = g\n", g: "[include]\npath = f\n" }, 128],
    ["twice", { f: "[include]\npath = g\nPATH = ./g\n", g: "[a]\nk\n" }, 0],
    ["with no value", { f: "[include]\npath\n" }, 128],
    ["to a folder", { f: "[include]\npath = home\n" }, 128],
    ["to an unknown home", { f: "[include]\npath = ~no-such-user/x\n" }, 128],
    ["to a malformed file", { f: "[include]\npath = g\n", g: "[a]\nk\n[" }, 128],
    ["in a subsection", { f: '[include "x"]\npath = g\n[includeIf]\npath = g\n', g: "[a]\nk\n" }, 0],
    [
      "that hides a remote",
      { f: includeIf("hasconfig:remote.*.url:x", "g"), g: '[remote "r"]\nurl = y\n' },
      128,
    ],
  ])("%s", async (_, files, status) => {
    expect((await agree(new World(files), ["-f", "f", "--includes", ...LIST])).status).toBe(status);
  });

  it("through a linked folder, whose parent is not the link's", async () => {
    const world = new World({
      "real/in/f": "[include]\npath = ../g\n",
      "real/g": "[a]\nk = real\n",
      g: "[a]\nk = no\n",
    });
    symlinkSync("real/in", world.path("link"));
    expect((await agree(world, ["-f", "link/f", "--includes", "a.k"])).stdout).toBe("real\n");
  });
});

describeWith("git", "conditions on the work tree", () => {
  const CONDITIONS = {
    exact: "worktree:@ROOT/main",
    below: "worktree:@ROOT/main/",
    name: "worktree:linked",
    tilde: "worktree:~/",
    beside: "worktree:./own",
    case: "worktree:MAIN",
    anycase: "worktree/i:MAIN",
    link: "worktree:alias",
    any: "worktree:/",
  };
  const PLACES: [Place, string][] = [
    [{ cwd: "main/sub" }, "exact anycase any"],
    [{ cwd: "alias", env: { PWD: "@ROOT/alias" } }, "exact anycase any"],
    [{ cwd: "linked" }, "name any"],
    [{ cwd: "home/own" }, "tilde beside any"],
    [{ env: { GIT_DIR: "bare.git", GIT_WORK_TREE: "main/sub" } }, "below any"],
    [{ cwd: "main/.git" }, ""],
    [{ cwd: "bare.git" }, ""],
    [{}, ""],
  ];
  const HITS = ["--get-all", "hit.by"];
  let world: World;
  beforeAll(() => {
    const conditions = Object.entries(CONDITIONS);
    world = new World({
      ...Object.fromEntries(conditions.map(([name]) => [name, `[hit]\nby = ${name}\n`])),
      "home/.gitconfig": conditions.map(([name, condition]) => includeIf(condition, `../${name}`)).join(""),
      "main/sub/x": "",
    });
    world.repository("main").repository("home/own");
    world.run("worktree add -q ../linked", "main");
    world.run("init -q --template= --bare bare.git");
    symlinkSync("main", world.path("alias"));
  });

  it.each(PLACES)("from %j", async (place, expected) => {
    const { stdout, stderr } = await ours(world, HITS, place);
    expect([stdout.trim().replaceAll("\n", " "), stderr]).toEqual([expected, ""]);
  });

  describeWithGit(56, "hold when git's do", () => {
    it.each(PLACES)("from %j", (place) => agree(world, HITS, place));
  });
});

describe("includes that are not followed", () => {
  it("draw one warning for an unknown condition", async () => {
    const world = new World({
      system: "[include]\npath = g\npath = g\n[a]\nk = 1\n",
      g: includeIf("onhost:secret", "h"),
    });
    expect(await ours(world, ["a.k"])).toEqual({
      status: 0,
      stdout: "1\n",
      stderr: expect.stringMatching(/^\S+g:2: warning: .*"onhost:" is unknown.*\n$/),
    });
  });

  it("are refused past 10,000", async () => {
    const tenfold = (at: number) => [at, `[include]\n${`path = ${at + 1}\n`.repeat(10)}`];
    const world = new World(Object.fromEntries(Array.from({ length: 10 }, (_, at) => tenfold(at))));
    expect(await ours(world, ["-f", "0", "--includes", "a.k"])).toMatchObject({
      status: 128,
      stderr: expect.stringContaining("more than 10000 includes"),
    });
    expect(await ours(world, ["-f", "7", "--includes", "a.k"])).toMatchObject({ status: 1, stderr: "" });
  });
});
