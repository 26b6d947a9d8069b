import { deriveDialect, parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const set = (value, options) => (doc) => doc.set("s", "k", value, options);

describe("changing a value", () => {
  const noting = deriveDialect("python", { inlineComments: true });
  // prettier-ignore
  testEdits([
    ["keeps spelling, spacing and comment", "ini", "[s]\r\n  K  :  a  ; c\r\n", set("b"), "[s]\r\n  K  :  b  ; c\r\n"],
    ["keeps quotes", "ini", "[s]\nk='a'\n", set("b"), "[s]\nk='b'\n"],
    ["keeps an odd spelling of the same value", "git", '[s]\nk=a""b\n', set("ab"), '[s]\nk=a""b\n'],
    ["quotes what needs it", "ini", "[s]\nk=a\n", set("b ; c"), '[s]\nk="b ; c"\n'],
    ["writes numbers", "ini", "[s]\nk=a\n", set(1.5), "[s]\nk=1.5\n"],
    ["writes booleans", "npm", "[s]\nk=a\n", set(false), "[s]\nk=false\n"],
    ["fills an empty value", "ini", "[s]\nk =\n", set("v"), "[s]\nk = v\n"],
    ["fills an empty value before a comment", "ini", "[s]\nk =   ; c\n", set("v"), "[s]\nk = v  ; c\n"],
    ["fills a tight empty value", "ini", "[s]\nk= ;c\n", set("v"), "[s]\nk=v ;c\n"],
    ["spaces a colon that would lose to =", "ini", "[s]\nk:a\n", set("b=c"), "[s]\nk: b=c\n"],
    ["gives a bare key its neighbour's separator", "mysql", "[s]\nj=1\nk # c\n", set("v"), "[s]\nj=1\nk=v # c\n"],
    ["makes a key bare", "mysql", "[s]\nk = v # c\n", set(null), "[s]\nk # c\n"],
    ["moves up a comment that a bare key cannot have", "git", "[s]\n\tk = v # c\n", set(null), "[s]\n\t# c\n\tk\n"],
    ["moves up a comment that would undo quotes", "npm", "[s]\nk=v ; c\n", set(" x"), '[s]\n; c\nk=" x"\n'],
    ["quotes an empty value above a deeper key", "ini", "[s]\nk=a\n  j=b\n", set(""), '[s]\nk=""\n  j=b\n'],
    ["closes up to a marker that cannot be quoted", noting, "[s]\nk = a\n", set("#fff"), "[s]\nk =#fff\n"],
    ["does so for a new key", noting, "[s]\n", set("#fff"), "[s]\nk =#fff\n"],
    ["picks by value", "ini", "[s]\nk=a\nk=b\n", set("c", { matching: /^a/g }), "[s]\nk=c\nk=b\n"],
    ["picks from the end", "ini", "[s]\nk=a\nk=b\n", set("c", { nth: -1 }), "[s]\nk=a\nk=c\n"],
    ["adds when nothing matches", "ini", "[s]\nk=a\n", set("c", { matching: "b" }), "[s]\nk=a\nk=c\n"],
    ["does not add a replacement twice", "ini", "[s]\nk=c\n", set("c", { matching: "b" }), "[s]\nk=c\n"],
    ["takes both comments", "ini", "[s]\nk=a\n", set("b", { comment: "up", inlineComment: "in" }), "[s]\n; up\nk=b ; in\n"],
  ]);

  // prettier-ignore
  testRefusals([
    ["a repeated key", "ini", "[s]\nk=a\n[s]\nk=b\n", set("c"), "ambiguous"],
    ["an occurrence that is not there", "ini", "[s]\nk=a\n", set("c", { nth: 1 }), "not-found"],
    ["raw text that holds another entry", "php", "[s]\nk=a\n", set("1\nj=2", { raw: true }), "unwritable"],
    ["raw text that opens a quote", "php", "[s]\nk=a\nj='b'\n", set("'", { raw: true }), "unwritable"],
    ["raw text that swallows the next line", "systemd", "[s]\nk=a", set("b\\", { raw: true }), "unwritable"],
    ["an object", "ini", "[s]\n", set({}), "invalid-argument"],
    ["half an edit", "python", "", set("v", { inlineComment: "c" }), "unwritable"],
    ["a value for the head of a nested block", "aws", "[s]\nk =\n  a = 1\n", set("v"), "unwritable"],
  ]);

  test("says whether anything changed", () => {
    const doc = parseDocument("[s]\nk=1\n");
    expect([set(1)(doc), set(2)(doc), set("2", { raw: true })(doc)]).toEqual([false, true, false]);
  });

  test("an error names the file, the line and the remedy, and not the value", () => {
    const doc = parseDocument("[s]\n\nk=1\nk=2\n", { filename: "app.ini" });
    expect(() => set("x")(doc)).toThrow(
      'app.ini:3: "k" occurs 2 times (lines 3, 4); pick one with matching or nth',
    );
    expect(() => set("secret\r", { nth: 1 })(doc)).toThrow(
      /^app.ini:4: cannot write the value of "k": (?!.*secret)/,
    );
  });
});

describe("values of several lines", () => {
  const list = "[s]\nk =\n  a\n  # c\n  b\nj = 1\n";
  // prettier-ignore
  testEdits([
    ["keeps comments among the lines", "python", list, set("\na\nx\nb"), "[s]\nk =\n  a\n  x\n  # c\n  b\nj = 1\n"],
    ["keeps comments of lines that go", "python", list, set("x"), "[s]\nk = x\n  # c\nj = 1\n"],
    ["copies another value's indent", "python", list, (doc) => doc.set("s", "j", "1\n\n2"), `${list}\n  2\n`],
    ["keeps CRLF and the open end", "python", "[s]\r\nk = 1", set("\na\nb"), "[s]\r\nk =\r\n    a\r\n    b"],
    ["joins a continued value and keeps its comments", "systemd", "[s]\nk=a \\\n# c\n b\n", set("x"), "[s]\n# c\nk=x\n"],
  ]);
});

describe("setAll", () => {
  const input = "[s]\n; about a\nk=a ;1\nj=0\nk=b ;2\n";
  const setAll =
    (...values) =>
    (doc) =>
      doc.setAll("s", "k", values);
  // prettier-ignore
  testEdits([
    ["keeps the lines that stay", "ini", input, setAll("n", "a", "b", "z"), "[s]\nk=n\n; about a\nk=a ;1\nj=0\nk=b ;2\nk=z\n"],
    ["moves a line with its comments", "ini", input, setAll("b", "a"), "[s]\nk=b ;2\n; about a\nk=a ;1\nj=0\n"],
    ["changes a value in place", "ini", input, setAll("a", "c"), "[s]\n; about a\nk=a ;1\nj=0\nk=c ;2\n"],
    ["removes all", "ini", input, setAll(), "[s]\n; about a\nj=0\n"],
    ["creates the section", "git", "", setAll("a", "b"), "[s]\n\tk = a\n\tk = b\n"],
    ["keeps the brackets of an array", "npm", "[s]\nk[]=a\n", setAll("a", "b"), "[s]\nk[]=a\nk[]=b\n"],
  ]);
  testRefusals([["one bad value of several", "samba", "[s]\nk=a\n", setAll("b", "c\n"), "unwritable"]]);
});

test("a refusal blames the value where a new key takes only certain ones", () => {
  const doc = parseDocument("[s]\n", { dialect: "desktop" });
  expect(() => doc.set("s", "Encoding", "latin1")).toThrow('cannot write the value of "Encoding"');
  expect(() => doc.set("s", "a]", "1")).toThrow('cannot write the key "a]"');
});
