/** An object as `stringify` sees it. */
export type Members = Record<string, unknown>;

export function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null;
}

export function isSection(value: unknown): value is Members {
  return isObject(value) && !Array.isArray(value);
}

export function member(object: Members, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** A copy that no change to the original reaches. Instances of classes are shared. It takes cycles, and any depth. */
export function snapshot(value: unknown): unknown {
  if (!isObject(value)) return value;
  const copies = new Map<object, Members>();
  function shallowCopy(each: unknown): unknown {
    if (!isObject(each) || copies.has(each)) return copies.get(each as object) ?? each;
    const prototype = Object.getPrototypeOf(each) as object | null;
    if (!Array.isArray(each) && prototype !== null && prototype !== Object.prototype) return each;
    const copy = Array.isArray(each) ? [...each] : Object.setPrototypeOf({ ...each }, prototype);
    copies.set(each, copy);
    return copy;
  }
  const result = shallowCopy(value);
  for (const copy of copies.values()) for (const key of Object.keys(copy)) copy[key] = shallowCopy(copy[key]);
  return result;
}
