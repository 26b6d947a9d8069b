import { parseDocument } from "@verbatini/core";
import { nodeOf } from "@verbatini/core/internal";
import { DIALECTS, messyDocument, seeded, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { describe, expect, test } from "vitest";
import { pick, randomEdit, randomNodeEdit, runEdit } from "./random-edits.ts";

const RUNS = seeded(25);

const openerOf = (entry) => nodeOf(entry).opener?.handle;

/** All that a document shows of its tree, by walking and by lookup. */
function shape(doc) {
  const linesOf = (nodes) => nodes.map(({ line }) => line);
  return {
    nodes: doc
      .walk()
      .map((node) => [node.kind, node.text, node.line, node.range, node.parent?.range, node.owner?.range]),
    outermost: linesOf(doc.nodes),
    entries: doc.entries().map((entry) => [entry.toJSON(), linesOf(doc.entries(entry.section, entry.key))]),
    sections: doc
      .sections()
      .map((section) => [
        section.toJSON(),
        section.path,
        linesOf(section.nodes),
        linesOf(doc.sections(section.name)),
      ]),
    comments: doc.comments(),
  };
}

const flattened = (nodes) => nodes.flatMap((node) => [node, ...flattened(node.nodes ?? [])]);

function checkTiling(doc) {
  const text = doc.toString();
  const nodes = doc.walk();
  let offset = Number(text.startsWith("\ufeff"));
  for (const node of nodes) {
    deepStrictEqual(node.range, { start: offset, end: offset + node.text.length });
    strictEqual(text.slice(offset, node.range.end), node.text);
    strictEqual(node.tokens.map((token) => token.text).join(""), node.text);
    strictEqual(doc.nodeAt(offset), node);
    offset = node.range.end;
  }
  strictEqual(offset, text.length);
  ok(flattened(doc.nodes).every((node, at) => node === nodes[at]));
  strictEqual(flattened(doc.nodes).length, nodes.length);
}

function applyTextEdits(text, changes) {
  return changes.reduceRight(
    (result, { offset, length, text: piece }) =>
      result.slice(0, offset) + piece + result.slice(offset + length),
    text,
  );
}

/** The entries that an edit may change or remove. */
function targetsOf(doc, [name, first, second, third]) {
  const nodes = doc.walk();
  const within = (node) => (node ? flattened([node]) : []);
  let own = [];
  if (name === "assign") own = [pick(doc.entries(), first)];
  if (name === "assignNode" || name === "removeNode") own = within(pick(nodes, first));
  if (name === "place") {
    const moved = typeof third === "number" ? within(pick(nodes, third)) : [];
    own = [...moved, ...(second === "replaceWith" ? within(pick(nodes, first)) : [])];
  }
  if (name === "removeSection") {
    const inner = doc.sections().filter((section) => `${section.name}/`.startsWith(`${first}/`));
    own = [...doc.entries(first), ...flattened(inner)];
  }
  if (/^(?:set|setAll|remove|renameKey|commentOut|addItem|removeItem)$/.test(name))
    own = doc.entries(first, second);
  if (name === "remove") own.push(...flattened(doc.sections(`${first}/${second}`)));
  const entries = own.filter((node) => node?.kind === "entry");
  return [
    ...own,
    ...nodes.filter((node) => node.kind === "entry" && entries.includes(openerOf(node))),
    ...entries.map(openerOf),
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
  const edits = fc.array(randomEdit(dialect), { minLength: 1, maxLength: 10, size: "max" });
  const anyEdits = fc.array(fc.oneof(randomEdit(dialect), randomNodeEdit(dialect)), {
    minLength: 1,
    maxLength: 10,
    size: "max",
  });

  test("after any edits of any text, the print parses back to the same tree and other values stay", () => {
    const anyDocument = fc.oneof(soundDocument(dialect), messyDocument(dialect), messyDocument(dialect));
    let accepted = 0;
    fc.assert(
      fc.property(anyDocument, anyEdits, (text, calls) => {
        const doc = parseDocument(text, { dialect });
        const unvisited = parseDocument(text, { dialect });
        for (const call of calls) {
          const before = doc.toString();
          const targets = targetsOf(doc, call);
          const others = doc.entries().filter((entry) => !targets.includes(entry));
          const keepsSections = !/^(?:renameSection|move)/.test(call[0]);
          const meaningOf = (entry) =>
            entry.line > 0 && [keepsSections && entry.section, entry.key, entry.value];
          const values = others.map(meaningOf);
          const old = call[0] === "add" ? doc.getAll(call[1], call[2]) : [];
          const refusal = runEdit(doc, call);
          if (refusal) strictEqual(doc.toString(), before);
          else checkOutcome(doc, call, old);
          accepted += Number(doc.toString() !== before);

          deepStrictEqual(shape(doc), shape(parseDocument(doc.toString(), { dialect })));
          deepStrictEqual(others.map(meaningOf), values);
          checkTiling(doc);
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
          if (/^(?:rename|remove)Section$/.test(name) && first !== null)
            targets.push(
              ...doc.sections().filter((section) => `${section.name}/`.startsWith(`${first}/`)),
              ...doc.sections(first),
            );
          if (name === "assignSection") targets.push(pick(doc.sections(), first));
          const takesComments =
            /^(?:removeSection|uncomment)$/.test(name) || field === "comment" || options?.comments;
          const isOpenEnded = !doc.toString().endsWith("\n");
          const isUnconcerned = (node) =>
            !targets.includes(node) &&
            !(node.kind === "comment" && takesComments) &&
            !(node.kind === "blank" && (name === "removeSection" || isOpenEnded)) &&
            !targets.some((entry) => entry && nodeOf(entry).opensBlock);
          const kept = doc.walk().filter(isUnconcerned);
          const lineOf = (node) => (isOpenEnded ? node.text.replace(/\r?\n$/, "") : node.text);
          const lines = kept.map(lineOf);
          runEdit(doc, call);

          const now = doc.walk().filter((node) => kept.includes(node));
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
        fc.pre(entry !== undefined && !/\n/.test(nodeOf(entry).rawKey));
        // Broken lines, and deeper ones below a bare key, may have to move left to stay apart.
        fc.pre(
          doc
            .entries()
            .map(nodeOf)
            .every((each) => !each.isBare || each.nextContent.indentWidth <= each.indentWidth),
        );
        fc.pre(doc.walk().every((node) => node.kind !== "invalid"));
        const { section, key } = entry;
        fc.pre(runEdit(doc, ["commentOut", section, key]) === undefined);
        doc.uncomment(section, key);
        strictEqual(doc.toString(), text);
      }),
      RUNS,
    );
  });
});
