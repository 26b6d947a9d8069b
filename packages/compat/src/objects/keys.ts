import type { Entry, Section, SectionRef, SyntaxNode } from "@verbatini/core";
import type { Draft } from "../editing/draft.ts";
import { arrayKey } from "../reader.ts";
import { isObject } from "../members.ts";
import { itemsOf, standsFor } from "../values.ts";
import type { Setting } from "./outline.ts";
import type { ObjectSource } from "./source.ts";

const isBracketed = (node: Entry): boolean => arrayKey(node.key) !== undefined;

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
    section: () => SectionRef,
  ): Entry | undefined {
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
      const nodes = this.writeItems(counting, key, itemsOf(value), section);
      if (nodes[0] !== first?.node || isBracketed(nodes[0]!)) this.remove(shadowed);
      return undefined;
    }
    if (!first) return this.draft.addLine(section(), { name: key, value });
    const kept = counting.find((each) => standsFor(each.value, value)) ?? first;
    this.draft.setLine(kept, value);
    if (kept.isItem && isBracketed(kept.node)) kept.node.key = arrayKey(kept.node.key)!;
    this.remove(counting.filter((each) => each !== kept));
    return kept.node;
  }

  /** Removes lines, but for those that the filter hid. */
  remove(settings: readonly Setting[]): void {
    for (const { node, isHidden } of settings) {
      if (isHidden) continue;
      this.unmark(node);
      this.draft.removeLine(node);
    }
  }

  /** The marker of `filterComment` goes with its line, as it would otherwise mark the next. */
  unmark(node: Entry | Section): void {
    const { marker } = this.source;
    if (marker === undefined) return;
    const above = (line: SyntaxNode) => this.draft.nodeAbove(line);
    const markers: SyntaxNode[] = [];
    // A marker reaches across blank lines, unlike the comment that a line owns.
    for (
      let line = above(node);
      line && line.kind !== "entry" && line.kind !== "section";
      line = above(line)
    ) {
      if (line.kind === "comment" && line.value === marker) markers.push(line);
    }
    for (const line of markers) line.remove();
  }

  private writeItems(
    settings: readonly Setting[],
    key: string,
    items: readonly unknown[],
    section: () => SectionRef,
  ): Entry[] {
    const { draft, source } = this;
    const hasBrackets = settings.some(({ node }) => isBracketed(node));
    const needsBrackets = source.arrays !== "repeats" && (this.usesBrackets || hasBrackets);
    // A filter may have renamed the key, and the file keeps its own name.
    const last = source.filters.length > 0 ? settings.at(-1)?.node.key : undefined;
    const name = (last === undefined ? key : (arrayKey(last) ?? last)) + (needsBrackets ? "[]" : "");
    const lines = settings.map((setting) => ({ ...setting, name }));
    const wanted = items.map((value) => ({ name, value }));
    const nodes = draft.setLines(lines, wanted, section);
    // Of the lines without brackets, only the one directly before the first `key[]` joins the array.
    const wasArray = settings.some(({ isItem }) => isItem);
    if (needsBrackets && !(wasArray && nodes.slice(0, 2).some(isBracketed))) {
      for (const node of nodes) if (!isBracketed(node)) node.key = name;
    }
    return nodes;
  }
}
