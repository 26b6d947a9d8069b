import { describeWith, readWith } from "@verbatini/testkit";
import { expect, it } from "vitest";

for (const reader of [
  "git",
  "python",
  "php",
  "php-raw",
  "desktop",
  "mysql",
  "samba",
  "systemd",
  "aws",
  "editorconfig",
  "npm",
]) {
  describeWith(reader, `the ${reader} reader`, () => {
    it("answers for each input, in order", () => {
      expect(readWith(reader, ["[a]\nk=é\n", Buffer.from("[b]\nj=2\n"), ""])).toEqual([
        { entries: [["a", "k", "é"]] },
        { entries: [["b", "j", "2"]] },
        { entries: [] },
      ]);
    });
  });
}

describeWith("git", "an input that the reader rejects", () => {
  it("gives the reader's message", () => {
    expect(readWith("git", ["[a\n"])[0].error).toMatch(/bad config line 1/);
  });
});

it("flattens npm's objects, arrays and typed values", () => {
  expect(readWith("npm", [`bare\n[a.b]\nk[]=1\nk[]=null\nj='{"x":1}'\n`])[0].entries).toEqual([
    [null, "bare", "true"],
    ["a.b", "k[]", "1"],
    ["a.b", "k[]", "null"],
    ["a.b", "j", '{"x":1}'],
  ]);
});
