import type { Conventions, Grammar } from "@verbatini/core/internal";

const COMMON_CONVENTIONS: Conventions = {
  booleans: [
    ["true", "false"],
    ["yes", "no"],
    ["on", "off"],
    ["1", "0"],
  ],
};

/** How a file's program spells booleans and integers. Where its row does not say, the common words serve. */
export const conventionsOf = (grammar: Grammar): Conventions =>
  grammar.facts.conventions ?? COMMON_CONVENTIONS;

/**
 * Builds the conventions from a parser's `booleanStates`. Words that form no well-known pair, as `yes` and `no`
 * do, are paired in order.
 */
export function conventionsOfWords(states: Readonly<Record<string, boolean>>): Conventions {
  const usual = COMMON_CONVENTIONS.booleans.filter(
    ([yes, no]) => states[yes] === true && states[no] === false,
  );
  const others = (state: boolean): string[] =>
    Object.keys(states).filter((word) => states[word] === state && !usual.flat().includes(word));
  const [yeses, noes] = [others(true), others(false)];
  const [usualYes, usualNo] = usual[0] ?? COMMON_CONVENTIONS.booleans[0]!;
  const pairs = Array.from(
    { length: Math.max(yeses.length, noes.length) },
    (_, at) => [yeses[at] ?? yeses[0] ?? usualYes, noes[at] ?? noes[0] ?? usualNo] as const,
  );
  return { booleans: [...usual, ...pairs] };
}
