import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { commandWords, describeWith, runCommand } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { World } from "../../git/test/world.ts";
import { agree, ours } from "./git-harness.ts";

const FILE = "[a]\n\tk = 1 ; why\n\tk = two\n\tflag\n[b]\n\tk = 3k\n";
const words = (line: string): string[] => line.split(" ");

describeWith("git", "arguments mean what they mean to git", () => {
  it.each([
    ...["--file=f -l", "-ff -lz", "-zlf f", "--fil f --get-a a.k", "-f"],
    ...["-f f --nu --no-nu b.k", "-f f --null=1 b.k", "-f f --d x c.k", "-f f -- b.k", "-f f -list"],
    ...[
      "-f f b.k -5",
      "-f f b.k --unset",
      "-f f b.k -- x",
      "-f f --end-of-options b.k",
      "-f f --get --get b.k",
    ],
    ...[
      "-f f -tint b.k",
      "-f f --int --type=int b.k",
      "-f f --int --bool b.k",
      "-f f --int --no-type --bool b.k",
    ],
    ...[
      "-f f --type=x b.k",
      "-f f --no-int b.k",
      "-f f --get --list",
      "-f f",
      "-f f a b c d",
      "-f f --list a",
    ],
    ...[
      "-f f --global -l",
      "-f f --global --no-global -l",
      "-f f --name-only a.k",
      "-f f --show-origin c.k 1",
    ],
    ...[
      "-f f --default 1 --get-all a.k",
      "-f f --fixed-value a.k",
      "-f f --fixed-value --add a.k 1",
      "-f f --bogus",
    ],
    ...[
      "-f f --add a.k",
      "-f f --rename-section a",
      "-f f --rename-section a a_b",
      "-f f --path a.flag",
      "--local a.k",
    ],
    ...["-f none a.k", "-f none -l", "-f none --unset a.k", "-f none a.k 1", "-f none --remove-section a"],
    ...[
      "-f home a.k",
      "-f home -l",
      "-f home a.k 1",
      "-f no/folder a.k 1",
      "-f - a.k 1",
      "-f f .k 1",
      "-f f .s.k 1",
    ],
  ])("%s", (line) => agree(new World({ f: FILE }), words(line), { files: ["f", "none"] }));

  // git prints its own usage text on stdout for these.
  it.each(["--get-", "--bool-or", "--no"])("%s is ambiguous", async (flag) => {
    const world = new World({ f: FILE });
    const args = ["-f", "f", flag, "a.k"];
    expect([(await ours(world, args)).status, world.git(["config", ...args]).status]).toEqual([129, 129]);
  });

  it.each(["a.x]", "a.y\\z", "a.y\\\\z", "A.b", "a.b", "A.B"])(
    "the section %s is found if git finds it",
    (name) => {
      const world = new World({ f: '[a "x]"]\nk\n[a "y\\\\z"]\nk\n[A.B]\nk\n[A  "b"]\nk\n' });
      return agree(world, ["-f", "f", "--remove-section", name], { files: ["f"] });
    },
  );

  it("reads standard input", async () => {
    const input = "top\n[a]\nk = 1\n[include]\npath = ~/g\n";
    await agree(new World({ "home/g": "[a]\nk = 2\n" }), words("-f - -l --show-origin --show-scope"), {
      input,
    });
  });
});

describeWith("git", "types convert as git's do", () => {
  const world = () => new World({ f: "" });
  it.each([
    [
      "int",
      [
        "9223372036854775807",
        "9223372036854775808",
        "-8589934591g",
        "8589934592g",
        "010",
        "08",
        "0x",
        "0X1f",
      ],
    ],
    ["int", [" +1K", "1 ", "1kb", "1.5", "", "-0", "0x0", `${"0".repeat(99)}7`]],
    ["bool", ["oN", "y", "", "-1", "0k", "2147483647", "2147483648"]],
    ["bool-or-int", ["1", "no", "2g", "1m", "x"]],
    ["path", ["~", "~/", "~root/x", "~no-such-user", "a/~", "$HOME", "%(prefix)/x", "%(prefix)//x", ""]],
  ])("%s %j", async (type, values) => {
    const place = world();
    for (const value of values) await agree(place, ["-f", "f", "--type", type, "--default", value, "a.k"]);
  });
});

describeWith("git", "bad files give git's codes", () => {
  it.each([
    "[a]\nk = 1\nk_x = 2\n",
    "[a]\nk = 1\n[b\nj = 2\n",
    '[a]\nk = "open\n',
    "[a]\nk = \\q\n",
    "\xff\xfe[\0a\0]\0",
  ])("%j", async (text) => {
    const world = new World({ f: Buffer.from(text, "latin1") });
    for (const line of ["-l", "a.k", "a.k 2", "--unset a.k"]) await agree(world, words(`-f f ${line}`));
    expect(readFileSync(world.path("f"), "latin1")).toBe(text);
  });

  it.each(["[a]\nk = 1\n\x1a", "[a]\nk = 1\x1a"])("with a final Ctrl-Z as text, in %j", (f) =>
    agree(new World({ f }), words("-f f -l")),
  );

  it("and a section can be renamed or removed to mend one", async () => {
    const world = new World({ f: "[a]\nk_x = 1\n[b]\nk = 2\n" });
    await agree(world, words("-f f --rename-section a c"), { files: ["f"] });
    await agree(world, words("-f f --remove-section c"), { files: ["f"] });
    expect(world.read("f")).toBe("[b]\nk = 2\n");
  });

  it("also when the call names another file", async () => {
    const world = new World({ f: FILE, "home/.gitconfig": "[" });
    expect((await agree(world, words("-f f b.k"))).status).toBe(128);
  });

  it("and a lock that is held gives 255, and stays", async () => {
    const world = new World({ f: FILE, "f.lock": "" });
    expect((await agree(world, words("-f f b.k 4"))).status).toBe(255);
    expect([world.read("f"), world.read("f.lock")]).toEqual([FILE, ""]);
  });
});

describe("what newer versions of git add", () => {
  it.each([
    ["get -f f a.k", 0, "two\n"],
    ["get -f f --all --show-names a.k", 0, "a.k 1\na.k two\n"],
    ["get -f f --regexp --show-names --name-only k$", 0, "b.k\n"],
    ["get -f f --value=^1 a.k", 0, "1\n"],
    ["get -f f --default=x --show-origin --show-scope c.k", 0, "command\tcommand line:\tx\n"],
    ["get -f f --int --default=-9223372036854775808 c.k", 0, "-9223372036854775808\n"],
    ["get -f f --path --default=:(optional)f c.k", 0, "f\n"],
    ["get -f f --path --default=:(optional)none c.k", 1, ""],
    ["list -f f --type=int", 0, "a.k=1\nb.k=3072\n"],
    ["get -f f a.k 1", 129, ""],
    ["get -f f --fixed-value a.k", 128, ""],
    ["get -f f --all --default=x a.k", 128, ""],
    ["set -f f --append --value=1 a.k 2", 128, ""],
    ["set -f f a.k", 129, ""],
    ["set -f f --comment=a\nb b.k 1", 128, ""],
    ["unset -f f --null a.k", 129, ""],
    ["unset -f f --fixed-value --value=x a.flag", 5, ""],
    ["-f f --comment=x --get a.k", 129, ""],
    ["-f f list", 1, ""],
  ])("%j", async (line, status, stdout) => {
    const world = new World({ f: FILE });
    expect(await ours(world, words(line))).toMatchObject({ status, stdout });
    expect(world.read("f")).toBe(FILE);
  });

  it.each([
    ["note", "k = 2 # note"],
    ["#note", "k = 2 #note"],
    ["\t# note", "k = 2\t# note"],
  ])("--comment %j", async (comment, line) => {
    const world = new World({ f: "[a]\r\nk = 1  ; old\r\n" });
    await ours(world, ["set", "-f", "f", "--comment", comment, "a.k", "2"]);
    expect(world.read("f")).toBe(`[a]\r\n${line}\r\n`);
  });

  it.each(["--blob=x", "--type=expiry-date", "--expiry-date", "--nope"])(
    "refuses %s by name",
    async (flag) => {
      const stderr = expect.stringContaining(`${flag.replace("=x", "")} is not supported`);
      expect(await ours(new World(), [flag, "a.k"])).toEqual({ status: 129, stdout: "", stderr });
    },
  );
});

describe("the built command", () => {
  const run = (world: World, line: string, input = "") =>
    runCommand(["git", ...words(line)], { ...world.at(), input });

  it("keeps an inline comment and CRLF, and shows a dry run as a patch", () => {
    const text = "[a]\r\n  k=1 ; why\r\n";
    const world = new World({ f: text });
    expect(run(world, "--dry-run set -f f a.k 2").stdout).toBe(
      "--- a/f\n+++ b/f\n@@ -1,2 +1,2 @@\n [a]\r\n-  k=1 ; why\r\n+  k=2 ; why\r\n",
    );
    expect(world.read("f")).toBe(text);
    expect(run(world, "-f f a.k 2")).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(world.read("f")).toBe("[a]\r\n  k=2 ; why\r\n");
  });

  it.each([
    "-f f a.k 2",
    "-f f a.k 2 1",
    "-f f --add a.k 2",
    "-f f --replace-all a.k 2",
    "-f f --unset a.k",
    "-f f --remove-section a",
    "set -f f a.k 2",
  ])("writes nothing when --dry-run follows %s", (line) => {
    const world = new World({ f: "[a]\nk=1\n" });
    expect(run(world, `${line} --dry-run`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^--- a\/f/),
    });
    expect(world.read("f")).toBe("[a]\nk=1\n");
  });

  it("writes nothing if the diff cannot be printed", ({ skip }) => {
    if (!existsSync("/dev/full")) skip("the system has no /dev/full");
    const world = new World({ f: "[a]\nk=1\n" });
    const script = '"$0" "$@" git set --diff -f f a.k 2 >/dev/full';
    const { status } = spawnSync("sh", ["-c", script, ...commandWords()], world.at());
    expect([status, world.read("f")]).toEqual([4, "[a]\nk=1\n"]);
  });

  it("takes --dry-run for a value, and after -- for a pattern", () => {
    const world = new World({ f: "[a]\nk=1\n" });
    run(world, "-f f a.k --dry-run");
    expect(world.read("f")).toBe("[a]\nk=--dry-run\n");
    run(world, "-f f -- a.k 2 --dry-run");
    expect(world.read("f")).toBe("[a]\nk=2\n");
  });

  it("reads standard input, and explains a failure", () => {
    expect(run(new World(), "-f - --int a.k", "[a]\nk = x\n")).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('line 2: a.k is "x", which is not a 64-bit whole number'),
    });
  });

  it("prints bytes that are not UTF-8 as they are, and writes UTF-8 beside them", () => {
    const world = new World({ f: Buffer.from('[a "\xe9"]\nk = \x80\xff\n', "latin1") });
    run(world, "-f f b.k é");
    expect(run(world, "-f f -l").bytes.toString("latin1")).toBe("a.\xe9.k=\x80\xff\nb.k=\xc3\xa9\n");
  });

  it("takes such bytes from its arguments", ({ skip }) => {
    if (!existsSync("/proc/self/cmdline")) skip("the system does not show a process its arguments");
    const world = new World();
    spawnSync(
      "sh",
      ["-c", String.raw`"$0" "$@" git -f f a.k "$(printf '\351')"`, ...commandWords()],
      world.at(),
    );
    expect(readFileSync(world.path("f"), "latin1")).toBe("[a]\n\tk = \xe9\n");
  });
});
