import { Document } from "../document.ts";
import type { Place } from "../edit/create.ts";
import { removeEntries } from "../edit/entries.ts";
import { besideEntry, endOfSections, placeFor } from "../edit/placement.ts";
import { checkNewKey, checkNewSection } from "../edit/rules.ts";
import { quoted } from "../errors.ts";
import { type EntryNode, isEntry, type Node, type SectionNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import { fromJson } from "./json.ts";
import { familyOf, groupBy, groupKeys, meaning, OCCURRENCES } from "./match/meaning.ts";
import { commentOf } from "./match/notes.ts";
import { type Aim, targetsOf } from "./match/overlay.ts";
import { pairItems } from "./match/pairing.ts";
import { directivesOf, NO_PART } from "./match/sections.ts";
import { checkedDocument, snapshot } from "./snapshot.ts";
import type { ApplyOptions, Overlay } from "./types.ts";
import { putInOrder } from "./write/arrange.ts";
import { Copier } from "./write/copier.ts";

type Lists = [old: EntryNode[], wanted: EntryNode[]];

/** Refuses a line of the overlay that would be lost, or would spoil the file. */
function checkSound(node: Node): void {
  const { tree } = node.block;
  const fault = isEntry(node) ? tree.grammar.inspect?.(node) : undefined;
  if (node.kind === "invalid")
    throw tree.error(
      "malformed",
      `the ${tree.grammar.name} dialect cannot read this line; mend it, or comment it out`,
      node,
    );
  if (fault?.severity === "error") throw tree.error("malformed", fault.message, node);
}

class Application {
  private readonly copier: Copier;
  private readonly tree: Tree;
  /** From the overlay's nodes to the document's. */
  private readonly links = new Map<Node, Node>();
  /** The overlay's nodes that were copied. */
  private readonly added: Node[] = [];
  /** Saves a walk through a nested block for each key that it gains. */
  private lastAdded: EntryNode | undefined = undefined;
  private readonly lists: Lists[] = [];
  private readonly families: Node[][] = [];

  constructor(document: Document, overlay: Tree, existing: boolean) {
    const copier = (this.copier = new Copier(document));
    const tree = (this.tree = document.tree);
    // New keys go first, as only they need the indexes, which a line in the middle of a list would upset.
    for (const aim of targetsOf(tree, overlay)) if (aim.target || !existing) this.section(aim, existing);
    tree.lookup.forget();
    for (const lists of this.lists) this.list(lists);
    if (!existing) this.directives(overlay);
    for (const source of this.added) this.comment(source);
    putInOrder(
      copier,
      this.families.map((family) => family.flatMap((node) => this.links.get(node) ?? [])),
    );
  }

  private section({ source, target, namesake }: Aim, existing: boolean): void {
    const { copier, tree } = this;
    let header = target?.blocks[0];
    if (!header) {
      checkNewSection(tree, source.name!);
      this.record(source.blocks[0]!, (header = copier.header(source.blocks[0]!, tree.end, namesake)));
    }
    const scope = tree.lookup.scope(target && target.blocks.length > 1 ? header.nameOrNull : header)!;
    const groups = groupKeys([source.settings, (target ?? NO_PART).settings]) as [Node[], Node[]][];
    for (const [wanted, old] of groups) {
      if (wanted.length === 0 || (existing && old.length === 0 && isEntry(wanted[0]!))) continue;
      const known = new Set(old.map(meaning));
      for (const node of wanted) if (!known.has(meaning(node))) checkSound(node);
      const [first] = wanted;
      if (!isEntry(first!)) continue;
      if (old.length === 0) {
        this.lastAdded = copier.entry(first, this.placeOf(first, scope, header));
        old.push(this.record(first, this.lastAdded));
      }
      this.lists.push([old, wanted] as Lists);
    }
    for (const [family] of groupBy([source.settings], familyOf))
      if (family!.length > 1) this.families.push(family!);
  }

  private placeOf(source: EntryNode, scope: Scope, header: SectionNode): Place {
    const { copier, tree } = this;
    checkNewKey(tree, header, source.key);
    if (!source.opener) {
      const [rival] = tree.grammar.subkeys ? scope.find(source.key) : [];
      if (rival?.opensBlock)
        throw tree.error(
          "unwritable",
          `${quoted(rival.key)} heads a nested block; set a key inside it`,
          rival,
        );
      return placeFor(tree, scope, source.key);
    }
    const { key } = source.opener;
    const opener =
      scope.find(key).at(-1) ??
      this.record(source.opener, copier.entry(source.opener, placeFor(tree, scope, key)));
    if (opener.value !== "")
      throw tree.error(
        "unwritable",
        `${quoted(key)} has a value, so nothing can nest in it; remove it first`,
        opener,
      );
    return {
      block: opener.block,
      after: this.lastAdded?.opener === opener ? this.lastAdded : opener.lastNested,
      opener,
    };
  }

  /** Makes the occurrences of a key those of the overlay, and keeps the lines of those that stay. */
  private list([old, wanted]: Lists): void {
    const { copier, tree, links } = this;
    const partners = pairItems<Node>(old, wanted, OCCURRENCES);
    const staying = new Set(partners);
    wanted.forEach((source, at) => {
      const partner = old[partners[at]!];
      if (partner) links.set(source, (old[partners[at]!] = copier.value(partner, source)));
    });
    let above: EntryNode | undefined;
    for (const source of wanted) {
      const model = above ?? old[0]!;
      above =
        (links.get(source) as EntryNode | undefined) ??
        this.record(source, copier.entry(source, besideEntry(tree, model, !above), model));
    }
    removeEntries(
      copier.editor,
      old.filter((_, at) => !staying.has(at)),
      false,
    );
  }

  private directives(overlay: Tree): void {
    const { copier, tree } = this;
    const known = new Set(directivesOf(tree).map(meaning));
    for (const source of directivesOf(overlay)) {
      if (known.has(meaning(source))) continue;
      known.add(meaning(source));
      const isFirst = source.prevContent === overlay.top && source.nextContent !== overlay.end;
      const after = isFirst ? tree.top : endOfSections(tree);
      this.record(source, copier.line(source, { after, block: isFirst ? tree.top : tree.end.prevSection }));
    }
  }

  private comment(source: Node): void {
    const { copier, tree } = this;
    const copy = this.links.get(source)!;
    const lines = commentOf(source);
    const there = new Set(lines.length > 0 ? commentOf(copy).map(meaning) : []);
    if (lines.every((line) => there.has(meaning(line)))) return;
    for (const line of lines) copier.note(line, tree.before(copy), [source, copy]);
  }

  private record<Copy extends Node>(source: Node, copy: Copy): Copy {
    this.links.set(source, copy);
    this.added.push(source);
    return copy;
  }
}

/**
 * Sets in `document`, in its own style, all that `overlay` sets. The occurrences of a repeated key are replaced
 * as a list, and a new key brings its comment. Returns whether anything changed. If something cannot be written,
 * it throws and leaves the document as it was.
 */
export function apply(
  document: Document,
  overlay: Document | Overlay,
  { existing = false }: ApplyOptions = {},
): boolean {
  const { editor, tree } = checkedDocument(document, "the document");
  const { version } = tree;
  editor.transact(() => {
    const source = overlay instanceof Document ? { overlay, emptied: [] } : fromJson(document, overlay);
    for (const [section, key] of source.emptied) document.remove(section, key);
    new Application(document, snapshot(source.overlay, document).tree, existing);
  });
  return tree.version !== version;
}
