// The page's state is one `Document`. The text, the tree, the diagnostics and the form are views of it, and every
// change replaces it with a new one.
import { showDiagnostics } from "./diagnostics.js";
import { copyOf, fromBytes, fromText } from "./documents.js";
import { choiceOf } from "./edit.js";
import { createEditor } from "./editor.js";
import { byId, say } from "./element.js";
import { createForm } from "./form.js";
import { History } from "./history.js";
import { copy, download, listenForFiles } from "./transfer.js";
import { createTree } from "./tree.js";

const SAMPLE = `; Settings of the shop's server

[PHP]
; Reports need more than the default
memory_limit = 256M   ; raised in March
error_reporting = E_ALL & ~E_DEPRECATED
disable_functions = exec,passthru

; How many fields a form may send
;max_input_vars = 1000

[Session]
session.name = "shop id"
session.save_path = /var/lib/sessions
session.save_path = /tmp
`;

const history = new History(fromText(SAMPLE, "php.ini"));

const editor = createEditor({ onChange: change, onCursor: (offset) => tree.reveal(offset) });

const tree = createTree({
  onPoint: (node) => point(node?.range),
  onChoose(node) {
    if (choose(node)) form.focus();
  },
});

const form = createForm({ onApply: (edited) => change(copyOf(edited)), onLeave: () => tree.focus() });

/** Marks the range that the user points at. When there is none, the mark goes back to the chosen node. */
function point(range) {
  editor.mark(range ?? form.choice?.node.range);
  if (range) editor.scrollTo(range);
}

function choose(node) {
  const choice = choiceOf(history.current, node);
  if (choice) form.choose(choice);
  point(node.range);
  return choice !== undefined;
}

function show() {
  const doc = history.current;
  editor.show(doc);
  tree.show(doc);
  form.show(doc);
  const { lines } = editor;
  showDiagnostics(doc, (diagnostic) => point(diagnostic && lines.restOfLine(diagnostic)));
  if (byId("name").value !== doc.filename) byId("name").value = doc.filename;
  byId("dialect").value = doc.dialect.name;
  const format = [doc.encoding, lines.hasBom && "byte-order mark", lines.endingNames.join(" and ")];
  byId("format").textContent = format.filter(Boolean).join(", ");
  // A button that is really disabled would drop the keyboard's focus at the last step.
  byId("undo").ariaDisabled = !history.canUndo;
  byId("redo").ariaDisabled = !history.canRedo;
  say("");
}

function change(doc, kind) {
  history.push(doc, kind);
  show();
}

function travel(direction) {
  const before = history.current;
  history[direction]();
  if (history.current !== before) show();
}

listenForFiles((doc) => {
  byId("filter").value = "";
  change(doc);
  tree.reveal(0);
});
byId("name").addEventListener("input", ({ target }) =>
  change(fromBytes(history.current.toBytes(), target.value), "naming"),
);
byId("download").addEventListener("click", () => download(history.current));
byId("copy").addEventListener("click", () => copy(history.current));
for (const direction of ["undo", "redo"]) byId(direction).addEventListener("click", () => travel(direction));
window.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  // The form's fields and the filter keep the browser's own undo.
  const isForPage =
    (event.ctrlKey || event.metaKey) && !event.altKey && !event.target.matches("textarea, #filter");
  if (!isForPage || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "redo" : "undo");
});

byId("unbuilt").remove();
show();
const [example] = history.current.entries("PHP", "memory_limit");
tree.reveal(example.range.start);
choose(example);
form.propose("512M");
