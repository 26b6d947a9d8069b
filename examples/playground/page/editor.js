// Shows the document's text in CodeMirror. What is typed or pasted is spliced into the document's own text, so that
// the line endings and the byte-order mark, which the editor does not hold, stay as they are.
import { insertNewline, standardKeymap } from "@codemirror/commands";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { VerbatiniError } from "verbatini";
import { fromText, withText } from "./documents.js";
import { byId, say } from "./element.js";
import { highlights, linesField, setLines, setMark } from "./highlights.js";
import { Lines } from "./lines.js";

/** On a transaction that pastes: the text with the line endings that it came with. */
const pasted = Annotation.define();

const BOM_AT_START = /^\ufeff/;

/** The one change that turns `before` into `after`. Replacing less than the whole keeps the scroll position. */
function changeBetween(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** The transaction that makes the editor show `doc`. */
function showing(state, doc) {
  const lines = new Lines(doc);
  const changes = changeBetween(state.doc.toString(), lines.editorText);
  return state.update({ changes, effects: [setLines.of(lines), setMark.of(undefined)] });
}

function isAllSelected({ selection, doc }) {
  return selection.main.from === 0 && selection.main.to === doc.length;
}

/** The document after a user's transaction. */
function documentAfter(transaction) {
  const lines = transaction.startState.field(linesField);
  const exact = transaction.annotation(pasted);
  // Pasting over everything brings in another file, which has no use for this one's encoding.
  if (exact !== undefined && isAllSelected(transaction.startState))
    return fromText(exact, lines.doc.filename);
  let [text, at] = ["", 0];
  transaction.changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    text += lines.source.slice(at, lines.toDocument(from));
    text += exact?.replace(BOM_AT_START, "") ?? inserted.toString().replace(/\r?\n/g, lines.endingAt(from));
    at = lines.toDocument(to);
  });
  return withText(lines.doc, text + lines.source.slice(at));
}

function paste(view, text) {
  const shown = text.replace(BOM_AT_START, "").replace(/\r\n?/g, "\n");
  view.dispatch(view.state.replaceSelection(shown), { annotations: pasted.of(text), scrollIntoView: true });
  return true;
}

/** Copies or cuts the selection as the document has it. With nothing selected, this copies nothing. */
function copy(event, view) {
  const { state } = view;
  const { from, to } = state.selection.main;
  if (from === to) return true;
  const lines = state.field(linesField);
  const start = isAllSelected(state) ? 0 : lines.toDocument(from);
  event.clipboardData.setData("text/plain", lines.source.slice(start, lines.toDocument(to)));
  if (event.type === "cut") view.dispatch(state.replaceSelection(""));
  return true;
}

const clipboard = EditorView.domEventHandlers({
  copy,
  cut: copy,
  paste({ clipboardData }, view) {
    const text = clipboardData.getData("text/plain");
    return text === "" || paste(view, text);
  },
  // A phone's keyboard pastes by inserting text.
  beforeinput: ({ inputType, data }, view) =>
    inputType === "insertText" && /[\r\n]/.test(data) && data !== "\n" && paste(view, data),
  // The page opens a dropped file as bytes, where CodeMirror would insert it as text.
  drop: ({ dataTransfer }) => dataTransfer.files.length > 0,
});

/**
 * Creates the editor. `onChange(doc, kind)` gets the document that the user's typing or pasting made, and
 * `onCursor(offset)` the cursor's place in the document when the user moves it.
 */
export function createEditor({ onChange, onCursor }) {
  function dispatch(transaction) {
    const isPaste = transaction.annotation(pasted) !== undefined;
    if (!transaction.docChanged && !isPaste) {
      view.update([transaction]);
      const { state } = view;
      if (transaction.selection) onCursor(state.field(linesField).toDocument(state.selection.main.head));
      return;
    }
    let doc;
    try {
      doc = documentAfter(transaction);
    } catch (error) {
      if (!(error instanceof VerbatiniError)) throw error;
      return say(`Refused: ${error.message}.`, "error");
    }
    view.update([transaction, showing(transaction.state, doc)]);
    onChange(doc, isPaste ? undefined : "typing");
    const { encoding } = transaction.startState.field(linesField).doc;
    if (doc.encoding !== encoding) say(`The pasted file is ${doc.encoding}; the one before was ${encoding}.`);
  }

  const view = new EditorView({
    parent: byId("text"),
    dispatchTransactions: (transactions) => transactions.forEach(dispatch),
    extensions: [
      // A lone CR that does not end a line stays in the text, and is drawn as a symbol.
      EditorState.lineSeparator.of("\n"),
      highlightSpecialChars(),
      lineNumbers(),
      highlights,
      clipboard,
      placeholder("Paste a file here."),
      keymap.of([{ key: "Enter", run: insertNewline, shift: insertNewline }, ...standardKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "File text" }),
    ],
  });

  /** Scrolls the text to a range. CodeMirror scrolls the page too, which on a phone would move the tree away. */
  function reveal({ from, to }) {
    const { scrollX, scrollY } = window;
    const end = Math.min(to, from + 20, view.state.doc.lineAt(from).to);
    // The end comes first, so that the start is in view even if both do not fit.
    for (const at of [end, from]) {
      view.dispatch({ effects: EditorView.scrollIntoView(at, { xMargin: 40, yMargin: 60 }) });
      // Asking for coordinates makes it scroll now, and not in the next frame.
      view.coordsAtPos(at);
    }
    window.scrollTo(scrollX, scrollY);
  }

  return {
    /** The `Lines` of the document that is shown. */
    get lines() {
      return view.state.field(linesField);
    },

    /** Shows a document, with the cursor at the first difference from the last one. */
    show(doc) {
      if (doc === this.lines?.doc) return;
      const transaction = showing(view.state, doc);
      view.update([transaction]);
      transaction.changes.iterChangedRanges((from) => {
        view.update([view.state.update({ selection: { anchor: from } })]);
        reveal({ from, to: from });
      });
    },

    /** Marks a range of the document. Without a range, this removes the mark. */
    mark(range) {
      view.dispatch({ effects: setMark.of(range && this.lines.editorRange(range)) });
    },

    scrollTo(range) {
      reveal(this.lines.editorRange(range));
    },
  };
}
