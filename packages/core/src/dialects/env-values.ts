// Spells values in files of environment variables. Such a file has several readers, which disagree about quotes, escapes
// and `$`, and it is often sourced by a shell. The spelling that the fewest of them misread is the best.
import { error, type Finding, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { wordEnd } from "./shell-syntax.ts";
import { pieces } from "./shell-values.ts";

/** Patterns for the text that one reader misreads, by the quote around it. `bare` is for a value without quotes. */
interface Misreadings extends Readonly<Partial<Record<"bare" | "'" | '"' | "`", RegExp>>> {
  /** Set if the reader, like a shell, expands variables except in single quotes. */
  readonly expandsLikeShell?: true;
}

/** What differs between the formats. */
export interface EnvFormat {
  /** The value in each kind of quote that the format has, starting with double and single quotes. */
  quoted(value: string): [double: string, single: string, ...others: string[]];
  /** The readers other than the shell, by name. */
  readonly readers: Readonly<Record<string, Misreadings>>;
  /** Set where `\"` and `\\` stay in the decoded value, although other readers take them for escapes. */
  readonly keepsEscapes?: true;
}

/** An escape, or something that Compose, dotenv-expand or the shell expands outside single quotes. */
const ESCAPE_OR_VARIABLE = /\\[\\"$]|\$(?:\w+|\{(?:[^}$]|\$\w|\$\{[^}$]*\})*\}|\([^()]*\))/g;
/** The characters that some reader treats specially outside quotes. */
const SPECIAL = /[\s\p{Cc}#;&|<>(){}'"`\\~$]/gu;
const COMMAND_SUBSTITUTION = /\$\(|`[^`]*`/;

const quoteOf = (raw: string) => /^["'`]/.exec(raw)?.[0] as "'" | '"' | "`" | undefined;
const isEscape = (text: string): boolean => text.startsWith("\\");

/** The variables in a raw value, and in double quotes also its escapes. */
export function interpretedParts(raw: string): string[] {
  const parts = raw.startsWith("'") ? [] : (raw.match(ESCAPE_OR_VARIABLE) ?? []);
  return raw.startsWith('"') ? parts : parts.filter((part) => !isEscape(part));
}

/** Whether a shell would run a command, or read on into the next lines, instead of assigning the text as one word. */
const breaksOutOfWord = (raw: string): boolean => wordEnd(raw, 0) !== raw.length;

/**
 * The words of an unquoted value that a shell would take for the names of programs. Options, numbers and capitalised
 * words are left out, because no usual program has such a name.
 */
function commandNames(raw: string): string[] {
  return `K=${raw}`
    .split(/[;&|<>()]/)
    .flatMap((command) => command.split(/\s+/).find((word) => word !== "" && !/^\w+=/.test(word)) ?? [])
    .filter((name) => !/^[-A-Z\d]/.test(name));
}

/** How the readers take one spelling of a value. */
interface Reading {
  /** The names of the readers that get another value, or reject the line. */
  readonly misreaders: string[];
  /** Whether a shell may run some of it. */
  readonly mayRun: boolean;
  /** Whether a shell would run a `$(...)` or backticks that the value itself holds. */
  readonly substitutes: boolean;
}

/** Judges spellings of a new value. What the old value had readers interpret, such as `${HOST}`, is meant to stay so. */
class Judge {
  private readonly format: EnvFormat;
  private readonly previousRaw: string;
  private readonly intended: ReadonlySet<string>;

  constructor(format: EnvFormat, previousRaw: string) {
    this.format = format;
    this.previousRaw = previousRaw;
    this.intended = new Set(
      interpretedParts(previousRaw).filter((part) => format.keepsEscapes || !isEscape(part)),
    );
  }

  /** Replaces the parts that are meant to be interpreted with a letter, which leaves what is meant literally. */
  literal(text: string, isInDoubleQuotes = false): string {
    if (this.intended.size === 0) return text;
    return text.replace(ESCAPE_OR_VARIABLE, (part) =>
      this.intended.has(part) && (isInDoubleQuotes || !isEscape(part)) ? "x" : part,
    );
  }

  read(spelling: string, value: string): Reading {
    const quote = quoteOf(spelling);
    // Only dotenv takes a quote that is never closed for a part of the value.
    if (quote && spelling === value) {
      const misreaders = ["sh", ...Object.keys(this.format.readers)];
      return { misreaders, mayRun: true, substitutes: COMMAND_SUBSTITUTION.test(value) };
    }
    const raw = this.literal(spelling, quote === '"');
    const literal = this.literal(value, quote === '"');
    const text = quote ? raw.slice(1, -1) : raw;
    const isBroken = breaksOutOfWord(raw);
    const parts = isBroken ? [] : pieces(raw);
    const runsPart = parts.some((part) => part.expands && COMMAND_SUBSTITUTION.test(part.text));
    // Variables need double quotes or none, and escapes need double quotes.
    const stopsInterpreting =
      quote !== '"' && this.literal(value, true) !== (quote === undefined ? literal : value);
    const shellDiffers =
      isBroken ||
      stopsInterpreting ||
      parts.some((part) => part.expands) ||
      parts.map((part) => part.text).join("") !== literal ||
      (quote === undefined && raw.endsWith("\\"));
    const others = Object.entries(this.format.readers)
      .filter(
        ([, reader]) => reader[quote ?? "bare"]?.test(text) || (stopsInterpreting && reader.expandsLikeShell),
      )
      .map(([name]) => name);
    const mayRun = isBroken || runsPart;
    return {
      misreaders: shellDiffers ? ["sh", ...others] : others,
      mayRun,
      substitutes: mayRun && COMMAND_SUBSTITUTION.test(literal),
    };
  }

  /**
   * Whether the old value had no quotes although it needed them for the same characters as this one. The file is then
   * probably read by `docker run --env-file`, which takes quotes for part of the value.
   */
  staysUnquoted(value: string): boolean {
    const { previousRaw } = this;
    if (quoteOf(previousRaw) || quoteOf(value)) return false;
    const had = new Set(previousRaw.match(SPECIAL));
    const needs = this.literal(value).match(SPECIAL) ?? [];
    if (needs.length === 0 || !needs.every((character) => had.has(character))) return false;
    const { mayRun, substitutes } = this.read(value, value);
    return !substitutes && (!mayRun || this.read(previousRaw, previousRaw).mayRun);
  }
}

function spellValue(format: EnvFormat, value: string, previousRaw: string): string[] {
  const judge = new Judge(format, previousRaw);
  const [double, single, ...others] = format.quoted(value);
  const prefersSingle = previousRaw.startsWith("'") || /["$`\\]/.test(judge.literal(value, true));
  const quoted = prefersSingle ? [single, double] : [double, single];
  const isPlain = !quoteOf(previousRaw) && judge.literal(value).search(SPECIAL) < 0;
  if (isPlain) return [value, ...quoted, ...others];

  // From the worst fault down: a quote inside its own kind makes most readers reject the whole file.
  const cost = (raw: string): number => {
    const { misreaders, mayRun, substitutes } = judge.read(raw, value);
    const quote = quoteOf(raw);
    const inside = judge.literal(raw, true).slice(1, -1).replace(/\\./g, "");
    const isMalformed = quote && (raw === value || inside.includes(quote));
    return (substitutes ? 1000 : 0) + (isMalformed ? 100 : 0) + (mayRun ? 10 : 0) + misreaders.length;
  };
  // Among equals the first wins. A final backslash would escape the closing quote for some readers.
  const candidates = value.endsWith("\\") ? [value, ...quoted] : [...quoted, value];
  const ranked = [...candidates, ...others]
    .map((raw) => ({ raw, cost: cost(raw) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ raw }) => raw);
  return judge.staysUnquoted(value) ? [value, ...ranked] : ranked;
}

const SUBSTITUTES =
  "a shell that sources this file would run the $(...) or backticks in this value; change the value, or write it with `raw`";

function compareReaders(
  format: EnvFormat,
  raw: string,
  value: string,
  previousRaw = "",
): Finding | undefined {
  if (raw.search(SPECIAL) < 0) return undefined;
  const judge = new Judge(format, previousRaw);
  const reading = judge.read(raw, value);
  let { misreaders, mayRun } = reading;
  if (reading.substitutes) return error("readers-differ", SUBSTITUTES);
  if (raw === value && judge.staysUnquoted(value)) {
    // The readers that could not read the old value evidently do not read this file.
    const absent = judge.read(previousRaw, previousRaw).misreaders;
    const oldNames = new Set(commandNames(previousRaw));
    mayRun &&= commandNames(raw).some((name) => !oldNames.has(name));
    misreaders = misreaders.filter((name) => !absent.includes(name) || (mayRun && name === "sh"));
  }
  if (misreaders.length === 0) return undefined;
  const danger = mayRun ? ", and sh may run part of it as a command" : "";
  return warning(
    "readers-differ",
    `this value is read differently by ${misreaders.join(", ")}${danger}; if that matters, change the value or write it with \`raw\``,
  );
}

/** The part of a grammar that writes values for all the readers of a format. */
/* @__NO_SIDE_EFFECTS__ */
export function envValues(format: EnvFormat): Pick<Grammar, "spellValue" | "compareReaders"> {
  return {
    spellValue: (value, previousRaw) => spellValue(format, value, previousRaw),
    compareReaders: (raw, value, previousRaw) => compareReaders(format, raw, value, previousRaw),
  };
}

/** Finds `KEY= value`, of which a shell runs the value. */
export function inspectSpacedValue({ separator, raw, valueStart }: Statement): Finding | undefined {
  if (raw === "" || !/^=[ \t]/.test(separator)) return undefined;
  const message = "a shell that sources this file runs this value as a command; remove the space after =";
  return warning("spaced-assignment", message, valueStart);
}
