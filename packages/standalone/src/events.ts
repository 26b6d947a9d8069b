// The part of `node:events` that the command uses.

export type Listener = (...args: never[]) => unknown;

export class EventEmitter {
  readonly #listeners = new Map<string, readonly Listener[]>();

  /** Is called whenever an event gains or loses a listener. */
  protected setListeners(event: string, listeners: readonly Listener[]): this {
    this.#listeners.set(event, listeners);
    return this;
  }

  listeners = (event: string): readonly Listener[] => this.#listeners.get(event) ?? [];
  listenerCount = (event: string): number => this.listeners(event).length;
  on = (event: string, listener: Listener): this =>
    this.setListeners(event, [...this.listeners(event), listener]);
  prependListener = (event: string, listener: Listener): this =>
    this.setListeners(event, [listener, ...this.listeners(event)]);

  off(event: string, listener: Listener): this {
    const at = this.listeners(event).lastIndexOf(listener);
    return at < 0 ? this : this.setListeners(event, this.listeners(event).toSpliced(at, 1));
  }

  emit(event: string, ...args: unknown[]): void {
    for (const listener of this.listeners(event)) Reflect.apply(listener, this, args);
  }
}

export const once = (emitter: EventEmitter, event: string): Promise<unknown[]> =>
  new Promise((resolve, reject) => emitter.on(event, (...args) => resolve(args)).on("error", reject));
