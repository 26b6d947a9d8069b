// CodeMirror has one kind of line break, and a file may have three. So the editor holds only a picture of the
// document, and this module translates between offsets in the two.
import { parseDocument } from "verbatini";

const ENDING_NAMES = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

export const withoutEnding = (text) => text.replace(/\r?\n$|\r$/, "");

/** The index of the last number in an ascending array that does not exceed `offset`, or else 0. */
function lineAt(starts, offset) {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The lines of a document, counted as its dialect counts them. */
export class Lines {
  /** The text of each line, and what ends it. The last line has no ending, and may be empty. */
  texts = [];
  endings = [];
  #documentStarts = [];
  #editorStarts = [];

  constructor(doc) {
    this.doc = doc;
    this.source = doc.toString();
    this.hasBom = this.source.startsWith("\ufeff");
    // A lone CR ends a line for Python, but is an ordinary character for git.
    const crEndsLine = parseDocument("\r\r", { dialect: doc.dialect }).walk().length === 2;
    let [inDocument, inEditor] = [Number(this.hasBom), 0];
    const parts = this.source.slice(inDocument).split(crEndsLine ? /(\r\n|\n|\r)/ : /(\r?\n)/);
    for (let at = 0; at < parts.length; at += 2) {
      const [text, ending = ""] = [parts[at], parts[at + 1]];
      this.texts.push(text);
      this.endings.push(ending);
      this.#documentStarts.push(inDocument);
      this.#editorStarts.push(inEditor);
      inDocument += text.length + ending.length;
      inEditor += text.length + 1;
    }
  }

  /** What the editor shows: no byte-order mark, and `\n` for every line ending. */
  get editorText() {
    return this.texts.join("\n");
  }

  /** The kinds of line ending that the file has, such as `["CRLF", "LF"]`. */
  get endingNames() {
    return [...new Set(this.endings)].filter(Boolean).map((ending) => ENDING_NAMES[ending]);
  }

  toDocument(editorOffset) {
    const line = lineAt(this.#editorStarts, editorOffset);
    return this.#documentStarts[line] + editorOffset - this.#editorStarts[line];
  }

  toEditor(documentOffset) {
    const line = lineAt(this.#documentStarts, documentOffset);
    const column = Math.max(documentOffset - this.#documentStarts[line], 0);
    return this.#editorStarts[line] + Math.min(column, this.texts[line].length);
  }

  /** The editor's range for a range of the document, less its last line ending. */
  editorRange({ start, end }) {
    const { length } = withoutEnding(this.source.slice(start, end));
    return { from: this.toEditor(start), to: this.toEditor(start + length) };
  }

  /** The ending for a line break that is typed at this offset of the editor: that of the line, or the one above. */
  endingAt(editorOffset) {
    const line = lineAt(this.#editorStarts, editorOffset);
    return this.endings[line] || this.endings[line - 1] || "\n";
  }

  /** The document's range from a line and column, both counted from 1, to the end of that line. */
  restOfLine({ line, column }) {
    const index = Math.min(line, this.texts.length) - 1;
    const end = this.#documentStarts[index] + this.texts[index].length;
    return { start: Math.min(this.#documentStarts[index] + column - 1, end), end };
  }
}
