/**
 * Matches patterns by simulating an NFA, so that the time is linear in the text unless there are back-references.
 * A RegExp could backtrack exponentially, and these patterns come from files and command lines.
 */

export type CharacterTest = (character: string) => boolean;

export type Pattern =
  | { kind: "character"; test: CharacterTest }
  /** Either neighbour is `undefined` at an end of the text. */
  | { kind: "boundary"; test: (before: string | undefined, after: string | undefined) => boolean }
  | { kind: "sequence" | "choice"; parts: Pattern[] }
  | { kind: "repeat"; part: Pattern; min: number; max: number }
  /** Records the position in a slot. A reference matches the text between its slot and the next. */
  | { kind: "mark" | "reference"; slot: number };

type Step = Exclude<Pattern, { parts: Pattern[] } | { part: Pattern }>;
type State = { step: Step | undefined; next: number[] };
type Thread = [state: number, slots: readonly number[]];

export const START: Pattern = { kind: "boundary", test: (before) => before === undefined };
export const END: Pattern = { kind: "boundary", test: (_, after) => after === undefined };

export const oneOf = (test: CharacterTest): Pattern => ({ kind: "character", test });
export const literal = (wanted: string): Pattern => oneOf((character) => character === wanted);
export const sequence = (parts: Pattern[]): Pattern => ({ kind: "sequence", parts });
export const repeat = (part: Pattern, min = 0, max = Infinity): Pattern => ({
  kind: "repeat",
  part,
  min,
  max,
});

const ACCEPT = 0;
const MOST_STATES = 2 ** 20;

function build(whole: Pattern): [states: State[], start: number] {
  const states: State[] = [{ step: undefined, next: [] }];
  function state(next: number[], step?: Step): number {
    if (states.length === MOST_STATES) throw new RangeError("too many states");
    return states.push({ step, next }) - 1;
  }
  /** Adds the states that match `pattern` and then continue at `next`. Returns the first of them. */
  function before(next: number, pattern: Pattern): number {
    if ("parts" in pattern) {
      const { kind, parts } = pattern;
      return state(
        kind === "choice" ? parts.map((part) => before(next, part)) : [parts.reduceRight(before, next)],
      );
    }
    if (pattern.kind !== "repeat") return state([next], pattern);
    const { part, min, max } = pattern;
    let first = state([next]);
    if (max === Infinity) states[first]!.next.push(before(first, part));
    else for (let count = min; count < max; count++) first = state([before(first, part), next]);
    for (let count = 0; count < min; count++) first = before(first, part);
    return first;
  }
  return [states, before(ACCEPT, whole)];
}

/** A test for whether a text contains the pattern. Throws a RangeError if the pattern is too large. */
export function compile(pattern: Pattern): (text: string) => boolean {
  const [states, start] = build(pattern);
  const referred = new Set(states.map(({ step }) => (step?.kind === "reference" ? step.slot : -1)));
  return (text) => {
    const characters = [...text];
    const waiting = new Map<number, Thread[]>();
    for (let at = 0; at <= characters.length; at++) {
      const threads = waiting.get(at) ?? [];
      const seen = new Set<number | string>();
      waiting.set(at, threads);
      threads.push([start, []]);
      for (const [index, slots] of threads) {
        if (index === ACCEPT) return true;
        const identity = slots.length === 0 ? index : `${index} ${slots}`;
        if (seen.has(identity)) continue;
        seen.add(identity);
        const { step, next } = states[index]!;
        const length = step ? lengthAt(step, characters, at, slots) : 0;
        if (length === undefined) continue;
        const isRecorded = step?.kind === "mark" && referred.has(step.slot & ~1);
        const marked = isRecorded ? Object.assign([...slots], { [step.slot]: at }) : slots;
        if (!waiting.has(at + length)) waiting.set(at + length, []);
        for (const each of next) waiting.get(at + length)!.push([each, marked]);
      }
      waiting.delete(at);
    }
    return false;
  };
}

/** Returns how many characters a step consumes at `at`, if it matches there. */
function lengthAt(
  step: Step,
  characters: string[],
  at: number,
  slots: readonly number[],
): number | undefined {
  if (step.kind === "character") return at < characters.length && step.test(characters[at]!) ? 1 : undefined;
  if (step.kind === "boundary") return step.test(characters[at - 1], characters[at]) ? 0 : undefined;
  if (step.kind === "mark") return 0;
  const end = slots[step.slot + 1];
  const earlier = end === undefined ? undefined : characters.slice(slots[step.slot], end);
  return earlier?.every((character, index) => character === characters[at + index])
    ? earlier.length
    : undefined;
}
