import { commentText, type EntryNode, type Node, type Place } from "@verbatini/core/internal";
import type { Draft } from "../editing/draft.ts";
import { rewriteLines, setLine } from "../editing/lines.ts";
import { arrayKey } from "../reader.ts";
import { isObject } from "../members.ts";
import { itemsOf, standsFor, tokenOf } from "../values.ts";
import type { Setting } from "./outline.ts";
import type { ObjectSource } from "./source.ts";

const isBracketed = (node: EntryNode): boolean => arrayKey(node.key) !== undefined;

/** Whether a line holds a whole array or object, as `key='[1,2]'` does. */
export function holdsJson({ node, value }: Setting): boolean {
  return isObject(value) && node.raw.startsWith("'");
}

/** Edits the lines of one key at a time. */
export class KeyEditor {
  private readonly draft: Draft;
  private readonly source: ObjectSource;
  /** Whether a new array is spelled `key[]`. */
  private readonly usesBrackets: boolean;

  constructor(draft: Draft, source: ObjectSource, usesBrackets: boolean) {
    this.draft = draft;
    this.source = source;
    this.usesBrackets = usesBrackets;
  }

  /**
   * Makes a key's lines read as `value`, and returns the line if that takes just one. Lines that a later
   * one shadows stay as long as they stay shadowed.
   */
  write(
    settings: readonly Setting[],
    key: string,
    value: unknown,
    placeOfFirst: () => Place,
  ): EntryNode | undefined {
    const visible = settings.filter(({ isHidden }) => !isHidden);
    // A key that the filter hid is set where it stands, but an array does not replace what it cannot see.
    const own = visible.length > 0 || Array.isArray(value) ? visible : settings;
    const opener = own.findIndex((each) => each.isItem || Array.isArray(each.value));
    const from = opener < 0 ? own.length - 1 : own[opener]!.isItem ? opener - 1 : opener;
    const shadowed = own.slice(0, Math.max(from, 0));
    const counting = own.slice(shadowed.length);
    const [first] = counting;
    const isJson = counting.length === 1 && !first!.isItem && holdsJson(first!);

    if (Array.isArray(value) && !(isJson && Array.isArray(first!.value))) {
      const nodes = this.writeItems(counting, key, itemsOf(value), placeOfFirst);
      if (nodes[0] !== first?.node || isBracketed(nodes[0]!)) this.remove(shadowed);
      return undefined;
    }
    if (!first) return this.draft.addEntry(placeOfFirst(), key, tokenOf(value));
    const kept = counting.find((each) => standsFor(each.value, value)) ?? first;
    setLine(this.draft, { ...kept, name: key }, value);
    if (kept.isItem && isBracketed(kept.node)) this.draft.setKey(kept.node, arrayKey(kept.node.key)!);
    this.remove(counting.filter((each) => each !== kept));
    return kept.node;
  }

  /** Removes lines, but for those that the filter hid. */
  remove(settings: readonly Setting[]): void {
    for (const { node, isHidden } of settings) {
      if (isHidden) continue;
      this.unmark(node);
      this.draft.editor.remove(node);
    }
  }

  /** The marker of `filterComment` goes with its line, as it would otherwise mark the next. */
  unmark(node: Node): void {
    const { editor } = this.draft;
    const { marker, grammar } = this.source;
    if (marker === undefined) return;
    const above: Node[] = [];
    // A marker reaches across blank lines, unlike the comment that a line owns.
    for (
      let line = editor.tree.before(node);
      line.kind !== "entry" && line.kind !== "section";
      line = line.prev
    )
      above.push(line);
    for (const line of above) {
      if (line.kind === "comment" && commentText(line.rawComment, grammar) === marker) editor.remove(line);
    }
  }

  private writeItems(
    settings: readonly Setting[],
    key: string,
    items: readonly unknown[],
    placeOfFirst: () => Place,
  ): EntryNode[] {
    const { draft, source } = this;
    const hasBrackets = settings.some(({ node }) => isBracketed(node));
    const needsBrackets = source.arrays !== "repeats" && (this.usesBrackets || hasBrackets);
    // A filter may have renamed the key, and the file keeps its own name.
    const last = source.filters.length > 0 ? settings.at(-1)?.node.key : undefined;
    const name = (last === undefined ? key : (arrayKey(last) ?? last)) + (needsBrackets ? "[]" : "");
    const lines = settings.map((setting) => ({ ...setting, name }));
    const wanted = items.map((value) => ({ name, value }));
    const nodes = rewriteLines(draft, lines, wanted, placeOfFirst);
    // Of the lines without brackets, only the one directly before the first `key[]` joins the array.
    const wasArray = settings.some(({ isItem }) => isItem);
    if (needsBrackets && !(wasArray && nodes.slice(0, 2).some(isBracketed))) {
      for (const node of nodes) if (!isBracketed(node)) draft.setKey(node, name);
    }
    return nodes;
  }
}
