import ini, { type Document, parseDocument } from "verbatini";
import { editFile } from "verbatini/node";
import required from "./requires.cjs";

// A document from `require` has the type that `import` gives.
const documents: Document[] = [required, parseDocument(ini.stringify({ k: 1 }))];
const { changed } = await editFile("app.ini", (doc) => doc.set("a", "k", documents.length));
changed satisfies boolean;

// @ts-expect-error There is no such dialect.
parseDocument("", { dialect: "toml" });
