import ini from "ini";
import { Ini } from "ini-api";
import simpleParse from "ini-simple-parser";
import jsIni from "js-ini";
import { parse, parseDocument } from "verbatini";
import { sink } from "./measure.js";

export const OURS = "verbatini";
export const FLOOR = "line ends only";

const NEW_VALUE = "changed";
const JS_INI = { comment: [";", "#"], nothrow: true };

function countLineEnds(text) {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function assigned(object, { header, key }) {
  (object[header] ??= {})[key] = NEW_VALUE;
  return object;
}

/** Parse, set one key, and give the bytes, so that a lazily joined string hides no work. `ini-simple-parser` cannot print. */
export const EDITORS = {
  [OURS]({ text, dialect, filename, section, key }) {
    const doc = parseDocument(text, { dialect, filename });
    doc.set(section, key, NEW_VALUE, { nth: 0 });
    return doc.toBytes();
  },
  ini: (input) => Buffer.from(ini.stringify(assigned(ini.parse(input.text), input))),
  "ini-api"({ text, header, key }) {
    const doc = new Ini(text);
    (doc.getSection(header) ?? doc.addSection(header)).setValue(key, NEW_VALUE);
    return Buffer.from(doc.stringify());
  },
  "js-ini": (input) => Buffer.from(jsIni.stringify(assigned(jsIni.parse(input.text, JS_INI), input))),
  [FLOOR]: ({ text }) => Buffer.from(countLineEnds(text) > 0 ? text : ""),
};

/** The edit as `editFile` and the command make it, which also asks for its warnings. */
export function editWithWarnings({ text, dialect, filename, section, key }) {
  const doc = parseDocument(text, { dialect, filename });
  doc.set(section, key, NEW_VALUE, { nth: 0 });
  sink.total += doc.warnings.length;
  return doc.toBytes();
}

/** Whether an edit leaves all but one line as it was. */
export function isLossless(edit, input) {
  const before = input.text.split("\n");
  const after = Buffer.from(edit(input)).toString().split("\n");
  return before.length === after.length && before.filter((line, at) => line !== after[at]).length === 1;
}

function sizeOf(value) {
  if (typeof value !== "object" || value === null) return String(value).length;
  let size = 0;
  for (const key in value) size += sizeOf(value[key]);
  return size;
}

/** Parse, and give the summed length of all values. */
export const READERS = {
  [OURS]({ text, dialect }) {
    let size = 0;
    for (const entry of parseDocument(text, { dialect }).entries())
      size += entry.key.length + String(entry.value).length;
    return size;
  },
  ini: ({ text }) => sizeOf(ini.parse(text)),
};

/** Parse into a plain object, which is complete when it is returned. */
export const PARSERS = {
  [OURS]: ({ text }) => parse(text),
  ini: ({ text }) => ini.parse(text),
  "ini-simple-parser": ({ text }) => simpleParse(text),
  "js-ini": ({ text }) => jsIni.parse(text, JS_INI),
};
