import { VerbatiniError } from "@verbatini/core";
import {
  decodeValue,
  EFFECTIVE_SETTING_COST,
  type Grammar,
  linesOf,
  needRoom,
  topJoiner,
} from "@verbatini/core/internal";
import { parseBytes } from "../documents.ts";
import type { ReadOptions } from "../options.ts";
import type { Task } from "../task.ts";
import type { Disk } from "./disk.ts";
import type { EffectiveWarning, Origin } from "./types.ts";

/** The scope of the keys above the first header. */
export const TOP = "";

/** Where in a file the keys stand. */
export interface Block {
  readonly section: string | null;
  /** One name for all the ways to write the section. */
  readonly scope: string;
  /** The block that the file was included in, where that is a condition too. */
  readonly within?: Block | undefined;
}

export interface Assignment extends Omit<Origin, "status" | "section"> {
  readonly block: Block;
  /** How many were read before it. */
  readonly order: number;
}

/** What a line says, as far as the order of settings goes. */
export type Said = { readonly line: number } & (
  | { readonly kind: "section"; readonly block: Block }
  | { readonly kind: "entry"; readonly key: string; readonly value: string | null; readonly words?: string[] }
  | { readonly kind: "directive"; readonly text: string }
);

export function scopeOf(section: string | null, grammar: Grammar, joins = topJoiner(grammar)): string {
  if (section === null || section === "") return TOP;
  const name = grammar.sectionName?.(section) ?? section;
  return joins(name) ? TOP : grammar.foldSection(name);
}

export function saidIn(text: string, grammar: Grammar, file?: string): Said[] {
  const all: Said[] = [];
  const joins = topJoiner(grammar);
  for (const { statement, line, section, key } of linesOf(text, grammar)) {
    const { kind } = statement;
    needRoom(all.length, EFFECTIVE_SETTING_COST, file);
    if (kind === "section")
      all.push({ kind, line, block: { section, scope: scopeOf(section, grammar, joins) } });
    if (kind === "directive") all.push({ kind, line, text: statement.body });
    if (kind === "entry") {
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
  /** For each scope, how many assignments there were when it first appeared. */
  readonly opened = new Map<string, number>();
  readonly warnings: EffectiveWarning[] = [];
  /** The first reason why the answer cannot be trusted. */
  failure: VerbatiniError | undefined;
  /** Set if the program never reads the file that was asked for: the file that is to blame, and why. */
  exclusion: { readonly file: string; readonly reason: string } | undefined;
  private readonly options: ReadOptions;
  private readonly reached = new Set<string>();
  private readonly loaded = new Map<string, Said[]>();
  private readonly warned = new Set<string>();

  constructor(disk: Disk, grammar: Grammar, options: ReadOptions) {
    this.disk = disk;
    this.grammar = grammar;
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

  *load(file: string): Task<Said[]> {
    const { disk, grammar } = this;
    const real = this.reach(file);
    let said = this.loaded.get(real);
    if (!said) {
      const options = { ...this.options, dialect: grammar, filename: file };
      const document = disk.editedAt(file) ?? parseBytes(yield* disk.bytes(file), options);
      this.loaded.set(real, (said = saidIn(document.toString(), grammar, file)));
    }
    return said;
  }

  open(block: Block): Block {
    if (!this.opened.has(block.scope)) this.opened.set(block.scope, this.assignments.length);
    return block;
  }

  assign(
    block: Block,
    { key, value, line }: Pick<Origin, "key" | "value" | "line">,
    file: string,
  ): Assignment {
    const order = this.assignments.length;
    needRoom(order, EFFECTIVE_SETTING_COST, file);
    this.open(block);
    return (this.assignments[order] = { block, key, value, file, line, order });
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
