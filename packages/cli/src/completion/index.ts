import { printLines } from "../output/streams.ts";
import { visible } from "../output/visible.ts";
import { replacements, splitLine } from "./bash.ts";
import { candidatesFor } from "./candidates.ts";

/**
 * Answers a request from one of the scripts in `scripts.ts`. Bash passes its line and the text to replace; the
 * other shells pass their words.
 */
export async function complete([shell, ...args]: readonly string[]): Promise<void> {
  const [line = "", replaced = ""] = args;
  const words = shell === "bash" ? splitLine(line).words.slice(1) : args;
  const found = await candidatesFor(words.slice(0, -1), words.at(-1) ?? "");
  if (found === "files") return printLines(["files"]);
  // A line break or a tab would corrupt the answer's format, and other control characters could control the
  // terminal.
  const safe = found.filter(([word]) => visible(word) === word && !word.includes("\t"));
  const lines =
    shell === "bash"
      ? replacements(
          line,
          replaced,
          safe.map(([word]) => word),
        )
      : safe.filter(([word]) => word !== "").map((candidate) => candidate.join("\t"));
  printLines(["words", ...lines]);
}
