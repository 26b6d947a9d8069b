import { existsSync } from "node:fs";
import { describeWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWithGit, World } from "../../git/test/world.ts";
import { agree, ours } from "./git-harness.ts";

const pick = fc.constantFrom;
const mostly = (usual: string[], rare: string[]) =>
  fc.oneof({ arbitrary: pick(...usual), weight: 5 }, pick(...rare));
const words = (line: string): string[] => line.split(" ");

const urlWith = (hosts: string[]) =>
  fc
    .tuple(
      mostly(["https://"], ["HTTPS://", "http://", "file://", "https:/", ""]),
      mostly(["", "", "me@"], ["@", "me:pw@", "m%65@", "you@", "%@"]),
      mostly(hosts, ["A.b", "a.b.", "b", "", "[::1]", "a b", "*", ":a"]),
      mostly([""], [":443", ":", ":0443", ":80", ":0", ":65536", ":x"]),
      fc.array(mostly(["/x", "/x", "/"], ["/.", "/..", "/%78", "x", "%2fx", "/é", "/%c3%A9", "?q", "/%"]), {
        maxLength: 3,
      }),
    )
    .map((parts) => parts.flat().join(""));

const HTTP = `[http]\n\tproxy = none\n\tsslVerify\n[http "https://example.com"]\n\tproxy = one\n\tsslVerify = 0
[http "https://*.example.com/p"]\n\tproxy = two\n\tpostBuffer = 1k\n[http "example.com"]\n\tproxy = no URL\n`;

describeWith("git", "a value for a URL is the one that git picks", () => {
  it("among random subsections", async () => {
    const world = new World();
    const settings = fc.array(fc.tuple(urlWith(["a.b", "a.b", "*.b", "*.*"]), pick("j", "k")), {
      minLength: 40,
      maxLength: 40,
    });
    const outcomes = new Set<string>();
    for (const [pairs, url] of fc.sample(fc.tuple(settings, urlWith(["a.b", "aa.b"])), seeded(150))) {
      // Each subsection also has a name of its own, which shows whether it matches at all.
      const blocks = pairs.map(([pattern, name], at) => `[h "${pattern}"]\n${name} = ${at}\nown${at}\n`);
      world.write({ f: blocks.join("") });
      const { status, stdout } = await agree(world, ["-f", "f", "--get-urlmatch", "h", url]);
      outcomes.add(status === 0 ? stdout : String(status));
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(["1", "128"]));
    expect(outcomes.size).toBeGreaterThan(30);
  });

  it.each([
    "--get-urlmatch HTTP.Proxy https://example.com/a",
    "--get-urlmatch http https://a.example.com/p/q",
    "-z --show-scope --get-urlmatch http https://a.example.com/pq",
    "--bool --get-urlmatch http.sslVerify https://example.com",
    "--int --get-urlmatch http https://a.example.com/p",
    "--get-urlmatch http.none https://example.com",
    "--get-urlmatch http.a.proxy https://example.com",
    "--get-urlmatch http example.com",
    "--get-urlmatch http",
    "--show-origin --get-urlmatch http https://example.com",
    "--default x --get-urlmatch http https://example.com",
  ])("%s", (line) => agree(new World({ f: HTTP }), words(`-f f ${line}`)));

  it("also with the subcommand", () =>
    agree(new World({ f: HTTP }), words("-f f --get-urlmatch http https://example.com"), {
      ourArgs: words("get -f f --url=https://example.com http"),
    }));
});

const COLORS = `[color]\n\tui = never\n\ta = always\n\tb = AUTO\n\tc\n\td = 0\n\te = what
[color "s"]\n\tx = blue\n\tx = bold red\n\tbad = what\n[diff]\n\tcolor = always\n`;

describeWith("git", "colours are git's", () => {
  it("for random words", async () => {
    const word = mostly(
      words(
        "red BLUE brightcyan default normal reset 7 8 15 16 255 -1 #0aFf10 bold dim ul no-ul nobold nodim strike",
      ),
      words("256 -2 +3 007 1x #12345 #gg0000 Bold bright brightdefault no no-red r italic blink noreverse"),
    );
    const world = new World({ f: "" });
    const statuses = new Set<number>();
    for (const parts of fc.sample(fc.array(word, { maxLength: 4 }), seeded(100))) {
      statuses.add(
        (await agree(world, ["-f", "f", "-tcolor", "--default", parts.join(" \t"), "a.k"])).status,
      );
    }
    expect(statuses).toEqual(new Set([0, 128]));
  });

  it.each([
    ...["--get-color color.s.x", "--get-color color.s.x what", "--get-color color.s.X green"],
    ...["--get-color color.s.bad", "--get-color none", "--get-color", "--bool --get-color color.s.x"],
    ...["--type=color --get-all color.s.x", "--type=color color.c", "--type=color --default=ul a.k"],
    ...["--type=color a.k red", "--type=color a.k what", "--get-colorbool color.a what"],
  ])("%s", (line) => agree(new World({ f: COLORS }), words(`-f f ${line}`), { files: ["f"] }));

  it.each([{ TERM: "xterm" }, { TERM: "dumb" }, {}, { TERM: "xterm", GIT_PAGER_IN_USE: "true" }])(
    "and are wanted when git wants them, with %j",
    async (env) => {
      const world = new World({ f: COLORS, empty: "" });
      for (const name of words("a b c d e diff other")) {
        for (const told of [[], ["true"]]) {
          await agree(world, ["-f", "f", "--get-colorbool", `color.${name}`, ...told], { env });
        }
      }
      await agree(world, words("-f empty --get-colorbool color.diff 1"), { env });
    },
  );
});

/** An editor that signs the file, and notes its path and the folder in which it ran. */
const signer = (name: string): string => `f() { echo "[by] editor = ${name} $1 $PWD" >>"$1"; }; f`;

describeWith(["git", "sh"], "the editor is the one that git starts", () => {
  const configured = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.editor" };
  const all = { TERM: "xterm", VISUAL: signer("visual"), EDITOR: signer("editor") };
  it.each([
    ["--edit", all],
    ["-e", { ...all, TERM: "dumb" }],
    ["-e", { ...all, ...configured, GIT_CONFIG_VALUE_0: signer("core") }],
    ["-e", { ...configured, GIT_CONFIG_VALUE_0: signer("core"), GIT_EDITOR: signer("git") }],
    ["-e", { GIT_EDITOR: ":" }],
    ["--global -e", all],
    ["-f $(it's) -e", all],
    ["-f none/f -e", all],
    ["-f - -e", all],
  ])("%s (%#)", async (line, env) => {
    const world = new World({ "r/sub/x": "" }).repository("r");
    await agree(world, words(line), {
      cwd: "r/sub",
      env,
      files: ["r/.git/config", "r/sub/$(it's)", "home/.gitconfig"],
    });
  });
});

describe("the subcommand edit", () => {
  it("passes the file to the editor", async () => {
    const world = new World({ f: "[a]\n" });
    expect((await ours(world, words("edit -f f"), { env: { EDITOR: "echo k >>" } })).status).toBe(0);
    expect(world.read("f")).toBe("[a]\nk\n");
  });

  it("outlives an interrupt that the editor survives", async () => {
    const world = new World({ "editor.sh": 'kill -INT $PPID; echo "[a]" >"$1"' });
    const { status } = await ours(world, words("edit -f f"), { env: { EDITOR: "sh editor.sh f && :" } });
    expect([status, world.read("f")]).toEqual([0, "[a]\n"]);
  });

  it("starts no editor in a dry run", async () => {
    const world = new World();
    const { status } = await ours(world, words("edit --dry-run -f f"), { env: { EDITOR: "touch" } });
    expect([status, existsSync(world.path("f"))]).toEqual([129, false]);
  });
});

describe("what newer versions of git add to lookups", () => {
  const CASES = [
    ["get -f f --url=https://example.com --show-origin http.proxy", 0, "file:f\tone\n"],
    ["get -f f --url=https://example.com --name-only http", 0, "http.proxy\nhttp.sslverify\n"],
    ["get -f f --url=https://example.org --path http", 0, "http.proxy none\n"],
    ...["--all", "--regexp", "--value=x", "--default=x"].map(
      (flag) => [`get -f f --url=https://example.com ${flag} http`, 128, ""] as const,
    ),
    ["get -f f --type=color --default=red ", 0, "\x1b[31m"],
    ["-f f --get-color a.k #a0c", 0, "\x1b[38;2;170;0;204m"],
    ["edit -f f", 255, ""],
    ["edit -f f x", 129, ""],
  ] as const;

  it.each(CASES)("%s", async (line, status, stdout) => {
    const result = await ours(new World({ f: HTTP }), words(line), { env: { EDITOR: "false" } });
    expect(result).toMatchObject({ status, stdout });
  });

  describeWithGit(56, "as git does", () => {
    it.each(CASES)("%s", (line) => agree(new World({ f: HTTP }), words(line), { env: { EDITOR: "false" } }));
  });
});
