import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT, STANDALONE } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { parseCommandLine } from "../src/arguments/command-line.ts";
import { COMMANDS } from "../src/commands/index.ts";
import { help } from "../src/help/text.ts";
import { failed, printed, session, words } from "./session.ts";

async function operandsOf(line) {
  const request = await parseCommandLine(words(line));
  return request.kind === "calls" ? request.calls.map(({ operands }) => operands.join("|")) : request;
}

describe("a command line", () => {
  it.each([
    ["set f s k -1", ["f|s|k|-1"]],
    ["set f s k --flag", ["f|s|k|--flag"]],
    ["set f s k --flag=a --raw", ["f|s|k|--flag=a"]],
    ["set --raw f s k -Xa-b", ["f|s|k|-Xa-b"]],
    ["set f s k --constructor", ["f|s|k|--constructor"]],
    ["set f s -Paths -", ["f|s|-Paths|-"]],
    ["set f s k -- --raw", ["f|s|k|--raw"]],
    ["set -- -f s -h --", ["-f|s|-h|--"]],
    ["set f s k --comment --raw v", ["f|s|k|v"]],
    ["--dialect git --dry-run set f s k v", ["f|s|k|v"]],
    ["set f s k v --and unset s j --and sort-sections", ["f|s|k|v", "f|s|j", "f"]],
    ["set f s k -- --and --and set s j --no-value -- --and unset s i", ["f|s|k|--and", "f|s|j", "f|s|i"]],
    ["set f s k v --comment --and", ["f|s|k|v"]],
    ["set f s --help", { kind: "help", name: "set" }],
  ])("%s", async (line, calls) => expect(await operandsOf(line)).toEqual(calls));

  it.each([
    ["", "name a command"],
    ["lst f", 'unknown command "lst"; did you mean list?'],
    ["constructor f", 'unknown command "constructor"'],
    ["set f s k v --dryrun", 'set has no option "--dryrun"; did you mean --dry-run?'],
    ["set f s k --dryrun v", 'set has no option "--dryrun"'],
    ["get f s k --dry-run", 'get has no option "--dry-run"'],
    ["check f -x", 'check has no option "-x"'],
    ["set f s k two words", "too many operands"],
    ["set f s k v --stdin", "too many operands"],
    ["set f s k --raw", "missing VALUE"],
    ["get .env KEY", 'SECTION is "" for a key under no header'],
    ["set f s k -h", "put -- before a value"],
    ["get f s k --nth", "--nth needs a value"],
    ["get f s k --all=no", "--all takes no value"],
    ["set f s k v --and", "has to be followed by an edit"],
    ["set f s k v --and get s k", "get cannot follow --and"],
  ])("refuses %s", (line, message) => expect(operandsOf(line)).rejects.toThrow(message));

  it.each([
    ["get f s k --nth one", '--nth takes a whole number, not "one"'],
    ["get f s k --all --items", "--all and --items do not go together; give one"],
    ["list f s --where x", '--where takes KEY=VALUE, not "x"'],
    [
      "get f s k --matching-regex (",
      `--matching-regex "(": ${STANDALONE ? "expecting ')'" : "Unterminated group"}`,
    ],
    [
      "unset f s k --matching-regex [[:digit:]]",
      "--matching-regex has no POSIX classes; write \\d, \\s, \\w or a range such as [a-z]",
    ],
    ["move-key f s k", "say where it goes, with --before or --after"],
  ])("exits with 2 for %s", (line, message) => {
    expect(session({ f: "[s]\nk=1\n" }).run(line)).toMatchObject(failed(2, message));
  });

  it.each(["--dialect toml", "--encoding morse"])(
    "exits with 2 for %s, before it looks for the file",
    (option) => {
      expect(session().run(`list f ${option}`).status).toBe(2);
    },
  );
});

describe("help", () => {
  it("gives the package's version", () => {
    const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));
    expect(session().run("--version")).toMatchObject(printed(`${version}\n`));
  });

  it("names every command on one screen", () => {
    const { status, stdout } = session().run("--help");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^(?:.{0,79}\n){1,23}$/);
    expect(stdout.split(/[\s,]+/)).toEqual(expect.arrayContaining([...Object.keys(COMMANDS), "git"]));
  });

  it("has a page of commands and one of options", () => {
    expect(session().run("help commands").stdout).toMatch(/^Commands:\n {2}get +print a value\n/);
    expect(session().run("help options").stdout).toMatch(/--dry-run[^]*Dialects: ini, [^]*\n {2}10 +changed/);
  });

  it.each(Object.keys(COMMANDS))("of %s has examples that the command takes", async (name) => {
    const examples = [...(await help(name)).split("Examples:")[1]!.matchAll(/verbatini ([^|>)\n]*)/g)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, line] of examples) expect((await parseCommandLine(words(line))).kind).toBe("calls");
  });
});
