import type { Entry, Section, SectionRef, SyntaxNode } from "@verbatini/core";
import type { Draft } from "../editing/draft.ts";
import { arrayKey } from "../reader.ts";
import { isObject } from "../members.ts";
import { itemsOf, isUnchanged } from "../values.ts";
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
  /** Whether a new array is written as `key[]`. */
  private readonly usesBrackets: boolean;

  constructor(draft: Draft, source: ObjectSource, usesBrackets: boolean) {
    this.draft = draft;
    this.source = source;
    this.usesBrackets = usesBrackets;
  }

  /**
   * Edits a key's lines so that they parse to `value`, and returns the entry if the value takes a single line. Earlier
   * duplicates are left alone as long as a later line still overrides them.
   */
  write(
    settings: readonly Setting[],
    key: string,
    value: unknown,
    section: () => SectionRef,
  ): Entry | undefined {
    const visible = settings.filter(({ isHidden }) => !isHidden);
    // A key that `filterComment` hid is updated in place. An array does not replace hidden items.
    const own = visible.length > 0 || Array.isArray(value) ? visible : settings;
    const opener = own.findIndex((each) => each.isItem || Array.isArray(each.value));
    const from = opener < 0 ? own.length - 1 : own[opener]!.isItem ? opener - 1 : opener;
    const shadowed = own.slice(0, Math.max(from, 0));
    const effective = own.slice(shadowed.length);
    const [first] = effective;
    const isJson = effective.length === 1 && !first!.isItem && holdsJson(first!);

    if (Array.isArray(value) && !(isJson && Array.isArray(first!.value))) {
      const nodes = this.writeItems(effective, key, itemsOf(value), section);
      if (nodes[0] !== first?.node || isBracketed(nodes[0]!)) this.remove(shadowed);
      return undefined;
    }
    if (!first) return this.draft.addLine(section(), { name: key, value });
    const kept = effective.find((each) => isUnchanged(each.value, value)) ?? first;
    this.draft.setLine(kept, value);
    if (kept.isItem && isBracketed(kept.node)) kept.node.key = arrayKey(kept.node.key)!;
    this.remove(effective.filter((each) => each !== kept));
    return kept.node;
  }

  /** Removes lines, except those that `filterComment` hid. */
  remove(settings: readonly Setting[]): void {
    for (const { node, isHidden } of settings) {
      if (isHidden) continue;
      this.removeFilterComment(node);
      this.draft.removeLine(node);
    }
  }

  /** Removes the `filterComment` comment above a line. If it outlived its line, it would apply to the next one. */
  removeFilterComment(node: Entry | Section): void {
    const { filterComment } = this.source;
    if (filterComment === undefined) return;
    const above = (line: SyntaxNode) => this.draft.nodeAbove(line);
    const markers: SyntaxNode[] = [];
    // That comment applies across blank lines, so it is not enough to look at the comment that the line owns.
    for (
      let line = above(node);
      line && line.kind !== "entry" && line.kind !== "section";
      line = above(line)
    ) {
      if (line.kind === "comment" && line.value === filterComment) markers.push(line);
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
