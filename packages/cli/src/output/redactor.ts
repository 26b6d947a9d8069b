// `--redact`. A command that queries a document gets a copy without the secrets, so it needs to know nothing of this.
// What has to work on the real text, such as a diff, passes its result through here before it prints it.
import type { Change, Conflict, Occurrence } from "@verbatini/core";
import { Document, type Grammar, quoted } from "@verbatini/core/internal";
import type { Origin } from "@verbatini/node";
import type { Settings } from "@verbatini/node/internal";
import { looksSecret } from "./secret-names.ts";
import { type Span, spansInProse, spansOfFields, spansOfFile, spansOfValue } from "./secret-spans.ts";

/** It is a plain word, which every dialect reads as a value. */
const MASK = "REDACTED";
/** A shorter secret would match too many innocent words of a message. */
const SHORTEST_IN_MESSAGE = 4;

export class Redactor {
  /** The secrets that were hidden so far, in each spelling that a message may give them. */
  private readonly known = new Set<string>();
  /** Their lengths, by their first characters, so that a message is not searched once for each secret. */
  private readonly lengths = new Map<string, Set<number>>();

  /** Takes the keys of the command line, each followed by its values, which a message may repeat. */
  constructor(settings: readonly (readonly string[])[]) {
    for (const [key = "", ...values] of settings)
      if (looksSecret(key)) for (const value of values) this.remember(value);
  }

  /** A file's text without its secrets. Each line keeps its number. */
  text(text: string, grammar: Grammar): string {
    return this.hide(text, spansOfFile(text, grammar));
  }

  document(doc: Document): Document {
    const text = this.text(doc.toString(), doc.grammar);
    return new Document({ ...doc.decoded, text }, doc.grammar, doc.filename);
  }

  /** Notes the secrets of a document, so that no message shows them. */
  learn(doc: Document): void {
    this.text(doc.toString(), doc.grammar);
  }

  /** The effective values of a program, without the secrets. */
  settings(settings: Settings): Settings {
    const origin = (each: Origin): Origin => ({
      ...each,
      // One of git's sections can be named by a URL.
      section: each.section && this.value("", each.section),
      value: this.value(each.key, each.value),
    });
    // Every member is listed, so that a new one cannot pass a secret on unnoticed.
    const view: { [Name in keyof Settings]: Settings[Name] } = {
      files: settings.files,
      warnings: settings.warnings,
      hasSection: (section) => settings.hasSection(section),
      get: (section, key) => this.value(key, settings.get(section, key)),
      getAll: (section, key) => settings.getAll(section, key).map((value) => this.value(key, value)),
      origins: (section, key) => settings.origins(section, key).map(origin),
      entries: (section) => settings.entries(section).map(origin),
    };
    return view as Settings;
  }

  private value<Value extends string | null | undefined>(key: string, value: Value): Value | string {
    if (!value) return value;
    const { length } = value;
    if (looksSecret(key, value)) return this.hide(value, spansOfValue(value, 0, length));
    return this.hide(value, [...spansInProse(value), ...spansOfFields(value, 0, length)]);
  }

  /** A change of `diff`, without the secrets. */
  change(change: Change, grammar: Grammar): Change {
    const hide = (each: Occurrence) =>
      this.occurrence(change.kind === "key" ? change.key : null, each, grammar);
    const { section, header, old, new: next } = change;
    return {
      ...change,
      section: section && this.value("", section),
      header: header && this.occurrence(null, header, grammar),
      old: old.map(hide),
      new: next.map(hide),
    };
  }

  /** A conflict of `merge`, without the secrets. */
  conflict(conflict: Conflict, grammar: Grammar): Conflict {
    const hide = (each: Occurrence) =>
      this.occurrence(conflict.kind === "key" ? conflict.key : null, each, grammar);
    const { base, ours, theirs } = conflict;
    return { ...conflict, base: base.map(hide), ours: ours.map(hide), theirs: theirs.map(hide) };
  }

  /** One side of a change or a conflict. Without a key, it is a whole line. */
  private occurrence(key: string | null, each: Occurrence, grammar: Grammar): Occurrence {
    const text = key === null ? this.text(each.raw, grammar) : this.value(key, each.raw);
    // A line of a commented-out secret is known as one only from the lines above it.
    const raw = key === null ? this.withoutKnown(text) : text;
    const value =
      raw === each.raw || each.value === null ? each.value : key === null ? raw : this.value(key, each.value);
    return { ...each, raw, value };
  }

  /** A message of ours, or the output of another program. */
  message(text: string): string {
    return this.withoutKnown(this.hide(text, spansInProse(text)));
  }

  private withoutKnown(text: string): string {
    const isInWord = (at: number): boolean => /^\w\w$/.test(text.slice(Math.max(at - 1, 0), at + 1));
    const spans: Span[] = [];
    for (let at = 0; at < text.length; at++) {
      const lengths = this.lengths.get(text.slice(at, at + SHORTEST_IN_MESSAGE));
      if (!lengths || isInWord(at)) continue;
      for (const length of lengths) {
        const end = at + length;
        if (end <= text.length && !isInWord(end) && this.known.has(text.slice(at, end)))
          spans.push([at, end]);
      }
    }
    return this.hide(text, spans);
  }

  private remember(secret: string): void {
    if (secret.length < SHORTEST_IN_MESSAGE) return;
    for (const spelling of [secret, quoted(secret).slice(1, -1)]) {
      const start = spelling.slice(0, SHORTEST_IN_MESSAGE);
      this.known.add(spelling);
      this.lengths.set(start, (this.lengths.get(start) ?? new Set<number>()).add(spelling.length));
    }
  }

  private hide(text: string, spans: Iterable<Span>): string {
    let [result, at] = ["", -1];
    for (const [from, to] of [...spans].sort(([a], [b]) => a - b)) {
      this.remember(text.slice(from, to));
      if (from > at) result += text.slice(Math.max(at, 0), from) + MASK;
      at = Math.max(at, to);
    }
    return result + text.slice(Math.max(at, 0));
  }
}
