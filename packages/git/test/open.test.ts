import { existsSync } from "node:fs";
import { editGitConfig, editGitConfigSync, openGitConfig } from "@verbatini/git";
import { describeWith } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { checkRefspec } from "../src/refspecs.ts";
import { World } from "./world.ts";

const SKELETON = {
  "r/.git/HEAD": "ref: refs/heads/main\n",
  "r/.git/objects/x": "",
  "r/.git/refs/x": "",
  "r/sub/x": "",
};
const fails = (code: string, more = {}) => expect.objectContaining({ code, ...more });

describe("a repository's configuration", () => {
  const layered = () =>
    new World({
      ...SKELETON,
      system: "[a]\nk = system\n",
      "home/.gitconfig": '[includeIf "onbranch:main"]\npath = ../more\n',
      more: "\n[a]\nk = included\n",
      "r/.git/config": "[core]\nrepositoryFormatVersion = 1\n[extensions]\nworktreeConfig\n[a]\nk = local\n",
      "r/.git/config.worktree": "[a] k = worktree\n",
    });

  it("knows the scope, file and line of each value", () => {
    const world = layered();
    const config = openGitConfig(world.at({ cwd: "r/sub", env: { GIT_CONFIG_PARAMETERS: "'a.k'='env'" } }));
    expect(config.entries("a.k").map(({ value, scope, file, line }) => [value, scope, file, line])).toEqual([
      ["system", "system", world.path("system"), 2],
      ["included", "global", world.path("more"), 3],
      ["local", "local", world.path("r/.git/config"), 6],
      ["worktree", "worktree", world.path("r/.git/config.worktree"), 1],
      ["env", "command", undefined, undefined],
    ]);
  });

  it("reads one file, with includes on request", () => {
    const place = layered().at({ cwd: "r/sub" });
    expect(openGitConfig({ ...place, scope: "global" }).get("a.k")).toBeUndefined();
    expect(openGitConfig({ ...place, scope: "global", includes: true }).get("a.k")).toBe("included");
    expect(openGitConfig({ ...place, file: "../../more" }).get("a.k")).toBe("included");
    expect(openGitConfig({ ...place, file: "missing" }).entries()).toEqual([]);
    expect(() => openGitConfig({ ...place, file: "f", scope: "local" })).toThrow(fails("invalid-argument"));
  });

  it("warns of a condition that it does not know", () => {
    const world = new World({ system: '[includeIf "onhost:a"]\npath = f\n', f: "[a]\nk\n" });
    const config = openGitConfig(world.at());
    expect(config.get("a.k")).toBeUndefined();
    expect(config.warnings).toMatchObject([
      { code: "unknown-condition", file: world.path("system"), line: 2 },
    ]);
    expect(openGitConfig(layered().at()).warnings).toEqual([]);
  });

  it("gives the value for a URL, and colours", () => {
    const system = '[http "https://*.example.com"]\nsslVerify = no\n[http]\nsslVerify = what\nc = ul red\n';
    const config = openGitConfig(new World({ system }).at());
    const url = new URL("https://git.example.com/a");
    expect(config.get("http.sslVerify", { url, type: "bool" })).toBe(false);
    expect(config.get("http.sslVerify", { url: "https://example.com" })).toBe("what");
    expect(config.entries("http", { url })).toMatchObject([
      { key: "http.c", line: 5 },
      { key: "http.sslverify", line: 2 },
    ]);
    expect(() => config.get("http.c", { url: "example.com" })).toThrow(fails("invalid-argument"));
    expect(config.get("http.c", { type: "color" })).toBe("\x1b[4;31m");
  });

  it("names the files of a cycle", () => {
    const world = new World({
      system: "[include]\npath = a\n",
      a: "[include]\npath = b\n",
      b: "\n[include]\npath = a\n",
    });
    const message = expect.stringContaining(["a", "b", "a"].map((name) => world.path(name)).join(" -> "));
    expect(() => openGitConfig(world.at())).toThrow(
      fails("malformed", { file: world.path("b"), line: 3, message }),
    );
  });

  it("finds the branch in a reftable", () => {
    const table = (...records: string[]) => {
      const body = `${records.join("")}\0\0\x1c\0\x01`;
      return Buffer.from(
        `REFT\x01${"\0".repeat(19)}r\0\0${String.fromCharCode(28 + body.length)}${body}`,
        "latin1",
      );
    };
    const head = (branch: string) =>
      `\0\x23HEAD\0${String.fromCharCode(11 + branch.length)}refs/heads/${branch}`;
    const world = layered();
    world.write({
      "r/.git/HEAD": "ref: refs/heads/.invalid\n",
      "r/.git/reftable/tables.list": "1.ref\n2.ref\n3.ref\n",
      "r/.git/reftable/1.ref": table(head("old")),
      "r/.git/reftable/2.ref": table(`\0\x51AUTO_MERGE\0${"x".repeat(20)}`, head("main")),
      "r/.git/reftable/3.ref": table(`\0\x79refs/heads/main\0${"x".repeat(20)}`),
    });
    expect(openGitConfig(world.at({ cwd: "r" })).getAll("a.k")).toContain("included");
  });
});

describe("a write", () => {
  it("goes to the local file unless another is chosen", async () => {
    const world = new World(SKELETON);
    const place = world.at({ cwd: "r/sub" });
    expect(await editGitConfig((config) => config.set("a.k", 1), place)).toEqual({
      file: world.path("r/.git/config"),
      changed: true,
      before: "",
      after: "[a]\n\tk = 1\n",
      warnings: [],
    });
    editGitConfigSync((config) => config.set("a.k", 2), { ...place, scope: "global" });
    editGitConfigSync((config) => config.set("a.k", 3), { ...place, file: "f", dryRun: true });
    expect(openGitConfig(place).getAll("a.k")).toEqual(["2", "1"]);
    expect(existsSync(world.path("r/sub/f"))).toBe(false);
  });

  it("needs a repository, and git's lock", async () => {
    const world = new World({ ...SKELETON, "r/.git/config.lock": "" });
    await expect(editGitConfig(() => {}, world.at())).rejects.toThrow(fails("not-found"));
    await expect(editGitConfig(() => {}, { ...world.at({ cwd: "r" }), lockTimeout: 0 })).rejects.toThrow(
      fails("locked"),
    );
  });
});

describeWith("git", "refspecs", () => {
  it("that we add are fetched", async () => {
    const world = new World().repository("upstream");
    world.run("update-ref refs/pull/7/head main", "upstream");
    world.run("clone -q --template= upstream clone");
    const refspec = "+refs/pull/*/head:refs/remotes/origin/pr/*";
    await editGitConfig((config) => config.ensureRefspec("origin", refspec), world.at({ cwd: "clone" }));
    world.run("fetch -q", "clone");
    expect(world.run("rev-parse refs/remotes/origin/pr/7", "clone")).toBe(
      world.run("rev-parse main", "upstream"),
    );
    expect(openGitConfig(world.at({ cwd: "clone" })).refspecs("origin")).toEqual([
      "+refs/heads/*:refs/remotes/origin/*",
      refspec,
    ]);
  });

  it.each(["fetch", "push"] as const)("are valid for %s when git says so", (direction) => {
    const world = new World().repository(".");
    const refspecs = `|:|+:|a|a:|:b|@|@:@|a/*|a/*:|a/*:b|a:b/*|a*x:b*|a/*/*:b/*/*|^a/*|^a:b|^|+^a|^${"0".repeat(40)}|a~1:b|a~1
      |a b|a:b..c|a:b.lock|a:.b|a:b/|a:b//c|a:b@{|a:b.|a:b:c|é`;
    for (const refspec of refspecs.split(/\s*\|/)) {
      const { status } = world.git(["-c", `remote.o.${direction}=${refspec}`, "remote"]);
      const check = expect(() => checkRefspec(refspec, { direction }), refspec);
      (status === 0 ? check.not : check).toThrow(fails("invalid-value"));
    }
  });
});
