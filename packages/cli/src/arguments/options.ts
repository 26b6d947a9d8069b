import { quoted } from "@verbatini/core/internal";
import { usageError } from "../failures.ts";

/**
 * Describes options by their names without dashes: the help text, the value's placeholder if it takes one, and
 * its choices.
 */
export type OptionTable = Readonly<
  Record<string, readonly [help: string, value?: string, choices?: readonly string[]]>
>;

/** The options that were given on the command line. If one is repeated, the last value counts. */
export class Options {
  private readonly given = new Map<string, string[]>();

  add(name: string, value = ""): void {
    this.given.set(name, [...this.texts(name), value]);
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  /** Every value of an option that may be repeated. */
  texts(name: string): readonly string[] {
    return this.given.get(name) ?? [];
  }

  /**
   * Matches an option's value against `pattern`. If it does not match, throws a usage error that says what is
   * `wanted`.
   */
  match(name: string, pattern: RegExp, wanted: string): RegExpExecArray | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const match = pattern.exec(text);
    if (!match) throw usageError(`--${name} takes ${wanted}, not ${quoted(text)}`);
    return match;
  }

  integer(name: string): number | undefined {
    const match = this.match(name, /^-?\d{1,15}$/, "a whole number");
    return match && Number(match[0]);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const pattern = new RegExp(`^(?:${choices.join("|")})$`);
    return this.match(name, pattern, `one of ${choices.join(", ")}`)?.[0] as Choice | undefined;
  }

  /** Returns which of these mutually exclusive options was given. Throws if more than one was. */
  oneOf<Name extends string>(...names: Name[]): Name | undefined {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw usageError(`--${first} and --${second} do not go together; give one`);
    return first;
  }

  /** Refuses an option that would do nothing without another. */
  needs(name: string, other: string): void {
    if (this.has(name) && !this.has(other)) throw usageError(`--${name} works only with --${other}`);
  }
}
