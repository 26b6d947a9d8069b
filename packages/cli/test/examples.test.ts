import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { builtPackage, plainEnvironment, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";

const EXAMPLES = join(PROJECT_ROOT, "examples");
const SAMPLE = readFileSync(join(EXAMPLES, "sample.gitconfig"), "utf8");
const HEADS = "+refs/heads/*:refs/remotes/origin/*";
const PULLS = "+refs/pull/*/head:refs/remotes/origin/pr/*";

/** The examples, in a project that has installed the package. */
function project() {
  const cwd = scratch({
    "package.json": '{ "type": "module" }',
    ".git/config": SAMPLE,
    "tight.ini": "[a]\nk=1\n",
  });
  cpSync(EXAMPLES, cwd, { recursive: true });
  symlinkSync(join(builtPackage(), "node_modules"), join(cwd, "node_modules"));
  const run = (...args) => {
    const env = { ...plainEnvironment(), TMPDIR: scratch() };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
    const leftBehind = readdirSync(env.TMPDIR);
    expect([status, stderr, leftBehind]).toEqual([0, "", []]);
    return stdout;
  };
  return { run, text: (name) => readFileSync(join(cwd, name), "utf8") };
}

it("edits in place", () => {
  const { run, text } = project();
  const edited = `${SAMPLE.replace("vim", "code --wait").replace("\tlast = log -1 --stat\n", "")}\tissue = "log --grep=#42"\n`;
  expect(run("edit-in-place.js")).toBe(edited);
  run("edit-in-place.js", ".git/config");
  expect([text(".git/config"), text("sample.gitconfig")]).toEqual([edited, SAMPLE]);
});

it("adds the refspec for pull requests once only", () => {
  const { run, text } = project();
  expect(run("fetch-pull-requests.js", ".git/config")).toBe(
    `Added. origin fetches:\n  ${HEADS}\n  ${PULLS}\n`,
  );
  expect(run("fetch-pull-requests.js", ".git/config")).toMatch(/^Already there/);
  expect(text(".git/config")).toBe(SAMPLE.replace(HEADS, `${HEADS}\n\tfetch = ${PULLS}`));
});

it("respaces a file and gives it one banner", () => {
  const { run, text } = project();
  run("codemod.js", "tight.ini");
  run("codemod.js", "tight.ini");
  expect(text("tight.ini")).toBe("# Formatted by codemod.js\n\n[a]\nk = 1\n");
});

it("makes a reference page", () => {
  const rows = project()
    .run("extract-comments.js")
    .match(/^<tr><td>.*/gm)
    .map((row) => row.split(/(?:<\/?t[rd]>)+/).slice(1, -1));
  expect(rows).toHaveLength(8);
  expect(rows[1]).toEqual(["PHP", "error_reporting", "E_ALL", "set", "Which errors reach the log."]);
  expect(rows[4]).toEqual(["PHP", "extension", "gd", "commented out"]);
});

it("shows the demo's changes as diffs", () => {
  expect(
    project()
      .run("demo.js")
      .match(/^[-+]\t.*/gm),
  ).toEqual([
    "-\teditor = vim       ; TODO: drop once the shared profile sets it",
    "+\teditor = code --wait       ; TODO: drop once the shared profile sets it",
    `+\tfetch = ${PULLS}`,
    "-\t;ff = only",
    "+\tff = only",
    '+\tissue = "log --grep=#42"',
  ]);
});
