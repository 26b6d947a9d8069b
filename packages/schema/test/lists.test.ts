import { field } from "@verbatini/schema";
import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { open, read, thrown, written } from "./helpers.ts";

const strings = (options?) => field.list(field.string(), options);

describe("in one value", () => {
  it.each([
    ["k = a, b,c", ["a", "b", "c"]],
    ["k = New York", ["New York"]],
    ["k = a;b", ["a;b"]],
    ['k = "a, b", c', ["a, b", "c"]],
    ['k = "a", "b"', ["a", "b"]],
    ["k = [a, b]", ["a", "b"]],
    ["k = {New York, b}", ["New York", "b"]],
    ["k =", []],
    ['k = ["a", "b"]', ["a", "b"]],
    ["k = a\nk = b, c", ["b", "c"]],
    ["k =\n  a>=1,<2\n  b", ["a>=1,<2", "b"], "python"],
    ["k=a b\nk=\nk=c d\nk=e", ["c", "d", "e"], "systemd"],
    ["k=a\\;b;c;", ["a;b", "c"], "desktop"],
    ["k[] = a,b\nk[] = c", ["a,b", "c"], "php"],
    ["k[]=a\nk[]=b", ["a", "b"], "npm"],
  ])("reads %j", (lines, items, dialect?) => expect(read(strings(), lines, dialect)).toEqual(items));

  it.each([
    ["k = a,b ; note", ["a", "b", "c"], "k = a,b,c ; note"],
    ["k = a ,  b", ["a", "b"], "k = a ,  b"],
    ["k = a,b", ["c", "d"], "k = c,d"],
    ["k = a, b", ["b", "a"], "k = b, a"],
    ["k = a", ["a", "New York"], "k = a, New York"],
    ["k = New York", ["New York", "Rome"], "k = New York, Rome"],
    ["k = a, b", ["x,y", ""], 'k = "x,y", ""'],
    ["k = a, b", [], "k = "],
    ["k=a", ["a", "b"], "k=a,b"],
    ["k = [a]", ["a", "b"], "k = [a, b]"],
    ["k = {a, b}", ["c", "d"], "k = {c, d}"],
    ['k = ["a", "b"]', ["c"], 'k = ["c"]'],
    ["k =\n  a\n  # why b\n  b\n  c", ["b", "c", "d"], "k =\n  # why b\n  b\n  c\n  d", "python"],
    ["k =\n  a\n  b", ["c", "d", "e"], "k =\n  c\n  d\n  e", "python"],
    ["k=a b\nk=c", ["a", "c", "d"], "k=a\nk=c d", "systemd"],
    ["k=x\nk=\nk=a", ["b", "c"], "k=x\nk=\nk=b c", "systemd"],
    ["k=a;", ["x;y", "z"], "k=x\\;y;z;", "desktop"],
    ["k[] = a", ["a", "b"], "k[] = a\nk[] = b", "php"],
  ])("in %j writes %j", (before, items, after, dialect?) => {
    expect(written(strings(), before, items, dialect)).toBe(after);
  });

  it("takes a separator", () => {
    expect(read(strings({ separator: " " }), "k = a  b,c")).toEqual(["a", "b,c"]);
    expect(written(strings({ separator: ":", default: [] }), "x = 1", ["/a", "/b"])).toBe("x = 1\nk = /a:/b");
    expect(written(strings({ separator: "\n", default: [] }), "x = 1", ["a", "b"], "python")).toBe(
      "x = 1\nk =\n    a\n    b",
    );
  });

  it("keeps the spelling of items that stay, and follows it", () => {
    expect(written(field.list(field.int()), "k = +1, 0x0A", [1, 10, 255])).toBe("k = +1, 0x0A, 0xFF");
    expect(written(field.list(field.int()), "k = [1, 2]", [3, 4])).toBe("k = [3, 4]");
  });
});

describe("as repeated keys", () => {
  const repeated = (options?) => strings({ repeated: true, ...options });

  it("keeps the lines of items that stay", () => {
    const before = "\tk = a,b # one\n\tk = c # two";
    expect(read(repeated(), before, "git")).toEqual(["a,b", "c"]);
    expect(written(repeated(), before, ["c", "d"], "git")).toBe("\tk = c # two\n\tk = d");
  });

  it("is empty without a key", () => {
    expect(read(repeated(), "")).toEqual([]);
    expect(written(repeated(), "x=1", [], "systemd")).toBe("x=1");
    expect(written(repeated(), "x = 1\nk = a", [])).toBe("x = 1");
  });

  it("marks the key where the reader needs that", () => {
    expect(written(repeated(), "x = 1", ["a", "b"], "php")).toBe("x = 1\nk[] = a\nk[] = b");
    expect(written(repeated(), "x=1", ["a"], "npm")).toBe("x=1\nk[]=a");
  });

  it("honours a reset", () => {
    expect(written(repeated(), "k=\nk=a", ["b"], "systemd")).toBe("k=\nk=b");
    expect(written(repeated({ default: ["x"] }), "k=a", [], "systemd")).toBe("k=");
  });

  it("refuses to empty a list that would then read as its default", () => {
    const { doc, s } = open(repeated({ default: ["x"] }), "[s]\nk = a\n");
    expect(thrown(() => (s.k = [])).code).toBe("unwritable");
    expect(doc.toString()).toBe("[s]\nk = a\n");
  });

  it("reports each bad item on its own line", () => {
    expect(
      thrown(() => read(field.list(field.int(), { repeated: true }), "k = x\nk = 1\nk = y")).message,
    ).toBe(
      'line 2: s.k: item 1: expected an integer, found "x"\nline 4: s.k: item 3: expected an integer, found "y"',
    );
  });
});

it("refuses a change that the store would not see", () => {
  expect(() => read(strings(), "k = a").push("b")).toThrow(TypeError);
  const fallback = ["a"];
  expect(() => read(strings({ default: fallback }), "").push("b")).toThrow(TypeError);
  expect(Object.isFrozen(fallback)).toBe(false);
});

it("reads back what it was given, or refuses and changes nothing", () => {
  const item = fc.string({ unit: fc.constantFrom(..."ab ,;\"'\\[]#\n"), maxLength: 3 });
  const dialects = fc.constantFrom("ini", "git", "python", "php", "systemd", "desktop", "mysql", "npm");
  const starts = fc.constantFrom("", "k = a\n", "k = a, b\n", "k = a b\n");
  let accepted = 0;
  const lists = fc.array(item, { maxLength: 3 });
  const property = fc.property(dialects, starts, fc.boolean(), lists, (dialect, start, repeated, items) => {
    const text = `[s]\n${start}z = 1\n`;
    const { doc, s } = open(strings({ repeated, default: [] }), text, dialect);
    try {
      s.k = items;
    } catch (error) {
      expect([["unwritable", "invalid-value"].includes(error.code), doc.toString()]).toEqual([true, text]);
      return;
    }
    accepted++;
    const again = open(strings({ repeated, default: [] }), doc.toString(), dialect);
    expect([again.s.k, again.doc.get("s", "z")]).toEqual([items, "1"]);
  });
  fc.assert(property, seeded(600));
  expect(accepted).toBeGreaterThan(420);
});
