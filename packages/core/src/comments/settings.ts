// Lists the settings of a document, live or commented out, each with the prose that the file gives for it.
import { append } from "../align.ts";
import { cachedUntilEdit } from "../cached.ts";
import { needRoom } from "../limits.ts";
import { looseKey } from "../meaning/keys.ts";
import { CLASSIFIED_LINE_COST } from "../memory-costs.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue, hasOwnLines, valueLines } from "../syntax/values.ts";
import { isEntry, isHeader, type Node } from "../tree/nodes.ts";
import { occurrences } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { Setting, SyntaxNode } from "../types.ts";
import { linesDescribing } from "./below.ts";
import { type DisabledItem, disabledItems, itemFilter, sectionOf } from "./disabled-list.ts";
import { commentLine, isCompound } from "./line.ts";
import { isClosingMarker, isOpeningMarker, isPreamble } from "./markers.ts";
import { proseOf } from "./paragraph.ts";

/** A setting, with the pieces of prose that were found for it. */
interface Found {
  readonly first: Node;
  readonly last: Node;
  /** Set if it is commented out. */
  readonly item: DisabledItem | undefined;
  readonly section: string | null;
  readonly key: string;
  readonly value: string | null;
  /** The paragraph above it, or above the group in which it stands. */
  above: string;
  /** Whether that paragraph stands above another key of the group. */
  isAboveShared: boolean;
  /** Its inline comment, and the lines below it that describe it. */
  beside: string;
  /** What a legend says of its key, or the prose above its commented-out header. It counts if nothing else does. */
  fallback: string;
}

/** A line of a legend, such as `user = User to run as` or `"user" - who runs it`: the key, then its description. */
const LEGEND = /^["'`]?([\w.-]+)["'`]?(?:[ \t]+[-=]|:)[ \t]+(\S+ .*)/;

/** The start of a paragraph that only adds to the one before it: an item of a list, or a label such as `Default:`. */
const ADDITION = /^(?:[-*] |(?:default|note|example|possible)[\w ]{0,10}:)/i;

const joinLines = (...texts: string[]): string => texts.filter((text) => text !== "").join("\n");

function inlineComments(entry: Statement, grammar: Grammar): string[] {
  if (!hasOwnLines(entry, grammar)) return entry.rawComment === "" ? [] : [entry.rawComment];
  return valueLines(entry, grammar)
    .slice(0, 1)
    .map(({ comment }) => comment);
}

/** Walks down a document, and gives each setting the prose around it. */
class Collector {
  readonly found: Found[] = [];
  private readonly tree: Tree;
  private readonly items: ReadonlyMap<Node, DisabledItem>;
  /** The prose since the last setting, header or blank line. */
  private prose: Node[] = [];
  /** The run of prose that ended at the last blank line, unless it was taken for something else. */
  private detached: Node[] = [];
  /** The settings since the last blank line or header. */
  private group: Found[] = [];
  /** What the legends in this section, and above its header, say of each key. */
  private legend = new Map<string, string>();
  /** The prose above a commented-out header. It is about the whole sample, and so about each key in it. */
  private aboutSection = "";
  private isAtTop = true;

  constructor(tree: Tree) {
    this.tree = tree;
    this.items = new Map(disabledItems(tree).map((item) => [item.first, item]));
  }

  run(): Found[] {
    const { tree } = this;
    for (let line = tree.after(tree.top); line !== tree.end; line = tree.after(line)) {
      const item = this.items.get(line);
      if (isHeader(line) || (item && !item.entry)) this.startSection(!isHeader(line));
      if (item?.entry) line = this.addSetting(line, item.last, item.entry, item);
      else if (isEntry(line) && !line.opensBlock) line = this.addSetting(line, line, line, undefined);
      else if (line.kind === "comment" && !item) this.addProse(line);
      else if (line.kind === "blank") this.endGroup(line);
      else if (!isEntry(line)) [this.prose, this.detached] = [[], []];
    }
    this.endGroup();
    return this.found;
  }

  private textOf(lines: readonly Node[]): ReturnType<typeof proseOf> {
    return proseOf(
      lines.map((line) => line.rawComment),
      this.tree.grammar,
    );
  }

  private addProse(line: Node): void {
    const { tree } = this;
    if (commentLine(line).form === "closer") return;
    if (isPreamble(tree, line) || isOpeningMarker(tree, line) || isClosingMarker(tree, line)) return;
    this.prose.push(line);
    this.addToLegend(line);
  }

  private addToLegend(line: Node): void {
    const [, key, text] = LEGEND.exec(commentLine(line).text) ?? [];
    if (key !== undefined) this.legend.set(key, text!.trimEnd());
  }

  private startSection(isDisabled: boolean): void {
    this.aboutSection = isDisabled ? this.textOf(this.prose).text : "";
    this.legend = new Map();
    for (const line of this.prose.length > 0 ? this.prose : this.detached) this.addToLegend(line);
    [this.prose, this.detached, this.group, this.isAtTop] = [[], [], [], false];
  }

  /** At a blank line, prose that trails a setting describes it if nothing else does. */
  private endGroup(blank?: Node): void {
    const last = this.group.at(-1);
    if (last && last.above === "" && last.beside === "") {
      const { text, isTitle } = this.textOf(this.prose);
      if (!isTitle) last.beside = text;
    }
    if (last) this.detached = [];
    else if (this.addsToDetached) for (const line of this.prose) this.detached.push(line);
    else if (this.prose.length > 0) this.detached = this.prose;
    // The blank line parts the paragraphs, in case another is added.
    if (blank && this.detached.length > 0) this.detached.push(blank);
    [this.prose, this.group] = [[], []];
  }

  /** Whether the current prose goes on with a description that a blank line has interrupted. */
  private get addsToDetached(): boolean {
    const [first] = this.prose;
    return !this.isAtTop && first !== undefined && ADDITION.test(commentLine(first).text);
  }

  /**
   * Prose that a blank line sets apart describes the next setting if it names the key, or is more than a heading.
   * What opens the file is about the file, unless it names a key that is no common word.
   */
  private detachedText(key: string, hasOwnText: boolean): string {
    const { text, isTitle } = this.textOf(this.detached);
    if (isTitle) return "";
    const namesKey = text.split(/[^\w.-]+/).some((word) => word.replace(/\.$/, "") === key);
    if (namesKey && isCompound(key)) return text;
    const isParagraph = text.includes("\n") || (/[.:!]$/.test(text) && text.split(" ", 5).length === 5);
    return !this.isAtTop && !hasOwnText && (namesKey || isParagraph) ? text : "";
  }

  /** Adds a setting, and returns the last line that belongs to it. */
  private addSetting(first: Node, last: Node, entry: Statement, item: DisabledItem | undefined): Node {
    const { grammar } = this.tree;
    const key = isEntry(first) ? first.key : item!.key!;
    const below = linesDescribing(last, entry, (line) => this.items.has(line));
    const inline = proseOf(inlineComments(entry, grammar), grammar).text;
    // A hanging line that was commented out together with its key has two markers.
    const withOneMarker = (line: Node): string =>
      inline !== "" && line.indent === last.indent && /^[#;]/.test(commentLine(line).text)
        ? commentLine(line).text
        : line.rawComment;
    const belowText = proseOf(below.map(withOneMarker), grammar).text;
    const beside = joinLines(inline, belowText);

    const previous = this.group.at(-1);
    const isSameKey = previous?.key === key;
    const own = this.textOf(this.prose).text;
    let above = own;
    if (!previous && this.addsToDetached) above = this.textOf([...this.detached, ...this.prose]).text;
    else if (!previous) above ||= this.detachedText(key, beside !== "");
    else if (own === "") above = previous.above;
    // A remark in brackets, such as `(default follows)`, says nothing without the paragraph of its group.
    else if (/^\([^()]*\)$/.test(own) && !previous.above.endsWith(")"))
      above = joinLines(previous.above, own);
    // The text of a live key may be interrupted by commented-out examples of it.
    else if (isSameKey && !item && previous.item && !previous.isAboveShared && previous.above !== "")
      above = `${previous.above}\n\n${own}`;

    const setting: Found = {
      first,
      last,
      item,
      section: item ? sectionOf(item) : first.block.nameOrNull,
      key,
      value: decodeValue(entry, grammar),
      above,
      fallback: this.legend.get(key) ?? (item?.path ? this.aboutSection : ""),
      isAboveShared: own === "" && previous !== undefined && (previous.isAboveShared || !isSameKey),
      beside,
    };
    if (below[0]?.indent === last.indent && inline === "" && own === "") this.shareUpwards(setting);
    needRoom(this.found.push(setting), CLASSIFIED_LINE_COST, this.tree.filename);
    this.group.push(setting);
    [this.prose, this.detached, this.isAtTop] = [[], [], false];
    return below.at(-1) ?? last;
  }

  /** Text that is indented below several keys describes them all, if they are all commented out or all empty. */
  private shareUpwards(setting: Found): void {
    let below = setting;
    for (let at = this.group.length - 1; at >= 0; at--) {
      const other = this.group[at]!;
      const isAlike = setting.item ? other.item !== undefined : !other.item && other.value === "";
      if (!isAlike || other.beside !== "" || other.last.next !== below.first) break;
      other.beside = setting.beside;
      below = other;
    }
  }
}

/** Gives each live key the prose of its commented-out default, where it has none of its own. */
function inheritFromDefaults(found: readonly Found[], grammar: Grammar): void {
  const nameOf = ({ section, key }: Found): string => JSON.stringify([section, looseKey(key, grammar)]);
  const defaults = new Map<string, Found[]>();
  for (const setting of found) if (setting.item) append(defaults, nameOf(setting), setting);
  const nearestAbove = new Map<string, Found>();
  for (const setting of defaults.size > 0 ? found : []) {
    const name = nameOf(setting);
    if (setting.item) nearestAbove.set(name, setting);
    const model = setting.item ? undefined : (nearestAbove.get(name) ?? defaults.get(name)?.[0]);
    if (!model) continue;
    const hasOwnAbove = setting.above !== "" && !setting.isAboveShared;
    if (!hasOwnAbove && model.above !== "" && (setting.above === "" || !model.isAboveShared))
      setting.above = model.above;
    if (!hasOwnAbove || setting.above === model.above) setting.beside ||= model.beside;
  }
}

const allSettings = cachedUntilEdit((tree: Tree): readonly Found[] => {
  const found = new Collector(tree).run();
  inheritFromDefaults(found, tree.grammar);
  return found;
});

function viewsOfLines(tree: Tree, first: Node, last: Node): SyntaxNode[] {
  const lines = [first];
  while (lines.at(-1) !== last) lines.push(lines.at(-1)!.next);
  return lines.map((line) => tree.show(line) as SyntaxNode);
}

export function listSettings(tree: Tree, section: unknown, key: string | undefined): Setting[] {
  const { lookup } = tree;
  const items = new Set(disabledItems(tree).filter(itemFilter(tree, section, key)));
  // Where the program ignores headers, as PHP does, a key's default may stand under any of them.
  const shared = key !== undefined && items.size === 0 ? lookup.sharedScope(section) : undefined;
  const sharedBlocks = new Set(shared?.blocks);
  for (const item of shared ? disabledItems(tree).filter(itemFilter(tree, undefined, key)) : [])
    if (!item.path && sharedBlocks.has(item.block)) items.add(item);
  const blocks = section === undefined ? tree.blocks() : (lookup.scope(section)?.blocks ?? []);
  const inSection = new Set(blocks);
  // Live keys are looked up as `entries` does it, which knows their other spellings.
  const scopes = section === undefined ? blocks.map((block) => lookup.scopeOf(block)) : [];
  if (section !== undefined && key !== undefined) scopes.push(lookup.keyScope(section, key)!);
  const entries =
    key === undefined ? undefined : new Set<Node>(scopes.flatMap((scope) => occurrences(tree, scope, key)));
  return allSettings(tree)
    .filter(({ item, first }) =>
      item ? items.has(item) : (entries?.has(first) ?? inSection.has(first.block)),
    )
    .map(({ first, last, item, section, key, value, above, beside, fallback }) => ({
      section,
      key,
      value,
      line: first.line,
      enabled: !item,
      description: joinLines(above, beside) || fallback,
      nodes: viewsOfLines(tree, first, last),
    }));
}
