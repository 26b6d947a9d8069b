// After a clean merge, each side's change is what the file's real reader ends with.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { type Document, merge, parseDocument } from "@verbatini/core";
import { describeWith, type ReaderName, readWith, runs, scratch, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

/** The final value of each setting. */
type Outcome = Record<string, string | null>;

interface Subject {
  readonly filename: string;
  readonly needs: string;
  readonly headers: readonly string[];
  readonly lines: readonly string[];
  readonly guessesLists?: true;
  read(texts: string[]): Outcome[];
}

function through(reader: ReaderName, winner: "first" | "last" = "last"): Subject["read"] {
  return (texts) =>
    readWith(reader, texts).map(({ entries, error }) => {
      expect(error).toBeUndefined();
      const rows = winner === "first" ? entries!.toReversed() : entries!;
      return Object.fromEntries(rows.map(([section, key, value]) => [`${section}/${key}`, value]));
    });
}

/** Runs a program on each text, and takes the lines that it prints for `key=value`. */
function printedBy(program: string, argumentsFor: (path: string) => string[]): Subject["read"] {
  const settingOf = (line: string): string[] => line.replace(/^--skip-(.*)/, "--$1=0").split("=");
  return (texts) => {
    const folder = scratch(Object.fromEntries(texts.map((text, at) => [`${at}.ini`, text])));
    const run = (at: number) =>
      execFileSync(program, argumentsFor(join(folder, `${at}.ini`)), { encoding: "utf8" });
    return texts.map((_, at) => Object.fromEntries(run(at).split("\n").map(settingOf)));
  };
}

const SUBJECTS: Subject[] = [
  {
    filename: "php.ini",
    needs: "php",
    headers: ["[PHP]", "[Session]"],
    lines: ["a = 1", "a = 2", "a = 3", "b = 1", "b = 2"],
    read: printedBy("php", (path) => [
      "-n",
      "-c",
      path,
      "-r",
      'foreach (["a", "b"] as $k) echo "$k=", get_cfg_var($k), "\\n";',
    ]),
  },
  {
    filename: "my.cnf",
    needs: "my_print_defaults",
    headers: ["[mysqld]", "[mariadb]"],
    lines: ["ssl=1", "ssl=0", "skip-ssl", "port=1", "port=2"],
    read: printedBy("my_print_defaults", (path) => [`--defaults-file=${path}`, "mysqld", "mariadb"]),
  },
  {
    filename: ".gitconfig",
    needs: "git",
    headers: ["[core]", "[mine]"],
    lines: ["a = 1", "a = 2", "a = 3", "b = 1"],
    guessesLists: true,
    read: through("git"),
  },
  {
    filename: "krb5.conf",
    needs: "krb5",
    headers: ["[libdefaults]"],
    lines: ["default_realm = A", "default_realm = B", "default_realm = C", "G = {\nforwardable = true\n}"],
    guessesLists: true,
    read: through("krb5", "first"),
  },
];

/** A base in which no key repeats, and two sides that each insert, replace or remove a line or two. */
function versions({ headers, lines }: Subject): fc.Arbitrary<string[]> {
  const line = fc.constantFrom(...lines);
  const block = fc.uniqueArray(line, { selector: (each) => /\w+/.exec(each)![0], maxLength: 2 });
  const step = fc.tuple(fc.nat(), fc.nat(1), fc.option(line, { freq: 4 }));
  const script = fc.array(step, { minLength: 1, maxLength: 2 });
  return fc.tuple(fc.tuple(...headers.map(() => block)), script, script).map(([blocks, ...scripts]) =>
    [[], ...scripts].map((steps) => {
      const text = blocks.flatMap((each, at) => [headers[at]!, ...each]);
      for (const [place, count, added] of steps) {
        const at = 1 + (place % text.length);
        text.splice(at, headers.includes(text[at]!) ? 0 : count, ...(added ? [added] : []));
      }
      return `${text.join("\n")}\n`;
    }),
  );
}

const repeatsKey = (doc: Document): boolean =>
  doc.entries().some(({ section, key }) => doc.getAll(section, key).length > 1);

const COUNT = 24;

for (const subject of SUBJECTS) {
  const { filename, needs, read } = subject;
  describeWith(needs, `a clean merge of ${filename}`, () => {
    it("ends with the changes of both sides", () => {
      const clean = fc.sample(versions(subject), seeded(COUNT)).flatMap((texts) => {
        const [base, ours, theirs] = texts.map((text) => parseDocument(text, { filename }));
        // Where the reader's rule for a key is not known, what both sides repeat is taken for a list.
        if (subject.guessesLists && repeatsKey(ours!) && repeatsKey(theirs!)) return [];
        return merge(ours!, base!, theirs!).conflicts.length > 0 ? [] : [[...texts, ours!.toString()]];
      });
      expect(clean.length).toBeGreaterThan(runs(COUNT) / 4);
      const distinct = [...new Set(clean.flat())];
      const outcomes = new Map(read(distinct).map((outcome, at) => [distinct[at], outcome]));
      for (const texts of clean) {
        const [base, ours, theirs, result] = texts.map((text) => outcomes.get(text)!);
        for (const name of Object.keys({ ...base, ...ours, ...theirs, ...result })) {
          const changes = [ours![name], theirs![name]].filter((value) => value !== base![name]);
          for (const value of changes.length > 0 ? changes : [base![name]])
            expect(result![name], `${name} in ${JSON.stringify(texts)}`).toBe(value);
        }
      }
    });
  });
}
