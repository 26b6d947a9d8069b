import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { commandWords, describeWith, plainEnvironment, seeded } from "@verbatini/testkit";
import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hunkLines } from "../src/output/hunks.ts";
import { printed, session } from "./session.ts";

const latin1 = (text) => Buffer.from(text, "latin1");

/** Runs a script in which `$V` is the command. */
function shell(script, cwd, env = {}) {
  const V = commandWords().join(" ");
  return spawnSync("sh", ["-c", script], {
    cwd,
    encoding: "utf8",
    env: { ...plainEnvironment(), TERM: "xterm", V, ...env },
  });
}

describe("a value's bytes", () => {
  it("are UTF-8, with a warning where the encoding is a guess", () => {
    const { stdout, stderr } = session({ f: latin1("k=\x80 \xe9\n") }).run("get f '' k");
    expect([stdout, stderr]).toEqual(["€ é\n", expect.stringContaining("windows-1252")]);
  });

  it("keep stray bytes and controls", () => {
    const value = latin1("\xc3\xa9\xff\x1b[0m\xf0\x9f\x92\x80\n");
    const { bytes, stderr } = session({ f: Buffer.concat([latin1("k="), value]) }).run("get f '' k");
    expect([bytes, stderr]).toEqual([value, expect.stringContaining("not UTF-8")]);
  });

  it("do not reach a message", () => {
    expect(session().run(["get", "\x1b]0;x\x07\n\x9b", "s", "k"]).stderr).toMatch(
      /^verbatini: \\x1b\]0;x\\x07\\x0a\\x9b: [ -~]+\n$/,
    );
  });
});

describeWith("sh", "in a shell", () => {
  const big = () => session({ f: `k=${"x".repeat(1e6)}\n` }).cwd;

  it("all of a large result reaches a slow reader", () => {
    expect(shell("$V get f '' k | (sleep 0.3; wc -c)", big()).stdout.trim()).toBe("1000001");
  });

  it("a reader that leaves is no error", () => {
    expect(shell("($V get f '' k; echo $? >&2) | head -c 1", big())).toMatchObject({
      stdout: "x",
      stderr: "0\n",
    });
  });

  it.runIf(existsSync("/dev/full"))("a full disk is one", () => {
    expect(shell("$V get f '' k >/dev/full", big())).toMatchObject({
      status: 4,
      stderr: expect.stringContaining("ENOSPC"),
    });
  });

  it.runIf(existsSync("/dev/full"))("an edit whose diff cannot be printed is not written", () => {
    const { cwd, text } = session({ f: "k=1\n" });
    expect([shell("$V set f '' k 2 --diff >/dev/full", cwd).status, text("f")]).toEqual([4, "k=1\n"]);
  });

  it.runIf(process.platform === "linux")("an argument that is not UTF-8 is refused", () => {
    const { cwd, text } = session({ f: "k=1\n" });
    expect(shell(`$V set f '' k "$(printf '\\351')"`, cwd).status).toBe(2);
    expect(text("f")).toBe("k=1\n");
  });

  it("eval of --shell sets each value, and does nothing else", () => {
    const { cwd } = session({
      f: "PATH=/none\n$(touch x)=`touch y`\n[a]\nb-c=it's $HOME\nb_c=\\'\nb.c=one\n  two\nk=1\nk=2\n名=v\n",
    });
    const names = ["PATH", "__touch_x_", "a_b_c", "a_b_c_2", "a_b_c_3", "a_k", "a_u540d"].map(
      (name) => `"$ini_${name}"`,
    );
    const { stdout, stderr } = shell(
      `old=$PATH; eval "$($V list f --shell)"; [ "$PATH" = "$old" ] && printf '%s|' ${names.join(" ")}`,
      cwd,
    );
    expect(stdout).toBe("/none|`touch y`|\\'|it's $HOME|one\ntwo|2|v|");
    expect(stderr).toContain('f:4: ini_a_b_c is another key, so "b-c" is ini_a_b_c_2');
    expect(readdirSync(cwd)).toEqual(["f"]);
  });

  it("--shell always has a prefix", () => {
    const { run } = session({ f: "[a]\nk=1\n" });
    expect(run("list f a --shell --prefix APP")).toMatchObject(printed("APP_k='1'\n"));
    expect(run("list f a --shell --prefix ''")).toMatchObject({ status: 2, stdout: "" });
  });
});

// The flags are those of util-linux's `script`.
describeWith("script", "on a terminal", () => {
  const onTerminal = (line, env?) =>
    shell(`script -qec "$V ${line}" /dev/null`, session({ f: "k=\x1b[2J\n" }).cwd, env).stdout;

  it.runIf(process.platform === "linux")(
    "a diff is coloured unless NO_COLOR is set, and controls are only shown",
    () => {
      expect(onTerminal("set f '' k 2 --dry-run")).toContain(
        "\x1b[31m-k=\\x1b[2J\x1b[39m\r\n\x1b[32m+k=2\x1b[39m\r\n",
      );
      expect(onTerminal("set f '' k 2 --dry-run", { NO_COLOR: "1" })).not.toContain("\x1b");
      expect(onTerminal("get f '' k")).toBe("\\x1b[2J\r\n");
    },
  );
});

describeWith(["sh", "git", "patch"], "the diff of --dry-run", () => {
  it.each([
    ["a name with spaces and CRLF", "d/a b.ini", "[s]\r\nk=1\r\n"],
    ["a name with quotes and no final newline", 'a"é.ini', "[s]\nk=1"],
    ["a code page", "f", latin1("; \xe9\n[s]\nk=\x80\n")],
    ["a byte-order mark", "f", "\ufeff[s]\nk=1\n"],
    ["a new file", "f", undefined],
  ])("applies, given %s", (_, name, contents) => {
    const files = contents === undefined ? {} : { [name]: contents };
    const [edited, ...patched] = [session(files), session(files), session(files)];
    const args = ["set", `./${name}`, "s", "k", "é", "--create"];
    const input = patched[0]!.run([...args, "--dry-run"]).bytes;
    expect(edited!.run([...args, "--diff"]).bytes).toEqual(input);
    [
      ["git", "apply"],
      ["patch", "-p1", "--binary"],
    ].forEach(([program, ...flags], at) => {
      expect(spawnSync(program!, flags, { cwd: patched[at]!.cwd, input }).status).toBe(0);
      expect(patched[at]!.bytes(name)).toEqual(edited!.bytes(name));
    });
  });
});

describe("hunks", () => {
  const apply = (before, after) =>
    applyPatch(before, `${hunkLines(before, after).join("\n")}\n`, { autoConvertLineEndings: false });

  it("turn any text into any other", () => {
    const text = fc
      .array(fc.constantFrom("a\n", "b\n", "\n", "c", "x\n".repeat(7)), { maxLength: 20 })
      .map((lines) => lines.join(""));
    fc.assert(
      fc.property(text, text, (before, after) => before === after || apply(before, after) === after),
      seeded(500),
    );
  });

  it("count the lines that they skip, and have whole context", () => {
    const around = (middle) => `1\n2\n3\n4\n${middle}x\nx\nx\nx\nx\n`;
    expect(hunkLines(around("a\n"), around("x\n")).join("|")).toBe("@@ -2,7 +2,7 @@| 2| 3| 4|-a|+x| x| x| x");
  });

  it("do so past the budget for a shortest diff", () => {
    const lines = Array.from({ length: 3000 }, (_, at) => `${at % 2000}\n`);
    const [before, after] = [lines.join(""), lines.toSorted().join("")];
    expect(apply(before, after)).toBe(after);
  });
});
