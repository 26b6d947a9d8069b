// Edits of a file whose dialect was guessed from its content: what is refused, and what draws `unknown-reader`.
import { quoted } from "../errors.ts";
import { isEnclosed } from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import { formOf } from "../syntax/form.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { sampleLines } from "../syntax/shapes.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Chain, EntryNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { Editor } from "./editor.ts";

/** Readers cut a value at these characters, or strip or expand them. */
const SPECIAL = /[#;"'$%\\]/g;
const REMEDY = "check the result, or name the `dialect`";

const doubt = (message: string): Finding => warning("unknown-reader", `${message}; ${REMEDY}`);

const examples = new WeakMap<Tree, Statement[]>();

/** The first entries of the text as it was parsed, live and commented out. They show what its reader takes. */
export function exampleEntries(tree: Tree): Statement[] {
  let found = examples.get(tree);
  if (!found) {
    const lines = [...sampleLines(tree.source, "live"), ...sampleLines(tree.source, "commented-out")];
    found = lines.map(({ text }) => scanFirst(text, tree.grammar)).filter(({ kind }) => kind === "entry");
    examples.set(tree, found);
  }
  return found;
}

const foreignForms = new WeakMap<Chain, string | undefined>();

function foreignFormOf(tree: Chain): string | undefined {
  if (!foreignForms.has(tree)) foreignForms.set(tree, formOf(tree.source).foreign);
  return foreignForms.get(tree);
}

/**
 * Refuses a new header or setting in a file that is no list of settings. A copy of `original` is let through if that
 * stands in a file of the same form, as it does in a merge.
 */
export function checkTakesLine(tree: Tree, line: "top-level key" | "other", original?: EntryNode): void {
  const { foreign, hasTopKeys, reason } = tree.grammar.facts.guessedForm ?? {};
  if (!foreign || (hasTopKeys && line === "top-level key")) return;
  if (original && foreignFormOf(original.block.tree) === foreign) return;
  const remedy = "edit it by hand or with a tool for its format, or name the `dialect`";
  throw tree.error("unwritable", `cannot add a line to this file: ${reason}; ${remedy}`);
}

/** Warns of a new entry whose form nothing in the file confirms. */
export function checkNewEntryForm(editor: Editor, entry: EntryNode): void {
  const { tree, grammar, raisedWarnings } = editor;
  const form = grammar.facts.guessedForm;
  if (!form || entry.isBare) return;
  if (form.isDoubtful && entry.section === null) {
    const finding = doubt(
      `this file does not show how its reader wants a setting, so ${quoted(entry.separator)} is a guess`,
    );
    if (!raisedWarnings.some(([{ message }]) => message === finding.message)) editor.warn(finding, entry);
  } else if (tree.source.includes(`${entry.key} `) || tree.source.includes(`${entry.key}\t`)) {
    const isNamesake = ({ isBare, rawKey }: Statement): boolean =>
      isBare && rawKey !== entry.key && rawKey.split(/\s/, 1)[0] === entry.key;
    if (exampleEntries(tree).some(isNamesake))
      editor.warn(doubt(`another line has ${quoted(entry.key)} with only a space before its value`), entry);
  }
}

/** Why a reader may misread a value, unless another line needs the same of it. `previousRaw` counts as such a line. */
function doubtAboutValue(tree: Tree, entry: EntryNode, previousRaw: string): string | undefined {
  const { grammar } = tree;
  const { raw } = entry;
  const value = entry.value ?? "";
  const isQuoted = isEnclosed(raw);
  // In `spaced` the quotes are part of the value, so they are not kept unasked.
  if (isEnclosed(previousRaw) && !isQuoted && grammar.decode(previousRaw, entry) === previousRaw)
    return "the old value was in quotes and this one is not";
  const marks = new Set(value.match(SPECIAL));
  if (marks.size === 0 && (isQuoted || !value.includes(" "))) return undefined;

  const others = [scanFirst(`k${grammar.style.separator}${previousRaw}`, grammar), ...exampleEntries(tree)];
  const isShown = (mark: string, inQuotes: boolean): boolean =>
    others.some((other) => isEnclosed(other.raw) === inQuotes && decodeValue(other, grammar)?.includes(mark));
  const mark = [...marks].find((each) => !isShown(each, isQuoted));
  if (mark)
    return `some readers cut, strip or expand the ${mark} in this value, and no other value shows what this file's does`;
  const lacksQuotes = !isQuoted && value.includes(" ") && isShown(" ", true) && !isShown(" ", false);
  return lacksQuotes
    ? "this file quotes its values that have a space, and this one is not quoted"
    : undefined;
}

/** Warns of a value that readers differ on. */
export function checkValueForm(editor: Editor, entry: EntryNode, previousRaw = ""): void {
  const cause = editor.grammar.facts.guessedForm && doubtAboutValue(editor.tree, entry, previousRaw);
  if (cause) editor.warn(doubt(cause), entry);
}

/** The warning that every edit of a file draws if that is no list of settings. */
export function foreignFormWarning({ grammar }: Tree): Finding | undefined {
  const { foreign, hasTopKeys, reason } = grammar.facts.guessedForm ?? {};
  return foreign && !hasTopKeys ? doubt(`${reason}, and the edit may not mean what it should`) : undefined;
}
