const SEPARATOR = /(?<!\\)\./g;

/** The keys that lead to a section, from its name. As in `ini`, only the last loses its escapes. */
export function pathOf(name: string): string[] {
  if (!name.includes(".")) return [name];
  if (!name.includes("\\") && !name.includes("__proto__")) return name.split(".");
  const path = name.split(SEPARATOR);
  const last = path.pop()!.replaceAll("\\.", ".");
  return [...path.filter((key) => key !== "__proto__"), last];
}

/** Where a section ends up, given the names of all headers: `[a\.b.c]` lands in `a.b` only beside `[a\.b]`. */
export function placeOf(name: string, headers: ReadonlySet<string>): string[] {
  const path = pathOf(name);
  if (path.length > 1 && headers.has(path[0]!)) path[0] = pathOf(path[0]!)[0]!;
  return path;
}

/** The name that `ini` writes for the section `key` inside the section `parent`. */
export function childName(parent: string | undefined, key: string): string {
  return (parent ? `${parent}.` : "") + key.replace(SEPARATOR, "\\.");
}

/** The name that reads back as a path, where there is one. */
export function nameOf(path: readonly string[]): string {
  return path
    .map((key, at) => (at < path.length - 1 ? childName("", key) : key.replaceAll(".", "\\.")))
    .join(".");
}
