import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { parse, VerbatiniError } from "verbatini";
import { editFileSync, readDocumentSync } from "verbatini/node";
import { library } from "./required.cjs";

writeFileSync("legacy.ini", "k=\x93\xfa\n", "latin1");
editFileSync("legacy.ini", (doc) => doc.set(null, "j", `${doc.get(null, "k")}本`), { encoding: "shift_jis" });
assert.equal(readFileSync("legacy.ini", "latin1"), "k=\x93\xfa\nj=\x93\xfa\x96\x7b\n");
assert.equal("require" in globalThis, false);

assert.throws(() => readDocumentSync("absent.ini"), VerbatiniError);
assert.equal(library.stringify(parse("; kept\nk = 1\n")), "; kept\nk = 1\n");

console.log("done");
