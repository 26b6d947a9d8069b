// Gets a file into the page and out of it. Opening and downloading work on bytes, so that the encoding survives.
import { VerbatiniError } from "verbatini";
import { fromBytes } from "./documents.js";
import { byId, say } from "./element.js";

/** Every keystroke parses the whole file again, so a larger one would freeze the page. */
const MOST_MEGABYTES = 5;

/** Calls `onOpen(doc)` with each file that is picked, or dropped on the page. */
export function listenForFiles(onOpen) {
  async function open(file) {
    if (file.size > MOST_MEGABYTES * 1e6)
      return say(`${file.name} is over ${MOST_MEGABYTES} MB; edit it with the verbatini command.`, "error");
    try {
      onOpen(fromBytes(new Uint8Array(await file.arrayBuffer()), file.name));
    } catch (error) {
      if (!(error instanceof VerbatiniError || error instanceof DOMException)) throw error;
      say(`Cannot open ${file.name}: ${error.message}`, "error");
    }
  }

  const picker = byId("picker");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files.length > 0) open(picker.files[0]);
    // Otherwise picking the same file again would not count as a change.
    picker.value = "";
  });
  window.addEventListener(
    "dragover",
    (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
  );
  window.addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}

export function download(doc) {
  // With a text type, a browser would add `.txt` to a name such as `config`.
  const href = URL.createObjectURL(new Blob([doc.toBytes()], { type: "application/octet-stream" }));
  const name = doc.filename.split(/[/\\]/).at(-1) || "config.ini";
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(doc) {
  try {
    await navigator.clipboard.writeText(doc.toString());
    say(doc.encoding === "utf-8" ? "Copied." : `Copied as text. Download keeps it ${doc.encoding}.`);
  } catch {
    say("The browser does not allow copying. Use Download.", "error");
  }
}
