import { diffArrays } from "diff";
import { element, firstRows } from "./element.js";
import { Lines, withoutEnding } from "./lines.js";

/** How many unchanged lines are shown on each side of a change. */
const CONTEXT = 1;

/** The lines with their endings, so that a changed ending counts as a changed line. */
function exactLines(doc) {
  const { texts, endings } = new Lines(doc);
  return texts.map((text, at) => text + endings[at]).filter((line) => line !== "");
}

/** The rows of a diff between two documents. A removed line has its old number, and any other its new one. */
export function diffOf(before, after) {
  let [oldNumber, newNumber] = [0, 0];
  const lines = diffArrays(exactLines(before), exactLines(after)).flatMap(({ added, removed, value }) =>
    value.map((text) => {
      if (!added) oldNumber++;
      if (!removed) newNumber++;
      return { text, number: removed ? oldNumber : newNumber, sign: added ? "+" : removed ? "-" : " " };
    }),
  );
  const isNearChange = (_, at) =>
    lines.slice(Math.max(at - CONTEXT, 0), at + CONTEXT + 1).some(({ sign }) => sign !== " ");
  return firstRows(lines.filter(isNearChange), "p", ({ text, number, sign }) => {
    const row = element("pre", { "+": "added", "-": "removed" }[sign] ?? "", sign + withoutEnding(text));
    row.dataset.line = number;
    return row;
  });
}
