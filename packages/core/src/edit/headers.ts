// Spells, selects and renames section headers.
import { quoted } from "../errors.ts";
import { sectionName } from "../meaning/sections.ts";
import { isInside, isSamePath, nameOfPath, type Path, pathBelow } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { isPath } from "../tree/lookup.ts";
import { blocksWithin } from "../tree/nesting.ts";
import type { Node, SectionNode } from "../tree/nodes.ts";
import { checkedText, selectHeaders } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { SectionSelection } from "../types.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { checkNewSection } from "./rules.ts";

/**
 * The path that a caller's section name stands for. Where sections nest, `a/b` is `b` inside `a`. A name can contain a
 * `/` too, so the longest prefix that names an existing section is not split.
 */
export function pathOf(tree: Tree, section: unknown): Path {
  const { grammar, lookup } = tree;
  if (isPath(section) && section.length > 0 && (grammar.nesting || section.length === 1))
    return section.map((name) => sectionName(name, grammar));
  const name = sectionName(checkedText(tree, "a section name", section), grammar);
  if (!grammar.nesting) return [name];
  const parts = name.split("/", MAX_DEPTH + 1);
  for (let depth = parts.length; depth > 0; depth--) {
    const outer = parts.slice(0, depth).join("/");
    const [header] = outer === "" ? [] : lookup.headers(outer);
    if (header)
      return outer === name ? header.path : [...header.path, ...partsOf(name.slice(outer.length + 1))];
  }
  return partsOf(name);
}

/** No program nests this deep, and each level is a line to write. */
const MAX_DEPTH = 100;

/** Splits a name at each `/`, unless that gives an empty part: `/var/log` is one name. */
function partsOf(name: string): Path {
  const parts = name.split("/");
  return parts.includes("") ? [name] : parts;
}

/** The place in which a header has to read correctly. */
interface HeaderContext {
  /** The path of the section that it follows. */
  readonly open: Path;
  /** The whole lines to try for one spelling of the header. */
  linesFor(rawKey: string): string[];
  fits(header: Statement): boolean;
  /** The node that an error points to. */
  readonly at?: Node;
}

/** The first spelling of a header that reads back as `path`. Throws if there is none. */
export function draftHeader(
  editor: Editor,
  path: Path,
  { open, linesFor, fits, at }: HeaderContext,
): Statement {
  const { grammar, tree } = editor;
  const name = nameOfPath(path);
  const refuse = (message: string): Error => tree.error("unwritable", message, at);
  if (grammar.hasNoSections)
    throw refuse(
      `the ${grammar.name} dialect has no sections; give null as the section, or "" in the command`,
    );
  if (path.includes("") && !grammar.emptyKeys)
    throw refuse("a section needs a name; null stands for the keys above the first header");
  const fold = (names: Path): Path => (grammar.sectionName ? names.map(grammar.foldSection) : names);
  const spellings =
    grammar.spellHeader?.(path) ?? grammar.spellSection(name).map((rawName) => `[${rawName}]`);
  for (const text of spellings.filter((each) => editor.canWrite(each)).flatMap(linesFor)) {
    const header = scanFirst(text, grammar);
    if (header.kind !== "section" || header.end < text.length || editor.isMisread(header)) continue;
    const isMisplaced = grammar.nesting?.misplaced?.(header, open, grammar) !== undefined;
    if (!isMisplaced && isSamePath(fold(pathBelow(header, open, grammar)), fold(path)) && fits(header))
      return header;
  }
  const remedy =
    grammar.findBareHeader && !grammar.nesting
      ? 'give the whole header, such as "Host web", or null for the keys above the first'
      : "choose another";
  const reason = `the ${grammar.name} dialect would not read it back as that name${grammar.nesting ? " here" : ""}; ${remedy}`;
  throw editor.refusal(`the section ${quoted(name)}`, name, reason, at);
}

export function checkDepth(tree: Tree, path: Path): void {
  if (path.length > MAX_DEPTH)
    throw tree.error("unwritable", `sections nest ${MAX_DEPTH} deep at most; flatten them`);
}

/** The given headers and all those nested in them, closers included, in source order. */
function withDescendants(tree: Tree, headers: readonly SectionNode[], section: unknown): SectionNode[] {
  const { nesting } = tree.grammar;
  if (!nesting || headers[0] === tree.top) return [...headers];
  const within = new Set(headers.flatMap(blocksWithin));
  // A header that gives its whole path can stand anywhere, and needs no parent.
  const isScattered =
    !nesting.isRelative && ((typeof section === "string" && section !== "") || isPath(section));
  const path = isScattered ? pathOf(tree, section) : undefined;
  return tree.blocks().filter((block) => within.has(block) || (path && isInside(block.path, path)));
}

/** The sections that a caller selected. `outermost` leaves out those that are nested in another of them. */
export function selectSections(
  tree: Tree,
  section: unknown,
  selection: SectionSelection,
): { outermost: SectionNode[]; count: number } {
  const headers = selectHeaders(tree, tree.lookup.headers(section), selection);
  const isAll = selection.where === undefined && selection.nth === undefined;
  const all = new Set(withDescendants(tree, headers, isAll ? section : undefined));
  const outermost = [...all].filter((header) => header === tree.top || !all.has(tree.parentOf(header)));
  return { outermost, count: headers.length || outermost.length };
}

/** The path after a rename. Where a header gives only its own name, as `[[b]]` does, the new name needs no parents. */
function newPathOf(tree: Tree, header: SectionNode, newName: unknown): Path {
  if (!tree.grammar.nesting?.isRelative || typeof newName !== "string") return pathOf(tree, newName);
  const outer = header.path.slice(0, -1);
  const prefix = outer.length > 0 ? `${nameOfPath(outer)}/` : "";
  if (newName.startsWith(prefix)) return [...outer, newName.slice(prefix.length)];
  return newName.includes("/") ? pathOf(tree, newName) : [...outer, newName];
}

export function rewriteHeader(editor: Editor, header: SectionNode, path: Path): void {
  const { tree, grammar } = editor;
  const { indent, rawKey: old, rawName, afterKey } = header;
  const padding = (rawKey: string): string =>
    grammar.spellHeader || old === rawName
      ? old.replace(header.path.at(-1)!, () => path.at(-1)!)
      : `[${/^\s*/.exec(rawName)![0]}${rawKey.slice(1, -1)}${rawName.slice(rawName.trimEnd().length)}]`;
  const draft = draftHeader(editor, path, {
    open: header.prevSection.path,
    linesFor: (rawKey) => [padding(rawKey), rawKey].map((each) => indent + each + afterKey),
    fits: (each) => each.afterKey === afterKey && fitsBelow(tree, each, tree.before(header), header),
    at: header,
  });
  editor.rewrite(header, draft);
}

export function renameSection(
  editor: Editor,
  section: unknown,
  newName: unknown,
  selection: SectionSelection = {},
): void {
  const { tree, grammar } = editor;
  const named = tree.lookup.headers(section);
  if (!isPath(newName)) checkedText(tree, "a section name", newName);
  if (named[0] === tree.top)
    throw tree.error("invalid-argument", "the keys above the first header have no name to change");
  const headers = selectHeaders(tree, named, selection);
  const all = withDescendants(tree, headers, headers.length === named.length ? section : undefined);
  if (all.length === 0) return;
  const depth = (headers[0]?.path ?? pathOf(tree, section)).length;
  const path = newPathOf(tree, all[0]!, newName);
  const name = nameOfPath(path);
  const chosen = new Set(headers);
  const clash =
    grammar.facts.repeatedSection && tree.lookup.headers(path).find((header) => !chosen.has(header));
  if (clash) throw tree.error("exists", `the section ${quoted(name)} exists already; remove it first`, clash);
  checkNewSection(tree, name, path);
  for (const header of all) {
    const wanted = [...path, ...header.path.slice(depth)];
    if (grammar.nesting?.isRelative && !chosen.has(header)) {
      // Its text stays, and its path follows from the header above.
      if (!isSamePath(header.path, pathBelow(header, header.prevSection.path, grammar)))
        editor.rewrite(header, header);
    } else if (!isSamePath(header.path, wanted)) rewriteHeader(editor, header, wanted);
  }
}
