import ini from "ini";
import { apply, diff, merge, parseDocument } from "verbatini";
import { flat, inputsOf, MB } from "./inputs.js";
import { mapValues, race } from "./measure.js";
import { atMost, table, times } from "./report.js";

/** The file with another value in every `step`th entry, from `offset` on. */
function edited({ text, dialect }, step, offset) {
  const doc = parseDocument(text, { dialect });
  for (const [at, entry] of doc.entries().entries()) {
    if (at % step === offset) entry.value = `changed ${offset}`;
  }
  return flat(doc.toString());
}

/**
 * A file and two edited versions, each of which changes a different one of every `step` entries. Each is a function
 * that parses its text.
 */
export function sidesOf(input, step) {
  const texts = {
    base: input.text,
    ours: edited(input, step, Math.floor(step / 3)),
    theirs: edited(input, step, Math.floor((2 * step) / 3)),
  };
  return mapValues(texts, (text) => () => parseDocument(text, { dialect: input.dialect }));
}

export const COMPARISONS = {
  diff: ({ base, ours }) => diff(base(), ours()).length,
  merge({ base, ours, theirs }) {
    const doc = ours();
    return merge(doc, base(), theirs()).conflicts.length + doc.toBytes().length;
  },
  apply({ base, ours }) {
    const doc = base();
    apply(doc, ours());
    return doc.toBytes().length;
  },
};

const CHANGED_SECTIONS = 5;

export function comparing() {
  const rows = inputsOf(MB).map((input) => {
    const count = parseDocument(input.text, { dialect: input.dialect }).entries().length;
    const sides = sidesOf(input, Math.ceil(count / CHANGED_SECTIONS));
    if (COMPARISONS.diff(sides) !== CHANGED_SECTIONS) throw new Error(`a wrong diff of ${input.name}`);
    const works = {
      diff: () => COMPARISONS.diff(sides),
      merge: () => COMPARISONS.merge(sides),
      ini: () => Object.keys(ini.parse(input.text)).length,
    };
    return { name: input.name, ...race(works) };
  });
  const inParses = (work) => rows.map((row) => row[work] / row.ini);
  return {
    title: `1 MB files that differ in ${CHANGED_SECTIONS} sections`,
    targets: [
      atMost(
        "`diff` of 1 MB files that differ in a few sections, in parses by `ini`",
        0.5,
        inParses("diff"),
        "",
      ),
      atMost("`merge` of the same", 0.5, inParses("merge"), ""),
    ],
    table: table(
      ["", "`diff`", "`merge`", "one parse by `ini`"],
      rows.map((row) => [row.name, times(row.diff), times(row.merge), times(row.ini)]),
    ),
  };
}
