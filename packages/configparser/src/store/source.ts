import type { PythonSyntax } from "@verbatini/core/internal";
import type { Origin, SectionName } from "../types.ts";

/** The values that one source gives an option. */
export interface Assignment {
  /** The key as the source spells it. */
  readonly key: string;
  /** The value of each occurrence, so never empty. The last one counts. */
  readonly values: (string | null)[];
}

/** Assignments by section and option, both in the order in which they first appear. */
export type Contents = Map<SectionName, Map<string, Assignment>>;

/** The parser's options that affect how text is read. */
export interface Rules extends PythonSyntax {
  readonly defaultSection: string;
  /** Users can replace it at any time. */
  readonly optionxform: (option: string) => string;
}

/** Something that a parser has read. */
export interface Source {
  /** Returns the source's current contents. */
  contents(): Contents;
  originOf(section: SectionName, key: string): Origin;
  removeOption(section: SectionName, key: string): void;
  removeSection(section: SectionName): void;
  /** Returns a function that undoes later changes. */
  checkpoint(): () => void;
}

/** A source without text, such as the defaults or the environment. It is never saved. */
export class ValueSource implements Source {
  /** Whether `write` ignores these values, and writes the ones that they override. */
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
