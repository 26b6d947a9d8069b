import type { SyntaxNode } from "@verbatini/core";
import { append, pairItems } from "@verbatini/core/internal";
import { Draft } from "../editing/draft.ts";
import type { Note, Notes } from "../layout.ts";
import { placeOf } from "../paths.ts";
import { tokenOf } from "../values.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

const NO_NOTE: Note = { above: [], inline: "" };

/** Lines that become one keep all their comments. */
function merged(notes: readonly Note[]): Note {
  const last = notes.at(-1) ?? NO_NOTE;
  const above = notes.flatMap((note) =>
    note === last || note.inline === "" ? note.above : [...note.above, note.inline.trim()],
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

class SectionNotes implements Notes {
  readonly headers: Note[] = [];
  readonly closing: string[] = [];
  readonly lines = new Map<string, { note: Note; token: string }[]>();

  get header(): Note {
    return merged(this.headers);
  }

  of(key: string, values: readonly unknown[]): Note[] {
    const lines = this.lines.get(key) ?? [];
    if (values.length === 1) return [merged(lines.map(({ note }) => note))];
    const partners = pairItems(
      lines.map(({ token }) => token),
      Array.from(values, tokenOf),
      { id: String },
    );
    return partners.map(({ at }) => lines[at]?.note ?? NO_NOTE);
  }
}

/** The comments of a source, each filed under the key or section that it goes with. */
export class SourceNotes {
  /** The comments that open the text and stand apart from what follows. */
  banner: readonly string[] = [];
  private readonly sections = new Map<string, SectionNotes>();

  /** With `isShownOnly`, it keeps no comments but those of the keys that `filterComment` let through. */
  constructor(source: ObjectSource, isShownOnly: boolean) {
    const names: string[] = [];
    const readings: { key: string; token: string; isHidden: boolean }[] = [];
    readObject(source, {
      header: (name) => names.push(name),
      entry: (key, value, _, isHidden) => readings.push({ key, token: tokenOf(value), isHidden }),
    });
    const headers = new Set(names);
    let [nextName, nextReading] = [0, 0];
    let section = this.at([]);
    let loose: string[] = [];
    let owned: string[] = [];
    /** Comments that no line owns open the text, or else close a section. */
    const fileLoose = (): void => {
      const comments = loose.splice(0);
      if (isShownOnly) return;
      if (nextName + nextReading === 0) return void (this.banner = comments);
      if (comments.at(-1) === "") comments.pop();
      for (const comment of comments) section.closing.push(comment);
    };

    for (const node of new Draft(source, {}).nodes()) {
      if (node.kind === "comment")
        (node.owner ? owned : loose).push(node.text.trimStart().replace(/[\r\n]+$/, ""));
      else if (node.kind === "blank" && loose.at(-1)) loose.push("");
      if (node.kind !== "entry" && node.kind !== "section") continue;
      if (node.kind === "section" || nextName + nextReading === 0) fileLoose();
      const note = { above: isShownOnly ? owned : [...loose, ...owned], inline: inlineOf(node) };
      if (node.kind === "section") {
        section = this.at(placeOf(names[nextName++]!, headers));
        if (!isShownOnly) section.headers.push(note);
      } else {
        const { key, token, isHidden } = readings[nextReading++]!;
        if (!isShownOnly || !isHidden) append(section.lines, key, { note, token });
      }
      [loose, owned] = [[], []];
    }
    fileLoose();
  }

  at(path: readonly string[]): SectionNotes {
    const name = JSON.stringify(path);
    let notes = this.sections.get(name);
    if (!notes) this.sections.set(name, (notes = new SectionNotes()));
    return notes;
  }
}
