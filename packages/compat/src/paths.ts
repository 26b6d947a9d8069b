const SEPARATOR = /(?<!\\)\./g;

/** The keys that lead to a section, from its name. As in `ini`, only the last loses its escapes. */
export function pathOf(name: string): string[] {
  if (!name.includes(".")) return [name];
  const path = name.split(SEPARATOR);
  const last = path.pop()!.replaceAll("\\.", ".");
  return [...path.filter((key) => key !== "__proto__"), last];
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
