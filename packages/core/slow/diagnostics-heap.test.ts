import { spawnSync } from "node:child_process";
import { builtPackage } from "@verbatini/testkit";
import { expect, it } from "vitest";

const RUN = String.raw`
  const { parseDocument } = require("verbatini");
  const numbered = (line) => {
    const bytes = Buffer.alloc(6e6, "\n");
    for (let at = 0; at < 6e5; at++) bytes.write(line(at), at * 10);
    return bytes;
  };
  const findings = (dialect, text) => parseDocument(text, { dialect }).diagnostics.length;
  const calls = {
    "repeated keys": () => findings("python", "[s]\n" + "a=1\n".repeat(6e5)),
    "different keys": () => findings("npm", numbered((at) => "k" + at + "=")),
    "different sections": () => findings("git", numbered((at) => "[s" + at + "]")),
    "lines of one value": () => findings("python", "[s]\nk=#\n" + " a\n".repeat(2e6)),
    items: () => parseDocument("k=" + "a,".repeat(2e6)).getList(null, "k").length,
  };
  try {
    console.log(calls[process.argv[1]]());
  } catch (error) {
    console.log(error.code);
  }`;

it.each([
  ["repeated keys", "too-large"],
  ["different keys", "0"],
  ["different sections", "0"],
  ["lines of one value", "too-large"],
  ["items", "too-large"],
])("under a small heap, very many %s give %s", (shape, expected) => {
  const parameters = ["--max-old-space-size=48", "-e", RUN, shape];
  const { status, stdout } = spawnSync(process.execPath, parameters, {
    cwd: builtPackage(),
    encoding: "utf8",
  });
  expect([status, stdout.trim()]).toEqual([0, expected]);
});
