import { BOOLEAN, either, nearest, oneOf } from "@verbatini/core/internal";
import { type Binding, Failure } from "./binding.ts";
import { ConfigError, type ConfigIssue, issueOf } from "./errors.ts";
import type { LayeredBinding } from "./layered-binding.ts";
import { CALLABLE } from "./options.ts";
import { attempt, type Location, type Store } from "./stores/store.ts";

/** The options of `load`. */
export interface LoadOptions<Frozen extends boolean = boolean> {
  /** Whether the config is read-only. The default is `true`; pass `false` to allow assignments. */
  frozen?: Frozen | undefined;
  /**
   * What to do with a key that no field declares: ignore it (the default), throw a `ConfigError`, or call this
   * function.
   */
  unknownKeys?: "ignore" | "error" | ((issue: ConfigIssue) => void) | undefined;
}

export const LOAD_OPTIONS = { frozen: BOOLEAN, unknownKeys: either(oneOf("ignore", "error"), CALLABLE) };

interface Placed {
  readonly issue: ConfigIssue;
  readonly store: Store;
  readonly layer: Location["layer"];
}

function unknownKeysIn(store: Store, bindings: readonly Binding[]): Placed[] {
  const own = bindings.filter((binding) => binding.store === store);
  const slots = own.map((binding) => binding.slot);
  const known = slots.map((slot) => store.keyOf(slot));
  return store.strayKeys(slots).map(({ key, file, line, layer }) => {
    const suggestion = nearest(key, known);
    const problem =
      `unknown key${own[0]!.layerNote(file)}` +
      (suggestion === undefined ? "" : `; did you mean ${suggestion}?`);
    return {
      issue: issueOf({ kind: "unknown", key, store: slots[0]!.store, file, line, suggestion }, problem),
      store,
      layer,
    };
  });
}

/** Sorts issues by store, then file, then line. Those without a line come last. */
function inFileOrder(issues: readonly Placed[], stores: readonly Store[]): ConfigIssue[] {
  const LAST = Number.MAX_SAFE_INTEGER;
  return issues
    .toSorted(
      (a, b) =>
        stores.indexOf(a.store) - stores.indexOf(b.store) ||
        (a.layer ?? LAST) - (b.layer ?? LAST) ||
        (a.issue.line ?? LAST) - (b.issue.line ?? LAST),
    )
    .map(({ issue }) => issue);
}

/**
 * Validates every field, and writes the values of the `value` options. If it throws, the stores are unchanged.
 */
export function prepare(fields: readonly LayeredBinding[], { unknownKeys = "ignore" }: LoadOptions): void {
  const inAllLayers = fields.flatMap((field) => field.layers);
  const bindings = fields.map((field) => field.active());
  const stores = [...new Set(inAllLayers.map((binding) => binding.store))];
  const unknown =
    unknownKeys === "ignore" ? [] : stores.flatMap((store) => unknownKeysIn(store, inAllLayers));
  if (typeof unknownKeys === "function") for (const issue of inFileOrder(unknown, stores)) unknownKeys(issue);
  const refused = unknownKeys === "error" ? unknown : [];

  const initialOf = (binding: Binding): unknown => binding.slot.field.options.value;
  const initial = bindings.filter((binding) => initialOf(binding) !== undefined);
  const failures = new Map<Binding, Failure>();
  const isSound = attempt(stores, () => {
    // Stores with interpolation are written first, because other values may refer to these. The other stores are
    // written only once every field is valid.
    for (const binding of initial) if (binding.store.interpolates) binding.write(initialOf(binding));
    for (const binding of bindings) {
      const value = initialOf(binding) === undefined ? binding.tryRead() : undefined;
      if (value instanceof Failure) failures.set(binding, value);
    }
    if (failures.size + refused.length > 0) return false;
    for (const binding of initial) if (!binding.store.interpolates) binding.write(initialOf(binding));
    return true;
  });
  if (isSound) return;

  // Lines are looked up after the rollback, so that they match the file on disk.
  const invalid = [...failures].flatMap(([binding, failure]) => {
    const { store, slot } = binding;
    const layer = store.locate?.(slot).layer;
    return binding.issuesOf(failure).map((issue) => ({ issue, store, layer }));
  });
  throw new ConfigError(inFileOrder([...invalid, ...refused], stores));
}
