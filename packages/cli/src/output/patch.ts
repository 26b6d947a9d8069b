import { existsSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import type { Codec } from "@verbatini/core";
import { type Grammar, GRAMMARS } from "@verbatini/core/internal";
import { colorsFor, hasColor } from "./colors.ts";
import { hunkLines } from "./hunks.ts";
import { redactor } from "./redaction.ts";
import { isTerminal, STDOUT, type Stream, write } from "./streams.ts";
import { visible } from "./visible.ts";

interface PatchOptions {
  /** The file's encoding, which the patch needs in order to apply. The default is UTF-8. */
  codec?: Codec | undefined;
  /** The dialect by which `--redact` finds the secrets. */
  grammar?: Grammar | undefined;
  /** Whether the file does not exist yet. By default this is checked on disk. */
  isNew?: boolean | undefined;
  stream?: Stream | undefined;
}

/**
 * Formats a path for `patch -p1` and `git apply`. Neither accepts a path outside the current folder, so such a
 * path is left as given.
 */
function label(side: "a" | "b", file: string): string {
  const inside = relative(".", file).replaceAll(sep, "/");
  const name = inside.startsWith("../") || isAbsolute(inside) ? file : `${side}/${inside}`;
  const octal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/[\0-\x1f"\\\x7f-\x9f]/g, octal);
  return escaped !== name ? `"${escaped}"` : name.includes(" ") ? `${name}\t` : name;
}

async function forReading(header: string[], lines: string[], stream: Stream): Promise<string> {
  const { bold, cyan, green, red } = await colorsFor(stream);
  const styles: Record<string, (text: string) => string> = { "@": cyan, "+": green, "-": red };
  const body = lines.map((line) => (styles[line[0]!] ?? String)(visible(line.replace(/\r$/, ""))));
  return `${[...header.map((line) => bold(visible(line))), ...body].join("\n")}\n`;
}

/** Prints a unified diff. On a terminal it is formatted for reading; elsewhere it is an exact patch. */
export async function printPatch(
  file: string,
  before: string,
  after: string,
  { codec, grammar, stream = STDOUT, isNew = before === "" && !existsSync(file) }: PatchOptions = {},
): Promise<void> {
  if (before === after) return;
  const disguise = redactor && ((text: string) => redactor!.text(text, grammar ?? GRAMMARS.ini));
  const header = [`--- ${isNew ? "/dev/null" : label("a", file)}`, `+++ ${label("b", file)}`];
  if (isTerminal(stream) || hasColor(stream)) {
    // A patch splits lines only at LF, but a person should still see the lines of a file that ends them with CR.
    const [old, next] = [before, after].map((text) =>
      before.includes("\n") ? text : text.replace(/\r(?!\n)/g, "\n"),
    );
    return write(stream, await forReading(header, hunkLines(old!, next!, disguise), stream));
  }
  const body = `${hunkLines(before, after, disguise).join("\n")}\n`;
  write(stream, `${header.join("\n")}\n`);
  // No patch tool takes UTF-16, so that diff is only for reading.
  write(stream, codec && !codec.name.startsWith("utf-16") ? codec.encode(body) : body);
}
