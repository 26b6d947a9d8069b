// Respaces every setting of a file, and puts a banner on top. Running it twice changes nothing more.
// usage: node examples/codemod.js FILE
import { editFile } from "verbatini/node";

const BANNER = "Formatted by codemod.js";

await editFile(process.argv[2], (doc) => {
  for (const node of doc.walk()) if (node.kind === "entry") node.separator = " = ";
  if (doc.comments({ matching: BANNER }).length === 0) doc.prepend(`# ${BANNER}\n\n`);
});
