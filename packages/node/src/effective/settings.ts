import {
  checkArgument,
  effectiveOf,
  either,
  type Grammar,
  keyRules,
  NULL,
  type Outcome,
  STRING,
  type Verdict,
  winner,
} from "@verbatini/core/internal";
import type { Assignment, Reading } from "./reading.ts";
import type { Effective, EffectiveWarning, Origin } from "./types.ts";

const SECTION = either(STRING, NULL);

/** The public view of what a program has read. The command uses more of it than `Effective` promises. */
export class Settings implements Effective {
  readonly files: readonly string[];
  readonly warnings: readonly EffectiveWarning[];
  // Out of sight, so that logging the result shows no value.
  readonly #grammar: Grammar;
  readonly #outcome: Outcome<Assignment>;

  constructor({ files, warnings, grammar, outcome }: Reading) {
    this.files = [...files];
    this.warnings = warnings;
    this.#grammar = grammar;
    this.#outcome = outcome;
  }

  get(section: string | null, key: string): string | null | undefined {
    const used = winner(this.#grammar, effectiveOf(this.#verdicts(section, key)));
    return used && keyRules(this.#grammar).valueFor(key, used);
  }

  getAll(section: string | null, key: string): (string | null)[] {
    return this.#verdicts(section, key)
      .filter(({ status, mayCount }) => status === "effective" || mayCount)
      .map(({ assignment }) => keyRules(this.#grammar).valueFor(key, assignment));
  }

  origins(section: string | null, key: string): Origin[] {
    return this.#verdicts(section, key).map(({ assignment, status }) => ({ ...assignment, status }));
  }

  hasSection(section: string | null): boolean {
    return this.#outcome.hasSection(section);
  }

  /** The assignments that count, in reading order: for one section, or each for its own. */
  entries(section?: string | null): Origin[] {
    return this.#outcome.effective(section).map((assignment) => ({ ...assignment, status: "effective" }));
  }

  #verdicts(section: string | null, key: string): Verdict<Assignment>[] {
    checkArgument("a key", key, STRING);
    checkArgument("a section", section, SECTION);
    return this.#outcome.verdicts(section, key);
  }
}
