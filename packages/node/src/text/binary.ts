import { VerbatiniError } from "@verbatini/core";

const SAMPLE_LENGTH = 8192;

/** Control characters, except those that occur in text files: whitespace, Ctrl-Z and escape. */
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f\x7f]/g;

/**
 * Looks at the decoded text, so that the zero bytes of UTF-16 do not count. One stray byte does not make a file
 * binary.
 */
function isPlainlyBinary(text: string): boolean {
  let end = text.length;
  // Programs that write a fixed-size buffer leave zeros after the last line.
  while (text[end - 1] === "\0") end--;
  const sample = text.slice(0, Math.min(text[end - 1] === "\n" ? end : text.length, SAMPLE_LENGTH));
  const count = sample.match(CONTROLS)?.length ?? 0;
  return sample.includes("\0")
    ? count >= 2 && count * 100 > sample.length
    : count >= 16 && count * 20 > sample.length;
}

export function refuseBinary(text: string, file?: string): void {
  if (!isPlainlyBinary(text)) return;
  throw new VerbatiniError(
    "binary",
    "this is binary data, not text; check the path, or name the file's encoding",
    { file },
  );
}
