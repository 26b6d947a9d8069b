// What the editor draws over the text: the colours of the tokens, and the mark.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** A field of the editor's state, and the effect that sets it. */
function settableField(keep) {
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => undefined,
    update(value, { effects, docChanged }) {
      const effect = effects.findLast((each) => each.is(set));
      return effect ? effect.value : docChanged && !keep ? undefined : value;
    },
  });
  return [field, set];
}

/** The `Lines` of the document that is shown. */
export const [linesField, setLines] = settableField(true);

/** The marked range, as `{ from, to }` in the editor's offsets. */
const [markField, setMark] = settableField(false);
export { setMark };

const COLOURED = new Set(["comment", "bracket", "section", "key", "directive", "invalid", "ignored"]);

/** Colours only the nodes that are in view, so that a long file costs no more than a short one. */
function colours({ state, viewport }) {
  const lines = state.field(linesField);
  if (!lines) return Decoration.none;
  const ranges = [];
  const end = lines.toDocument(viewport.to);
  let node = lines.doc.nodeAt(lines.toDocument(viewport.from));
  for (; node && node.range.start < end; node = lines.doc.nodeAt(node.range.end)) {
    for (const { kind, text, offset } of node.tokens) {
      const [from, to] = [lines.toEditor(offset), lines.toEditor(offset + text.length)];
      if (COLOURED.has(kind) && from < to)
        ranges.push(Decoration.mark({ class: `token-${kind}` }).range(from, to));
    }
  }
  return Decoration.set(ranges, true);
}

function mark(state) {
  const range = state.field(markField);
  if (!range) return Decoration.none;
  const { from, to } = range;
  // An empty range cannot be seen, so its whole line is marked.
  if (from === to)
    return Decoration.set(Decoration.line({ class: "marked" }).range(state.doc.lineAt(from).from));
  return Decoration.set(Decoration.mark({ tagName: "mark" }).range(from, to));
}

export const highlights = [
  linesField,
  markField,
  EditorView.decorations.of(colours),
  EditorView.outerDecorations.compute([markField], mark),
];
