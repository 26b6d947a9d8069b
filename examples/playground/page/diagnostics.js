import { element, firstOf } from "./element.js";
import { pointerTo } from "./source.js";

export function describeDiagnostic({ line, column, severity, message, code }) {
  return [
    element("b", severity, `${line}:${column} ${severity}`),
    ` ${message} `,
    element("span", "note", code),
  ];
}

/** From the diagnostic's column to the end of its line. */
function rangeOf(text, { line, column }) {
  const lines = text.split("\n", line);
  const end = lines.join("\n").length;
  return { start: end - lines.at(-1).length + column - 1, end };
}

export function diagnosticsOf(doc) {
  const { shown, notes } = firstOf(doc.diagnostics);
  if (shown.length === 0) return [element("li", "note", "None.")];
  const items = shown.map((diagnostic) => {
    const button = pointerTo(() => rangeOf(doc.toString(), diagnostic), ...describeDiagnostic(diagnostic));
    return element("li", "", button);
  });
  return [...items, ...notes];
}
