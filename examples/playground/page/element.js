/** A new element. A string among its children becomes text, never markup. */
export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** A browser is slow with many more elements than this. */
const MOST_ROWS = 3000;

/** The first of many things, and a note of how many are left out. */
export function firstOf(things) {
  const left = things.length - MOST_ROWS;
  return {
    shown: things.slice(0, MOST_ROWS),
    notes: left > 0 ? [element("li", "note", `and ${left} more`)] : [],
  };
}
