import { parseDocument } from "@verbatini/core";
import { DIALECTS, messyDocument, SEED, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { pick, randomEdit, runEdit } from "./random-edits.ts";

const RUNS = { seed: SEED, numRuns: Number(process.env.RUNS ?? 120) };
const edits = fc.array(randomEdit, { minLength: 1, maxLength: 10, size: "max" });

function nodesOf({ tree }) {
  const nodes = [];
  for (let node = tree.after(tree.top); node !== tree.end; node = tree.after(node)) nodes.push(node);
  return nodes;
}

/** All that a document shows of its tree, by walking and by lookup. */
function shape(doc) {
  return {
    nodes: nodesOf(doc).map((node) => [node.kind, node.text, node.nested]),
    entries: doc
      .entries()
      .map((entry) => [entry.toJSON(), doc.entries(entry.section, entry.key).map(({ line }) => line)]),
    sections: doc
      .sections()
      .map((section) => [section.toJSON(), doc.sections(section.name).map(({ line }) => line)]),
    comments: doc.comments(),
  };
}

function applyTextEdits(text, changes) {
  return changes.reduceRight(
    (result, { offset, length, text: piece }) =>
      result.slice(0, offset) + piece + result.slice(offset + length),
    text,
  );
}

/** The entries that an edit may change or remove. */
function targetsOf(doc, [name, first, second]) {
  if (name === "assign") return [pick(doc.entries(), first)];
  if (name === "removeSection") return doc.entries(first).flatMap((entry) => [entry, entry.opener]);
  if (!/^(?:set|setAll|remove|renameKey|commentOut|addItem|removeItem)$/.test(name)) return [];
  const own = doc.entries(first, second);
  return [
    ...own,
    ...doc.entries(first).filter((entry) => own.includes(entry.opener)),
    ...own.flatMap((entry) => entry.opener ?? []),
  ];
}

/** What the edit was asked for. */
function checkOutcome(doc, [name, first, second, third, options], old) {
  const spelled = (values) => values.map((value) => (value === null ? null : String(value)));
  if (name === "set" && !options.raw) ok(doc.getAll(first, second).includes(third));
  if (name === "add" && !options.ifMissing) deepStrictEqual(doc.getAll(first, second), [...old, third]);
  if (name === "setAll" && third.length > 0) deepStrictEqual(doc.getAll(first, second), spelled(third));
  // With the key gone, a lookup may find another that differs in case.
  if (name === "setAll" && third.length === 0)
    ok(doc.entries(first, second).every(({ key }) => key !== second));
  if (name === "assign" && second === "value") strictEqual(pick(doc.entries(), first).value, third);
  if (name === "addSection") ok(doc.has(first));
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("after any edits of any text, the print parses back to the same tree and other values stay", () => {
    const anyDocument = fc.oneof(soundDocument(dialect), messyDocument(dialect), messyDocument(dialect));
    let accepted = 0;
    fc.assert(
      fc.property(anyDocument, edits, (text, calls) => {
        const doc = parseDocument(text, { dialect });
        const unvisited = parseDocument(text, { dialect });
        for (const call of calls) {
          const before = doc.toString();
          const targets = targetsOf(doc, call);
          const others = doc.entries().filter((entry) => !targets.includes(entry));
          const values = others.map((entry) => [entry.key, entry.value]);
          const old = call[0] === "add" ? doc.getAll(call[1], call[2]) : [];
          const refusal = runEdit(doc, call);
          if (refusal) strictEqual(doc.toString(), before);
          else checkOutcome(doc, call, old);
          accepted += Number(doc.toString() !== before);

          deepStrictEqual(shape(doc), shape(parseDocument(doc.toString(), { dialect })));
          deepStrictEqual(
            others.map((entry) => entry.line > 0 && [entry.key, entry.value]),
            values,
          );
          strictEqual(applyTextEdits(text, doc.textEdits()), doc.toString());
          strictEqual(runEdit(unvisited, call), refusal);
          strictEqual(unvisited.toString(), doc.toString());
        }
      }),
      RUNS,
    );
    expect(accepted).toBeGreaterThan(RUNS.numRuns);
  });

  test("an edit changes no line that it does not concern", () => {
    fc.assert(
      fc.property(soundDocument(dialect), edits, (text, calls) => {
        const doc = parseDocument(text, { dialect });
        for (const call of calls) {
          const [name, first, field, options] = call;
          const targets = targetsOf(doc, call);
          if (/^(?:rename|remove)Section$/.test(name) && first !== null) targets.push(...doc.sections(first));
          if (name === "assignSection") targets.push(pick(doc.sections(), first));
          const takesComments =
            /^(?:removeSection|uncomment)$/.test(name) || field === "comment" || options?.comments;
          const isOpenEnded = !doc.toString().endsWith("\n");
          const isUnconcerned = (node) =>
            !targets.includes(node) &&
            !(node.kind === "comment" && takesComments) &&
            !(node.kind === "blank" && (name === "removeSection" || isOpenEnded)) &&
            !targets.some((entry) => entry?.opensBlock);
          const kept = nodesOf(doc).filter(isUnconcerned);
          const lineOf = (node) => (isOpenEnded ? node.indent + node.body : node.text);
          const lines = kept.map(lineOf);
          runEdit(doc, call);

          const now = nodesOf(doc).filter((node) => kept.includes(node));
          deepStrictEqual(
            (/^(?:sort|move)/.test(name) || name === "setAll"
              ? kept.filter((node) => now.includes(node))
              : now
            ).map(lineOf),
            lines,
          );
        }
      }),
      RUNS,
    );
  });

  test("uncomment undoes commentOut exactly", () => {
    fc.assert(
      fc.property(fc.oneof(soundDocument(dialect), messyDocument(dialect)), fc.nat(20), (text, place) => {
        const doc = parseDocument(text, { dialect });
        const entry = pick(doc.entries(), place);
        // A key can hardly be told across a backslash.
        fc.pre(entry !== undefined && !/\n/.test(entry.rawKey));
        // Broken lines, and deeper ones below a bare key, may have to move left to stay apart.
        fc.pre(
          doc.entries().every((each) => !each.isBare || each.nextContent.indentWidth <= each.indentWidth),
        );
        fc.pre(nodesOf(doc).every((node) => node.kind !== "invalid"));
        const { section, key } = entry;
        fc.pre(runEdit(doc, ["commentOut", section, key]) === undefined);
        doc.uncomment(section, key);
        strictEqual(doc.toString(), text);
      }),
      RUNS,
    );
  });
});
