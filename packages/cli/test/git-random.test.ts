import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, SEED, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { World } from "../../git/test/world.ts";
import { agree, ours } from "./git-harness.ts";

const pick = fc.constantFrom;
const mostly = <Value>(usual: fc.Arbitrary<Value>, rare: fc.Arbitrary<Value>) =>
  fc.oneof({ arbitrary: usual, weight: 6 }, rare);
const some = (...flags: string[]) => fc.subarray(flags);

// What git's versions disagree on is left out: unquoted tabs in a value, and --fixed-value beside a bare key.
const HEADERS = [
  "[a]",
  "[a]",
  "[A]",
  '[a "B"]',
  '[a "b"]',
  "[a.b]",
  "[b]",
  "[b] # note",
  "[a] k = 0",
  '[a "x.é y"]',
];
const LINES = [
  ...[
    "k = 1",
    "\tk = two ; note",
    "K=yes",
    "  j = 2k",
    "j=",
    'k = " a # b "',
    "k = a\\\n  b",
    'j = "x\\ty\\n"',
  ],
  ...["flag", "j = ~/p", "k = é", "", "", "# comment", "; k = old"],
];
const block = fc.tuple(pick(...HEADERS), fc.array(pick(...LINES), { maxLength: 3 }));
const file = fc
  .tuple(
    fc.array(block, { minLength: 1, maxLength: 4 }),
    pick("\n", "\n", "\r\n"),
    mostly(pick("\n"), pick("")),
  )
  .map(([blocks, ending, last]) => (blocks.flat(2).join("\n") + last).replaceAll("\n", ending));

const key = mostly(
  pick("a.k", "a.k", "a.j", "A.K", "a.b.k", "a.b.j", "b.k", "b.j"),
  pick("a.flag", "a.x.é y.k", "c.new", 'c.q"\\.k', "a..k", "a", "a.", "a.1", "a_b.k", "a.b\nc.k"),
);
const value = mostly(
  pick("1", "two", "yes", "off", "", "-5", "0x1F", "3m", "~/x", "--get"),
  fc.string({ unit: pick(..." \t\n\"\\#;=a[é'") }),
);
const pattern = mostly(
  pick("1", "^t", "!1", "^$", "o|s$", "[[:digit:]]", ".", "!", "two", "^.$"),
  pick("(", "*a", "!["),
);
const keyPattern = pick(".", "^a\\.", "A.B.K", "\\.K$", "^(a|b)\\.[jk]$", "a\\..*\\.k", "flag", "[");
const section = pick("a", "A", "a.b", "a.B", "b", "c", "a.x.é y", "a_b", 'n.q"');
const type = mostly(
  pick([]),
  pick(["--bool"], ["--int"], ["--type=bool-or-int"], ["-t", "path"], ["--bool-or-str"]),
);
const filter = fc.option(fc.tuple(pattern, mostly(pick(false), pick(true))), { freq: 2 });
const display = some("-z", "--show-origin", "--show-scope");

/** The flags and operands of a call without a subcommand, and the flags that say the same with one. */
type Forms = {
  flags: string[];
  operands: string[];
  old: string[];
  new: string[];
  filter?: [string, boolean] | null;
};

const forms = (
  old: string,
  modern: string,
  flags: fc.Arbitrary<string[]>[],
  operands: fc.Arbitrary<string>[],
  takesFilter = false,
) =>
  fc.record<Forms>({
    old: pick(old.split(" ").filter(Boolean)),
    new: pick(modern.split(" ")),
    flags: fc.tuple(...flags).map((each) => each.flat()),
    operands: fc.tuple(...operands),
    filter: takesFilter ? filter : pick(null),
  });

const call = fc.oneof(
  forms("--list", "list", [display, some("--name-only"), pick([], ["--includes"], ["--no-includes"])], []),
  forms("--get", "get", [display, type], [key], true),
  forms("", "get", [type, value.map((each) => ["--default", each])], [key]),
  forms("--get-all", "get --all", [display, type], [key], true),
  forms(
    "--get-regexp",
    "get --all --show-names --regexp",
    [display, type, some("--name-only")],
    [keyPattern],
    true,
  ),
  { arbitrary: forms("", "set", [type], [key, value], true), weight: 2 },
  forms("--add", "set --append", [type], [key, value]),
  forms("--replace-all", "set --all", [type], [key, value], true),
  forms("--unset", "unset", [], [key], true),
  forms("--unset-all", "unset --all", [], [key], true),
  forms("--rename-section", "rename-section", [], [section, section]),
  forms("--remove-section", "remove-section", [], [section]),
);

function spell({ flags, operands, filter, ...names }: Forms, location: string[]) {
  const fixed = filter?.[1] && !/flag/.test(operands[0]) ? ["--fixed-value"] : [];
  const shared = [...location, ...flags, ...fixed];
  return {
    args: [...shared, ...names.old, ...operands, ...(filter ? [filter[0]] : [])],
    modern: [...names.new, ...shared, ...(filter ? [`--value=${filter[0]}`] : []), ...operands],
  };
}

describeWith("git", "random calls agree with git", () => {
  it("on one file", async () => {
    const world = new World();
    const statuses = new Set<number>();
    const sequence = fc.tuple(file, fc.array(fc.tuple(call, fc.boolean()), { minLength: 8, maxLength: 8 }));
    for (const [text, calls] of fc.sample(sequence, seeded(25))) {
      world.write({ f: text });
      for (const [each, isModern] of calls) {
        const { args, modern } = spell(each, ["--file", "f"]);
        statuses.add((await agree(world, args, { files: ["f"], ourArgs: isModern ? modern : args })).status);
      }
    }
    expect([...statuses]).toEqual(expect.arrayContaining([0, 1, 5, 6, 128]));
  });

  it("in a repository with every scope, includes and a linked worktree", async () => {
    const world = new World().repository("main");
    world.run("worktree add -q ../linked -b topic/one", "main");
    world.write({ "main/deep/er/x": "", "linked/sub/x": "" });
    const heads = {
      system: "",
      "xdg/git/config": "[include]\npath = ~/shared\n",
      "home/.gitconfig":
        '[includeIf "gitdir:main/.git"]\npath = inc/main\n[includeIf "onbranch:topic/"]\npath = inc/topic\n',
      "main/.git/config":
        "[core]\nrepositoryformatversion = 1\n[extensions]\nworktreeConfig = true\n[include]\npath = ../tracked\n",
      "main/.git/config.worktree": "",
      "main/.git/worktrees/linked/config.worktree": "",
      "home/shared": "",
      "home/inc/main": "[include]\npath = ../shared\n",
      "home/inc/topic": "",
      "main/tracked": "",
    };
    const files = Object.keys(heads);
    const step = fc.tuple(
      call,
      pick([], [], [], ["--local"], ["--global"], ["--system"], ["--worktree"]),
      pick("main", "main/deep/er", "main/.git", "linked", "linked/sub", "home"),
      mostly(pick({}), pick({ GIT_CONFIG_NOSYSTEM: "1" }, { GIT_CONFIG_PARAMETERS: "'a.k'='env' 'B.j=3'" })),
    );
    const sequence = fc.tuple(
      fc.tuple(...files.map(() => file)),
      fc.array(step, { minLength: 12, maxLength: 12 }),
    );
    for (const [texts, steps] of fc.sample(sequence, seeded(8))) {
      world.write(
        Object.fromEntries(Object.entries(heads).map(([name, head], at) => [name, head + texts[at]])),
      );
      for (const [index, [each, location, cwd, env]] of steps.entries()) {
        const { args, modern } = spell(each, location);
        await agree(world, args, { files, cwd, env, ourArgs: index % 2 ? modern : args });
      }
    }
  });
});

describeCorpus("real files", () => {
  describeWith("git", "agree with git", () => {
    it.each(corpus("git"))("$name", async ({ bytes }) => {
      const world = new World({ f: bytes });
      const document = parseDocument(bytes, { dialect: "git" });
      const same = (...args: string[]) => agree(world, ["--file", "f", ...args], { files: ["f"] });
      // Before version 2.45, git reads an unquoted tab or CR inside a value as a space.
      if (/=[ \t]*[^ \t\n](?:[^\n]|\\\r?\n)*?[\t\r][ \t]*[^\s#;]/.test(Buffer.from(bytes).toString())) {
        const expected = world.git(["config", "--file", "f", "--list"]).stdout;
        const { stdout } = await ours(world, ["--file", "f", "--list"]);
        expect(stdout.replace(/[\t\r]/g, " ")).toBe(expected.replace(/[\t\r]/g, " "));
      } else {
        await same("--list", "-z");
      }
      const entries = document.entries().filter(({ section }) => section !== null);
      if (entries.length === 0) return;
      const [first, second, third] = fc.sample(pick(...entries), { seed: SEED, numRuns: 3 });
      await same(`${first.section}.${first.key}`, 'a "new" value; here');
      await same("--add", `${second.section}.added`, "1");
      await same("--unset-all", `${third.section}.${third.key}`);
      await same("--rename-section", first.section!, "re.named");
      await same("--remove-section", second.section!);
    });
  });
});
