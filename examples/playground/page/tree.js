// The document's nodes, one to a row. Only the rows in view exist as elements, and the whole tree is one tab stop.
import { byId, element } from "./element.js";

/** The height of a row in pixels, as in the style sheet. */
const ROW_HEIGHT = 24;

/** What a node means, as the file's program reads it. */
function describe(node) {
  switch (node.kind) {
    case "section":
      return [element("b", "name", node.name)];
    case "entry":
      return [
        element("span", "name", node.key),
        " ",
        node.value === null ? element("span", "note", "no value") : JSON.stringify(node.value),
      ];
    case "comment":
      return [
        node.value,
        element("span", "note", node.owner ? `  on ${node.owner.key ?? node.owner.name}` : ""),
      ];
    default:
      return [element("span", node.kind === "invalid" ? "error" : "", node.text.trim())];
  }
}

const depthOf = ({ parent }) => (parent ? depthOf(parent) + 1 : 0);

/** The nodes that the filter and the check box leave, each with the sections around it. */
function listedNodes(doc) {
  const wanted = byId("filter").value.toLowerCase();
  const hidden = byId("hide").checked ? ["comment", "blank"] : [];
  const all = doc.walk().filter(({ kind }) => !hidden.includes(kind));
  if (wanted === "") return all;
  const kept = new Set();
  for (const match of all.filter(({ text }) => text.toLowerCase().includes(wanted)))
    for (let node = match; node; node = node.parent) kept.add(node);
  return all.filter((node) => kept.has(node));
}

/**
 * Creates the tree. `onPoint(node)` gets the node under the pointer or the keyboard's cursor, or nothing when that
 * leaves the tree, and `onChoose(node)` the one that is clicked or entered.
 */
export function createTree({ onPoint, onChoose }) {
  const [tree, rows] = [byId("tree"), byId("rows")];
  let doc;
  let nodes = [];
  /** The index of the node that has the keyboard's cursor. */
  let active = 0;
  /** The elements that exist, by their node's index. A row is kept while it is in view, or a click on it would be lost. */
  const drawn = new Map();

  function makeRow(index) {
    const node = nodes[index];
    const row = element("div", `row ${node.kind}`, element("span", "kind", node.kind), ...describe(node));
    Object.assign(row, { id: `row-${index}`, role: "treeitem", ariaLevel: depthOf(node) + 1 });
    row.style.top = `${index * ROW_HEIGHT}px`;
    row.style.setProperty("--depth", depthOf(node));
    // Unlike entering, moving does not happen when the keyboard scrolls a row under a pointer that is at rest.
    row.addEventListener("pointermove", () => onPoint(node));
    row.addEventListener("click", () => {
      activate(index);
      onChoose(node);
    });
    return row;
  }

  function draw() {
    const first = Math.max(Math.floor(tree.scrollTop / ROW_HEIGHT) - 5, 0);
    const end = Math.min(first + Math.ceil(tree.clientHeight / ROW_HEIGHT) + 10, nodes.length);
    for (const [index, row] of drawn) {
      if (index >= first && index < end) continue;
      row.remove();
      drawn.delete(index);
    }
    for (let index = end - 1; index >= first; index--) {
      if (!drawn.has(index))
        drawn.set(index, rows.insertBefore(makeRow(index), drawn.get(index + 1) ?? null));
      drawn.get(index).ariaSelected = index === active;
    }
    tree.setAttribute("aria-activedescendant", drawn.get(active)?.id ?? "");
  }

  function activate(index) {
    active = Math.max(Math.min(index, nodes.length - 1), 0);
    const top = active * ROW_HEIGHT;
    tree.scrollTop = Math.max(Math.min(tree.scrollTop, top), top + ROW_HEIGHT - tree.clientHeight);
    draw();
  }

  function list() {
    nodes = listedNodes(doc);
    active = Math.max(Math.min(active, nodes.length - 1), 0);
    drawn.clear();
    rows.replaceChildren();
    rows.style.height = `${nodes.length * ROW_HEIGHT}px`;
    draw();
  }

  /** Puts the cursor on the first entry that the filter matches, or else on the first row that it matches. */
  function filter() {
    list();
    const wanted = byId("filter").value.toLowerCase();
    tree.scrollTop = 0;
    const matches = nodes.filter(({ text }) => text.toLowerCase().includes(wanted));
    activate(wanted === "" ? 0 : nodes.indexOf(matches.find(({ kind }) => kind === "entry") ?? matches[0]));
  }

  tree.addEventListener("keydown", (event) => {
    const page = Math.floor(tree.clientHeight / ROW_HEIGHT);
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const isChoice = event.key === "Enter" || event.key === " ";
    if (nodes.length === 0 || !(isChoice || event.key in steps)) return;
    event.preventDefault();
    activate(active + (steps[event.key] ?? 0));
    (isChoice ? onChoose : onPoint)(nodes[active]);
  });
  tree.addEventListener("focus", () => tree.matches(":focus-visible") && onPoint(nodes[active]));
  for (const type of ["blur", "pointerleave"]) tree.addEventListener(type, () => onPoint(undefined));
  tree.addEventListener("scroll", draw);
  new ResizeObserver(draw).observe(tree);
  for (const id of ["filter", "hide"]) byId(id).addEventListener("input", filter);
  byId("filter").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "ArrowDown") return;
    event.preventDefault();
    tree.focus();
  });

  return {
    show(shown) {
      doc = shown;
      list();
    },

    /** Moves the cursor to the last row that starts at or before an offset of the document. */
    reveal(offset) {
      activate(nodes.findLastIndex(({ range }) => range.start <= offset));
    },

    focus: () => tree.focus({ preventScroll: true }),
  };
}
