// Turns the comments of a stock file into a reference page: one HTML table of its settings, live or commented out.
// usage: node examples/extract-comments.js [FILE]    Without FILE, it reads php-upgrade/new-default.ini.
import { readDocument } from "verbatini/node";

const [file] = process.argv.slice(2);
const doc = file
  ? await readDocument(file)
  : await readDocument(new URL("php-upgrade/new-default.ini", import.meta.url), { dialect: "php" });

// The file's text has to stay text, whatever it contains.
const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const row = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;

console.log('<!doctype html><meta charset="utf-8"><title>Settings</title>');
console.log('<table style="white-space: pre-wrap">');
console.log(row("th", ["Section", "Key", "Value", "State", "Description"]));
for (const { section, key, value, enabled, description } of doc.settings()) {
  console.log(row("td", [section ?? "", key, value ?? "", enabled ? "set" : "commented out", description]));
}
console.log("</table>");
