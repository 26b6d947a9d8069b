import { closeSync, openSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  ConfigParser,
  converters,
  MissingSectionHeaderError,
  ParsingError,
  RawConfigParser,
  SafeConfigParser,
  UNNAMED_SECTION,
} from "@verbatini/configparser";
import { parseDocument, VerbatiniError } from "@verbatini/core";
import { scratch } from "@verbatini/testkit";
import { describe, expect, expectTypeOf, it } from "vitest";
import { errorOf, parse } from "./helpers.ts";

describe("sources", () => {
  it("skips what cannot be opened, and returns the paths that it read", () => {
    const folder = scratch({ "a.ini": "[s]\nk = a\nj = a\n", "b.ini": "[s]\nk = b\n" });
    const [a, b] = [join(folder, "a.ini"), join(folder, "b.ini")];
    const parser = new ConfigParser();
    expect(parser.read([a, join(folder, "none.ini"), folder, "", pathToFileURL(b)])).toEqual([a, b]);
    expect(parser.section("s").toJSON()).toEqual({ k: "b", j: "a" });
    expect(parser.read(a)).toEqual([a]);
  });

  it.each([
    ["cp1251", [0xff], "я"],
    ["latin-1", [0xe9], "é"],
    ["utf-8-sig", [0xc3, 0xa9], "é"],
  ])("takes Python's name for the encoding %s", (encoding, bytes, value) => {
    const path = join(scratch({ a: Buffer.concat([Buffer.from("[s]\nk="), Buffer.from(bytes)]) }), "a");
    for (const argument of [encoding, { encoding }]) {
      const parser = new ConfigParser();
      parser.read(path, argument);
      expect(parser.get("s", "k")).toBe(value);
    }
  });

  it("keeps and skips a byte-order mark", () => {
    const parser = parse("\ufeff[s]\nk=1\n");
    parser.set("s", "k", "2");
    expect(parser.toString()).toBe("\ufeff[s]\nk=2\n");
  });

  it("reads a file from its path, descriptor, bytes or lines", () => {
    const path = join(scratch({ a: "[s]\nk=1\n" }), "a");
    const descriptor = openSync(path, "r");
    for (const input of [path, descriptor, Buffer.from("[s]\nk=1"), ["[s]", "k=1"], ["[s]\n", "k=1\n"]]) {
      const parser = new ConfigParser();
      parser.readFile(input, "named");
      expect([parser.get("s", "k"), parser.origin("s", "k")]).toEqual(["1", { source: "named", line: 2 }]);
    }
    closeSync(descriptor);
    expect(errorOf(() => new ConfigParser().readFile(`${path}.none`))).toMatchObject({ code: "io" });
  });

  it("reads objects, Maps and other parsers, those unexpanded", () => {
    const parser = new ConfigParser();
    parser.readDict({
      s: { Port: 80, on: true },
      t: new Map([
        ["2", "b"],
        ["1", "a"],
      ]),
    });
    parser.readDict(parse("[u]\na = 5%%\nb = %(a)s\n"));
    expect(parser.toString()).toBe(
      "[s]\nport = 80\non = true\n\n[t]\n2 = b\n1 = a\n\n[u]\na = 5%%\nb = %(a)s\n",
    );
    expect(errorOf(() => parser.readDict({ s: { a: 1, A: 2 } }))).toMatchObject({
      name: "DuplicateOptionError",
      source: "<dict>",
    });
    expect(errorOf(() => parser.readDict({ s: { a: {} as never } })).name).toBe("TypeError");
  });

  it("merges the unnamed sections of several sources", () => {
    const parser = new ConfigParser({ allowUnnamedSection: true });
    parser.readString("a = 1\n[s]\n");
    parser.readString("b = 2\n");
    expect(parser.sections()).toEqual([UNNAMED_SECTION, "s"]);
    expect(parser.toString()).toBe("a = 1\nb = 2\n[s]\n");
  });

  it("takes the values of a document in another dialect", () => {
    const parser = new ConfigParser();
    parser.readDocument(
      parseDocument('[DEFAULT]\nd = "/a"\n[S]\nk = %(d)s/b ; note\n[s]\nj = 1\n', { filename: "x.ini" }),
    );
    expect([parser.get("S", "k"), parser.origin("S", "k")]).toEqual(["/a/b", { source: "x.ini", line: 4 }]);
  });
});

describe("errors", () => {
  it("name the source and every bad line, and no value", () => {
    const error = errorOf(() => parse("[s]\nsecret\na = 1\n  b\n= 2"));
    expect(error).toBeInstanceOf(VerbatiniError);
    expect(error).toMatchObject({
      name: "ParsingError",
      code: "malformed",
      source: "app.ini",
      lineno: 2,
      line: 2,
    });
    expect(error).toHaveProperty("errors", [
      [2, "secret\n"],
      [5, "= 2"],
    ]);
    expect(error.message).toBe(
      "app.ini:2: lines 2, 5 are no header, option or comment; write key = value, or comment it out",
    );
  });

  it("keep Python's hierarchy", () => {
    const error = errorOf(() => parse("\nk = 1\n"));
    expect(error).toBeInstanceOf(MissingSectionHeaderError);
    expect(error).toBeInstanceOf(ParsingError);
    expect(parse("")).toBeInstanceOf(RawConfigParser);
    expect(new RawConfigParser()).not.toBeInstanceOf(SafeConfigParser);
  });

  it("report a line below a key with no value", () => {
    const error = errorOf(() => parse("[s]\nk\n\n  more\n", { allowNoValue: true }));
    expect(error).toMatchObject({ name: "MultilineContinuationError", line: 4 });
  });

  it.each([
    { allow_no_value: true },
    { delimiters: [] },
    { commentPrefixes: [""] },
    { interpolation: ConfigParser },
    { optionxform: 1 },
    { converters: { list: 1 } },
  ])("refuse the options %o", (options) => {
    expect(errorOf(() => new ConfigParser(options as never)).name).toBe("TypeError");
  });
});

describe("values", () => {
  it("prefers a default to a fallback, and takes undefined for one", () => {
    const parser = parse("[DEFAULT]\nk = 1\n[s]\n");
    expect(parser.get("s", "k", { fallback: "2" })).toBe("1");
    expect(parser.getInt("s", "none", { fallback: undefined })).toBeUndefined();
    expect(parser.getInt("none", "k", { fallback: "as it is" })).toBe("as it is");
    expect(errorOf(() => parser.get("s", "none", "2" as never)).name).toBe("TypeError");
  });

  it("never rounds an integer", () => {
    const parser = parse("[s]\nsafe = 9_007_199_254_740_991\nbig = 9007199254740993\nzero = -0\n");
    expect([parser.getInt("s", "safe"), parser.getInt("s", "zero")]).toEqual([Number.MAX_SAFE_INTEGER, 0]);
    expect(parser.getBigInt("s", "big")).toBe(9007199254740993n);
    expect(errorOf(() => parser.getInt("s", "big"))).toMatchObject({
      name: "ValueError",
      file: "app.ini",
      line: 3,
    });
  });

  it("takes other words for booleans, and no inherited property as one", () => {
    const parser = parse("[s]\na = Sure\nb = yes\nc = constructor\n", { booleanStates: { sure: true } });
    expect(parser.getBoolean("s", "a")).toBe(true);
    for (const option of ["b", "c"])
      expect(errorOf(() => parser.getBoolean("s", option)).name).toBe("ValueError");
  });

  it("lets optionxform be assigned or overridden", () => {
    class KeepsCase extends ConfigParser {
      override optionxform(option: string): string {
        return option;
      }
    }
    for (const parser of [Object.assign(new ConfigParser(), { optionxform: String }), new KeepsCase()]) {
      parser.readString("[s]\nKey = 1\n");
      parser.set("s", "key", "2");
      expect(parser.toString()).toBe("[s]\nKey = 1\nkey = 2\n");
    }
  });

  it("gives all values of a repeated key, and of key[]", () => {
    const parser = parse("[DEFAULT]\nd = 0\n[s]\nk = 1\nl[] = %(k)s\nK = 2\nl[] = b\n", { strict: false });
    expect(["k", "l", "l[]", "d", "none"].map((option) => parser.getAll("s", option))).toEqual([
      ["1", "2"],
      ["2", "b"],
      ["2", "b"],
      ["0"],
      [],
    ]);
  });

  it("gives comments", () => {
    const parser = parse("# top\n[s] ; head\n# one\n# two\nk = 1 ; why\nj = 2\n", {
      inlineCommentPrefixes: [";"],
    });
    expect(parser.comments("s", "k")).toEqual({ comment: "one\ntwo", inlineComment: "why" });
    expect(parser.section("s").comments()).toEqual({ comment: "top", inlineComment: "head" });
    expect(parser.comments("s", "j")).toEqual({ comment: undefined, inlineComment: undefined });
  });
});

describe("converters", () => {
  it("give typed getters to the parser and its sections", () => {
    const parser = new ConfigParser({
      converters: { list: (value) => value.split("+"), ports: converters.commaList.of(converters.int) },
    });
    parser.readString("[s]\na = x+y\nb = 1, 2,\n  3\n");
    expect([parser.getList("s", "a"), parser.section("s").getPorts("b")]).toEqual([
      ["x", "y"],
      [1, 2, 3],
    ]);
    expect(parser.section("s").getList("none", [])).toEqual([]);
    expect(errorOf(() => parser.getPorts("s", "a"))).toMatchObject({ name: "ValueError", line: 2 });
    expectTypeOf(parser.getPorts("s", "b")).toEqualTypeOf<number[]>();
    expectTypeOf(parser.getList("s", "a", { fallback: null })).toEqualTypeOf<string[] | null>();
    expectTypeOf(parser.section("s").getList("a")).toEqualTypeOf<string[] | undefined>();
    expectTypeOf(parser.get("s", "a")).toEqualTypeOf<string>();
    expectTypeOf(parser).toExtend<ConfigParser>();
    expectTypeOf(new ConfigParser({ allowNoValue: true }).defaults()).toEqualTypeOf<
      Map<string, string | null>
    >();
  });

  it("come ready for lists, JSON and paths", () => {
    expect(converters.lineList("\na, b\n\nc")).toEqual(["a, b", "c"]);
    expect(converters.jsonList.of(converters.float)('[1.5, "2"]')).toEqual([1.5, 2]);
    expect(converters.json('{"a": [null]}')).toEqual({ a: [null] });
    expect(["~", "~/a", "~user/a", "a/~"].map(converters.path)).toEqual([
      homedir(),
      `${homedir()}/a`,
      "~user/a",
      "a/~",
    ]);
    for (const value of ["{}", "[1,]", "process.exit()"])
      expect(errorOf(() => converters.jsonList(value)).name).toBe("ValueError");
  });
});

describe("the mapping protocol", () => {
  it("has live views", () => {
    const parser = parse("[DEFAULT]\nd = 1\n[s]\nk = %(d)s0\n");
    const view = parser.section("s");
    parser.set("DEFAULT", "d", "2");
    expect([...view]).toEqual([
      ["k", "20"],
      ["d", "2"],
    ]);
    expect([view.size, view.has("D"), view.getInt("k"), view.get("none"), view.getInt("none", 5)]).toEqual([
      2,
      true,
      20,
      undefined,
      5,
    ]);
    expect([view.delete("d"), view.set("j", "x").delete("k")]).toEqual([false, true]);
    expect(parser.toString()).toBe("[DEFAULT]\nd = 2\n[s]\nj = x\n");
    view.clear();
    expect([...view.values()]).toEqual(["2"]);
  });

  it("counts the default section in, and keeps it", () => {
    const parser = parse("[s]\n[t]\n");
    expect([parser.size, [...parser.keys()], parser.has("DEFAULT")]).toEqual([
      3,
      ["DEFAULT", "s", "t"],
      true,
    ]);
    expect(parser.items()[1]![1]).toBe(parser.section("s"));
    expect(errorOf(() => parser.section("none")).name).toBe("KeyError");
    expect(errorOf(() => parser.delete("DEFAULT")).name).toBe("ValueError");
    parser.clear();
    expect([parser.size, parser.toString()]).toEqual([1, ""]);
  });
});
