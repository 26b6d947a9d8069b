// Choosing a program is on the path of every edit, so nothing here compiles a pattern before it may match.
import type { Globs } from "./syntax/facts.ts";

const splitGlobs = (globs: Globs | undefined): string[] => (globs ? globs.trim().split(/,\s+/) : []);

const WILDCARDS = /\*\*\/|\*|\[[^\]]+\]|\{[^}]*\}/;

function toSource(glob: string, star: string): string {
  return glob.replace(/\*\*\/|\[[^\]]+\]|\{([^}]*)\}|[^\w -]/g, (piece, choices?: string) => {
    if (choices !== undefined) return `(?:${toSource(choices, star).replaceAll("\\,", "|")})`;
    if (piece === "**/") return "(?:.*/)?";
    return piece === "*" ? star : piece.length > 1 ? piece : `\\${piece}`;
  });
}

/** Makes a function that tells whether a name matches one of the globs. The name has to be normalised with `fold`. */
export function nameTest(globs: Globs, fold: (name: string) => string): (folded: string) => boolean {
  if (globs === "*") return () => true;
  let literal: Set<string> | undefined;
  let pattern: RegExp | undefined;
  return (folded) => {
    if (!literal) {
      const all = splitGlobs(globs).map(fold);
      const wild = all.filter((glob) => WILDCARDS.test(glob)).map((glob) => toSource(glob, ".*"));
      literal = new Set(all);
      if (wild.length > 0) pattern = new RegExp(`^(?:${wild.join("|")})$`);
    }
    return literal.has(folded) || (pattern?.test(folded) ?? false);
  };
}

/** Makes the function that gives one name to all the normalised names in a group of globs. No key or section has such a name. */
export function nameGrouper(
  groups: readonly Globs[] = [],
  fold: (name: string) => string,
  kind: string,
): (folded: string) => string | undefined {
  const tests = groups.map((globs) => nameTest(globs, fold));
  return (folded) => {
    const at = tests.findIndex((test) => test(folded));
    return at < 0 ? undefined : `\n${kind} ${at}`;
  };
}

interface PathGlob {
  readonly glob: string;
  /** Its longest plain text, which rules out most paths. */
  readonly needle: string;
  pattern?: RegExp;
}

const parsed = new Map<Globs, PathGlob[]>();

function parsePathGlob(glob: string): PathGlob {
  let needle = "";
  for (const piece of glob.split(WILDCARDS)) if (piece.length > needle.length) needle = piece;
  return { glob, needle };
}

/** Whether a path holds one of the choices in a glob's first braces, or the glob has none. */
function holdsChoice(path: string, glob: string): boolean {
  const open = glob.indexOf("{");
  const choices = open < 0 ? [""] : glob.slice(open + 1, glob.indexOf("}")).split(",");
  return choices.some((choice) => path.includes(choice));
}

/** The first glob that matches a path, which is written with `/`. Choices in braces have to be plain text. */
export function matchPath(globs: Globs | undefined, path: string): string | undefined {
  if (globs === undefined) return undefined;
  let all = parsed.get(globs);
  if (!all) parsed.set(globs, (all = splitGlobs(globs).map(parsePathGlob)));
  for (const each of all) {
    if (!path.includes(each.needle) || (!each.pattern && !holdsChoice(path, each.glob))) continue;
    each.pattern ??= new RegExp(`(?:^|/)${toSource(each.glob, "[^/]*")}$`);
    if (each.pattern.test(path)) return each.glob;
  }
  return undefined;
}
