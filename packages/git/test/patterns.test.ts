import { gitPattern } from "@verbatini/git";
import { describeWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { matchesGlob } from "../src/patterns/glob.ts";
import { valuePattern } from "../src/patterns/posix.ts";
import { World } from "./world.ts";

const samples = (units: string[], maxLength: number, numRuns: number): string[] =>
  fc.sample(fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength }), seeded(numRuns));

describe("value patterns", () => {
  it("negate with !, and a key with no value matches only then", () => {
    expect(["ab", "b", null].map(gitPattern("^a"))).toEqual([true, false, false]);
    expect(["ab", "b", null].map(gitPattern("!^a"))).toEqual([false, true, true]);
  });

  it.each([
    ["a(", 'a "(" is not finished'],
    ["+refs", '"+" has nothing to repeat'],
    ["[[:word:]]", '"[:word:]" is unknown'],
    ["(a{9999}){9999}", "it is too large"],
    ["(".repeat(100_000), "it is too large"],
  ])("say what is wrong, case %#", (pattern, reason) => {
    expect(() => gitPattern(pattern)).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(reason) }),
    );
  });

  it("do not backtrack", () => {
    expect(gitPattern("^(a+)+$")(`${"a".repeat(20_000)}b`)).toBe(false);
    expect(matchesGlob(`${"*a".repeat(30)}b`, "a".repeat(2000))).toBe(false);
  });
});

describeWith("git", "patterns match what git's match", () => {
  const VALUES = [
    ...[
      "",
      "a",
      "b",
      "ab",
      "aa",
      "abab",
      "a b",
      "A",
      "d",
      "1",
      "a1_",
      "-",
      "]",
      "[",
      "\\",
      "^",
      "a)",
      "a}",
      "a{1",
    ],
    ...[".", "*", ",", ":", "é", "éé", "É", "a\tb", "😀", "+refs/heads/*"],
  ];
  const CHOSEN = String.raw`[\d] [\]] []a] [^]a] [a-] [--a] [a-c-e] [b-a] [[:alpha:]-z] [[:upper:]] [[:punct:]] ^[[:alpha:]]+$
    [[.a.]-c] [[=a=]] [[.ab.]] [[:alpha:] [:alpha:] \d \w\W \s \<b a\> \bb a\B (ab)\1 (a)|\1 (a|b)\1 \1 a{2} a{,1}b a{1,}
    a{,} a{} a{2,1} a{1 a{1}{2} a{32768} a** a+? (?:a) (*a) a|*b ^* $a a^ a) a} () (|a) a| ^.$ ^..$ ^[^a]$ \\ a\ \+refs`;
  const UNITS = [
    ...String.raw`aab1.*+?|()[]^$-\,{}`,
    "[a",
    "b]",
    "(a",
    "b)",
    "{1}",
    "[:alpha:]",
    "\\w",
    "\\b",
    "\\1",
  ];

  it.each([
    ["C.UTF-8", [...CHOSEN.split(/\s+/), ...samples(UNITS, 6, 100)]],
    ["C", ["^.$", "^..$", "[[:alpha:]]", "^[é]$", "é+", "^\\W+$"]],
  ])("POSIX extended, in the locale %s", (locale, patterns) => {
    const world = new World({
      f: `[a]\n${VALUES.map((value, at) => `k${at}=${JSON.stringify(value)}\n`).join("")}`,
    });
    function ours(pattern: string) {
      try {
        const matches = valuePattern(pattern, locale === "C");
        return VALUES.flatMap((value, at) => (matches(value) ? `a.k${at}\n` : [])).join("");
      } catch {
        return "invalid";
      }
    }
    for (const pattern of patterns) {
      const args = ["config", "-f", "f", "--name-only", "--get-regexp", "k", pattern];
      const { status, stdout } = world.git(args, { env: { LC_ALL: locale } });
      expect.soft(ours(pattern), pattern).toBe(status === 6 ? "invalid" : stdout);
    }
  });

  const GLOBS = [
    ..."aAb/*?[]!^-\\.",
    "**",
    "**/",
    "/**",
    "[a",
    "b]",
    "[:upper:]",
    "[[:lower:]]",
    "[:x:]",
    "é",
    "{a,b}",
  ];

  it.each(["a", "a/b", "A/b", "a/a/b", "ab/.b", "b-]", "é", "a]/!^"])("globs, on the path %s", (path) => {
    const world = new World();
    world.run(`init -q --template= --bare ${path}`);
    const edits = fc.tuple(
      fc.nat(path.length),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(...GLOBS), maxLength: 4 }),
    );
    const globs = fc
      .sample(edits, seeded(300))
      .map(([at, length, text]) => `${world.root}/${path.slice(0, at)}${text}${path.slice(at + length)}`)
      .filter((glob) => !glob.endsWith("/"));
    for (const kind of ["gitdir", "gitdir/i"]) {
      const includes = globs.map((glob) => `[includeIf ${JSON.stringify(`${kind}:${glob}`)}]\npath = hit\n`);
      world.write({ f: includes.join(""), hit: "[hit]\nit\n" });
      const { stdout } = world.git(["config", "-f", "f", "--includes", "-l"], {
        env: { GIT_DIR: world.path(path) },
      });
      const hits = stdout.split("includeif.").slice(1);
      const ours = globs.map((glob) => matchesGlob(glob, world.path(path), kind !== "gitdir"));
      expect(new Set(ours).size).toBe(2);
      expect(globs.filter((_, at) => ours[at] !== hits[at].endsWith("hit.it\n"))).toEqual([]);
    }
  });
});
