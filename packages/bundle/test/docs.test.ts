// To run one page: npx vitest run packages/bundle/test/docs -t docs/files.md
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, PROJECT_ROOT } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { blocksOf, runExamples } from "./examples.ts";

const pagesIn = (folder) =>
  readdirSync(join(PROJECT_ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

/** The programs, beyond a shell's usual ones, that a page's examples start. */
function programsIn(markdown) {
  const code = blocksOf(markdown).filter(({ language }) => ["console", "js", "ts"].includes(language));
  const starts = (name) => new RegExp(`(?:^\\$ |[|;&(] *|Sync\\("|--validate ')${name}[ "]`, "m");
  return ["git", "php", "python3", "testparm"].filter((name) =>
    code.some(({ text }) => starts(name).test(text)),
  );
}

for (const page of [...pagesIn("."), ...pagesIn("docs")]) {
  const markdown = readFileSync(join(PROJECT_ROOT, page), "utf8");
  describeWith(["sh", ...programsIn(markdown)], page, () => {
    it("has examples that do what they show", () => runExamples(markdown, page));
  });
}

describe("the runner of examples", () => {
  const fenced = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;

  it.each([
    ["a wrong value", fenced("js", "1 + 1; // => 3"), "line 2"],
    ["a check that is not reached", fenced("js", "if (false) {\n1; // => 1\n}"), "line 3 was never checked"],
    ["a check on a declaration", fenced("js", "const a = 1; // => 1"), "line 2 was never checked"],
    ["wrong output", fenced("ini file=a", "k=1") + fenced("console", "$ cat a\nk=2"), "page:4"],
    [
      "a type error",
      fenced("ts", 'import { parseDocument } from "verbatini";\nconst n: number = parseDocument("");'),
      "the types",
    ],
  ])("fails on %s", (_, markdown, message) => {
    expect(() => runExamples(markdown, "page")).toThrow(message);
  });
});
