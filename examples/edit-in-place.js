// Changes a file in place: under a lock, atomically, and only on the lines concerned.
// usage: node examples/edit-in-place.js [FILE]    Without FILE, it works on a copy of sample.gitconfig.
import { editFile } from "verbatini/node";
import { copyOfSample } from "./sample.js";

const file = process.argv[2] ?? copyOfSample();

// The file's name selects the dialect, and the dialect how a value is quoted.
const { changed, after } = await editFile(file, (doc) => {
  doc.set("core", "editor", "code --wait");
  doc.set("alias", "issue", "log --grep=#42");
  doc.remove("alias", "last");
});

process.stdout.write(changed ? after : "Nothing to change.\n");
