// The main job, done as a user of the installed package would do it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import ini, { parseDocument, VerbatiniError } from "verbatini";
import { editFile, readDocumentSync, readEffective } from "verbatini/node";

const require = createRequire(import.meta.url);

const before = '# mine\n[remote "origin"]\n\turl = old ; why\n';
writeFileSync(".gitconfig", before);
const { changed } = await editFile(".gitconfig", (doc) => doc.set("remote.origin", "url", "new"));
assert.deepEqual([changed, readFileSync(".gitconfig", "utf8")], [true, before.replace("old", "new")]);

writeFileSync("php.ini", "[PHP]\nk = 1\n");
assert.equal((await readEffective("php.ini")).get("PHP", "k"), "1");

writeFileSync("legacy.ini", Buffer.from("k=\x93\xfa", "latin1"));
assert.equal(readDocumentSync("legacy.ini", { encoding: "shift_jis" }).get(null, "k"), "日");

assert.equal(ini.stringify(ini.parse("[a]\nk=1\n")), "[a]\nk=1\n");
assert.equal(require("verbatini").parse("k=1").k, "1");

// However an entry is loaded, it is the same one, and all share one core.
for (const path of Object.keys(require("verbatini/package.json").exports)) {
  if (path.endsWith(".json")) continue;
  const name = `verbatini${path.slice(1)}`;
  for (const [key, value] of Object.entries(await import(name))) assert.equal(require(name)[key], value);
}
assert.throws(() => require("verbatini/node").readDocumentSync("absent.ini"), VerbatiniError);
assert.ok(readDocumentSync(".gitconfig") instanceof parseDocument("").constructor);

console.log("done");
