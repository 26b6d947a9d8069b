import type { PythonSyntax } from "@verbatini/core/internal";
import type { Origin, SectionName } from "../types.ts";

/** What one source says of an option. */
export interface Assignment {
  /** As the source spells it. */
  readonly key: string;
  /** Of every occurrence, so never empty. The last counts. */
  readonly values: (string | null)[];
}

/** Assignments by section and option, both in the order in which they first appear. */
export type Contents = Map<SectionName, Map<string, Assignment>>;

/** How a parser reads. */
export interface Rules extends PythonSyntax {
  readonly defaultSection: string;
  /** Users can replace it at any time. */
  readonly optionxform: (option: string) => string;
}

/** Something that a parser has read. */
export interface Source {
  /** What it holds now. */
  contents(): Contents;
  originOf(section: SectionName, key: string): Origin;
  removeOption(section: SectionName, key: string): void;
  removeSection(section: SectionName): void;
  /** Returns a function that undoes later changes. */
  checkpoint(): () => void;
}

/** Values with no text of ours behind them, and so never saved. */
export class ValueSource implements Source {
  /** Whether `write` looks through them, to the values that they hide. */
  readonly isOverride: boolean;
  private readonly rules: Rules;
  private sections = new Map<SectionName, Map<string, Assignment & { origin: Origin }>>();

  constructor(rules: Rules, isOverride: boolean) {
    this.rules = rules;
    this.isOverride = isOverride;
  }

  addSection(section: SectionName): void {
    if (!this.sections.has(section)) this.sections.set(section, new Map());
  }

  set(section: SectionName, key: string, value: string | null, origin: Origin): void {
    this.addSection(section);
    this.sections.get(section)!.set(this.rules.optionxform(key), { key, values: [value], origin });
  }

  contents(): Contents {
    return this.sections;
  }

  originOf(section: SectionName, key: string): Origin {
    const options = this.sections.get(section)!;
    const assignment =
      options.get(this.rules.optionxform(key)) ?? [...options.values()].find((each) => each.key === key)!;
    return assignment.origin;
  }

  removeOption(section: SectionName, key: string): void {
    this.sections.get(section)?.delete(this.rules.optionxform(key));
  }

  removeSection(section: SectionName): void {
    this.sections.delete(section);
  }

  checkpoint(): () => void {
    const copy = new Map([...this.sections].map(([section, options]) => [section, new Map(options)]));
    return () => {
      this.sections = copy;
    };
  }
}
