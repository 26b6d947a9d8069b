import { expect, it } from "vitest";
import { describeStandalone, folderWith, SET } from "./executable.ts";

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");

describeStandalone("limits", () => {
  it.each([[SET], [["tree", "f"]], [["diff", "f", "g"]]])(
    "%j refuses a file that 64 MB cannot hold",
    (args) => {
      const f = `[a]\n${lines(400_000, (at) => `k${at}=1\n`)}`;
      const { runIn, text, list } = folderWith({ f, g: "[a]\nk=1\n" });
      const { status, stderr } = runIn('ulimit -v 65536; "$@"', args);
      expect([status, text() === f, list()]).toEqual([4, true, ["f", "g"]]);
      expect(stderr).toMatch(/there are too many .* or give it more memory/);
    },
  );

  it.each([8192, 256])("survives deep nesting with a stack of %d KB", (size) => {
    const depth = 100_000;
    const { runIn, list } = folderWith({
      f: "[a]\nk=1\n",
      "o.json": `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`,
    });
    const run = (...args) => runIn(`ulimit -s ${size}; "$@"`, args);
    const groups = `${"(".repeat(10_000)}1${")".repeat(10_000)}`;
    expect(run("apply", "f", "o.json").status).toBe(3);
    expect(run("get", "f", "a", "k", "--matching-regex", groups).status).toBe(2);
    expect(run("git", "-f", "f", "--get", "a.k", groups).status).toBe(6);
    expect(list()).toEqual(["f", "o.json"]);
  });
});
