import ini, { decode, encode, parse, stringify } from "@verbatini/compat";
import { describe, expect, it } from "vitest";

const TEXT = `; Settings

name = app ; short

; The store
[db]
; Where it runs
host = localhost
port = 5432
tags[] = a ; first
; the second
tags[] = b

[db.pool]
size = "4"
`;

function edited(text, edit, options?) {
  const config = parse(text);
  edit(config);
  return stringify(config, options);
}

describe("parse", () => {
  it("has ini's names, also on the default export", () => {
    expect([decode, encode, ini.parse, ini.decode, ini.stringify, ini.encode]).toEqual([
      parse,
      stringify,
      parse,
      parse,
      stringify,
      stringify,
    ]);
  });

  it("gives plain objects with no prototype", () => {
    const config = parse(TEXT);
    expect(Reflect.ownKeys(config)).toEqual(["name", "db"]);
    expect([config, config.db, config.db.pool].map(Object.getPrototypeOf)).toEqual([null, null, null]);
  });

  it.each([
    ["a byte-order mark", "\ufeff[a]\nk=1", {}, { a: { k: "1" } }],
    ["an indented header", "  [a]\nk=1", {}, { a: { k: "1" } }],
    ["a comment after a header", "[a] ; x=y\nk=1\n[b]#c\nk=2", {}, { a: { k: "1" }, b: { k: "2" } }],
    [
      "a key in two sections",
      "[a]\nk=1\n[b]\nk=2\n[a]\nk=3",
      { bracketedArrays: false },
      { a: { k: ["1", "3"] }, b: { k: "2" } },
    ],
    ["a null above its subsection, on which ini throws", "a=null\n[a.b]\nk=1", {}, { a: { b: { k: "1" } } }],
  ])("reads %s", (_, text, options, expected) => {
    expect(parse(text, options)).toEqual(expected);
    expect(stringify(parse(text, options))).toBe(text);
  });

  it("pollutes no prototype", () => {
    const config = parse(
      "__proto__[]=1\nj='{}'\n[__proto__]\nx=1\n[__proto__.y]\n[constructor.prototype]\nx=1\n[j.__proto__]\nx=1\n[j.constructor.prototype]\nx=1",
    );
    expect([{}.x, {}.y, config.x, config.j.x]).toEqual([undefined, undefined, undefined, undefined]);
  });

  it("names the remedy for input that is no text", () => {
    expect(() => parse(Buffer.from("a=1"))).toThrow(/read the file as "utf8"/);
    expect(() => parse("", { commentDelimiters: [""] })).toThrow(/commentDelimiters/);
  });
});

describe("stringify changes only the lines concerned", () => {
  it.each([
    ["a value", (c) => (c.name = "tool"), "name = app ;", "name = tool ;"],
    ["a value in quotes", (c) => (c.db.pool.size = 8), '"4"', '"8"'],
    ["a number that reads the same", (c) => (c.db.port = 5432), "", ""],
    [
      "a value that needs quotes, beside a comment",
      (c) => (c.name = " x"),
      "name = app ; short",
      '; short\nname = " x"',
    ],
    ["a new key", (c) => (c.db.user = "me"), "tags[] = b\n", "tags[] = b\nuser = me\n"],
    ["a new top-level key", (c) => (c.token = "a=="), "short\n", 'short\ntoken = "a=="\n'],
    ["a deleted key", (c) => delete c.db.host, "host = localhost\n", ""],
    ["undefined", (c) => (c.db.port = undefined), "port = 5432\n", ""],
    ["a date", (c) => (c.db.port = new Date(0)), "5432", "1970-01-01T00:00:00.000Z"],
    ["push", (c) => c.db.tags.push("c"), "tags[] = b\n", "tags[] = b\ntags[] = c\n"],
    ["splice", (c) => c.db.tags.splice(1, 0, "x"), "; first\n", "; first\ntags[] = x\n"],
    ["shift", (c) => c.db.tags.shift(), "tags[] = a ; first\n", ""],
    ["an item", (c) => (c.db.tags[0] = "z"), "= a ;", "= z ;"],
    [
      "reverse",
      (c) => c.db.tags.reverse(),
      "tags[] = a ; first\n; the second\ntags[] = b\n",
      "; the second\ntags[] = b\ntags[] = a ; first\n",
    ],
    [
      "an emptied array",
      (c) => (c.db.tags = []),
      "tags[] = a ; first\n; the second\ntags[] = b\n",
      "; the second\n",
    ],
    [
      "array to value",
      (c) => (c.db.tags = "b"),
      "tags[] = a ; first\n; the second\ntags[]",
      "; the second\ntags",
    ],
    [
      "value to array",
      (c) => (c.name = ["app", "x"]),
      "name = app ; short\n",
      "name[] = app ; short\nname[] = x\n",
    ],
    ["section to value", (c) => (c.db.pool = false), 'b\n\n[db.pool]\nsize = "4"\n', "b\npool = false\n\n"],
    ["a new section", (c) => (c.log = { to: { file: "x" } }), '"4"\n', '"4"\n\n[log.to]\nfile = x\n'],
    ["a new empty section", (c) => (c.log = {}), '"4"\n', '"4"\n\n[log]\n'],
    ["an emptied section", (c) => (c.db.pool = {}), 'size = "4"\n', ""],
    ["a section replaced by a copy", (c) => (c.db = { ...c.db, port: 1 }), "5432", "1"],
    ["a shared section", (c) => (c.pool = c.db.pool), '"4"\n', '"4"\n\n[pool]\nsize = 4\n'],
    ["a renamed section", (c) => ((c.store = c.db), delete c.db), /\[db/g, "[store"],
  ])("%s", (_, edit, from, to) => {
    expect(edited(TEXT, edit)).toBe(TEXT.replace(from, to));
  });

  it.each([
    ["sets the last of a repeated key", "a=1\na=2\n", (c) => (c.a = 3), "a=1\na=3\n"],
    ["deletes every repeat", "[s]\na=1\n[s]\na=2\nb=3\n", (c) => delete c.s.a, "[s]\n[s]\nb=3\n"],
    ["gives a bare key a value", "a\nb = 1\n", (c) => (c.a = false), "a = false\nb = 1\n"],
    ["keeps a shadowed value out of an array", "a=0\na=1\na[]=2\n", (c) => c.a.shift(), "a[]=2\n"],
    ["leaves a hidden section hidden", "s=1\n[s]\nk=2\n", (c) => (c.s = 3), "s=3\n[s]\nk=2\n"],
    ["does not bring a hidden section to light", "s=1\n[s]\nk=2\n", (c) => delete c.s, ""],
    [
      "leaves a key that a subsection replaced",
      "s=on\n[s.t]\nk=1\n",
      (c) => (c.s.t.k = 2),
      "s=on\n[s.t]\nk=2\n",
    ],
    ["turns a value into a section", "a=1\nb=2\n", (c) => (c.a = { k: 1 }), "b=2\n\n[a]\nk=1\n"],
    [
      "puts a parent above its subsection",
      "[a.b.c]\nx=1\n",
      (c) => (c.a.b.y = 2),
      "[a.b]\ny=2\n\n[a.b.c]\nx=1\n",
    ],
    ["escapes the dots of a name", "k=1\n", (c) => (c["a.b"] = { x: 1 }), "k=1\n\n[a\\.b]\nx=1\n"],
    ["keeps JSON on its line", "j='{\"a\":1}'\nn='1'\n", (c) => (c.j.a = c.n = 2), "j='{\"a\":2}'\nn='2'\n"],
    ["keeps CRLF and an open end", "a=1\r\nb=2", (c) => (c.c = 3), "a=1\r\nb=2\r\nc=3"],
    ["keeps a byte-order mark", "\ufeff[a]\nk=1\n", (c) => (c.t = 1), "\ufefft=1\n[a]\nk=1\n"],
    ["keeps text from becoming lines", "a=1\n", (c) => (c["b\n[c]"] = "\n[d]"), 'a=1\n"b\\n[c]"="\\n[d]"\n'],
    [
      "writes into an empty text as ini does",
      "",
      (c) => Object.assign(c, { s: { k: [1] }, a: 1 }),
      "a=1\n\n[s]\nk[]=1\n",
    ],
  ])("%s", (_, text, edit, expected) => {
    expect(edited(text, edit)).toBe(expected);
  });

  it("lets a U+FEFF become the first character", () => {
    expect(edited("a=1\n\ufeffb=2 ; c\n", (c) => delete c.a)).toBe("\ufeffb=2 ; c\n");
  });

  it("adds no final line ending when the only line gives way to a section", () => {
    expect(edited("d = 1", (c) => (c.d = { k: 2 }))).toBe("[d]\nk = 2");
  });

  it("takes values of every type", () => {
    const items = [1n, NaN, undefined, () => {}, { a: [1] }, [2], { toJSON: () => "true" }, "\ud800"];
    expect(edited("a=1\n", (c) => (c.a = items))).toBe(
      `a[]=1\na[]=null\na[]='{"a":[1]}'\na[]='[2]'\na[]=true\na[]="\\ud800"\n`,
    );
  });

  it("shapes new lines only", () => {
    const add = (c) => Object.assign(c, { a: 2, b: 3, s: { k: 4 } });
    expect(edited("a=1\n", add, { whitespace: true, newline: true })).toBe("a=2\nb = 3\n\n[s]\n\nk = 4\n");
    expect(edited("a = 1\r\n", add, { whitespace: false })).toBe("a = 2\r\nb=3\r\n\r\n[s]\r\nk=4\r\n");
  });

  it("gives every line the ending of a platform that is named", () => {
    const mixed = '; c\r\na="x\\n"\rb=1\n\n[s]';
    expect(edited(mixed, () => {}, { platform: "win32" })).toBe('; c\r\na="x\\n"\r\nb=1\r\n\r\n[s]');
    expect(edited(mixed, (c) => (c.c = 2), { platform: "linux" })).toBe('; c\na="x\\n"\nb=1\nc=2\n\n[s]');
  });
});

describe("the source", () => {
  const config = Object.freeze(parse(TEXT));
  const PLAIN = "name=app\n\n[db]\nhost=localhost\nport=5432\ntags[]=a\ntags[]=b\n\n[db.pool]\nsize=4\n";

  it("is found through a section that survives a copy", () => {
    expect(stringify({ ...config, name: "x" })).toBe(TEXT.replace("app", "x"));
    expect(stringify({ ...config, db: { ...config.db, port: 1 } })).toBe(TEXT.replace("5432", "1"));
  });

  it("is that of most sections", () => {
    const other = parse("[x]\nk=1\n; why\n[y]\nk=2\n");
    expect(stringify({ db: { pool: config.db.pool }, ...other })).toBe(
      "[x]\nk=1\n; why\n[y]\nk=2\n[db.pool]\nsize=4\n",
    );
  });

  it("can be given, or refused", () => {
    expect(stringify(structuredClone(config))).toBe(PLAIN);
    expect(stringify({ ...structuredClone(config), name: "x" }, { source: TEXT })).toBe(
      TEXT.replace("app", "x"),
    );
    expect(stringify(config, { source: false })).toBe(PLAIN);
    expect(stringify(config, { preserveComments: false })).toBe(PLAIN);
    expect(stringify(parse(TEXT, { preserveComments: false }))).toBe(PLAIN);
  });

  it("is not that of a part, or of a wrapper", () => {
    expect(stringify(config.db)).toBe(stringify(structuredClone(config.db)));
    expect(stringify({ all: config })).toBe(stringify(config, "all"));
  });
});

describe("a new layout", () => {
  const text =
    "; Banner\n\n[z]\n; about b\nbb = 1 ; one\na = x ; two\n; end of z\n\n; about y\n[y] ; why\nk[] = 1\n; second\nk[] = 2\n";

  it("drops comments, as ini does", () => {
    expect(stringify(parse(text), { sort: true })).toBe("[y]\nk[]=1\nk[]=2\n\n[z]\na=x\nbb=1\n");
  });

  it("carries them with preserveComments", () => {
    const expected =
      '; Banner\n\n; about y\n[y] ; why\nk[] = 1\n; second\nk[] = 2\n\n[z]\n; two\na  = "p=q"\n; about b\nbb = 1 ; one\n; end of z\n';
    expect(edited(text, (c) => (c.z.a = "p=q"), { sort: true, align: true, preserveComments: true })).toBe(
      expected,
    );
  });

  it("leaves a mode line first, and a closing marker with what it closes", () => {
    const marked = "; -*- mode: conf -*-\n[z]\n# BEGIN x\nk=1\n# END x\n; about a\n[a]\nk=2\n";
    expect(stringify(parse(marked), { sort: true, preserveComments: true })).toBe(
      "; -*- mode: conf -*-\n; about a\n[a]\nk=2\n\n[z]\n# BEGIN x\nk=1\n# END x\n",
    );
  });

  it("takes preserveComments from parse", () => {
    expect(stringify(parse("; c\nk=1\n[s]\n# d\nk=2", { preserveComments: true }), "top")).toBe(
      "[top]\n; c\nk=1\n\n[top.s]\n# d\nk=2\n",
    );
  });

  it("carries the comments of one section", () => {
    expect(stringify(parse(text).z, { preserveComments: true })).toBe(
      "; about b\nbb=1 ; one\na=x ; two\n; end of z\n",
    );
  });
});
