import { type Document, type Entry, type Value, VerbatiniError } from "@verbatini/core";
import { checkArgument, checkNoSelection, quoted } from "@verbatini/core/internal";
import { checkGitOptions, VALUE } from "../arguments.ts";
import { GitConfig, matcher } from "../config.ts";
import { checkSectionName, checkText, type Key, parseKey } from "../keys.ts";
import { checkRefspec, refspecKey } from "../refspecs.ts";
import type { Site } from "../site.ts";
import { describe, faultOf, type Source } from "../sources/file.ts";
import type { GitAddOptions, GitSetOptions, GitUnsetOptions, RefspecOptions } from "../types.ts";
import { checkComment, writeComment } from "./comment.ts";
import { headersEmptiedBy, headersSpelled, removeBlock, renameHeader } from "./sections.ts";

/** Finds the entries of a key, or all. It refuses a malformed document, whose settings git would not know. */
function finder(document: Document): (key?: Key) => Entry[] {
  let isSound = false;
  return (key) => {
    const fault = isSound ? undefined : faultOf(document);
    if (fault) throw fault;
    // No edit makes a sound document malformed.
    isSound = true;
    return key ? document.entries(key.section, key.name) : document.entries();
  };
}

/**
 * One file's settings, without its includes. Edits give the settings that `git config` would, and keep every other
 * byte. One that throws leaves the document as it was.
 */
export class GitConfigEditor extends GitConfig {
  /** The document that is edited, for comments and all else that dotted keys do not reach. */
  readonly document: Document;
  private readonly find: (key?: Key) => Entry[];

  /** @internal */
  constructor(document: Document, source: Source, site: Site) {
    const find = finder(document);
    super((key) => find(key).map((entry) => describe(entry, source)), site);
    this.document = document;
    this.find = find;
  }

  /**
   * Changes the value that matches, or adds one if none does. With `all`, the last match gets the value and the
   * others go. Returns whether anything changed.
   */
  set(key: string, value: Value, options: GitSetOptions = {}): boolean {
    checkGitOptions("set", options, "matching", "all", "comment");
    checkArgument("a value", value, VALUE);
    checkComment(options.comment);
    const parsed = parseKey(key);
    const matches = this.select(parsed, options);
    const last = matches.pop();
    if (!last) return this.add(key, value, { comment: options.comment });
    return this.change(() => {
      last.value = value;
      writeComment(this.document, last, options.comment);
      this.removeEntries(parsed, matches);
    });
  }

  /** Adds a value after the last entry of its section. Returns whether it did. */
  add(key: string, value: Value, options: GitAddOptions = {}): boolean {
    checkGitOptions("add", options, "ifMissing", "comment");
    checkArgument("a value", value, VALUE);
    const { ifMissing, comment } = options;
    checkComment(comment);
    const parsed = parseKey(key);
    const text = value === null ? null : String(value);
    if (this.find(parsed).some((entry) => ifMissing && entry.value === text)) return false;
    return this.change(() => {
      this.document.add(parsed.section, parsed.name, value);
      if (comment !== undefined) writeComment(this.document, this.find(parsed).at(-1)!, comment);
    });
  }

  /** Removes the value that matches, or `all`, and a header that is left with no entry or comment. Returns how many went. */
  unset(key: string, options: GitUnsetOptions = {}): number {
    checkGitOptions("unset", options, "matching", "all");
    const parsed = parseKey(key);
    const matches = this.select(parsed, options);
    if (matches.length === 0) return 0;
    this.change(() => {
      const emptied = headersEmptiedBy(this.document, matches);
      this.removeEntries(parsed, matches);
      for (const header of emptied) removeBlock(this.document, header);
    });
    return matches.length;
  }

  /** Renames each header that is spelled `section`, in that very case, as git does. Returns how many there are. */
  renameSection(section: string, newName: string): number;
  renameSection(section: string, newName: string, extra?: unknown): number {
    checkNoSelection("renameSection", extra);
    checkText("a section name", section);
    checkSectionName(newName);
    const headers = headersSpelled(this.document, section);
    this.change(() => headers.forEach((header) => renameHeader(header, newName)));
    return headers.length;
  }

  /** Removes each block whose header is spelled `section`, in that very case, as git does. Returns how many went. */
  removeSection(section: string): number;
  removeSection(section: string, extra?: unknown): number {
    checkNoSelection("removeSection", extra);
    checkText("a section name", section);
    const headers = headersSpelled(this.document, section);
    this.change(() => {
      if (!headers.every((header) => removeBlock(this.document, header))) throw faultOf(this.document);
    });
    return headers.length;
  }

  /** Adds a refspec to a remote, unless it is there. Throws `invalid-value` if git would reject it. Returns whether it did. */
  ensureRefspec(remote: string, refspec: string, options: RefspecOptions = {}): boolean {
    const key = refspecKey(remote, options);
    checkRefspec(refspec, options);
    return this.add(key, refspec, { ifMissing: true });
  }

  /** Leaves a remote with `refspec` and without `old`, in the place of `old` if it was there. Returns whether anything changed. */
  replaceRefspec(remote: string, old: string, refspec: string, options: RefspecOptions = {}): boolean {
    const key = refspecKey(remote, options);
    checkText("a refspec", old);
    checkRefspec(refspec, options);
    if (old !== refspec && this.refspecs(remote, options).includes(refspec)) {
      return this.removeRefspec(remote, old, options);
    }
    return this.set(key, refspec, { matching: old, all: true });
  }

  /** Removes a refspec, valid or not, from a remote. Returns whether it was there. */
  removeRefspec(remote: string, refspec: string, options: RefspecOptions = {}): boolean {
    checkText("a refspec", refspec);
    return this.unset(refspecKey(remote, options), { matching: refspec, all: true }) > 0;
  }

  private select(key: Key, { matching, all }: GitUnsetOptions): Entry[] {
    const hasValue = matcher(matching);
    const matches = this.find(key).filter(({ value }) => hasValue(value));
    if (all || matches.length < 2) return matches;
    throw new VerbatiniError(
      "ambiguous",
      `${matches.length} values of ${quoted(key.canonical)} match; pick one by its value, or ask for all`,
      { file: this.document.filename, line: matches[0]!.line },
    );
  }

  private removeEntries({ section, name }: Key, entries: Entry[]): void {
    const doomed = new Set(entries);
    this.document.remove(section, name, { matching: (_, entry) => doomed.has(entry) });
  }

  private change(edit: () => void): boolean {
    const { tree, editor } = this.document;
    const { version } = tree;
    editor.transact(edit);
    return tree.version !== version;
  }
}
