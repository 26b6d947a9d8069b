// Several programs read some formats. What is written has to suit them all.
import { parseDocument } from "@verbatini/core";
import { choose } from "@verbatini/core/internal";
import { describeWith, readWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { value } from "./awkward.ts";

/** The values that a reader may be asked to find, where that is not all that the dialect writes. */
const SHARED_BY_ENV_READERS = /^(?![^]*[\r\0])(?:(?![^]*\\$)[^']*|[^"$`\\]*)$/;

for (const [reader, filename, section, key, suits = /^[^\0]*$/] of [
  ["bash", "/etc/default/x", null, "k"],
  ["shell", ".env", null, "k", SHARED_BY_ENV_READERS],
  ["node-env", ".env", null, "k", SHARED_BY_ENV_READERS],
  ["go-gitea", "gitea/app.ini", "s", "k"],
  ["go-gogs", "gogs/app.ini", "s", "k"],
  ["properties", "a.properties", null, "k"],
  ["qt5", "qt.conf", "s", "k"],
  ["sshd", "sshd_config", null, "authorizedkeyscommanduser", /^[^\0\n]+$/],
]) {
  describeWith(reader, `the ${reader} reader`, () => {
    test(`finds each value that is written into ${filename}`, () => {
      const suitable = value.filter((each) => suits.test(each));
      const values = fc.sample(suitable, seeded(/sh/.test(reader) ? 40 : 150));
      const texts = values.map((each) => {
        const doc = parseDocument("", { filename });
        doc.set(section, key, each);
        return doc.toString();
      });
      const wrong = readWith(reader, texts)
        .map((reading, at) => ({ value: values[at], text: texts[at], ...reading }))
        .filter((each) => JSON.stringify(each.entries) !== JSON.stringify([[section, key, each.value]]));
      expect(wrong).toEqual([]);
    });
  });
}

describeWith("sshd", "the keys that are reported inside a Match block", () => {
  test("are rejected there by sshd", () => {
    const { keys } = choose({ filename: "sshd_config" }).program.facts.keys.find(({ takes }) => takes);
    const texts = keys.split(/,\s+/).map((key) => `Match User a\n${key} 1\n`);
    for (const { error } of readWith("sshd", texts))
      expect(error).toMatch(/not allowed within a Match block/);
  });
});

describeWith(["shell", "bash"], "an expansion that the old value had", () => {
  test.each(["shell", "bash"])("still expands in %s, and what is added does not", (reader) => {
    const old = fc.constantFrom(
      '"$a -v"',
      "${a}x",
      "$a'$a'",
      '"${b:-"1 2"}"',
      "${b:-'1 2'}",
      "$((1+2))",
      '"`echo 1`"',
    );
    const added = value.filter((each) => !/\0|\$a/.test(each));
    const cases = fc.sample(fc.tuple(old, added), seeded(30));
    const texts = cases.flatMap(([raw, more]) => {
      const doc = parseDocument(`a=A\nk=${raw}\n`, { dialect: "shell" });
      const before = doc.toString();
      doc.set(null, "k", `${more} ${doc.get(null, "k")} ${more}`);
      return [before, doc.toString()];
    });
    const found = readWith(reader, texts).map(({ entries, error }) => error ?? entries.at(-1)[2]);
    const expected = cases.flatMap(([, more], at) => [found[2 * at], `${more} ${found[2 * at]} ${more}`]);
    expect(found).toEqual(expected);
  });
});
