import { GRAMMARS } from "@verbatini/core/internal";
import { awkwardText, keyName, plainValue, sectionIn, sectionName, soundDocument } from "@verbatini/testkit";
import fc from "fast-check";

const often = (usual, rare) => fc.oneof({ weight: 5, arbitrary: usual }, rare);
const key = often(keyName, fc.oneof(fc.constantFrom("a.in", "b.new"), awkwardText));
const value = fc.oneof(plainValue, awkwardText, fc.constantFrom(null, "x\ny", "\nx\nz\ny"));
const selection = fc.oneof(
  fc.constant({}),
  fc.record({ nth: fc.integer({ min: -1, max: 1 }) }),
  fc.record({ matching: plainValue }),
);
const comment = fc.oneof(fc.constantFrom(null, "note", "a note\nmore"), awkwardText);
const item = often(fc.constantFrom("a", "b", "x", "y"), awkwardText);
const place = fc.nat(20);
const call = (name, ...parameters) => fc.tuple(fc.constant(name), ...parameters);

/** Every kind of edit, as a name and arguments. Numbers pick nodes. */
export function randomEdit(dialect) {
  const nested = GRAMMARS[dialect].nesting ? ["s/t", "s/u", "s/u/t"] : [];
  const name = fc
    .oneof(sectionName, ...nested.map(fc.constant))
    .map((each) => sectionIn(dialect, each) ?? each);
  const section = GRAMMARS[dialect].hasNoSections
    ? fc.constant(null)
    : often(name, fc.oneof(fc.constant(null), awkwardText));
  return fc.oneof(
    { weight: 3, arbitrary: call("set", section, key, value, selection) },
    call("set", section, key, value, fc.constant({ raw: true })),
    call("add", section, key, value, fc.record({ ifMissing: fc.boolean() })),
    call("setAll", section, key, fc.array(often(plainValue, value), { maxLength: 4 })),
    call("remove", section, key, fc.oneof(selection, fc.constant({ comments: true }))),
    call("renameKey", section, key, key),
    call("addSection", often(name, awkwardText)),
    call("removeSection", section, fc.record({ comments: fc.boolean() })),
    call("renameSection", name, often(name, awkwardText)),
    call("commentOut", section, key, selection),
    call("uncomment", section, key),
    call("addItem", section, key, item),
    call("removeItem", section, key, item),
    call("sortKeys"),
    call("sortSections"),
    call("assign", place, fc.constant("value"), value),
    call("assign", place, fc.constantFrom("comment", "inlineComment"), comment),
    call("assignSection", place, fc.constantFrom("comment", "inlineComment"), comment),
    call("moveEntry", place, fc.constantFrom("before", "after"), place),
    call("moveSection", place, fc.constantFrom("before", "after"), place),
    call("insertEntry", place, fc.constantFrom("before", "after"), keyName, plainValue),
    call("insertSection", place, fc.constantFrom("before", "after"), name),
  );
}

/** Every kind of edit of a node. */
export function randomNodeEdit(dialect) {
  const lines = fc
    .tuple(soundDocument(dialect), fc.nat(6), fc.integer({ min: 1, max: 3 }))
    .map(([text, from, count]) =>
      text
        .split(/(?<=\n)/)
        .slice(from, from + count)
        .join(""),
    );
  const insertion = fc.oneof(
    place,
    place,
    lines,
    lines,
    lines.map((text) => text.trimEnd()),
    awkwardText,
  );
  const spacing = often(fc.constantFrom("", " ", "    ", "\t", "=", " = ", ": ", "= "), awkwardText);
  return fc.oneof(
    {
      weight: 6,
      arbitrary: call(
        "place",
        place,
        fc.constantFrom("before", "after", "replaceWith", "prepend", "append"),
        insertion,
      ),
    },
    { weight: 2, arbitrary: call("removeNode", place) },
    call("assignNode", place, fc.constantFrom("indent", "separator"), spacing),
    call("assignNode", place, fc.constantFrom("key", "name"), key),
    call("assignNode", place, fc.constantFrom("raw", "value"), often(plainValue, awkwardText)),
  );
}

export const pick = (nodes, place) => nodes[place % nodes.length];

const ON_NODES = {
  place: [
    "walk",
    (doc, node, how, what) =>
      (how in node ? node : doc)[how](typeof what === "number" ? pick(doc.walk(), what) : what),
  ],
  removeNode: ["walk", (_, node) => node.remove()],
  assignNode: ["walk", (_, node, field, text) => field in node && (node[field] = text)],
  assign: ["entries", (_, node, field, text) => (node[field] = text)],
  assignSection: ["sections", (_, node, field, text) => (node[field] = text)],
  moveEntry: ["entries", (doc, node, side, place) => doc.move(node, { [side]: pick(doc.entries(), place) })],
  moveSection: [
    "sections",
    (doc, node, side, place) => doc.move(node, { [side]: pick(doc.sections(), place) }),
  ],
  insertEntry: [
    "entries",
    (doc, node, side, name, text) => doc.add(node.section, name, text, { [side]: node }),
  ],
  insertSection: ["sections", (doc, node, side, name) => doc.addSection(name, { [side]: node })],
};

/** Runs an edit. Returns the code of its refusal, if any. */
export function runEdit(doc, [name, ...parameters]) {
  try {
    if (!(name in ON_NODES)) return void doc[name](...parameters);
    const [kind, run] = ON_NODES[name];
    const node = pick(doc[kind](), parameters[0]);
    return node ? void run(doc, node, ...parameters.slice(1)) : "not-found";
  } catch (error) {
    if (error.name !== "VerbatiniError") throw error;
    return error.code;
  }
}
