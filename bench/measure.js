const ROUNDS = 9;
const WARM_UP_MS = 1000;
/** Each sample repeats its work for about this long, so that it pays for its own garbage. */
const SAMPLE_MS = 40;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Holds a number from every result, so that no work can be optimised away. */
export const sink = { total: 0 };

function sample(work, duration) {
  const start = performance.now();
  let count = 0;
  let elapsed;
  do {
    sink.total += work();
    count++;
  } while ((elapsed = performance.now() - start) < duration);
  return elapsed / count;
}

/** The median milliseconds of each piece of work. They take turns, so that a busy machine slows all alike. */
export function race(works, rounds = ROUNDS) {
  const samples = Object.entries(works).map(([name, work]) => ({ name, work, times: [] }));
  for (const { work } of samples) sample(work, WARM_UP_MS);
  for (let round = 0; round < rounds; round++) {
    for (const { work, times } of samples) {
      globalThis.gc();
      times.push(sample(work, SAMPLE_MS));
    }
  }
  return Object.fromEntries(samples.map(({ name, times }) => [name, median(times)]));
}
