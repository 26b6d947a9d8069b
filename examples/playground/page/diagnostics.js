import { byId, element, firstRows } from "./element.js";

export function describeDiagnostic({ line, column, severity, message, code }) {
  return [
    element("b", severity, `${line}:${column} ${severity}`),
    ` ${message} `,
    element("span", "note", code),
  ];
}

/** Lists the diagnostics. `onPoint` gets the one under the pointer or the focus, or nothing when that leaves. */
export function showDiagnostics({ diagnostics }, onPoint) {
  const rows = firstRows(diagnostics, "li", (diagnostic) => {
    const button = element("button", "", ...describeDiagnostic(diagnostic));
    for (const type of ["pointerenter", "focus", "click"])
      button.addEventListener(type, () => onPoint(diagnostic));
    for (const type of ["pointerleave", "blur"]) button.addEventListener(type, () => onPoint(undefined));
    return element("li", "", button);
  });
  byId("diagnostics").replaceChildren(...(rows.length > 0 ? rows : [element("li", "note", "None.")]));
}
