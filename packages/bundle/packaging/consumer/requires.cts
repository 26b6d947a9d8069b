import verbatini = require("verbatini");
import files = require("verbatini/node");

// @ts-expect-error A value may be absent.
verbatini.parseDocument("").get("a", "k") satisfies string;

export = files.readDocumentSync("app.ini");
