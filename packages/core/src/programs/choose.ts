import { cachedPerObject } from "../cached.ts";
import { base } from "../dialects/base.ts";
import { GRAMMARS } from "../dialects/index.ts";
import type { Dialect, DialectChoice, DialectName } from "../dialects/names.ts";
import { quoted, VerbatiniError } from "../errors.ts";
import { matchPath } from "../globs.ts";
import { type Form, hasShellShebang } from "../syntax/form.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { formOfFile, guessedGrammar } from "./guess.ts";
import type { Program } from "./program.ts";
import { SHELL_SCRIPT } from "./rows/variables.ts";
import { COPY_SUFFIX, FOREIGN_FOLDERS, NO_INI, PROGRAMS } from "./table.ts";

/** The dialect and program that read a file, and why they were chosen. */
export interface Choice {
  readonly grammar: Grammar;
  /** Absent for a derived dialect, and for a dialect that has no row. */
  readonly program: Program | undefined;
  /** The glob that the path matched. Absent if the path chose nothing. */
  readonly rule: string | undefined;
  /** What the content showed, if that chose the dialect. */
  readonly form?: Form;
}

/**
 * Stands for the `dialect` option between the choice by path and the reading of the file. Unlike a dialect that is
 * named, it leaves the content its say.
 */
export interface PendingDialect extends Dialect {
  readonly byPath: Choice;
  readonly path: string;
}

const isPending = (dialect: unknown): dialect is PendingDialect =>
  (dialect as Partial<PendingDialect> | undefined)?.byPath !== undefined;

const usualChoices = new Map<unknown, Choice>();

const grammarOfProgram = cachedPerObject(({ dialect, syntax, facts }: Program): Grammar => {
  const own = { ...(dialect === "ini" && syntax ? base : GRAMMARS[dialect]), ...syntax, name: dialect };
  return { ...own, facts: { ...own.facts, ...facts } };
});

const choiceByForm = cachedPerObject((form: Form): Choice => {
  if (form.settings === "script")
    return { grammar: grammarOfProgram(SHELL_SCRIPT), program: SHELL_SCRIPT, rule: undefined, form };
  const { grammar, program } = usualChoice(form.settings === "spaced" ? "spaced" : "ini");
  return { grammar: guessedGrammar(form, grammar), program, rule: undefined, form };
});

function usualChoice(dialect: DialectName | Dialect): Choice {
  if (isPending(dialect)) return dialect.byPath;
  const known = usualChoices.get(dialect);
  if (known) return known;
  if (typeof dialect === "string" && Object.hasOwn(GRAMMARS, dialect)) {
    const program = PROGRAMS.find((each) => each.isUsual && each.dialect === dialect);
    const choice = {
      grammar: program ? grammarOfProgram(program) : GRAMMARS[dialect],
      program,
      rule: undefined,
    };
    usualChoices.set(dialect, choice);
    return choice;
  }
  if ((dialect as Partial<Grammar> | undefined)?.findComment)
    return { grammar: dialect as Grammar, program: undefined, rule: undefined };
  const names = Object.keys(GRAMMARS).join(", ");
  throw new VerbatiniError(
    "invalid-argument",
    `unknown dialect ${typeof dialect === "string" ? quoted(dialect) : `of type ${typeof dialect}`}; use one of ${names}, or a result of deriveDialect`,
  );
}

function choiceByPath(filename: string, named: string | undefined): Choice | undefined {
  const exact = filename.replaceAll("\\", "/");
  const lower = exact.toLowerCase();
  for (const program of PROGRAMS) {
    if (named && named !== program.dialect) continue;
    const path = program.ignoresCase ? lower : exact;
    const rule = matchPath(program.files, path) ?? (named && matchPath(program.likelyFiles, path));
    if (!rule || matchPath(program.except, path)) continue;
    if (NO_INI.test(lower.replace(COPY_SUFFIX, "")) || FOREIGN_FOLDERS.test(lower)) return undefined;
    return { grammar: grammarOfProgram(program), program, rule };
  }
  return COPY_SUFFIX.test(exact) ? choiceByPath(exact.replace(COPY_SUFFIX, ""), named) : undefined;
}

/**
 * The one place where a file gets its reader. If the caller names a dialect, the path still chooses among the
 * programs of that dialect. Naming `ini` asks for no assumptions, so the path is then ignored.
 */
export function choose({ dialect, filename }: DialectChoice): Choice {
  const isOpen = !dialect || (typeof dialect === "string" && dialect !== "ini");
  const byPath = isOpen && filename !== undefined ? choiceByPath(filename, dialect) : undefined;
  return byPath ?? usualChoice(dialect || "ini");
}

/**
 * Completes the choice that `choose` made by the path, if no dialect was named. The content decides where no row knows
 * the path, and a shell's shebang outranks a row too: a script may be named `dbus.service`.
 */
export function chooseByContent({ dialect, filename }: DialectChoice, byPath: Choice, text: string): Choice {
  if (dialect && !isPending(dialect)) return byPath;
  const isMisnamedScript = hasShellShebang(text) && !["shell", "dotenv"].includes(byPath.grammar.name);
  if (byPath.rule !== undefined && !isMisnamedScript) return byPath;
  return choiceByForm(formOfFile(text, dialect?.path ?? filename));
}

/** A dialect with the facts of its usual program. */
export const grammarOf = (dialect: DialectName | Dialect): Grammar => usualChoice(dialect).grammar;
