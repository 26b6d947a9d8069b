// Turns what the form holds into a call of a document's method, and tries that on a copy.
import { copyOf } from "./documents.js";

/** The methods that the form offers, each with the fields that follow the section. */
export const CALLS = {
  set: ["key", "value"],
  add: ["key", "value"],
  remove: ["key"],
  renameKey: ["key", "newKey"],
  commentOut: ["key"],
  uncomment: ["key"],
  addItem: ["key", "listItem"],
  removeItem: ["key", "listItem"],
  removeSection: [],
  sortKeys: [],
};

/**
 * What a node of the tree puts into the form: `section`, and for a setting also `key`, `value`, `line`, `enabled` and
 * `description`. The result is `undefined` for a node that is neither a section nor part of a setting.
 */
export function choiceOf(doc, node) {
  if (node.kind === "section") return { node, section: node.name, line: node.line };
  const setting = doc.settings().find(({ nodes }) => nodes.includes(node));
  return setting && { ...setting, node };
}

/** The options that select the chosen line among the occurrences of its key. */
function selectionOf(copy, call, block, { node, key, value, line, enabled }) {
  if (call === "add") return {};
  if (call !== "uncomment") {
    const entry = copy.nodeAt(node.range.start);
    return enabled ? { matching: (_, candidate) => candidate === entry } : {};
  }
  if (enabled) return {};
  const twins = copy.disabled(block, key).filter((each) => each.value === value && !each.isSectionDisabled);
  const nth = twins.findIndex((each) => each.line === line);
  // The line is not among them if its whole section is commented out. No other line may be enabled in its place.
  return nth < 0 ? { matching: () => false } : { matching: value, nth };
}

/**
 * Returns a copy of `doc` with the edit made, or throws the refusal. While the request still names the section and
 * key that were chosen in the tree, it means that very block and line, even if the file repeats their names.
 */
export function tryEdit(doc, request, choice) {
  const { call } = request;
  const copy = copyOf(doc);
  const parameters = CALLS[call].map((name) => request[name]);
  let { section } = request;
  if (choice?.section === section) {
    const node = copy.nodeAt(choice.node.range.start);
    const block = node.kind === "section" ? node : node.parent;
    if ((block?.name ?? null) === section) section = block;
    if (parameters.length > 0 && choice.key === request.key)
      parameters.push(selectionOf(copy, call, section, choice));
  }
  copy[call](section, ...parameters);
  return copy;
}
