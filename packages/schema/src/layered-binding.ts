import { type Binding, bind } from "./binding.ts";
import type { Slot } from "./shape.ts";
import type { Store } from "./stores/store.ts";

/** Connects a field to each layer of its store. A store that was not made with `layers` is one layer. */
export class LayeredBinding {
  readonly slot: Slot;
  readonly layers: readonly Binding[];

  constructor(slot: Slot, layers: readonly Binding[]) {
    this.slot = slot;
    this.layers = layers;
  }

  /** The layer that reads and assignments go to at present. */
  active(): Binding {
    const { layers } = this;
    if (layers.length === 1) return layers[0]!;
    // Only documents and parsers can locate a key.
    return layers.find((layer) => layer.hasValue()) ?? layers.find(({ store }) => store.locate) ?? layers[0]!;
  }
}

/** Binds each field to the layers of the store that it names. */
export function bindLayers(
  slots: readonly Slot[],
  stores: ReadonlyMap<string, readonly Store[]>,
): LayeredBinding[] {
  const layersOf = new Map(slots.map((slot): [Slot, Binding[]] => [slot, []]));
  // Two names can share a store. Its fields are then bound together, so that they imitate each other's style.
  for (const layers of new Set(stores.values())) {
    const own = slots.filter((slot) => stores.get(slot.store) === layers);
    layers.forEach((store, at) => {
      for (const binding of bind(own, store, layers.length > 1 ? at + 1 : undefined))
        layersOf.get(binding.slot)!.push(binding);
    });
  }
  return slots.map((slot) => new LayeredBinding(slot, layersOf.get(slot)!));
}
