// The warnings and refusals of the edits of one item.
import { quoted, type VerbatiniError } from "../errors.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListSyntax } from "./syntax.ts";

/** Whether a value is one word whose commas may be part of it, as in `console=tty0,9600` or `/a:/b:ro,nosuid`. */
function isOneSetting(value: string, [first = "", ...rest]: readonly string[]): boolean {
  return /=|..:\/(?!\/)/.test(first) && !/\s/.test(value) && !rest.some((item) => /[=:]/.test(item));
}

/** Whether a value gives enough evidence for the separator that was inferred. */
function showsSeparator(value: string, items: readonly string[], syntax: ListSyntax): boolean {
  const { separator, escapes, depth } = syntax;
  if (depth || items.length === 0) return true;
  if (separator === "," && isOneSetting(value, items)) return false;
  // The format has a separator, but a program may split its own keys at another.
  return items.length > 1 || value.includes(separator) || (escapes !== undefined && !/[,:]/.test(value));
}

/** Whether the separator may stand inside one item: a name such as `Muldraugh, KY`, or a file such as `Base - Misc.bsa`. */
function mayBeOneItem(value: string, items: readonly string[], { separator, depth }: ListSyntax): boolean {
  if (depth || items.length < 2 || /["']/.test(value)) return false;
  if (separator === ",") return /^[A-Z][a-z]+(?: [\w.]+)*, [A-Z\d][^,]*$/.test(value);
  if (separator !== " ") return false;
  const isFileName = (item: string): boolean => /\.[a-z]\w{0,3}$/i.test(item);
  const isPath = (item: string): boolean => /^(?:[a-z]:|~)?[/\\]/i.test(item);
  const [first, last] = [items[0]!, items.at(-1)!];
  return (
    /^[A-Z][a-z]+ | [-&+] /.test(value) ||
    (/^\w/.test(first) && isFileName(last) && !isFileName(first)) ||
    (isPath(first) && !isPath(items[1]!) && !value.includes(" -"))
  );
}

const REMEDY = "name the `separator`, or use add if the reader wants a line for each";

export function guessedSeparatorWarning({ key }: EntryNode, { separator }: ListSyntax): Finding {
  const message = `nothing shows how the items of ${quoted(key)} are separated, so ${quoted(separator)} is a guess; ${REMEDY}`;
  return warning("guessed-separator", message);
}

/** The warning for a new item, if any. `entry` has the item already; `value` and `items` are what it had before. */
export function warningForNewItem(
  entry: EntryNode,
  value: string,
  items: readonly string[],
  item: string,
  syntax: ListSyntax,
): Finding | undefined {
  if (!showsSeparator(value, items, syntax)) return guessedSeparatorWarning(entry, syntax);
  const hasQuotes = (text: string): boolean => /["']/.test(text);
  if (!syntax.isJson && !hasQuotes(value + item) && hasQuotes(entry.value ?? "")) {
    const message = `this item needs quotes, and nothing shows that ${quoted(entry.key)} takes any; ${REMEDY}`;
    return warning("quotes-added", message);
  }
  if (!entry.block.tree.grammar.guess || !mayBeOneItem(value, items, syntax)) return undefined;
  const message = `the old value of ${quoted(entry.key)} may be one item, so the separator ${quoted(syntax.separator)} is a guess; ${REMEDY}`;
  return warning("unknown-reader", message);
}

/** For a key's second line, where only the habit of the dialect suggests that the reader adds such lines up. */
export function secondLineWarning({ key }: EntryNode): Finding {
  const message = `the item got a line of its own, which may override the other ${quoted(key)}; name the \`separator\` if the reader wants one line`;
  return warning("unknown-reader", message);
}

export function signRefusal(tree: Tree, entry: EntryNode, sign: string): VerbatiniError {
  const message = `a first ${quoted(sign)} would apply to all items of ${quoted(entry.key)}; leave it out, or set the whole value`;
  return tree.error("unwritable", message, entry);
}

/** For an item without a sign, where some lines of the key allow their items and others deny them. */
export function signWarning({ key, value }: EntryNode): Finding {
  const message = `the item joined the ${quoted(key)} that starts with ${quoted(value![0]!)}, and other lines mean the opposite; pick a line with nth`;
  return warning("ambiguous-list", message);
}

export function splitItemWarning({ key }: EntryNode): Finding {
  const message = `the shell splits ${quoted(key)} at every space, so this item is several words; if the program reads quotes there, put them in the item`;
  return warning("split-item", message);
}

export function listedElsewhereWarning({ key }: EntryNode, place: string): Finding {
  return warning(
    "listed-elsewhere",
    `the items of ${quoted(key)} at ${place} count here too; check that list`,
  );
}
