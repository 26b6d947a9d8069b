import {
  contentRange,
  countLines,
  decodeValue,
  type Grammar,
  Scanner,
  trimBlanks,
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

/** Takes the statements of a text as configparser does, so that it fails where that fails, having read as much. */
export class Reader {
  readonly contents: Contents = new Map();
  private readonly scanner: Scanner;
  private readonly source: string;
  private readonly rules: Rules;
  private readonly badLines: BadLine[] = [];
  private section: SectionName = null;
  private options: Map<string, Assignment> | undefined = undefined;
  /** The option that a line deeper than `indent` continues, and the blank lines since its last. */
  private open: Assignment | undefined = undefined;
  private indent = 0;
  private blanks = 0;
  /** Lines are counted only for errors, each time from the last. */
  private counted = { offset: 0, line: 1 };

  constructor(text: string, source: string, grammar: Grammar, rules: Rules) {
    this.scanner = new Scanner(text, grammar).seek(...contentRange(text));
    this.source = source;
    this.rules = rules;
  }

  read(): void {
    const { scanner } = this;
    while (scanner.next()) {
      if (!scanner.isContent) this.readGap();
      else if (this.open && scanner.indentWidth > this.indent) this.continueOption(this.open);
      else this.readContent();
    }
    if (this.badLines.length > 0) throw new ParsingError(this.source, this.badLines);
  }

  private readGap(): void {
    if (!this.rules.emptyLinesInValues) this.indent = Infinity;
    else if (this.scanner.kind === "blank") this.blanks++;
  }

  /** The scanner joins the lines of a sound value, so this is reached only below a bare key or a bad line. */
  private continueOption(open: Assignment): void {
    const { values } = open;
    if (values.at(-1) === null) throw new MultilineContinuationError(this.source, this.currentLine());
    const { scanner } = this;
    const { source, grammar, bodyStart } = scanner;
    const comment = grammar.findComment(source, bodyStart, scanner.lineEnd(bodyStart));
    const first = source.slice(bodyStart, trimBlanks(grammar, source, bodyStart, comment));
    const rest = scanner.continued ? decodeValue(scanner, grammar)!.replace(/^[^\n]*/, "") : "";
    values[values.length - 1] += "\n".repeat(this.blanks + 1) + first + rest;
    this.blanks = 0;
  }

  private readContent(): void {
    const { scanner, rules } = this;
    this.indent = scanner.indentWidth;
    if (!this.options && rules.allowUnnamedSection) this.enter(null);
    if (scanner.kind === "section") return this.enter(scanner.rawName);
    if (!this.options) throw new MissingSectionHeaderError(this.source, this.currentLine());
    if (scanner.kind === "invalid") this.badLines.push(this.currentLine());
    // A line with a delimiter and no key is an error that still sets the option "".
    if (scanner.kind === "entry" || !scanner.isBare) this.assign(this.options);
  }

  private enter(section: SectionName): void {
    const { contents, rules } = this;
    const known = contents.get(section);
    if (known && rules.strict && section !== rules.defaultSection) {
      throw new DuplicateSectionError(section, { source: this.source, line: this.currentLine()[0] });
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
        line: this.currentLine()[0],
      });
    }
    const value = decodeValue(scanner, scanner.grammar);
    if (earlier) earlier.values.push(value);
    else options.set(option, { key, values: [value] });
    this.open = key === "" ? undefined : options.get(option);
    this.blanks = 0;
  }

  private currentLine(): BadLine {
    const { scanner, counted } = this;
    const { source, grammar, start } = scanner;
    this.counted = { offset: start, line: counted.line + countLines(grammar, source, counted.offset, start) };
    return [this.counted.line, source.slice(start, scanner.nextLine(scanner.lineEnd(start)))];
  }
}
