const ROUNDS = 9;
const WARM_UP_MS = 400;
/**
 * Each sample repeats its work for about this long, so that it includes the garbage collection that the work causes.
 */
const SAMPLE_MS = 40;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Holds a number from every result, so that no work can be optimised away. */
export const sink = { total: 0 };

function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** On a busy machine, `--cpu` counts only the time for which this process ran. */
export const isBusy = process.argv.includes("--cpu");
const clock = isBusy ? processorTime : () => performance.now();

function sample(work, duration) {
  const start = clock();
  const end = performance.now() + duration;
  let count = 0;
  do {
    sink.total += work();
    count++;
  } while (performance.now() < end);
  return (clock() - start) / count;
}

/** Every result of each measurement. They take turns, so that a busy machine slows all alike. */
export function inTurns(measurements, rounds) {
  const results = mapValues(measurements, () => []);
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) results[name].push(measure());
  }
  return results;
}

/** The median milliseconds of each piece of work. */
export function race(works, rounds = ROUNDS) {
  for (const work of Object.values(works)) {
    const end = clock() + WARM_UP_MS;
    while (clock() < end) sample(work, SAMPLE_MS);
  }
  const measurements = mapValues(works, (work) => () => sample(work, SAMPLE_MS));
  return mapValues(inTurns(measurements, rounds), median);
}

export function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
}
