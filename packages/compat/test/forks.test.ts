import { filters, parse, safe, stringify, unsafe } from "@verbatini/compat";
import { describe, expect, it } from "vitest";

function edited(text, reading, edit, writing?) {
  const config = parse(text, reading);
  edit(config);
  return stringify(config, writing);
}

describe("@nodecraft/ini", () => {
  it("repeats a key for an inline array", () => {
    const edit = (c) => Object.assign(c, { admin: [2, 3], one: ["x", "y"], fresh: [1, 2] });
    expect(edited("admin=1\nadmin=2 ; boss\none=x\n", { inlineArrays: true }, edit)).toBe(
      "admin=2 ; boss\nadmin=3\none=x\none=y\nfresh=1\nfresh=2\n",
    );
  });

  it("writes a default value back as it was, and an empty text so that it is no default", () => {
    expect(parse("a=\nb\nc = \nd=''", { defaultValue: null })).toEqual({ a: null, b: null, c: null, d: "" });
    expect(edited("a=\nb\nc=1\n", { defaultValue: "d" }, (c) => (c.c = ""))).toBe('a=\nb\nc=""\n');
  });

  it("forces quotes on old and new lines", () => {
    const forceStringifyKeys = ["a", "b", "c", "n"];
    expect(
      edited('[s]\na=x ; why\nb="y"\nz=1\n', {}, (c) => Object.assign(c.s, { c: "w", n: 1 }), {
        forceStringifyKeys,
      }),
    ).toBe('[s]\n; why\na="x"\nb="y"\nz=1\nc="w"\nn=1\n');
  });

  it("writes empty sections on request", () => {
    expect(stringify({ a: {}, b: { c: {} }, k: 1 }, { allowEmptySection: true })).toBe(
      "k=1\n\n[a]\n\n[b.c]\n",
    );
    expect(stringify({ k: 1 }, { allowEmptySection: true })).toBe("k=1\n");
    expect(edited("[a]\n", {}, (c) => (c.b = {}), { allowEmptySection: false })).toBe("[a]\n");
  });
});

describe("configurable-ini", () => {
  it("takes other markers, and both spellings of dataComment", () => {
    expect(parse("// c\na=1;2 // d\nb=x\\//y", { commentDelimiters: ["//"] })).toEqual({
      a: "1;2",
      b: "x//y",
    });
    expect([safe("a#b", { dataComment: false }), unsafe("a#b", { dataComments: false })]).toEqual([
      "a#b",
      "a#b",
    ]);
    expect(edited("; c\na=#fff\n", { dataComment: false }, (c) => (c.a = "#000"))).toBe("; c\na=#000\n");
    expect(stringify({ ";k": 1 }, { dataComment: false })).toBe("\\;k=1\n");
  });

  const text = "[a]\nx=1\n; KEEP\ny=2\nz=3\n\n; KEEP\n[b]\nx=4\n\n[c]\nx=5\n";
  const reading = { filterComment: "KEEP" };

  it("reads only what is marked", () => {
    expect(parse(text, reading)).toEqual({ a: { y: "2" }, b: { x: "4" } });
  });

  it.each([
    ["nothing", () => {}, "", ""],
    ["a value", (c) => (c.a.y = 9), "y=2", "y=9"],
    ["a deleted key, whose marker would mark the next", (c) => delete c.a.y, "; KEEP\ny=2\n", ""],
    ["a deleted section that is partly hidden", (c) => delete c.a, "; KEEP\ny=2\n", ""],
    ["a deleted section that is marked", (c) => delete c.b, "; KEEP\n[b]\nx=4\n\n", ""],
    ["a hidden key", (c) => (c.a.x = 9), "x=1", "x=9"],
    ["a hidden section", (c) => (c.c = { n: 6 }), "x=5\n", "x=5\nn=6\n"],
  ])("keeps what the filter hid when %s changes", (_, edit, from, to) => {
    expect(edited(text, reading, edit)).toBe(text.replace(from, to));
  });

  const secrets =
    "token=S\n;old=S\n[a]\n; S\nx=S\n; KEEP\nx=1\n; KEEP\ny=2\n; S\n\n; KEEP\n[b]\nk=3\n[c]\npw=S\n";
  const shown = parse(secrets, reading);
  const other = parse("[o]\nn=4\n");

  it.each([
    ["one section", { a: shown.a }, "[a]\nx=1\ny=2\n"],
    ["a part of a section", { ...shown, a: { x: "1" } }, "[a]\nx=1\n\n[b]\nk=3\n"],
    ["a section set to undefined", { ...shown, a: undefined }, "a=undefined\n\n[b]\nk=3\n"],
    ["another file's section", { ...shown, ...other }, "[a]\nx=1\ny=2\n\n[b]\nk=3\n\n[o]\nn=4\n"],
    ["the same further down", { ...shown, p: { q: other.o } }, "[a]\nx=1\ny=2\n\n[b]\nk=3\n\n[p.q]\nn=4\n"],
  ])("writes nothing hidden for a copy with %s", (_, copy, expected) => {
    expect(stringify(copy, { platform: "linux" })).toBe(expected);
    for (const options of [{ sort: true }, { section: "s" }, { align: true, preserveComments: true }]) {
      expect(stringify(copy, options)).not.toContain("S");
    }
  });

  it("carries only the comments of shown keys with one section", () => {
    expect(stringify(shown.a, { preserveComments: true })).toBe("; KEEP\nx=1\n; KEEP\ny=2\n");
  });

  it("keeps what is hidden for a whole copy, and where the text and the filter are named", () => {
    expect(stringify({ ...shown, b: { ...shown.b, k: 5 } })).toBe(secrets.replace("k=3", "k=5"));
    expect(stringify({ a: shown.a }, { source: secrets, ...reading })).toBe(
      secrets.replace("; KEEP\n[b]\nk=3\n", ""),
    );
  });

  it.each([
    ["deleted", (c) => delete c.l],
    ["moved", (c) => c.l.reverse()],
    ["shortened", (c) => c.l.shift()],
  ])("leaves no marker above a hidden line when the marked one is %s", (_, edit) => {
    for (const hidden of ["pw=S\n; KEEP\nl[]=2\n", "; KEEP\nl[]=2\npw=S\n", "[c]\npw=S\n"]) {
      const result = edited(`; KEEP\n\nl[]=1\n${hidden}`, reading, edit);
      expect(result).toContain("pw=S");
      expect(JSON.stringify(parse(result, reading))).not.toContain("S");
    }
  });

  it("keeps it in a new layout too", () => {
    expect(edited(text, reading, (c) => (c.a.y = 9), { sort: true })).toBe(
      "[a]\nx=1\ny=9\nz=3\n\n[b]\nx=4\n\n[c]\nx=5\n",
    );
  });
});

describe("ini-extra", () => {
  const { zendBoolean } = filters.decode;

  it("runs filters of both kinds in order", () => {
    const chain = [
      zendBoolean,
      (key, value) => ({ key: key.toLowerCase(), value }),
      (key, value) => `${key}:${value}`,
    ];
    expect(parse("A=On\nB[]=NONE\nB[]=x", chain)).toEqual({ a: "a:true", b: ["b:false", "b:x"] });
    expect(parse("a=1", () => ({ key: "__proto__", value: { x: 1 } })).x).toBeUndefined();
  });

  it("writes unchanged values as they were spelled", () => {
    const edit = (c) => (c.l.unshift("x"), (c.b = true));
    expect(edited("a = On\nb = off\nl[] = Yes\nl[] = no\n", zendBoolean, edit)).toBe(
      "a = On\nb = true\nl[] = x\nl[] = Yes\nl[] = no\n",
    );
  });

  it("edits the line of a renamed key", () => {
    const lower = (key, value) => ({ key: key.toLowerCase(), value });
    expect(edited("Port=1\nTag[]=a\n", lower, (c) => ((c.port = 2), c.tag.push("b")))).toBe(
      "Port=2\nTag[]=a\nTag[]=b\n",
    );
  });

  it("runs a filter once for each line, and sees changes inside what it gave", () => {
    let calls = 0;
    const split = (_, value) => (calls++, value.split(","));
    expect(edited("a=1,2\nb=3,4\n", split, (c) => c.b.pop())).toBe("a=1,2\nb[]=3\n");
    expect(calls).toBe(2);
  });
});

describe("ini-parser", () => {
  it("gives onEmptyKey to an empty value only", () => {
    expect(parse("a=\nb", { onEmptyKey: null })).toEqual({ a: null, b: true });
    expect(edited("a=\nb=1\n", { onEmptyKey: 0 }, (c) => (c.b = 2))).toBe("a=\nb=2\n");
  });
});
