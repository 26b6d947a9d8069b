// `npm run demo`: the command at work on a scratch copy of a commented git config.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { copyOfSample } from "./sample.js";

const require = createRequire(import.meta.url);
const manifest = require.resolve("verbatini/package.json");
const command = join(dirname(manifest), require(manifest).bin.verbatini);
const copy = copyOfSample();
const file = basename(copy);

function show(title, ...args) {
  const typed = args.map((arg) => (/^[\w.=-]+$/.test(arg) ? arg : `'${arg}'`)).join(" ");
  console.log(`\n# ${title}\n$ verbatini ${typed}`);
  execFileSync(process.execPath, [command, ...args], { cwd: dirname(copy), stdio: "inherit" });
}

const refspec = ["remote.origin", "fetch", "+refs/pull/*/head:refs/remotes/origin/pr/*", "--if-missing"];

show("Read a value as git does.", "get", file, "alias", "todo");
show("Change one. Its comment and spacing stay.", "set", file, "core", "editor", "code --wait", "--diff");
show("Fetch pull requests too.", "add", file, ...refspec, "--diff");
show("A second time, there is nothing to do.", "add", file, ...refspec, "--diff");
show(
  "Make two edits in one write. A value is quoted where git needs it.",
  ...["uncomment", file, "pull", "ff", "--and", "set", "alias", "issue", "log --grep=#42", "--diff"],
);
show("Find what is left to do.", "comments", file, "--containing", "TODO");
