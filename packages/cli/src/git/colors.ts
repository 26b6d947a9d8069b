import type { GitEntry } from "@verbatini/git";
import { convert } from "@verbatini/git/internal";
import type { Call } from "./call.ts";
import { STATUS } from "./exit.ts";
import { openIfPossible } from "./open.ts";

// As in git, both actions compare the name exactly as given with the keys, which are in lower case.

/** Prints the escape sequence of a colour, or of its default, with no line end. */
export function getColor(call: Call): number {
  const [key, fallback = ""] = call.operands;
  const sequences = [...openIfPossible(call)]
    .filter((entry) => entry.key === key)
    .map((entry) => convert(entry, "color", call.site));
  const sequence = sequences.at(-1) ?? convert({ key: "the default", value: fallback }, "color", call.site)!;
  call.host.printColored(sequence);
  return STATUS.done;
}

type ColorUse = "always" | "never" | "auto";

function colorUse(entry: GitEntry, { site }: Call): ColorUse {
  const word = entry.value?.toLowerCase();
  if (word === "always" || word === "never" || word === "auto") return word;
  return convert(entry, "bool", site) ? "auto" : "never";
}

/**
 * Reports whether to use colour. It answers with the exit status, or prints `true` or `false` if the caller says
 * whether the output is a terminal.
 */
export function getColorBool(call: Call): number {
  const { operands, host, site } = call;
  const [key = "", told] = operands;
  const isOn = (what: string, value = ""): boolean => convert({ key: what, value }, "bool", site)!;
  const isTerminal = told === undefined ? host.isTerminal() : isOn("STDOUT-IS-TTY", told);

  const uses = new Map<string, ColorUse>();
  for (const entry of openIfPossible(call)) {
    if ([key, "diff.color", "color.ui"].includes(entry.key)) uses.set(entry.key, colorUse(entry, call));
  }
  const underOldName = key === "color.diff" ? uses.get("diff.color") : undefined;
  const use = uses.get(key) ?? underOldName ?? uses.get("color.ui") ?? "auto";
  const canShow = (): boolean =>
    (isTerminal || isOn("GIT_PAGER_IN_USE", site.env.GIT_PAGER_IN_USE)) &&
    (site.env.TERM ?? "dumb") !== "dumb";
  const isWanted = use === "auto" ? canShow() : use === "always";

  if (told === undefined) return isWanted ? STATUS.done : STATUS.notFound;
  host.print(`${isWanted}\n`);
  return STATUS.done;
}
