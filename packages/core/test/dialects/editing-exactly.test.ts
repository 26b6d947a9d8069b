import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";

/** Makes the helpers for one dialect: the text after an edit, and a value of section `s`. */
function helpers(dialect) {
  const parse = (text) => parseDocument(text, { dialect });
  const after = (text, edit) => {
    const doc = parse(text);
    edit(doc);
    return doc.toString();
  };
  return {
    parse,
    after,
    read: (line, key = "k") => parse(`[s]\n${line}\n`).get("s", key),
    written: (value, old = "old") => after(`[s]\nk=${old}\n`, (doc) => doc.set("s", "k", value)).slice(6, -1),
  };
}

const failure = (code) => expect.objectContaining({ code });

describe("ini", () => {
  const { parse, read } = helpers("ini");

  test.each([
    ["k = a#b", "a#b"],
    ["k = #fff", "#fff"],
    ["k = Issue #12", "Issue #12"],
    ["k = a;b ;c", "a;b"],
    ["k = a # c", "a"],
    ['k = "a ; b" ; c', "a ; b"],
    ["k = it's ; c", "it's"],
    ['k = "a", "b"', '"a", "b"'],
    ["k = C:\\new\\", "C:\\new\\"],
    ["k: a=b", "a=b"],
    ["k:a", "a"],
    ["k = a\n  b\n  j = 1", "a\nb"],
    ["k =\n  j = 1\n  [t]", "\nj = 1"],
    ["k = http://a\n\thttp://b:80/", "http://a\nhttp://b:80/"],
    ["K = a", "a"],
    ["k = a\nK = b", "a"],
    ["k", null],
  ])("reads %j", (line, value) => expect(read(line)).toBe(value));

  test("a colon before the first equals sign, with no space after it, is part of the key", () => {
    expect(read("a:b = c", "a:b")).toBe("c");
  });

  test("headers", () => {
    const names = parse("[[x]]\n  [ a b ] ; c\n[a][b]\n")
      .sections()
      .map(({ name }) => name);
    expect(names).toEqual(["[x]", "a b", "a][b"]);
  });
});

describe("php", () => {
  const { parse, after, read, written } = helpers("php");

  test.each(["On", "none", "E_ALL", "E_ALL & ~E_NOTICE", "${HOME}/a", "007", "a$;b"])(
    "evaluates nothing in %s",
    (raw) => {
      expect(read(`k = ${raw} ; c`)).toBe(raw);
      expect(written(raw, raw)).toBe(raw);
    },
  );

  test.each([
    ["Off", "Off"],
    ["E_ALL", "E_ALL"],
    ["128M", "128M"],
    ["/a/b c", "/a/b c"],
    ["say yes", '"say yes"'],
    ["NEW ERA", '"NEW ERA"'],
    ["a=b", '"a=b"'],
    ["it's", '"it\'s"'],
    ["a&b", '"a&b"'],
    ["E_ALL & ~E_NOTICE", "E_ALL & ~E_NOTICE"],
    ["${A}/$b", '"\\${A}/\\$b"'],
    ['a"\nb', '"a\\"""\nb"'],
    ["C:\\dir\\", "C:\\dir\\"],
  ])("writes %j", (value, raw) => expect(written(value)).toBe(raw));

  test("an expression stays bare in the place of another", () => {
    expect(written("E_ALL & ~E_NOTICE", "E_ALL & ~E_STRICT")).toBe("E_ALL & ~E_NOTICE");
    expect(written("a & b", "E_ALL & ~E_STRICT")).toBe('"a & b"');
  });

  test("arrays", () => {
    const text = '[s]\na[] = 1\na[] = 2\nenv["X"] = 3\n';
    expect([
      parse(text).getAll("s", "a[]"),
      parse(text).getAll("s", "a"),
      parse(text).get("s", "env[X]"),
    ]).toEqual([["1", "2"], ["1", "2"], "3"]);
    expect(after(text, (doc) => doc.add("s", "a", 4))).toBe('[s]\na[] = 1\na[] = 2\na[] = 4\nenv["X"] = 3\n');
  });

  test("repeated extension=", () => {
    const text = "[PHP]\nextension=gd\n;extension=intl\n;extension=zip\nk=1\n";
    expect(after(text, (doc) => doc.add("PHP", "extension", "bz2"))).toBe(
      text.replace("gd\n", "gd\nextension=bz2\n"),
    );
    expect(after(text, (doc) => doc.uncomment("PHP", "extension", { matching: "zip" }))).toBe(
      text.replace(";extension=zip", "extension=zip"),
    );
  });

  test("never a second block for a section", () => {
    const text = "[a]\nk=1\n[b]\n";
    expect(after(text, (doc) => doc.addSection("a"))).toBe(text);
    expect(after(text, (doc) => doc.set("a", "j", 2))).toBe("[a]\nk=1\nj=2\n[b]\n");
    expect(() => parse(text).renameSection("b", "a")).toThrow(failure("exists"));
  });

  test("a section may not replace a key above the first header", () => {
    expect(() => parse("db=1\n").addSection("db")).toThrow(failure("unwritable"));
  });

  test("the guards of an .ini.php file stay first and last", () => {
    const edited = after(";<?php die(); /*\n[a]\nk=1\n;*/ ?>\n", (doc) => {
      doc.set(null, "top", 1);
      doc.set("b", "j", 2);
      doc.removeSection("a", { comments: true });
    });
    expect(edited).toBe(";<?php die(); /*\ntop=1\n[b]\nj=2\n;*/ ?>\n");
  });

  test("a comment about PHP's tags is no guard", () => {
    expect(parse("; Code between\n; <? and ?> runs.\nk=1\n").entries()[0].comment).toBe(
      "Code between\n<? and ?> runs.",
    );
  });

  test("Zend's headers stay intact", () => {
    expect(after("[child : parent]\nk=1\n", (doc) => doc.set("child : parent", "k", 2))).toBe(
      "[child : parent]\nk=2\n",
    );
  });

  test("a section name is quoted when it must be", () => {
    expect(after("", (doc) => doc.addSection("it's [1]"))).toBe('["it\'s [1]"]\n');
    expect(after("", (doc) => doc.addSection("App\\Model"))).toBe("[App\\Model]\n");
  });
});

describe("systemd", () => {
  const { parse, after, read, written } = helpers("systemd");

  test("continuation, with comments inside", () => {
    expect(read("k=a\\\n# c\n  b")).toBe("a   b");
    expect(after("[s]\nk=a \\\n# c\n  b\nj=1\n", (doc) => doc.set("s", "k", "z"))).toBe(
      "[s]\n# c\nk=z\nj=1\n",
    );
    expect(after("[s]\nk=a \\\n  b\nj=1\n", (doc) => doc.commentOut("s", "k"))).toBe(
      "[s]\n#k=a \\\n#  b\nj=1\n",
    );
  });

  test("a final backslash swallows nothing", () => {
    expect(written("a\\")).toBe("a\\ ");
    expect(after("[s]\nk=a\\\n", (doc) => doc.set("s", "j", 1))).toBe("[s]\nk=a\\\n\nj=1\n");
  });

  test("quotes are data, and a line break is refused", () => {
    expect(written('"a b" # c')).toBe('"a b" # c');
    expect(() => written("a\nb")).toThrow(failure("unwritable"));
  });

  test("repeated keys and sections", () => {
    const text = "[Route]\nGateway=a\n\n[Route]\nGateway=b\n";
    expect(() => parse(text).set("Route", "Gateway", "c")).toThrow(failure("ambiguous"));
    expect(after(text, (doc) => doc.set(doc.addSection("Route"), "Gateway", "c"))).toBe(
      `${text}\n[Route]\nGateway=c\n`,
    );
  });

  test("an empty assignment resets a list", () => {
    const text = "[s]\nAfter=a\nAfter=\nAfter=b c\n";
    expect([parse(text).getAll("s", "After"), parse(text).getList("s", "After")]).toEqual([
      ["a", "", "b c"],
      ["b", "c"],
    ]);
    expect(after("[s]\nAfter=a\nAfter=b\n", (doc) => doc.removeItem("s", "After", "b"))).toBe(
      "[s]\nAfter=a\n",
    );
    expect(after("", (doc) => doc.setAll("Service", "ExecStart", ["", "/a"]))).toBe(
      "[Service]\nExecStart=\nExecStart=/a\n",
    );
  });
});

describe("desktop", () => {
  const { after, read, written } = helpers("desktop");

  test("escapes", () => {
    expect(read("k=\\sa\\n\\t\\\\")).toBe(" a\n\t\\");
    expect(written(' a\n"\\')).toBe('\\sa\\n"\\\\');
  });

  test("translations are keys of their own", () => {
    expect(after("[s]\nName=a\nName[de]=b\n", (doc) => doc.set("s", "Name[de]", "c"))).toBe(
      "[s]\nName=a\nName[de]=c\n",
    );
    expect(read("k[de]=b")).toBeUndefined();
  });

  test("lists", () => {
    expect(after("[s]\nk=a;\n", (doc) => doc.addItem("s", "k", "b;c"))).toBe("[s]\nk=a;b\\;c;\n");
    expect(after("[s]\n", (doc) => doc.addItem("s", "k", "a"))).toBe("[s]\nk=a;\n");
    expect(after("[s]\nk=a;b;\n", (doc) => doc.removeItem("s", "k", "b"))).toBe("[s]\nk=a;\n");
  });

  test("trailing spaces are data", () => {
    expect([read("k= a  "), written("b", "a  "), written("b ")]).toEqual(["a  ", "b", "b "]);
  });
});

describe("mysql", () => {
  const { parse, after, read, written } = helpers("mysql");

  test("bare flags", () => {
    expect(read("quick # c", "quick")).toBeNull();
    expect(after("[s]\nk = 1\n", (doc) => doc.set("s", "quick", null))).toBe("[s]\nk = 1\nquick\n");
  });

  test("directives are no entries, and outlive their section", () => {
    const text = "[s]\nk=1\n!include a=b.cnf\n!includedir d\n";
    expect(parse(text).entries()).toHaveLength(1);
    expect(after(text, (doc) => doc.removeSection("s"))).toBe("!include a=b.cnf\n!includedir d\n");
  });

  test("- and _ are alike, and the file's spelling stays", () => {
    expect(after("[mysqld]\nmax_size=1\n", (doc) => doc.set("MySQLd", "max-size", 2))).toBe(
      "[mysqld]\nmax_size=2\n",
    );
  });

  test.each([
    ["a b;c", "a b;c"],
    ["a#b", '"a#b"'],
    ["it's", '"it\'s"'],
    ["C:\\new", "C:\\\\new"],
    ["voilà", '"voilà"'],
    [" a\n", '" a\\n"'],
  ])("writes %j", (value, raw) => expect(written(value)).toBe(raw));

  test("a line that the reader would split is refused", () => {
    expect(() => written("a".repeat(4093))).toThrow(failure("unwritable"));
  });
});

describe("samba", () => {
  const { after, read } = helpers("samba");

  test("names ignore case and spaces", () => {
    expect(after("[My Share]\n  Read Only = yes\n", (doc) => doc.set("myshare", "readonly", "no"))).toBe(
      "[My Share]\n  Read Only = no\n",
    );
  });

  test("a colon is part of a key", () => {
    expect(read("idmap config * : backend = tdb", "idmap config *:backend")).toBe("tdb");
  });

  test("continuation", () => {
    expect(read("k = a \\\n    b\\ \nc")).toBe("a bc");
    expect(after("[s]\nk = a \\\n  b\nj = 1\n", (doc) => doc.remove("s", "k"))).toBe("[s]\nj = 1\n");
  });

  test("a new key goes below the synonym that it overrides", () => {
    expect(after("[s]\n;read only = no\nwritable = yes\n", (doc) => doc.set("s", "read only", "yes"))).toBe(
      "[s]\n;read only = no\nwritable = yes\nread only = yes\n",
    );
  });
});

describe("aws", () => {
  const { parse, after, read, written } = helpers("aws");
  const text = "[profile my team]\ns3 =\n  max_queue_size = 1\n";

  test("nested blocks, in a profile with spaces", () => {
    expect(parse(text).get("profile my team", "s3.max_queue_size")).toBe("1");
    expect(after(text, (doc) => doc.set("profile my team", "s3.max_queue_size", 2))).toBe(
      text.replace("1", "2"),
    );
    expect(after("[s]\n", (doc) => doc.set("s", "s3.a", 1))).toBe("[s]\ns3 =\n  a = 1\n");
    expect(after(text, (doc) => doc.remove("profile my team", "s3.max_queue_size"))).toBe(
      "[profile my team]\n",
    );
  });

  test("a new key is not nested by accident", () => {
    expect(after(text, (doc) => doc.set("profile my team", "region", "x"))).toBe(`${text}region = x\n`);
  });

  test("no quoting, and no repeats", () => {
    expect([read('k = "a"'), written("a=b; #c")]).toEqual(['"a"', "a=b; #c"]);
    expect(() => parse("[s]\nk=1\n").add("s", "K", 2)).toThrow(failure("unwritable"));
  });
});

describe("editorconfig", () => {
  const { parse, after, written } = helpers("editorconfig");

  test("glob headers with brackets", () => {
    expect(
      after("[[Mm]akefile]\nk = 1\n", (doc) => doc.set("*.[ch]", "k", doc.get("[Mm]akefile", "K"))),
    ).toBe("[[Mm]akefile]\nk = 1\n\n[*.[ch]]\nk = 1\n");
  });

  test("sorting sections is refused", () => {
    expect(() => parse("[b]\n[a]\n").sortSections()).toThrow(failure("unwritable"));
  });

  test("only what both readers take is written", () => {
    expect(written("#fff")).toBe("#fff");
    for (const value of ["a #b", "é".repeat(2049)])
      expect(() => written(value)).toThrow(failure("unwritable"));
    expect(() => parse("").addSection("a #b")).toThrow(failure("unwritable"));
  });
});

describe.each(["windows", "unreal"])("%s", (dialect) => {
  const { after, read, written } = helpers(dialect);

  test("backslashes are data, and names ignore case", () => {
    expect([read("K=\\\\host\\new"), written("C:\\new\\a")]).toEqual(["\\\\host\\new", "C:\\new\\a"]);
  });

  test("a final backslash is written as it is", () => {
    expect(read(`k=${written("C:\\a\\")}`)).toBe("C:\\a\\");
  });

  test("a new file has CRLF", () => {
    expect(after("", (doc) => doc.set("s", "k", " v"))).toBe('[s]\r\nk=" v"\r\n');
  });
});

test("in windows the first of a repeat wins, so a new key goes to the first block", () => {
  const { parse, after } = helpers("windows");
  const text = "[s]\r\nk=1\r\n[S]\r\nk=2\r\n";
  expect(parse(text).get("s", "k")).toBe("1");
  expect(after(text, (doc) => doc.set("s", "j", 3))).toBe("[s]\r\nk=1\r\nj=3\r\n[S]\r\nk=2\r\n");
});

test("unreal keeps the operations on an array in order", () => {
  const { parse, after } = helpers("unreal");
  const operations = "!K=ClearArray\n+K=b\n-K=a\n.K=b\n";
  expect(
    parse(`[s]\n${operations}`)
      .entries()
      .map(({ key }) => key),
  ).toEqual(["!K", "+K", "-K", ".K"]);
  expect(after(`[s]\n${operations}Z=1\n`, (doc) => doc.add("s", "+K", "c"))).toBe(
    `[s]\n${operations}+K=c\nZ=1\n`,
  );
  expect(after(`[s]\nZ=1\n${operations}A=1\n`, (doc) => doc.sortKeys("s"))).toBe(
    `[s]\nA=1\n${operations}Z=1\n`,
  );
});
