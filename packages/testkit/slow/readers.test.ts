import { describeWith, type ReaderName, readWith, type Row } from "@verbatini/testkit";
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
  "inih",
  "supervisor",
  "fail2ban",
  "mercurial",
  "dnf",
  "rclone",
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

/** For each other reader, an input and what it holds. */
const SAMPLES: Partial<Record<ReaderName, [string, Row]>> = {
  shell: ["K='é'", [null, "K", "é"]],
  bash: ["K=$'a\\tb'", [null, "K", "a\tb"]],
  dotenv: ["K=é # c", [null, "K", "é"]],
  "node-env": ["K='é'", [null, "K", "é"]],
  postgresql: ["k 'é'", [null, "k", "é"]],
  go: ["[a]\nk=1\\\n2#c", ["a", "k", "12#c"]],
  "go-gitea": ["[a]\nk=é\\", ["a", "k", "é\\"]],
  "go-gogs": ["[a]\nk=é#c", ["a", "k", "é#c"]],
  properties: ["k é", [null, "k", "Ã©"]],
  "properties-utf8": ["k é", [null, "k", "é"]],
  qt: ["[a]\nk=é", ["a", "k", "é"]],
  qt5: ["[a]\nk=é", ["a", "k", "Ã©"]],
  kde: ["[a][b]\nk=é", ["a/b", "k", "é"]],
  configobj: ["[a]\n[[b]]\nk=é", ["a/b", "k", "é"]],
  krb5: ["[a]\nb = {\nk=é\n}", ["a/b", "k", "é"]],
  ssh: ["Host a\nPort 23", ["a", "port", "23"]],
  sshd: ["Match User a\nMaxSessions 3", ["a", "maxsessions", "3"]],
};

for (const [reader, [input, row]] of Object.entries(SAMPLES)) {
  describeWith(reader, `the ${reader} reader`, () => {
    it("answers for each input, in order", () => {
      expect(readWith(reader as ReaderName, [`${input}\n`, ""])).toEqual([
        { entries: [row] },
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
