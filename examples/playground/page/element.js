export const byId = (id) => document.getElementById(id);

/** A new element. A string among its children becomes text, never markup. */
export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** These rows are rebuilt at each keystroke, which would be slow with thousands of them. */
const MOST_ROWS = 200;

/** A row for each of the first things, and a last one that says how many are left out. */
export function firstRows(things, tag, makeRow) {
  const rows = things.slice(0, MOST_ROWS).map(makeRow);
  const left = things.length - rows.length;
  return left > 0 ? [...rows, element(tag, "note", `and ${left} more`)] : rows;
}

/** Shows a message below the text, until the next message or change. */
export function say(message, className = "") {
  Object.assign(byId("status"), { textContent: message, className });
}
