import { align, append } from "@verbatini/core/internal";

/** One of a list's members: what it is, and the kind of member whose place it could take. */
export interface Identity {
  readonly id: string;
  readonly kind: string;
}

/** Where a member of the new list comes from. */
interface Partner {
  /** The index in the old list, or -1. */
  readonly at: number;
  readonly hasMoved: boolean;
}

/** Pairs the members that stay, then those that moved, then the rest with one of their kind that left the same gap. */
export function pairUp(old: readonly Identity[], next: readonly Identity[]): Partner[] {
  const staying = align(
    old.map(({ id }) => id),
    next.map(({ id }) => id),
  );
  const stays = new Set(staying);
  const spare = new Map<string, number[]>();
  for (let at = old.length - 1; at >= 0; at--) if (!stays.has(at)) append(spare, old[at]!.id, at);
  const moving = next.map(({ id }, at) => (staying[at]! < 0 ? spare.get(id)?.pop() : undefined));
  const moves = new Set(moving);

  // A gap is named after the member that stays above it. Numbers mark what is paired already.
  let gap = -1;
  const vacancies = old.map(({ kind }, at) => {
    if (stays.has(at)) gap = at;
    return stays.has(at) || moves.has(at) ? at : `${gap} ${kind}`;
  });
  gap = -1;
  const newcomers = next.map(({ kind }, at) => {
    if (staying[at]! >= 0) return (gap = staying[at]!);
    return moving[at] === undefined ? `${gap} ${kind}` : -1;
  });
  return align(vacancies, newcomers).map((partner, at) => ({
    at: moving[at] ?? (staying[at]! < 0 ? partner : staying[at]!),
    hasMoved: moving[at] !== undefined,
  }));
}
