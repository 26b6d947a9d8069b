const specimens = new Map<() => object, object | undefined>();

/**
 * Keeps what `make` gives alive for good; only the first call runs it. When a class has no live instance, a
 * full collection takes its shape, and the optimised code with it. After a few such rounds V8 gives up on that
 * code, and a process that parses now and then runs five times slower.
 */
export function keepSpecimen(make: () => object): void {
  if (specimens.has(make)) return;
  specimens.set(make, undefined);
  specimens.set(make, make());
}
