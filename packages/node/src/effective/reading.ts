import { VerbatiniError } from "@verbatini/core";
import {
  type Block,
  decodeValue,
  EFFECTIVE_SETTING_COST,
  type Grammar,
  linesOf,
  needRoom,
  Outcome,
  sectionRules,
  TOP,
} from "@verbatini/core/internal";
import { parseBytes } from "../documents.ts";
import type { ReadOptions } from "../options.ts";
import type { Task } from "../task.ts";
import type { Disk } from "./disk.ts";
import type { EffectiveWarning, Origin } from "./types.ts";

/** A block, with its section's name as it is written. */
export interface NamedBlock extends Block {
  readonly section: string | null;
}

export const topBlock = (): NamedBlock => ({ section: null, id: TOP });

export type Assignment = Omit<Origin, "status">;

/** A header, entry or directive, with as much of it as the order of settings depends on. */
export type SourceLine = { readonly line: number } & (
  | { readonly kind: "section"; readonly block: NamedBlock }
  | { readonly kind: "entry"; readonly key: string; readonly value: string | null; readonly words?: string[] }
  | { readonly kind: "directive"; readonly text: string }
);

export function sourceLines(text: string, grammar: Grammar, file?: string): SourceLine[] {
  const all: SourceLine[] = [];
  const idOf = sectionRules(grammar).idsInOrder();
  let wasNested = false;
  for (const { statement, line, section, key } of linesOf(text, grammar)) {
    const { kind, nested } = statement;
    needRoom(all.length, EFFECTIVE_SETTING_COST, file);
    if (kind === "section") all.push({ kind, line, block: { section, id: idOf(section) } });
    if (kind === "directive") all.push({ kind, line, text: statement.body });
    if (kind === "entry") {
      // The entry above nested keys, such as AWS's `s3 =`, is only their heading.
      if (nested && !wasNested) all.pop();
      wasNested = nested;
      const words = grammar.ownList?.read(statement);
      all.push({ kind, line, key: key!, value: decodeValue(statement, grammar), words });
    }
  }
  return all;
}

/** What a program has read so far. Trouble is noted and passed over, since the check after an edit goes on regardless. */
export class Reading {
  readonly disk: Disk;
  readonly grammar: Grammar;
  readonly files = new Set<string>();
  readonly assignments: Assignment[] = [];
  readonly outcome: Outcome<Assignment>;
  readonly warnings: EffectiveWarning[] = [];
  /** The first reason why the answer cannot be trusted. */
  failure: VerbatiniError | undefined;
  /** Set if the program never reads the file that was asked for: the file that is to blame, and why. */
  exclusion: { readonly file: string; readonly reason: string } | undefined;
  private readonly options: ReadOptions;
  private readonly reached = new Set<string>();
  private readonly loaded = new Map<string, SourceLine[]>();
  private readonly warned = new Set<string>();

  constructor(disk: Disk, grammar: Grammar, options: ReadOptions) {
    this.disk = disk;
    this.grammar = grammar;
    this.outcome = new Outcome(grammar);
    this.options = options;
    disk.forgetVisits();
  }

  /** Notes that the program comes to a file, and gives its real path. */
  reach(file: string): string {
    const real = this.disk.real(file);
    this.reached.add(real);
    return real;
  }

  hasReached(file: string): boolean {
    return this.reached.has(this.disk.real(file));
  }

  *load(file: string): Task<SourceLine[]> {
    const { disk, grammar } = this;
    const real = this.reach(file);
    let lines = this.loaded.get(real);
    if (!lines) {
      const options = { ...this.options, dialect: grammar, filename: file };
      const document = disk.editedAt(file) ?? parseBytes(yield* disk.bytes(file), options);
      this.loaded.set(real, (lines = sourceLines(document.toString(), grammar, file)));
    }
    return lines;
  }

  /** Takes in the lines of a file that includes no other. */
  take(lines: readonly SourceLine[], file: string): void {
    this.files.add(file);
    let block = topBlock();
    for (const each of lines) {
      if (each.kind === "section") block = this.open({ ...each.block });
      if (each.kind === "entry") this.assign(block, each, file);
    }
  }

  open(block: NamedBlock): NamedBlock {
    this.outcome.open(block);
    return block;
  }

  assign(
    block: NamedBlock,
    { key, value, line }: Pick<Origin, "key" | "value" | "line">,
    file: string,
  ): void {
    const assignment = { section: block.section, key, value, file, line };
    needRoom(this.assignments.push(assignment), EFFECTIVE_SETTING_COST, file);
    this.outcome.add(block, assignment);
  }

  warn(code: EffectiveWarning["code"], message: string, file: string, line?: number): void {
    const text = `${file}:${line}:${message}`;
    if (!this.warned.has(text)) this.warnings.push({ code, message, file, line });
    this.warned.add(text);
  }

  /** Runs a part of the work, and notes its failure. Past a limit, nothing goes on. */
  *trying<T>(task: Task<T>): Task<T | undefined> {
    try {
      return yield* task;
    } catch (error) {
      if (!(error instanceof VerbatiniError) || error.code === "too-large") throw error;
      this.failure ??= error;
      return undefined;
    }
  }
}
