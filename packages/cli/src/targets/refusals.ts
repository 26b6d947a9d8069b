import { type Document, type SectionRef, VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options, OptionTable } from "../arguments/options.ts";

/** Formats those options of `table` that were given, for an error message. */
export function described(options: Options, table: OptionTable): string {
  const words = Object.keys(table).flatMap((name) =>
    options.texts(name).map((text) => `--${name} ${quoted(text)}`),
  );
  return words.length > 0 ? ` with ${words.join(" ")}` : "";
}

export function notFound(doc: Document, what: string): VerbatiniError {
  return new VerbatiniError("not-found", `there is no ${what}`, { file: doc.filename });
}

/** Throws `ambiguous` if there is more than one node. */
export function atMostOne<Node extends { readonly line: number }>(
  doc: Document,
  name: string,
  nodes: Node[],
  remedy: string,
): Node[] {
  if (nodes.length < 2) return nodes;
  const lines =
    nodes
      .slice(0, 5)
      .map(({ line }) => line)
      .join(", ") + (nodes.length > 5 ? ", ..." : "");
  throw new VerbatiniError("ambiguous", `${name} occurs ${nodes.length} times (lines ${lines}); ${remedy}`, {
    file: doc.filename,
    line: nodes[0]!.line,
  });
}

export function placeName(section: string | null): string {
  return section === null ? "above the first header" : `in section ${quoted(section)}`;
}

/** Describes what is missing: the key, or its whole section. */
export function missingKey(doc: Document, section: SectionRef, key: string): string {
  const name = typeof section === "object" && section !== null ? section.name : section;
  return name === null || doc.has(section) ? `${key} ${placeName(name)}` : `section ${quoted(name)}`;
}
