import {
  ConfigParser,
  type ConfigParserOptions,
  RawConfigParser,
  UNNAMED_SECTION,
} from "@verbatini/configparser";
import { describe, expect, it } from "vitest";
import { errorOf, parse } from "./helpers.ts";

describe("set", () => {
  it("changes the value and nothing else", () => {
    const parser = parse("# top\r\n[s]\r\nName:  old   ; why\r\n\r\n[t]", { inlineCommentPrefixes: ";" });
    parser.set("s", "name", "new");
    parser.set("s", "Other", "a\nb", { comment: "added" });
    expect(parser.toString()).toBe(
      "# top\r\n[s]\r\nName:  new   ; why\r\n# added\r\nother: a\r\n    b\r\n\r\n[t]",
    );
  });

  it("gives a section its own value, and leaves the default", () => {
    const parser = parse("[DEFAULT]\nk = 1\n[s]\n");
    parser.set("s", "k", "2");
    expect(parser.toString()).toBe("[DEFAULT]\nk = 1\n[s]\nk = 2\n");
  });

  it("changes the repeat that counts, and removes them all", () => {
    const parser = parse("[s]\nk = 1\n[s]\nk = 2\n", { strict: false });
    parser.set("s", "k", "3");
    expect([parser.getAll("s", "k"), parser.toString()]).toEqual([["1", "3"], "[s]\nk = 1\n[s]\nk = 3\n"]);
    parser.removeOption("s", "k");
    expect(parser.toString()).toBe("[s]\n[s]\n");
  });

  it("sets lists, unless the parser is strict", () => {
    const parser = parse("[s]\nk[] = a\n# of b\nk[] = b\n", { strict: false });
    parser.setAll("s", "k", ["b", "c"]);
    expect([parser.getAll("s", "k"), parser.toString()]).toEqual([
      ["b", "c"],
      "[s]\n# of b\nk[] = b\nk[] = c\n",
    ]);
    expect(errorOf(() => parse("[s]\n").setAll("s", "k", ["a", "b"]))).toMatchObject({ code: "unwritable" });
  });

  it("keeps a key with no value apart from a deeper line", () => {
    const parser = parse("[s]\n  [t]\n", { allowNoValue: true });
    parser.set("s", "k");
    expect(parser.toString()).toBe("[s]\n  k\n  [t]\n");
  });

  it("writes the unnamed section first", () => {
    const parser = new ConfigParser({ allowUnnamedSection: true, defaults: { d: 1 } });
    parser.addSection(UNNAMED_SECTION);
    parser.set(UNNAMED_SECTION, "k", "v");
    expect(parser.toString()).toBe("k = v\n[DEFAULT]\nd = 1\n");
  });

  it.each<[string, string, ConfigParserOptions?]>([
    ["k", " padded"],
    ["k", "a\n"],
    ["k", "a\n#b"],
    ["k", "a\rb"],
    ["k", "a\n\nb", { emptyLinesInValues: false }],
    ["k", "a ;b", { inlineCommentPrefixes: [";"] }],
    ["a=b", "v"],
    ["[a]", "v"],
    ["#a", "v"],
    ["a\n[t]", "v"],
    ["", "v"],
  ])("refuses %j = %j, and changes nothing", (option, value, options) => {
    const parser = parse("[s]\nk = 1\n", options);
    expect(errorOf(() => parser.set("s", option, value))).toMatchObject({ code: "unwritable" });
    expect([parser.items("s"), parser.toString()]).toEqual([[["k", "1"]], "[s]\nk = 1\n"]);
  });

  it("takes only strings, except in a raw parser", () => {
    expect(errorOf(() => parse("[s]\n").set("s", "k", 1 as never)).name).toBe("TypeError");
    const raw = new RawConfigParser();
    raw.set("DEFAULT", "k", 1 as never);
    expect(raw.get("DEFAULT", "k")).toBe("1");
  });
});

describe("setSection", () => {
  const text = "[s]\n# stays\na = 1\nb = 2\n\n[t]\n";

  it("keeps the lines of options that stay", () => {
    const parser = parse(text);
    parser.setSection("s", { c: 3, A: 1 });
    expect([parser.options("s"), parser.toString()]).toEqual([
      ["c", "a"],
      "[s]\n# stays\na = 1\nc = 3\n\n[t]\n",
    ]);
  });

  it("changes nothing if one value is refused", () => {
    const parser = parse(text);
    expect(errorOf(() => parser.setSection("s", { a: 5, b: " " }))).toMatchObject({ code: "unwritable" });
    expect([parser.get("s", "a"), parser.toString()]).toEqual(["1", text]);
  });

  it("copies a view unexpanded", () => {
    const parser = parse("[s]\na = 1\nb = %(a)s\n");
    parser.setSection("t", parser.section("s"));
    expect(parser.toString()).toBe("[s]\na = 1\nb = %(a)s\n\n[t]\na = 1\nb = %(a)s\n");
  });
});

it("undoes a transaction that throws, order included", () => {
  const text = "[s]\na = 1\nb = 2\n[t]\n[u]\n";
  const parser = parse(text, { defaults: { d: 0 } });
  parser.readEnv("APP", { APP_S_B: "3" });
  const before = JSON.stringify([...parser]);
  const change = (): void => {
    parser.set("s", "b", "4");
    parser.removeOption("s", "a");
    parser.setSection("v", { k: 1 });
    parser.removeSection("t");
    parser.removeOption("DEFAULT", "d");
    parser.addSection("s");
  };
  expect(errorOf(() => parser.transact(change)).name).toBe("DuplicateSectionError");
  expect([JSON.stringify([...parser]), parser.toString()]).toEqual([before, text]);
  expect(parser.origin("s", "b")).toEqual({ source: "$APP_S_B" });
});

describe("write", () => {
  it("spaces new lines only, and only in its own output", () => {
    const parser = parse("[s]\na = 1\nb=2\nc = 3\n");
    parser.readDict({ s: { a: "x", d: "", e: "\ny", f: 4 } });
    expect(parser.write({ spaceAroundDelimiters: false })).toBe(
      "[s]\na = x\nb=2\nc = 3\nd=\ne=\n    y\nf=4\n",
    );
    const chunks: string[] = [];
    parser.write({ write: (text) => chunks.push(text) }, true);
    expect(chunks).toEqual(["[s]\na = x\nb=2\nc = 3\nd =\ne =\n    y\nf = 4\n"]);
  });

  it("sorts, with the comments", () => {
    const text = "# of t\n[t]\n# of b\nb = 1\na = 2\n\n[DEFAULT]\n\n[A]\n";
    const parser = parse(text);
    expect(parser.write({ sort: true })).toBe("[DEFAULT]\n\n[A]\n\n# of t\n[t]\na = 2\n# of b\nb = 1\n");
    expect(parser.toString()).toBe(text);
  });

  it("adds the constructor's defaults only to a new text", () => {
    const parser = new ConfigParser({ defaults: { d: 1 } });
    parser.addSection("s", { comment: "new" });
    expect(parser.toString()).toBe("[DEFAULT]\nd = 1\n\n# new\n[s]\n");
    expect(parse("[s]\n", { defaults: { d: 1 } }).toString()).toBe("[s]\n");
  });

  it("merges later sources into the first, with their comments", () => {
    const parser = parse("# first\n[s]\na=1\nb=1\n");
    parser.readString("# of t\n[t]\n# of c\nc = 2\n[s]\na = 2\n");
    expect(parser.toString()).toBe("# first\n[s]\na=2\nb=1\n\n# of t\n[t]\n# of c\nc=2\n");
  });

  it("refuses a text that Python cannot read", () => {
    const parser = new ConfigParser();
    expect(errorOf(() => parser.readString("[s]\nbad\n")).name).toBe("ParsingError");
    expect(errorOf(() => parser.write()).name).toBe("ParsingError");
  });
});
