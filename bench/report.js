const rounded = (number) => String(Number(number.toPrecision(number >= 10 ? 3 : 2)));

export const times = (ms) =>
  ms === undefined ? "" : ms < 1 ? `${rounded(ms * 1000)} µs` : `${rounded(ms)} ms`;

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A target is met only if every case meets it. */
function target(work, goal, results, isMet, unit) {
  const [least, most] = [Math.min(...results), Math.max(...results)].map((number) =>
    Number(number.toPrecision(3)),
  );
  const met = results.filter(isMet).length;
  const verdict =
    met === results.length ? "yes" : met === 0 ? "**no**" : `**in ${met} of ${results.length}**`;
  return [work, goal + unit, (least === most ? least : `${least} to ${most}`) + unit, verdict];
}

export const atLeast = (work, goal, results, unit = "x") =>
  target(work, `at least ${goal}`, results, (result) => result >= goal, unit);
export const atMost = (work, goal, results, unit = "x") =>
  target(work, `at most ${goal}`, results, (result) => result <= goal, unit);
export const ratio = (number) => `${rounded(number)}x`;
