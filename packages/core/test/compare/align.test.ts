import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { pairItems } from "../../src/align.ts";

/** Items are a kind, a stem and a version, one character each. */
const TRAITS = {
  id: (item: string) => item,
  kind: (item: string) => item[0],
  stem: (item: string) => item.slice(0, 2),
};

it.each([
  ["an equal item that moved", "ka1 kb1 kc1", "kb1 kc1 ka1", "1 2 moved 0"],
  ["an item of its stem", "ka1 kb1", "kn1 ka2 kb1", "-1 0 1"],
  ["the item in its place", "ka1 kb1 kc1", "ka1 kn1 kc1", "0 1 2"],
  ["no item of another place", "ka1 kb1", "kb1 kn1", "1 -1"],
  ["no item of another kind", "ja1 kb1", "kn1", "1"],
])("pairs with %s", (_, old, next, expected) => {
  const partners = pairItems(old.split(" "), next.split(" "), TRAITS);
  expect(partners.map(({ at, hasMoved }) => (hasMoved ? `moved ${at}` : at)).join(" ")).toBe(expected);
});

it("uses each old item once, and leaves in order those that have not moved", () => {
  const list = fc.array(fc.stringMatching(/^[jk][abc][12]$/));
  const check = (old: string[], next: string[]): void => {
    const paired = pairItems(old, next, TRAITS).filter(({ at }) => at >= 0);
    const steady = paired.filter(({ hasMoved }) => !hasMoved).map(({ at }) => at);
    expect(new Set(paired.map(({ at }) => at)).size).toBe(paired.length);
    expect(steady).toEqual(steady.toSorted((a, b) => a - b));
  };
  fc.assert(fc.property(list, list, check), seeded(300));
});
