import type { Grammar } from "./grammar.ts";

/** Makes the test for sections whose keys join those above the first header. It has to see each header, in order. */
export function topJoiner(grammar: Grammar): (section: string) => boolean {
  let isOpen = true;
  return (section) =>
    (isOpen &&= !grammar.facts.isBarrier?.(section)) && grammar.facts.joinsTop?.(section) === true;
}
