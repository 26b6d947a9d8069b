import { element, firstOf } from "./element.js";
import { pointerTo } from "./source.js";

/** What a node means, as the file's program reads it. */
function describe(node) {
  switch (node.kind) {
    case "section":
      return [element("b", "name", node.name)];
    case "entry":
      return [element("span", "name", node.key), " ", JSON.stringify(node.value)];
    case "comment":
      return [
        node.value,
        element("span", "note", node.owner ? `  on ${node.owner.key ?? node.owner.name}` : ""),
      ];
    default:
      return [element("span", node.kind === "invalid" ? "error" : "", node.text.trim())];
  }
}

/** The items of a list that shows the document's nodes, each inside its section. */
export function treeOf(doc, chooseEntry) {
  const top = document.createDocumentFragment();
  const lists = new Map([[null, top]]);
  const { shown, notes } = firstOf([...doc.walk()]);
  for (const node of shown) {
    const button = pointerTo(() => node.range, element("span", "kind", node.kind), ...describe(node));
    const item = element("li", "", button);
    lists.get(node.parent).append(item);
    if (node.kind === "section") lists.set(node, item.appendChild(element("ul", "")));
    if (node.kind === "entry") button.addEventListener("click", () => chooseEntry(node));
  }
  return [top, ...notes];
}
