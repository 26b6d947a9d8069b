import type { Grammar } from "../syntax/grammar.ts";

/** A grammar whose reader may put the keys above the first header together with those of sections. */
export interface TopKeysGrammar extends Grammar {
  /** Whether a key means in this section what it means at the top. That ends at a section that is a barrier. */
  joinsTop?(section: string): boolean;
}

/** Makes the test for such sections. It has to see each header of a file, in order. */
export function topJoiner(grammar: TopKeysGrammar): (section: string) => boolean {
  let isOpen = true;
  return (section) => (isOpen &&= !grammar.isBarrier?.(section)) && grammar.joinsTop?.(section) === true;
}
