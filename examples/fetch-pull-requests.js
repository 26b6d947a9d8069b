// Makes `git fetch` bring in pull requests too. However often it runs, the refspec is there once.
// usage: node examples/fetch-pull-requests.js [.git/config]    Without a file, it works on a copy of sample.gitconfig.
import { editFile } from "verbatini/node";
import { copyOfSample } from "./sample.js";

const REFSPEC = "+refs/pull/*/head:refs/remotes/origin/pr/*";
const file = process.argv[2] ?? copyOfSample();

let refspecs;
const { changed } = await editFile(
  file,
  (doc) => {
    doc.add("remote.origin", "fetch", REFSPEC, { ifMissing: true });
    refspecs = doc.getAll("remote.origin", "fetch");
  },
  { dialect: "git" },
);

console.log(changed ? "Added. origin fetches:" : "Already there. origin fetches:");
for (const refspec of refspecs) console.log(`  ${refspec}`);
