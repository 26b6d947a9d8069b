const SEPARATOR = /(?<!\\)\./g;

/** Splits a section's name at its dots. As in `ini`, only the last part has `\.` unescaped. */
export function pathOf(name: string): string[] {
  if (!name.includes(".")) return [name];
  if (!name.includes("\\") && !name.includes("__proto__")) return name.split(".");
  const path = name.split(SEPARATOR);
  const last = path.pop()!.replaceAll("\\.", ".");
  return [...path.filter((key) => key !== "__proto__"), last];
}

/**
 * The path at which `ini` puts a section, given the names of all headers. For example, `[a\.b.c]` goes inside the key
 * `a.b` only if the file also has `[a\.b]`.
 */
export function resolvedPathOf(name: string, headers: ReadonlySet<string>): string[] {
  const path = pathOf(name);
  if (path.length > 1 && headers.has(path[0]!)) path[0] = pathOf(path[0]!)[0]!;
  return path;
}

/** The name that `ini` writes for the section `key` inside the section `parent`. */
export function childName(parent: string | undefined, key: string): string {
  return (parent ? `${parent}.` : "") + key.replace(SEPARATOR, "\\.");
}

/** The inverse of `pathOf`, for the paths that a section's name can express. */
export function nameOf(path: readonly string[]): string {
  return path
    .map((key, at) => (at < path.length - 1 ? childName("", key) : key.replaceAll(".", "\\.")))
    .join(".");
}
