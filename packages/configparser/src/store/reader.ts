import {
  CONFIGPARSER_LINE_COST,
  contentRange,
  countLines,
  decodeValue,
  type Grammar,
  needRoom,
  Scanner,
} from "@verbatini/core/internal";
import {
  type BadLine,
  DuplicateOptionError,
  DuplicateSectionError,
  MissingSectionHeaderError,
  MultilineContinuationError,
  ParsingError,
} from "../errors.ts";
import type { SectionName } from "../types.ts";
import type { Assignment, Contents, Rules } from "./source.ts";

/**
 * Reads a text statement by statement as Python does, so that it fails at the same line and keeps the same values
 * from above it.
 */
export class Reader {
  readonly contents: Contents = new Map();
  private readonly scanner: Scanner;
  private readonly source: string;
  private readonly rules: Rules;
  private readonly badLines: BadLine[] = [];
  private section: SectionName = null;
  private options: Map<string, Assignment> | undefined = undefined;
  /** The section's last option, and the blank lines since its last line. */
  private open: Assignment | undefined = undefined;
  private blanks = 0;
  /** Lines are counted only when an error needs a number, and each count continues from the previous one. */
  private counted = { offset: 0, line: 1 };

  constructor(text: string, source: string, grammar: Grammar, rules: Rules) {
    this.scanner = new Scanner(text, grammar).seek(...contentRange(text));
    this.source = source;
    this.rules = rules;
  }

  read(): void {
    const { scanner } = this;
    let count = 0;
    while (scanner.next()) {
      if (scanner.kind === "blank" && this.rules.emptyLinesInValues) this.blanks++;
      if (!scanner.isContent) continue;
      needRoom(++count, CONFIGPARSER_LINE_COST, this.source);
      this.readContent();
    }
    if (this.badLines.length > 0) throw new ParsingError(this.source, this.badLines);
  }

  private readContent(): void {
    const { scanner, rules } = this;
    if (!this.options && rules.allowUnnamedSection) this.enter(null);
    if (scanner.kind === "section") return this.enter(scanner.rawName);
    if (!this.options) throw new MissingSectionHeaderError(this.source, this.lineAt());
    if (scanner.kind === "invalid") this.badLines.push(this.lineAt());
    // A line with a delimiter and no key is an error that still sets the option "".
    if (scanner.kind === "entry" || !scanner.isBare) this.assign(this.options);
    if (scanner.isBare && this.open) this.readBelowBareLine(this.open);
  }

  /** Python appends the indented lines below an invalid line to the previous option, so this does too. */
  private readBelowBareLine({ values }: Assignment): void {
    const { scanner } = this;
    const { grammar } = scanner;
    const emptied: Scanner = Object.create(scanner, { isBare: { value: false } });
    const lastLineEnd = grammar.continuation!.reach(emptied);
    if (lastLineEnd === scanner.eolStart) return;
    if (values.at(-1) === null) {
      throw new MultilineContinuationError(this.source, this.lineAt(scanner.skipTrivia(scanner.end)));
    }
    Object.assign(emptied, { valueStart: scanner.eolStart, end: lastLineEnd, continued: true });
    values[values.length - 1] += "\n".repeat(this.blanks) + decodeValue(emptied, grammar)!;
    this.blanks = 0;
    scanner.seek(scanner.nextLine(lastLineEnd), scanner.limit);
  }

  private enter(section: SectionName): void {
    const { contents, rules } = this;
    const known = contents.get(section);
    if (known && rules.strict && section !== rules.defaultSection) {
      throw new DuplicateSectionError(section, { source: this.source, line: this.lineAt()[0] });
    }
    contents.set(section, (this.options = known ?? new Map()));
    this.section = section;
    this.open = undefined;
  }

  private assign(options: Map<string, Assignment>): void {
    const { scanner, rules } = this;
    const key = scanner.rawKey;
    const option = rules.optionxform(key);
    const earlier = options.get(option);
    if (earlier && rules.strict) {
      throw new DuplicateOptionError(this.section, option, {
        source: this.source,
        line: this.lineAt()[0],
      });
    }
    const value = decodeValue(scanner, scanner.grammar);
    if (earlier) earlier.values.push(value);
    else options.set(option, { key, values: [value] });
    this.open = key === "" ? undefined : options.get(option);
    this.blanks = 0;
  }

  private lineAt(start = this.scanner.start): BadLine {
    const { scanner, counted } = this;
    const { source, grammar } = scanner;
    this.counted = { offset: start, line: counted.line + countLines(grammar, source, counted.offset, start) };
    return [this.counted.line, source.slice(start, scanner.nextLine(scanner.lineEnd(start)))];
  }
}
