// The programs whose row changes the syntax, each held to its real reader.
import { parseDocument } from "@verbatini/core";
import { describeWith, readWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { value } from "../dialects/awkward.ts";

const USUAL = { sections: ["s", "t"], keys: ["k", "j", "m", "n"], count: 150 };
/** A reader that interpolates gives one percent sign for two. */
const INTERPOLATING = { ...USUAL, shown: (text) => text.replaceAll("%%", "%") };

const READERS = {
  supervisor: { ...INTERPOLATING, filename: "supervisord.conf" },
  fail2ban: { ...INTERPOLATING, filename: "jail.local" },
  mercurial: { ...USUAL, filename: ".hgrc" },
  dnf: { ...USUAL, filename: "a.repo" },
  // These two take a process for each file.
  rclone: { ...USUAL, filename: "rclone.conf", count: 12 },
  pacman: { filename: "pacman.conf", sections: ["options"], keys: ["LogFile"], count: 60 },
};

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

/** Files in which each key occurs once, among comments, blank lines and indented lines. */
function files({ sections, keys }) {
  const text = value.map((each) => each.replace(/[\r\n\0]/g, ""));
  const below = fc.oneof(
    { arbitrary: pick(""), weight: 6 },
    joined(pick("  ", "\t", "# ", "; ", "  # ", "\n  ", "#\n  "), text, pick("\n")),
    pick("\n", "  \n"),
  );
  // In an empty value libdnf keeps the CR of a line end, and the break before a line of whitespace.
  const rest = joined(text, pick("\n", "x\r\n"), below).filter((each) => !/^\s*\n[ \t]+\n$/.test(each));
  const entry = (key) => joined(pick(key), pick("=", " = ", "= ", "\t=\t"), rest);
  const block = (name) => joined(pick(`[${name}]\n`), ...keys.slice(0, 2).map(entry));
  return joined(...sections.map(block));
}

for (const [reader, traits] of Object.entries(READERS)) {
  const { filename, sections, keys, count, shown = (text) => text } = traits;
  const ours = (doc) =>
    doc
      .entries()
      .flatMap(({ section, key, value }) => (keys.includes(key) ? [[section, key, shown(value)]] : []));
  const theirs = ({ entries }) => entries?.filter(([, key]) => keys.includes(key));
  const sorted = (rows) => rows?.toSorted((a, b) => a.join().localeCompare(b.join()));
  // The reader expands `%(name)s` and fails on any other single `%`, which a document leaves as it is.
  const isInterpolated = (text) => "shown" in traits && text.replaceAll("%%", "").includes("%");

  describeWith(reader, reader, () => {
    test("reads a random file as we do, and rejects it if we report an error", () => {
      const usable = files(traits).filter((text) => !isInterpolated(text));
      const texts = fc.sample(usable, seeded(count));
      const readings = readWith(reader, texts);
      texts.forEach((text, at) => {
        const doc = parseDocument(text, { filename });
        const hasError = doc.diagnostics.some(({ severity }) => severity === "error");
        expect(hasError, JSON.stringify(text)).toBe(readings[at].error !== undefined);
        if (!hasError) expect(sorted(ours(doc)), JSON.stringify(text)).toEqual(sorted(theirs(readings[at])));
      });
      expect(readings.filter(({ entries }) => entries).length).toBeGreaterThan(count / 4);
    });

    test("reads back a random value, unless it was refused or has a single %", () => {
      const [section] = sections;
      const written = fc.sample(value, seeded(count)).flatMap((each, at) => {
        const doc = parseDocument(`[${section}]\n${keys[0]} = old\n# note\n`, { filename });
        const key = keys[at % keys.length];
        try {
          doc.set(section, key, each);
        } catch (error) {
          expect([error.code, /^[ -~]*$/.test(each) && !/^ | $|[#;]/.test(each)]).toEqual([
            "unwritable",
            false,
          ]);
          return [];
        }
        if (!isInterpolated(each)) return [{ text: String(doc), key, value: each }];
        if (!each.includes("%(")) expect(doc.warnings.map(({ code }) => code)).toContain("lone-percent");
        return [];
      });
      const readings = readWith(
        reader,
        written.map(({ text }) => text),
      );
      written.forEach(({ text, key, value }, at) =>
        expect(theirs(readings[at]), JSON.stringify(text)).toContainEqual([section, key, shown(value)]),
      );
      expect(written.length).toBeGreaterThan(count / 2);
    });
  });
}
