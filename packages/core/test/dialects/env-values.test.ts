// Files of environment variables have many readers, one of which runs what it reads.
import { apply, diff, merge, parseDocument, patch } from "@verbatini/core";
import { describeWith, readWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const messages = (doc) => doc.warnings.map(({ message }) => message).join("\n");

describe("where the readers have no common form", () => {
  test.each([
    [".env", "K=x", "pa$s'word", `K="pa$s'word"`, "by sh, Compose;"],
    [".env", "K=x", "${HOME}/a", "K='${HOME}/a'", "by python-dotenv;"],
    [".env", "K=x", "C:\\dir\\", "K=C:\\dir\\", "by sh;"],
    [".env", "K=x", `it's "fine" now`, `K=it's "fine" now`, "by sh, phpdotenv, and sh may run"],
    [".env", 'K="${A}"', '${A} "b"', `K='\${A} "b"'`, "by sh, Compose, phpdotenv;"],
    [".env", "K=a b", "a #b", 'K="a #b"', "docker run --env-file"],
    [".env", "J=a b\nK=x", "c d", 'J=a b\nK="c d"', "docker run --env-file"],
    [".env", "K=a b", "a reboot", "K=a reboot", "by sh, and sh may run"],
    ["/etc/environment", "K=x", "a$b", "K='a$b'", "by systemd;"],
  ])("%s: %j set to %j", (filename, before, value, after, warning) => {
    const doc = parseDocument(before, { filename });
    doc.set(null, "K", value);
    expect(doc.toString()).toBe(after);
    expect(messages(doc)).toContain(warning);
  });

  test.each([".env", ".flaskenv", "/etc/environment"])(
    "%s takes no command that sh would run",
    (filename) => {
      const doc = parseDocument("K=x\n", { filename });
      for (const value of ["it's $(cmd)", "it's `cmd`"]) {
        expect(() => doc.set(null, "K", value)).toThrow(/would run the \$\(\.\.\.\) or backticks/);
        expect(() => apply(doc, { N: value })).toThrow(expect.objectContaining({ code: "unwritable" }));
      }
      expect(doc.toString()).toBe("K=x\n");
      doc.set(null, "K", `"it's $(cmd)"`, { raw: true });
      expect([doc.toString(), doc.warnings]).toEqual([`K="it's $(cmd)"\n`, []]);
    },
  );
});

test.each([
  ["K=-Xms1g -Xmx1g", "-Xms1g -Xmx2g", "K=-Xms1g -Xmx2g"],
  ["K=My App", "Your App", "K=Your App"],
  ["K=http://h/?a=1&b=2", "http://h/?a=1&c=3", "K=http://h/?a=1&c=3"],
  ["K=x", "a b", 'K="a b"'],
  ["K= ", "reboot", "K=reboot"],
  ['A="a"\nB="b"\nC="c"\nK=', "$(cmd)", `A="a"\nB="b"\nC="c"\nK='$(cmd)'`],
])("in .env, %j set to %j draws no warning", (before, value, after) => {
  const doc = parseDocument(before, { filename: ".env" });
  doc.set(null, "K", value);
  expect([doc.toString(), doc.warnings]).toEqual([after, []]);
});

test("a loop of addItem puts the list in quotes once an item needs them", () => {
  const doc = parseDocument("K=a,b", { filename: ".env" });
  for (const item of ["c", "d", "e;cmd"]) doc.addItem(null, "K", item, { separator: "," });
  expect([doc.toString(), doc.warnings]).toEqual(['K="a,b,c,d,e;cmd"', []]);
});

// The shell under test finds no program, and any complaint of it counts as a misreading.
const FRAGMENTS = [
  ..."'\"`\\$ ;&|(){}~*=é\n",
  "a",
  "t",
  "cmd",
  "$(cmd)",
  "`cmd`",
  "; cmd ",
  "${B}",
  "$B",
  " #",
];
const value = fc
  .array(fc.constantFrom(...FRAGMENTS), { minLength: 1, maxLength: 4 })
  .map((all) => all.join(""));

/** Another document in which `K` has the value. What that draws is passed on, because a copy keeps its spelling. */
function edited(filename, text, newValue, notes) {
  const doc = parseDocument(text, { filename });
  doc.set(null, "K", newValue);
  notes.push(messages(doc));
  return doc;
}

const withoutKey = (text) => text.replace(/^K=.*\n/m, "");
const SPACES = { separator: " " };

/** Each way to write `K`. `start` changes the file beforehand. */
const WRITES = {
  set: { write: (doc, each) => doc.set(null, "K", each) },
  add: { start: withoutKey, write: (doc, each) => doc.add(null, "K", each) },
  setAll: { write: (doc, each) => doc.setAll(null, "K", [each]) },
  "entry.value": { write: (doc, each) => (doc.entries(null, "K")[0].value = each) },
  uncomment: {
    start: (text) => text.replace("K=", "#K="),
    write: (doc, each) => doc.set(null, "K", each, { uncomment: true }),
  },
  addItem: {
    write: (doc, each) =>
      ["c", "d", each].forEach((item) => doc.addItem(null, "K", item, { separator: "," })),
  },
  "addItem with spaces": { write: (doc, each) => doc.addItem(null, "K", each, SPACES) },
  replaceItem: { write: (doc, each) => doc.replaceItem(null, "K", "a", each, { separator: "," }) },
  "apply of an object": { write: (doc, each) => apply(doc, { K: each }) },
  "apply of a new key": { start: withoutKey, write: (doc, each, other) => apply(doc, other("K=a\n")) },
  "apply of a document": { write: (doc, each, other) => apply(doc, other("K=a\n")) },
  patch: { write: (doc, each, other, base) => patch(doc, diff(base, other(base.toString()))) },
  merge: { write: (doc, each, other, base) => merge(doc, base, other(base.toString())) },
};

const TEXTS = ["K=a,b\nY=1\n", "K='a,b'\nY='1'\n", 'K="a,b"\nY="y"\nX="x"\n', 'K=a\nY="y"\nX="x"\nW="w"\n'];

/** The real readers of each file, by the name that a warning gives them. The first is the one that decides. */
const FILES = {
  ".env": { dotenv: "dotenv", sh: "shell", "python-dotenv": "python-dotenv", "node --env-file": "node-env" },
  ".flaskenv": { "python-dotenv": "python-dotenv", sh: "shell" },
  "/etc/environment": { sh: "shell" },
  "env.sh": { sh: "shell" },
};

function tryWrite(filename, [how, text, each]) {
  const { start = (same) => same, write } = WRITES[how];
  const doc = parseDocument(start(text), { filename });
  const notes = [];
  const other = (source) => edited(filename, source, each, notes);
  try {
    write(doc, each, other, parseDocument(text, { filename }));
    const expected = /Item/.test(how) ? doc.get(null, "K") : each;
    return [{ how, each, expected, text: doc.toString(), warned: [...notes, messages(doc)].join() }];
  } catch (error) {
    if (error.code !== "unwritable") throw error;
    return [];
  }
}

describeWith(["shell", "python-dotenv"], "every way to write a value", () => {
  test.each(Object.keys(FILES))("in %s, each reader gets it, or is named in a warning", (filename) => {
    const plans = fc.tuple(fc.constantFrom(...Object.keys(WRITES)), fc.constantFrom(...TEXTS), value);
    const tried = fc.sample(plans, seeded(filename === ".env" ? 300 : 100));
    const results = tried.flatMap((plan) => tryWrite(filename, plan));
    expect(results.length).toBeGreaterThan(tried.length / 2);

    for (const [name, reader] of Object.entries(FILES[filename])) {
      const named = new RegExp(`differently by (?:[^;]*, )?${name}[,;]`);
      const unwarned = results.filter(({ warned }) => !named.test(warned));
      const readings = readWith(
        reader,
        unwarned.map(({ text }) => text),
      );
      const wrong = unwarned.filter(
        ({ expected }, at) => readings[at].entries?.find(([, key]) => key === "K")?.[2] !== expected,
      );
      expect({ name, wrong }).toEqual({ name, wrong: [] });
    }
    // Single quotes can hold any value without an apostrophe, so a shell has no reason to run one.
    expect(
      results.filter(({ expected, warned }) => !expected.includes("'") && /may run/.test(warned)),
    ).toEqual([]);
  });
});
