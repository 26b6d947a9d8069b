import { append } from "@verbatini/core/internal";
import { pairUp } from "../editing/pairing.ts";
import type { Note, Notes } from "../layout.ts";
import { placeOf } from "../paths.ts";
import { hasComment, Reader } from "../reader.ts";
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
    const identify = (id: string) => ({ id, kind: "" });
    const partners = pairUp(
      lines.map(({ token }) => identify(token)),
      Array.from(values, (value) => identify(tokenOf(value))),
    );
    return partners.map(({ at }) => lines[at]?.note ?? NO_NOTE);
  }
}

/** The comments of a source, each filed under the key or section that it goes with. */
export class SourceNotes {
  /** The comments that open the text and stand apart from what follows. */
  banner: readonly string[] = [];
  private readonly sections = new Map<string, SectionNotes>();

  constructor(source: ObjectSource) {
    const readings: [key: string, value: unknown][] = [];
    const headers = new Set<string>();
    readObject(source, {
      header: (name) => headers.add(name),
      entry: (key, value) => readings.push([key, value]),
    });
    readings.reverse();
    const reader = new Reader(source);
    const { line } = reader;
    let section = this.at([]);
    let pending: string[] = [];
    let isFirst = true;
    const close = (comments: string[]): void => {
      if (comments.at(-1) === "") comments.pop();
      for (const comment of comments) section.closing.push(comment);
    };

    while (line.next()) {
      if (line.kind === "comment") pending.push(line.body);
      else if (line.kind === "blank" && pending.at(-1)) pending.push("");
      if (line.kind !== "entry" && line.kind !== "section") continue;
      const isHeader = line.kind === "section";
      if (isFirst) this.banner = pending.splice(0, pending.lastIndexOf("") + 1);
      else if (isHeader) close(pending.splice(0, pending.lastIndexOf("") + 1));
      const note = { above: pending, inline: hasComment(line) ? (line.gap || " ") + line.rawComment : "" };
      if (isHeader) {
        (section = this.at(placeOf(reader.section(), headers))).headers.push(note);
      } else {
        const [key, value] = readings.pop()!;
        append(section.lines, key, { note, token: tokenOf(value) });
      }
      pending = [];
      isFirst = false;
    }
    if (isFirst) this.banner = pending;
    else close(pending);
  }

  at(path: readonly string[]): SectionNotes {
    const name = JSON.stringify(path);
    let notes = this.sections.get(name);
    if (!notes) this.sections.set(name, (notes = new SectionNotes()));
    return notes;
  }
}
