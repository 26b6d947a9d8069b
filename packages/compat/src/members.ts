/** An object whose properties have not been checked. */
export type AnyObject = Record<string, unknown>;

export function isObject(value: unknown): value is AnyObject {
  return typeof value === "object" && value !== null;
}

export function isSection(value: unknown): value is AnyObject {
  return isObject(value) && !Array.isArray(value);
}

export function member(object: AnyObject, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** A deep copy of plain objects and arrays. Instances of classes are not copied. It handles cycles and any depth. */
export function snapshot(value: unknown): unknown {
  if (!isObject(value)) return value;
  const copies = new Map<object, AnyObject>();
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
