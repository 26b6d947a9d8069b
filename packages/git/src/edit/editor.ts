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

/**
 * Returns a function that finds the entries of one key, or all entries. It throws if git would reject the
 * document.
 */
function finder(document: Document): (key?: Key) => Entry[] {
  let isValid = false;
  return (key) => {
    const fault = isValid ? undefined : faultOf(document);
    if (fault) throw fault;
    // One check is enough, because no edit makes a valid document invalid.
    isValid = true;
    return key ? document.entries(key.section, key.name) : document.entries();
  };
}

/**
 * Reads and edits the settings of one file, without following its includes. An edit gives the same settings as
 * `git config` would, and leaves all other bytes alone. An edit that throws leaves the document unchanged.
 */
export class GitConfigEditor extends GitConfig {
  /** The underlying document. Use it for comments and anything else that dotted keys cannot address. */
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
   * Replaces the value of a key, or the value that `matching` selects, and adds one if there is none. With `all`,
   * the last match gets the new value and the other matches are removed. Returns whether the text changed.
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

  /** Adds another value for a key, after the last entry of its section. Returns whether it added one. */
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

  /**
   * Removes the value of a key, or the value that `matching` selects; with `all`, every match. As in git, a
   * header that is left with no entries or comments is removed too. Returns how many values it removed.
   */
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

  /**
   * Renames every block of a section. As in git, `section` must match the header's case exactly. Returns how many
   * headers matched.
   */
  renameSection(section: string, newName: string): number;
  renameSection(section: string, newName: string, extra?: unknown): number {
    checkNoSelection("renameSection", extra);
    checkText("a section name", section);
    checkSectionName(newName);
    const headers = headersSpelled(this.document, section);
    this.change(() => headers.forEach((header) => renameHeader(header, newName)));
    return headers.length;
  }

  /**
   * Removes every block of a section. As in git, `section` must match the header's case exactly. Returns how many
   * blocks it removed.
   */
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

  /**
   * Adds a refspec to a remote, unless it already has it. Returns whether it was added. Throws an error with the
   * code `invalid-value` if git would reject the refspec.
   */
  ensureRefspec(remote: string, refspec: string, options: RefspecOptions = {}): boolean {
    const key = refspecKey(remote, options);
    checkRefspec(refspec, options);
    return this.add(key, refspec, { ifMissing: true });
  }

  /**
   * Replaces a remote's refspec `old` with `refspec`, or adds `refspec` if `old` is missing. Returns whether the
   * text changed.
   */
  replaceRefspec(remote: string, old: string, refspec: string, options: RefspecOptions = {}): boolean {
    const key = refspecKey(remote, options);
    checkText("a refspec", old);
    checkRefspec(refspec, options);
    if (old !== refspec && this.refspecs(remote, options).includes(refspec)) {
      return this.removeRefspec(remote, old, options);
    }
    return this.set(key, refspec, { matching: old, all: true });
  }

  /** Removes a refspec from a remote, even an invalid one. Returns whether the remote had it. */
  removeRefspec(remote: string, refspec: string, options: RefspecOptions = {}): boolean {
    checkText("a refspec", refspec);
    return this.unset(refspecKey(remote, options), { matching: refspec, all: true }) > 0;
  }

  private select(key: Key, { matching, all }: GitUnsetOptions): Entry[] {
    const hasValue = matcher(matching);
    // As in a document's own edits, `matching` may not change the entries that it is choosing among.
    const matches = this.document.editor.edit(() => this.find(key).filter(({ value }) => hasValue(value)));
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
