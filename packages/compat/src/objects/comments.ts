import type { SyntaxNode } from "@verbatini/core";
import { append, pairItems } from "@verbatini/core/internal";
import { Draft } from "../editing/draft.ts";
import type { LineComments, SectionComments } from "../layout.ts";
import { resolvedPathOf } from "../paths.ts";
import { canonicalJson } from "../values.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

const NO_COMMENTS: LineComments = { above: [], inline: "" };

/** Combines the comments of duplicate lines that are written as one line. */
function merged(comments: readonly LineComments[]): LineComments {
  const last = comments.at(-1) ?? NO_COMMENTS;
  const above = comments.flatMap((comment) =>
    comment === last || comment.inline === "" ? comment.above : [...comment.above, comment.inline.trim()],
  );
  return { above, inline: last.inline };
}

/** A line's inline comment, with the whitespace before it. */
function inlineOf({ tokens }: SyntaxNode): string {
  const at = tokens.findIndex(({ kind }) => kind === "comment");
  if (at < 0) return "";
  const hasGap = tokens[at - 1]?.kind === "whitespace" && tokens[at - 2]?.kind !== "delimiter";
  return (hasGap ? tokens[at - 1]!.text : " ") + tokens[at]!.text;
}

class CollectedComments implements SectionComments {
  readonly headers: LineComments[] = [];
  readonly closing: string[] = [];
  readonly lines = new Map<string, { comment: LineComments; json: string }[]>();

  get header(): LineComments {
    return merged(this.headers);
  }

  of(key: string, values: readonly unknown[]): LineComments[] {
    const lines = this.lines.get(key) ?? [];
    if (values.length === 1) return [merged(lines.map(({ comment }) => comment))];
    const partners = pairItems(
      lines.map(({ json }) => json),
      Array.from(values, canonicalJson),
      { id: String },
    );
    return partners.map(({ at }) => lines[at]?.comment ?? NO_COMMENTS);
  }
}

/** The comments of a source text, grouped by the key or section that they belong to. */
export class SourceComments {
  /** The comments at the top of the file that belong to no key or section. */
  banner: readonly string[] = [];
  private readonly sections = new Map<string, CollectedComments>();

  /** With `isShownOnly`, it keeps no comments but those of the keys that `filterComment` let through. */
  constructor(source: ObjectSource, isShownOnly: boolean) {
    const names: string[] = [];
    const parsedEntries: { key: string; json: string; isHidden: boolean }[] = [];
    readObject(source, {
      header: (name) => names.push(name),
      entry: (key, value, _, isHidden) => parsedEntries.push({ key, json: canonicalJson(value), isHidden }),
    });
    const headers = new Set(names);
    let [nextName, nextEntry] = [0, 0];
    let section = this.at([]);
    let unowned: string[] = [];
    let owned: string[] = [];
    /** Comments that no line owns go to the top of the file, or else to the end of their section. */
    const storeUnowned = (): void => {
      const lines = unowned.splice(0);
      if (isShownOnly) return;
      if (nextName + nextEntry === 0) return void (this.banner = lines);
      if (lines.at(-1) === "") lines.pop();
      for (const line of lines) section.closing.push(line);
    };

    for (const node of new Draft(source, {}).nodes()) {
      if (node.kind === "comment")
        (node.owner ? owned : unowned).push(node.text.trimStart().replace(/[\r\n]+$/, ""));
      else if (node.kind === "blank" && unowned.at(-1)) unowned.push("");
      if (node.kind !== "entry" && node.kind !== "section") continue;
      if (node.kind === "section" || nextName + nextEntry === 0) storeUnowned();
      const comment = { above: isShownOnly ? owned : [...unowned, ...owned], inline: inlineOf(node) };
      if (node.kind === "section") {
        section = this.at(resolvedPathOf(names[nextName++]!, headers));
        if (!isShownOnly) section.headers.push(comment);
      } else {
        const { key, json, isHidden } = parsedEntries[nextEntry++]!;
        if (!isShownOnly || !isHidden) append(section.lines, key, { comment, json });
      }
      [unowned, owned] = [[], []];
    }
    storeUnowned();
  }

  at(path: readonly string[]): CollectedComments {
    const name = JSON.stringify(path);
    let comments = this.sections.get(name);
    if (!comments) this.sections.set(name, (comments = new CollectedComments()));
    return comments;
  }
}
