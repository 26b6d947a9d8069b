/** Whether a value is an object literal or has no prototype, in whichever realm it was made. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isValidator(value: unknown): boolean {
  const standard = (value as { "~standard"?: { validate?: unknown } } | null | undefined)?.["~standard"];
  return typeof standard?.validate === "function";
}

/** Reads an own property only, so that a name such as `constructor` is not found on the prototype. */
export function own(object: object, name: string): unknown {
  return Object.hasOwn(object, name) ? (object as Record<string, unknown>)[name] : undefined;
}

/** Assigns an own property, also one named `__proto__`. Returns whether the object allowed it. */
export function put(object: object, name: string, value: unknown): boolean {
  return name in object && !Object.hasOwn(object, name)
    ? Reflect.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true })
    : Reflect.set(object, name, value);
}

/** Freezes arrays and plain objects, to any depth. */
export function freezeDeeply(root: unknown): void {
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!(Array.isArray(value) || isPlainObject(value)) || Object.isFrozen(value)) continue;
    for (const child of Object.values(Object.freeze(value))) pending.push(child);
  }
}
