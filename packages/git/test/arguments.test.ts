import { parseDocument } from "@verbatini/core";
import { editGitConfig, editGitConfigSync, gitConfigOf, gitPattern, openGitConfig } from "@verbatini/git";
import { describe, expect, it } from "vitest";
import { rawErrors } from "./junk.ts";
import { World } from "./world.ts";

const TEXT = "[a]\nk = 1\nk = 2\n";
const open = () => gitConfigOf(parseDocument(TEXT, { dialect: "git" }));
const call = (config: object, method: string, args: unknown[]) =>
  Reflect.apply(Reflect.get(config, method), config, args);
const refusal = (words: string) =>
  expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(words) });

describe("a wrong argument", () => {
  it.each([
    ["unset", ["a.k", "1"], "must be an object"],
    ["unset", ["a.k", null], "must be an object"],
    ["unset", ["a.k", { all: true, match: "1" }], "did you mean matching?"],
    ["unset", ["a.k", { all: true, nth: 0 }], "cannot select by nth"],
    ["unset", ["a.k", { all: "no" }], "all must be true or false"],
    ["unset", ["a.k", { all: true, matching: async () => false }], "not async"],
    ["unset", ["a.k", { all: true, matching: () => Promise.resolve(false) }], "returned a promise"],
    ["set", ["a.k", "3", { all: true, url: "https://example.com" }], 'no option "url"'],
    ["add", ["a.k", "3", { matching: "1" }], "cannot select by matching"],
    ["add", ["a.k", ["3"]], "a value must be"],
    ["removeSection", ["a", { where: { k: "3" } }], "cannot select by where"],
    ["renameSection", ["a", "b", { nth: 1 }], "cannot select by nth"],
    ["get", ["a.k", { scope: "global" }], 'no option "scope"'],
    ["get", ["a.k", { url: "https://example.com", matching: "1" }], "not with matching"],
    ["getAll", ["a.k", { url: "https://example.com" }], 'no option "url"'],
    ["ensureRefspec", ["origin", "a:b", "push"], "must be an object"],
  ])("is refused by %s, which changes nothing: %j", (method, args, words) => {
    const config = open();
    expect(() => call(config, method, args)).toThrow(refusal(words));
    expect(config.document.toString()).toBe(TEXT);
  });

  it("writes no file", async () => {
    const world = new World({ f: TEXT });
    const options = { ...world.at(), file: "f", dryrun: true };
    await expect(editGitConfig((config) => config.add("a.k", 3), options)).rejects.toEqual(
      refusal("dryRun?"),
    );
    expect(world.read("f")).toBe(TEXT);
  });

  it("is not the option of a sibling call that selects nothing", () => {
    const shared = { type: "int", all: true, comment: "why", ifMissing: false } as const;
    const config = open();
    config.set("a.k", 3, shared);
    expect(config.get("a.k", shared)).toBe(3);
  });

  const PUSH = { direction: "push" };
  it.each([
    ["get", ["a.k", { type: "int", matching: "1" }]],
    ["get", ["a.k", { url: "https://example.com" }]],
    ["getAll", ["a.k", { type: "int" }]],
    ["entries", ["a.k", { matching: "1" }]],
    ["entries", ["a", { url: "https://example.com" }]],
    ["subsections", ["a"]],
    ["refspecs", ["o", PUSH]],
    ["set", ["a.k", "3", { matching: "1", all: true, comment: "c" }]],
    ["add", ["a.k", "3", { ifMissing: true, comment: "c" }]],
    ["unset", ["a.k", { matching: "1", all: true }]],
    ["renameSection", ["a", "b"]],
    ["removeSection", ["a"]],
    ["ensureRefspec", ["o", "a:b", PUSH]],
    ["replaceRefspec", ["o", "a:b", "c:d", PUSH]],
    ["removeRefspec", ["o", "a:b", PUSH]],
  ])("draws no raw error from %s", (method, args) => {
    expect(rawErrors((...given) => call(open(), method, given), args)).toEqual([]);
  });

  it("draws no raw error from the functions", () => {
    const place = { ...new World({ f: TEXT }).at(), file: "f" };
    const edit = { ...place, dryRun: true, backup: false, lockTimeout: 1 };
    expect([
      ...rawErrors(openGitConfig, [{ ...place, scope: undefined, includes: true }]),
      ...rawErrors(editGitConfigSync, [() => {}, edit]),
      ...rawErrors(gitConfigOf, [open().document]),
      ...rawErrors(gitPattern, ["a"]),
    ]).toEqual([]);
  });
});
