// Bash passes the line as it was typed and inserts the answer unchanged, so quoting is handled here. zsh and fish
// do their own.

interface Line {
  /** The words, without quotes and escapes. The last is the word under the cursor, and may be empty. */
  words: string[];
  /** The quote that is still open at the end. */
  quote: string;
}

export function splitLine(line: string): Line {
  const words = [""];
  let quote = "";
  let hasStarted = false;
  for (let at = 0; at < line.length; at++) {
    let text = line[at]!;
    if (quote === "" && /\s/.test(text)) {
      if (hasStarted) words.push("");
      hasStarted = false;
      continue;
    }
    if (text === "\\" && (quote === "" || (quote === '"' && /^["$\\`]?$/.test(line.charAt(at + 1))))) {
      text = line.charAt(++at);
      if (text === "\n") continue;
    } else if (text === quote || (quote === "" && /['"]/.test(text))) {
      [quote, text] = [quote === "" ? text : "", ""];
    }
    hasStarted = true;
    words[words.length - 1] += text;
  }
  return { words, quote };
}

function quotedIn(quote: string, text: string): string {
  if (quote === "") return text.replace(/[^\w%+,./:=@\x80-\uffff-]/g, "\\$&");
  const inside =
    quote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/["$\\`]/g, "\\$&").replaceAll("!", '"\\!"');
  // Bash closes the quote itself, unless the text ends in one.
  return inside.endsWith(quote) ? inside + quote : inside;
}

/**
 * Returns the texts that can replace `replaced`, which is the part of `line` after the last quote, blank, `=` or
 * `:`.
 */
export function replacements(line: string, replaced: string, candidates: readonly string[]): string[] {
  const typed = splitLine(line).words.at(-1)!;
  const { words, quote } = splitLine(line.slice(0, line.length - replaced.length));
  const kept = words.at(-1)!.length;
  return candidates
    .filter((candidate) => candidate.startsWith(typed))
    .map((candidate) => (candidate === "" && quote === "" ? "''" : quotedIn(quote, candidate.slice(kept))));
}
