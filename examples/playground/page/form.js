// The form for an edit, with the diff that it would make and the description of the chosen setting.
import { VerbatiniError } from "verbatini";
import { describeDiagnostic } from "./diagnostics.js";
import { diffOf } from "./diff.js";
import { CALLS, tryEdit } from "./edit.js";
import { byId, element } from "./element.js";

const TEXT_FIELDS = ["section", "key", "value", "newKey", "listItem"];

/** A text area turns a CR into a line feed, so a CR from the file stands there as this symbol. */
const CR_SYMBOL = "␍";

const forField = (text) => text?.replaceAll("\r", CR_SYMBOL) ?? "";

const note = (text) => element("p", "note", text);

function aboutChoice({ key, line, enabled, description }) {
  if (key === undefined) return [];
  const place = element("span", "note", ` on line ${line}${enabled ? "" : ", commented out"}`);
  return [
    element("p", "", element("b", "name", key), place),
    description ? element("pre", "description", description) : note("The file does not describe it."),
  ];
}

/** Creates the form. `onApply(doc)` gets the edited document, and `onLeave()` is called when the user is done here. */
export function createForm({ onApply, onLeave }) {
  const form = byId("edit");
  const fields = form.elements;
  let doc;
  /** What was chosen in the tree, if anything. */
  let choice;
  /** The edited copy of the document, and the rows of its diff, if the form holds an edit that changes anything. */
  let pending;

  function textOf(name) {
    const [text, chosen] = [fields[name].value, choice?.[name]];
    if (typeof chosen === "string" && text === forField(chosen)) return chosen;
    return chosen?.includes("\r") ? text.replaceAll(CR_SYMBOL, "\r") : text;
  }

  function readRequest() {
    const request = Object.fromEntries(TEXT_FIELDS.map((name) => [name, textOf(name)]));
    // An empty field means the top of the file, unless the header `[]` was chosen.
    if (request.section === "" && choice?.section !== "") request.section = null;
    if (fields.noValue.checked) request.value = null;
    return { ...request, call: fields.call.value };
  }

  /** Tries the edit, and returns the rows that say what it would do. */
  function preview(request) {
    const needed = CALLS[request.call];
    const missing = needed.find((name) => name !== "value" && request[name] === "");
    if (missing)
      return [note(missing === "key" ? "Choose a setting, or type a key." : "Fill in the last field.")];
    const isAsChosen = ["section", "key", "value"].every((name) => request[name] === choice?.[name]);
    if (request.call === "set" && isAsChosen)
      return [
        note(choice.enabled ? "No change." : "No change. To enable this line, choose the edit uncomment."),
      ];
    let edited;
    try {
      edited = tryEdit(doc, request, choice);
    } catch (error) {
      if (!(error instanceof VerbatiniError)) throw error;
      return [element("p", "error", `Refused (${error.code}): ${error.message}`)];
    }
    const warnings = edited.warnings.map((warning) => element("p", "", ...describeDiagnostic(warning)));
    if (edited.toString() === doc.toString()) return [note("No change."), ...warnings];
    pending = { edited, rows: [...warnings, ...diffOf(doc, edited)] };
    return pending.rows;
  }

  function update() {
    const request = readRequest();
    const shown = ["section", ...CALLS[request.call]];
    for (const name of TEXT_FIELDS) fields[name].parentElement.hidden = !shown.includes(name);
    fields.noValue.parentElement.hidden = !shown.includes("value");
    pending = undefined;
    byId("diff").replaceChildren(...preview(request));
    fields.apply.disabled = !pending;
    const isChosen = choice?.section === request.section && choice.key === request.key;
    byId("about").replaceChildren(...(isChosen ? aboutChoice(choice) : []));
  }

  function choose(chosen) {
    choice = chosen;
    for (const name of TEXT_FIELDS) fields[name].value = forField(choice?.[name]);
    fields.noValue.checked = choice?.value === null;
    update();
  }

  fields.call.append(...Object.keys(CALLS).map((name) => new Option(name)));
  form.addEventListener("input", ({ target }) => {
    if (target === fields.value) fields.noValue.checked = false;
    if (target === fields.noValue) fields.value.value = target.checked ? "" : forField(choice?.value);
    update();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Escape") onLeave();
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!pending) return;
    const { edited, rows } = pending;
    // Showing the new document empties the form, so a second click has nothing to apply.
    onApply(edited);
    byId("diff").replaceChildren(note("Applied. Undo takes it back."), ...rows);
    onLeave();
  });

  return {
    choose,

    get choice() {
      return choice;
    },

    /** Empties the form, since an edit that was meant for one text must not be offered for another. */
    show(shown) {
      doc = shown;
      fields.call.value = "set";
      choose(undefined);
    },

    /** Focuses the field that is most likely to be changed next. */
    focus() {
      // Choosing a setting has filled in the key, and choosing a section has not.
      const open = CALLS[fields.call.value].filter((name) => name !== "key" || choice.key === undefined);
      fields[open[0] ?? "call"].focus();
    },

    /** Enters a value, as if it had been typed. */
    propose(value) {
      fields.value.value = value;
      update();
    },
  };
}
