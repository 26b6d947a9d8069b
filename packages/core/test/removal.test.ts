import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits } from "./exact.ts";

const drop = (comments) => (doc) => doc.removeSection("s", { comments });

describe("comments that are not a node's own", () => {
  // prettier-ignore
  testEdits([
    ["a neighbour's end marker stays", "ini", "# BEGIN a\n[a]\n# END a\n# BEGIN s\n[s]\nk=1\n# END s\n", drop(true), "# BEGIN a\n[a]\n# END a\n"],
    ["so does one in lower case", "ini", "### begin a ###\n[a]\n### end a ###\n[s]\n", drop(true), "### begin a ###\n[a]\n### end a ###\n"],
    ["markers go only as a pair", "ini", "# BEGIN s\n[s]\nk=1\n# END s\n", drop(false), "# BEGIN s\n# END s\n"],
    ["also above a key", "ini", "# BEGIN m\nk=1\nj=2\n# END m\n", (doc) => doc.remove(null, "k", { comments: true }), "# BEGIN m\nj=2\n# END m\n"],
    ["a sentence about an end is a comment", "ini", "a=1\n# End of the day.\nk=1\n", (doc) => doc.remove(null, "k", { comments: true }), "a=1\n"],
    ["a disabled section below stays, with its words", "ini", "[s]\nk=1\n#j=2\n# old one\n#[t]\n#k=2\n", drop(false), "# old one\n#[t]\n#k=2\n"],
    ["one above stays", "ini", "#[t]\n#k=2\n# about s\n[s]\n", drop(true), "#[t]\n#k=2\n"],
    ["a mode line stays", "ini", "; -*- mode: conf -*-\n; about s\n[s]\nk=1\n; vim: set ft=dosini:\n", drop(true), "; -*- mode: conf -*-\n; vim: set ft=dosini:\n"],
    ["a coding line stays first in a sort", "ini", "#!/bin/x\n# coding: utf-8\n[b]\n[a]\n", (doc) => doc.sortSections(), "#!/bin/x\n# coding: utf-8\n[a]\n[b]\n"],
    ["a shebang stays above a new comment", "ini", "#!/bin/x\n[s]\n", (doc) => (doc.sections()[0].comment = "c"), "#!/bin/x\n; c\n[s]\n"],
    ["an end marker sorts with its block", "ini", "# BEGIN b\n[b]\n# END b\n# BEGIN a\n[a]\n# END a\n", (doc) => doc.sortSections(), "# BEGIN a\n[a]\n# END a\n# BEGIN b\n[b]\n# END b\n"],
  ]);
});

describe("prune", () => {
  const prune = (doc) => doc.remove("s", "k", { prune: true });
  // prettier-ignore
  testEdits([
    ["takes a section that is left empty", "ini", "[s]\nk=1\n\n[t]\n", prune, "[t]\n"],
    ["undoes a set", "ini", "[t]\nj=1\n", (doc) => [doc.set("s", "k", 1), prune(doc)], "[t]\nj=1\n"],
    ["leaves one with a comment", "ini", "[s]\nk=1\n;j=2\n", prune, "[s]\n;j=2\n"],
    ["leaves one that was empty before", "ini", "[s]\n", prune, "[s]\n"],
  ]);
});

test("in php.ini a key is found under any header, but the items of a list stay with theirs", () => {
  const doc = parseDocument(
    "[PHP]\nextension=a\n[Session]\nlife = 1\n;path = /t\nextension=b\n[PATH=/w]\nlife = 9\n",
    { filename: "php.ini" },
  );
  doc.set("PHP", "life", 2);
  doc.remove("PHP", "extension");
  doc.uncomment("PHP", "path");
  doc.set("Date", "zone", "UTC");
  expect(doc.toString()).toBe(
    "[PHP]\n[Session]\nlife = 2\npath = /t\nextension=b\n[Date]\nzone=UTC\n[PATH=/w]\nlife = 9\n",
  );
  expect([doc.get(null, "life"), doc.get("Other", "life"), doc.get("PATH=/w", "life")]).toEqual([
    "2",
    "2",
    "9",
  ]);
});
