const specimens = new Map<object, object | undefined>();

/**
 * Keeps what `make` gives alive for good. A forced collection (`gc()`, as benchmarks run between samples) takes the shape
 * of a class that has no live instance, and the optimised code with it; after a few rounds the library runs up to five
 * times slower. The benchmark's suite `tuning` shows it. The first call makes nothing, as it is often the only one.
 */
export function keepSpecimen<Parts extends unknown[]>(
  make: (...parts: Parts) => object,
  ...parts: Parts
): void {
  const known = specimens.get(make);
  if (known) return;
  const isFirst = !specimens.has(make);
  // Set first, since `make` comes back here.
  specimens.set(make, isFirst ? undefined : make);
  if (!isFirst) specimens.set(make, make(...parts));
}
