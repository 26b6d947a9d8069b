// Prints each comment of a file, with the setting or section that it describes.
// usage: node examples/extract-comments.js [FILE]    Without FILE, it reads sample.gitconfig.
import { readDocument } from "verbatini/node";
import { SAMPLE } from "./sample.js";

const doc = await readDocument(process.argv[2] ?? SAMPLE);

for (const { line, section, key, text } of doc.comments()) {
  const owner = [section, key].filter((name) => name !== null).join(".");
  console.log(`${String(line).padStart(3)}  ${owner.padEnd(14)}  ${text}`);
}
