import { parseDocument } from "verbatini";
import { diagnosticsOf } from "./diagnostics.js";
import { CALLS, tryEdit } from "./edit.js";
import { textArea, unmark } from "./source.js";
import { treeOf } from "./tree.js";

const SAMPLE = `; Settings of the shop's server

[PHP]
; Reports need more than the default
memory_limit = 256M   ; raised in March
error_reporting = E_ALL & ~E_DEPRECATED
disable_functions = exec,passthru
;max_input_vars = 1000

[Session]
session.name = "shop id"
session.save_path = /var/lib/sessions
session.save_path = /tmp
`;

const byId = (id) => document.getElementById(id);
const form = byId("edit");
const fields = form.elements;

const parseFile = () => parseDocument(textArea.value, { filename: byId("name").value });

/** The text after the edit that the form holds, if that changes anything. */
let edited;

function showEdit() {
  const needed = CALLS[fields.call.value];
  for (const name of ["key", "value"]) fields[name].disabled = !needed.includes(name);
  const parameters = [fields.section.value || null, ...needed.map((name) => fields[name].value)];
  const { shown, text } = tryEdit(parseFile(), fields.call.value, parameters);
  byId("diff").replaceChildren(...shown);
  edited = text;
  fields.keep.disabled = edited === undefined;
}

function fillForm({ section, key, value }) {
  fields.section.value = section ?? "";
  fields.key.value = key;
  fields.value.value = value ?? "";
  showEdit();
}

function showFile() {
  const doc = parseFile();
  unmark();
  byId("dialect").value = doc.dialect.name;
  byId("tree").replaceChildren(...treeOf(doc, fillForm));
  byId("diagnostics").replaceChildren(...diagnosticsOf(doc));
  showEdit();
}

for (const input of [byId("name"), textArea]) input.addEventListener("input", showFile);
form.addEventListener("input", showEdit);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  textArea.value = edited;
  showFile();
});

byId("unbuilt").remove();
fields.call.append(...Object.keys(CALLS).map((name) => new Option(name)));
byId("name").value = "php.ini";
textArea.value = SAMPLE;
fillForm({ section: "PHP", key: "memory_limit", value: "512M" });
showFile();
