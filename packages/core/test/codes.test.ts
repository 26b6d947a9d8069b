import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "@verbatini/testkit";
import { expect, test } from "vitest";
import { CODES } from "../src/syntax/codes.ts";

/** The topics, in the order of their tables in the manual. */
const TOPICS = ["lines", "values", "repeats", "programs", "unknown-reader", "edits", "encoding"];

function tableOf(topic) {
  const rows = Object.entries(CODES)
    .filter(([, description]) => description.topic === topic)
    .map(([code, { meaning }]) => `| \`${code}\` | ${meaning} |\n`);
  return `| Code | Meaning |\n| --- | --- |\n${rows.join("")}`;
}

// After a change to a code, `npx vitest run packages/core/test/codes -u` rewrites the tables.
test("the manual's tables of codes are generated from the table in the source", async () => {
  const page = join(PROJECT_ROOT, "docs/diagnostics.md");
  const tables = TOPICS.map(tableOf);
  const text = readFileSync(page, "utf8").replace(/^\| Code .*\n(?:\|.*\n)*/gm, () => tables.shift());
  expect(Object.keys(CODES).filter((code) => !text.includes(`\n| \`${code}\` |`))).toEqual([]);
  await expect(text).toMatchFileSnapshot(page);
});

test("every code in the table is used in the source", () => {
  const folder = join(PROJECT_ROOT, "packages/core/src");
  const source = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !path.endsWith("codes.ts"))
    .map((path) => readFileSync(join(folder, path), "utf8"))
    .join("");
  expect(Object.keys(CODES).filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});
