import { apply, diff, merge, parseDocument } from "verbatini";
import { generate, MB } from "./inputs.js";
import { tenfold } from "./scaling.js";

/** A file in which each hundredth entry, from `offset` on, has another value. */
function edited({ text, dialect }, offset) {
  const doc = parseDocument(text, { dialect });
  for (const [at, entry] of doc.entries().entries())
    if (at % 100 === offset) entry.value = `changed ${offset}`;
  return Buffer.from(doc.toBytes()).toString();
}

const WORKS = {
  diff: (ours, base) => diff(base(), ours()).length,
  apply(ours, base) {
    const doc = base();
    apply(doc, ours());
    return doc.toBytes().length;
  },
  merge(ours, base, theirs) {
    const doc = ours();
    return merge(doc, base(), theirs()).conflicts.length + doc.toBytes().length;
  },
};

/** The time includes parsing. */
export function comparing() {
  const sides = Object.fromEntries(
    [1, 10].map((scale) => {
      const input = generate("git", "entry-heavy", scale * MB);
      const texts = [edited(input, 0), input.text, edited(input, 50)];
      return [scale, texts.map((text) => () => parseDocument(text, { dialect: input.dialect }))];
    }),
  );
  const pairs = Object.entries(WORKS).map(([name, work]) => [
    `\`${name}\``,
    (scale) => () => work(...sides[scale]),
  ]);
  return tenfold("Comparing at 10 times the size", ["1 MB", "10 MB"], 13, pairs, 3);
}
