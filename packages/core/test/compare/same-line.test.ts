import { apply, type DialectName, diff, type Document, merge, parseDocument, patch } from "@verbatini/core";
import { DIALECTS, headerIn, sectionIn, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

describe("apply, patch and merge write a new key as set does", () => {
  // prettier-ignore
  it.each<[title: string, DialectName, file: string, line: string, value: string, added: string]>([
    ["among quoted values", "ini", 'x="one"\ny="two"\n', "z = three\n", "three", 'z="three"\n'],
    ["in the file's kind of quotes", "ini", "x = 'one'\n", 'z="three"\n', "three", "z = 'three'\n"],
    ["a number among quoted words", "ini", 'x="one"\n', "z=3\n", "3", "z=3\n"],
    ["among quoted variables", "shell", 'X="one"\n', "z=three\n", "three", 'z="three"\n'],
    ["an empty value", "ini", "x = 1\n", "z=\n", "", "z = \n"],
    ["among commented-out defaults", "ini", ";x=1\n", "z = 3\n", "3", "z=3\n"],
  ])("%s", (_, dialect, file, line, value, added) => {
    const read = (text: string): Document => parseDocument(text, { dialect });
    const edits: ((doc: Document) => unknown)[] = [
      (doc) => doc.set(null, "z", value),
      (doc) => apply(doc, read(line)),
      (doc) => apply(doc, { z: value }),
      (doc) => patch(doc, diff(read(file), read(file + line))),
      (doc) => merge(doc, read(file), read(file + line)),
    ];
    for (const edit of edits) {
      const doc = read(file);
      edit(doc);
      expect(doc.toString()).toBe(file + added);
    }
  });
});

describe("a line from an overlay", () => {
  // prettier-ignore
  it.each<[title: string, DialectName, file: string, overlay: string, added: string]>([
    ["keeps its comment when it gets quotes", "ini", 'x="one"\n', "z=three ; why\n", 'z="three" ; why\n'],
    ["keeps quotes of its own", "ini", "x=one\n", 'z="3"\n', 'z="3"\n'],
    ["stays bare where it may be a list", "ini", 'x="one"\n', "z=[1, 2]\n", "z=[1, 2]\n"],
    ["stays bare where it expands a variable", "shell", "X='one'\n", "Z=$X\n", "Z=$X\n"],
    ["gains no space after an empty value", "ini", "x = 1\n", "z =\n", "z =\n"],
    ["follows a commented-out default's quotes", "ini", 'x=one\n;z="two"\n', "z=three\n", 'z="three"\n'],
    ["is exported like its neighbours", "shell", "export X=1\n", "Z=3\n", "export Z=3\n"],
    ["is not exported if the overlay exports others", "shell", "export X=1\n", "export Y=2\nZ=3\n", "export Y=2\nZ=3\n"],
  ])("%s", (_, dialect, file, overlay, added) => {
    const doc = parseDocument(file, { dialect });
    apply(doc, parseDocument(overlay, { dialect }));
    expect(doc.toString()).toBe(file + added);
    expect(doc.warnings).toEqual([]);
  });
});

it.each(DIALECTS)("set and apply write the same lines in %s", (dialect) => {
  const read = (text: string): Document => parseDocument(text, { dialect });
  const style = fc.record({
    indent: fc.constantFrom("", "  ", "\t"),
    separator: fc.constantFrom("=", " = ", "    = "),
    quote: fc.constantFrom("", '"', "'"),
    lineEnding: fc.constantFrom("\n", "\r\n"),
  });
  const value = fc.constantFrom("three", "3", "two words", "/a/b", "a, b");
  fc.assert(
    fc.property(style, fc.constantFrom("s", "t"), value, (style, name, value) => {
      const { indent, quote, lineEnding } = style;
      const separator = dialect === "shell" ? "=" : style.separator;
      const lines = ["one", "other"].map((word) => indent + word + separator + quote + word + quote);
      const file = [headerIn(dialect, "s"), ...lines, ""].join(lineEnding);
      const section = sectionIn(dialect, name);
      const [overlay, bySet, byApply] = [read(""), read(file), read(file)];
      overlay.set(section, "z", value);
      bySet.set(section, "z", value);
      apply(byApply, overlay);
      expect(bySet.toString()).not.toBe(file);
      expect(byApply.toString()).toBe(bySet.toString());
    }),
    seeded(20),
  );
});
