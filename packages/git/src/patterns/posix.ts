import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { checkText } from "../keys.ts";
import type { Environment } from "../site.ts";
import {
  type CharacterTest,
  compile,
  END,
  literal,
  oneOf,
  type Pattern,
  repeat,
  sequence,
  START,
} from "./automaton.ts";
import { asBytes, namedClass, range } from "./characters.ts";

const MOST_REPEATS = 32_767;
const QUANTIFIERS = new Map<string | undefined, [min: number, max: number]>([
  ["*", [0, Infinity]],
  ["+", [1, Infinity]],
  ["?", [0, 1]],
]);

/**
 * The pairs of characters between which each escape matches: `w` is a word character, and `-` is anything else.
 */
const WORD_BOUNDARIES = new Map([
  ["<", ["-w"]],
  [">", ["w-"]],
  ["b", ["-w", "w-"]],
  ["B", ["ww", "--"]],
]);

/** A byte that is no part of a character matches only itself. */
const isCharacter: CharacterTest = (character) =>
  character.length > 1 || character < "\ud800" || character > "\udfff";

/** Reads a POSIX extended regular expression as the GNU C library does. Throws a SyntaxError. */
class Parser {
  private readonly characters: string[];
  private readonly isBytewise: boolean;
  private at = 0;
  private groups = 0;
  /** The groups that a back-reference may name at this point. */
  private closed = new Set<number>();

  constructor(source: string, isBytewise: boolean) {
    this.characters = [...source];
    this.isBytewise = isBytewise;
  }

  choice(isNested = false): Pattern {
    const parts: Pattern[] = [];
    const closedBefore = this.closed;
    const closedInAny = new Set<number>();
    do {
      this.closed = new Set(closedBefore);
      const pieces: Pattern[] = [];
      while (this.peek() !== undefined && this.peek() !== "|" && !(isNested && this.peek() === ")")) {
        pieces.push(this.piece());
      }
      parts.push(sequence(pieces));
      for (const group of this.closed) closedInAny.add(group);
    } while (this.accept("|"));
    this.closed = closedInAny;
    return { kind: "choice", parts };
  }

  private peek(ahead = 0): string | undefined {
    return this.characters[this.at + ahead];
  }

  private accept(character: string): boolean {
    return this.peek() === character && ++this.at > 0;
  }

  private take(unfinished: string): string {
    if (this.peek() === undefined) throw new SyntaxError(`${unfinished} is not finished`);
    return this.characters[this.at++]!;
  }

  private piece(): Pattern {
    let piece = this.atom();
    if (piece.kind === "boundary") return piece;
    for (let counts; (counts = this.counts());) piece = repeat(piece, ...counts);
    return piece;
  }

  private counts(): [min: number, max: number] | undefined {
    if (QUANTIFIERS.has(this.peek())) return QUANTIFIERS.get(this.characters[this.at++]);
    if (!this.accept("{")) return undefined;
    let text = "";
    while (!this.accept("}")) text += this.take('a "{"');
    const [low, high = low] = text.split(",");
    const [min, max] = [Number(low), high === "" ? Infinity : Number(high)];
    if (/^(?=.)\d*(?:,\d*)?$/.test(text) && min <= max && Number(high || low) <= MOST_REPEATS)
      return [min, max];
    throw new SyntaxError(`the braces need MIN,MAX in order, up to ${MOST_REPEATS}`);
  }

  private atom(): Pattern {
    const character = this.characters[this.at++]!;
    if ("*+?{".includes(character)) throw new SyntaxError(`"${character}" has nothing to repeat`);
    if (character === "^") return START;
    if (character === "$") return END;
    if (character === ".") return oneOf(isCharacter);
    if (character === "(") return this.group();
    if (character === "[") return this.bracket();
    return character === "\\" ? this.escape(this.take("an escape")) : literal(character);
  }

  private group(): Pattern {
    const group = ++this.groups;
    const inner = this.choice(true);
    this.take('a "("');
    if (group <= 9) this.closed.add(group);
    return sequence([{ kind: "mark", slot: 2 * group }, inner, { kind: "mark", slot: 2 * group + 1 }]);
  }

  private escape(letter: string): Pattern {
    if (letter === "`") return START;
    if (letter === "'") return END;
    if (/[1-9]/.test(letter)) {
      if (this.closed.has(Number(letter))) return { kind: "reference", slot: 2 * Number(letter) };
      throw new SyntaxError(`\\${letter} names no group before it`);
    }
    if (!/[<>bBwWsS]/.test(letter)) return literal(letter);
    const isAlphanumeric = namedClass("alnum", this.isBytewise)!;
    const isWord = (character = ""): boolean => character === "_" || isAlphanumeric(character);
    const pairs = WORD_BOUNDARIES.get(letter);
    if (pairs) {
      const test = (...sides: (string | undefined)[]): boolean =>
        pairs.includes(sides.map((side) => (isWord(side) ? "w" : "-")).join(""));
      return { kind: "boundary", test };
    }
    const isMember = /w/i.test(letter) ? isWord : namedClass("space", this.isBytewise)!;
    return oneOf(letter >= "a" ? isMember : (character) => isCharacter(character) && !isMember(character));
  }

  private bracket(): Pattern {
    const isNegated = this.accept("^");
    const tests: CharacterTest[] = [];
    const isRangeNext = (): boolean => this.peek() === "-" && this.peek(1) !== "]";
    do {
      if (tests.length > 0 && isRangeNext()) throw new SyntaxError('a "-" in brackets starts no range');
      const low = this.member();
      if (typeof low !== "string") {
        tests.push(low);
        continue;
      }
      const high = isRangeNext() && this.accept("-") ? this.member() : low;
      if (typeof high !== "string" || !range(low, high)(low))
        throw new SyntaxError("a range is out of order");
      tests.push(range(low, high));
    } while (!this.accept("]"));
    return oneOf(
      (each) => tests.some((test) => test(each)) !== isNegated && (!isNegated || isCharacter(each)),
    );
  }

  /**
   * Parses one member of a bracket expression: a character or a class. A backslash is an ordinary character here.
   */
  private member(): string | CharacterTest {
    const character = this.take('a "["');
    const mark = this.peek();
    if (character !== "[" || (mark !== ":" && mark !== "." && mark !== "=")) return character;
    let name = "";
    for (this.at++; this.peek() !== mark || this.peek(1) !== "]";) name += this.take(`a "[${mark}"`);
    this.at += 2;
    const single = [...name].length === 1 ? name : undefined;
    const member =
      mark === ":"
        ? namedClass(name, this.isBytewise)
        : mark === "."
          ? single
          : single && range(single, single);
    if (member) return member;
    throw new SyntaxError(`${quoted(`[${mark}${name}${mark}]`)} is unknown`);
  }
}

/** Whether git matches bytes instead of characters, which it does outside a UTF-8 locale. */
export function matchesBytewise({ LC_ALL, LC_CTYPE, LANG }: Environment): boolean {
  return !/utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "");
}

/** A test for a POSIX extended regular expression. */
export function extendedPattern(source: string, isBytewise: boolean): (text: string) => boolean {
  const prepare = isBytewise ? asBytes : String;
  try {
    const matches = compile(new Parser(prepare(source), isBytewise).choice());
    return (text) => matches(prepare(text));
  } catch (cause) {
    const reason = cause instanceof SyntaxError ? cause.message : "it is too large";
    throw new VerbatiniError(
      "invalid-argument",
      `${quoted(source)} is not a POSIX extended pattern: ${reason}; a backslash makes a character literal`,
      { cause },
    );
  }
}

export function valuePattern(pattern: string, isBytewise: boolean): (value: string | null) => boolean {
  checkText("a pattern", pattern);
  const isNegated = pattern.startsWith("!");
  const matches = extendedPattern(pattern.slice(Number(isNegated)), isBytewise);
  return (value) => (value !== null && matches(value)) !== isNegated;
}

/**
 * Turns a value pattern of `git config` into a function for the `matching` option. The pattern is a POSIX
 * extended regular expression, and a leading `!` negates it.
 * @example config.getAll("remote.origin.fetch", { matching: gitPattern("!tags") })
 */
export function gitPattern(pattern: string): (value: string | null) => boolean {
  return valuePattern(pattern, false);
}
