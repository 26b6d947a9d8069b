// The file's text, and the mark in it.
import { element } from "./element.js";

export const textArea = document.getElementById("text");
const backdrop = document.getElementById("backdrop");

function followScroll() {
  backdrop.scrollTo(textArea.scrollLeft, textArea.scrollTop);
}
textArea.addEventListener("scroll", followScroll);

export function unmark() {
  backdrop.replaceChildren();
}

function mark({ start, end }) {
  const text = textArea.value;
  // A line that has no text still needs a width.
  const marked = element("mark", "", text.slice(start, end).replace(/^\n/, " \n"));
  backdrop.replaceChildren(text.slice(0, start), marked, `${text.slice(end)}\n`);
  const top = marked.offsetTop - textArea.scrollTop;
  if (top < 0 || top + marked.offsetHeight > textArea.clientHeight) {
    textArea.scrollTop = marked.offsetTop - textArea.clientHeight / 3;
  }
  followScroll();
}

/** A button that marks a range of the text while the pointer or the focus is on it. */
export function pointerTo(findRange, ...children) {
  const button = element("button", "", ...children);
  for (const event of ["pointerenter", "focus"]) button.addEventListener(event, () => mark(findRange()));
  for (const event of ["pointerleave", "blur"]) button.addEventListener(event, unmark);
  return button;
}
