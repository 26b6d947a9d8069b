// The tables of docs/command.md come from the commands' own descriptions. `vitest --update` rewrites them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "@verbatini/testkit";
import { format, resolveConfig } from "prettier";
import { expect, it } from "vitest";
import { COMMANDS } from "../src/commands/index.ts";
import { rowsOf, SHARED_OPTIONS } from "../src/help/pages.ts";
import { PICK_ENTRY } from "../src/targets/options.ts";

const PAGE = join(PROJECT_ROOT, "docs/command.md");

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
const table = (head, rows) => [head, head.map(() => "-"), ...rows].map(row).join("");

async function tables() {
  const commands: string[][] = [];
  for (const [name, load] of Object.entries(COMMANDS)) {
    const { operands, summary } = await load();
    commands.push([code(`${name} ${operands}`), summary]);
  }
  const options = { ...SHARED_OPTIONS, "To pick": PICK_ENTRY };
  return new Map([
    ["Command", table(["Command", "What it does"], commands)],
    ...Object.entries(options).map(([title, flags]): [string, string] => [
      title,
      table(
        [title, "Meaning"],
        rowsOf(flags).map(([flag, help]) => [code(flag), help]),
      ),
    ]),
  ]);
}

it("has the tables that the commands describe", async () => {
  const fresh = await tables();
  const page = readFileSync(PAGE, "utf8").replace(/^\| (.*?) +\|.*\n(?:\|.*\n)+/gm, (old, title) => {
    const text = fresh.get(title) ?? old;
    fresh.delete(title);
    return text;
  });
  expect([...fresh.keys()], "tables that the page lacks").toEqual([]);
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    PAGE,
  );
});
