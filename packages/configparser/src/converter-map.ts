import { checked } from "./arguments.ts";
import { checkedString, ValueError } from "./errors.ts";
import { CONVERTER } from "./converters.ts";
import type { Converter } from "./types.ts";

type Listener = (getter: string, convert: Converter | undefined) => void;

const getterFor = (name: string): string => `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;

/**
 * A parser's converters by name. It notifies the parser when one is added or removed, so that the getters stay in
 * step.
 */
export class ConverterMap extends Map<string, Converter> {
  readonly #listener: Listener;

  constructor(listener: Listener) {
    super();
    this.#listener = listener;
  }

  override set(name: string, convert: Converter): this {
    const getter = getterFor(checkedString("the names of converters", name));
    if (getter === "get" || getter === "getAll") {
      throw new ValueError(
        `a converter cannot be named ${JSON.stringify(name)}, as ${getter} is taken; rename it`,
      );
    }
    this.#listener(getter, checked(`the converter ${JSON.stringify(name)}`, convert, CONVERTER));
    return super.set(name, convert);
  }

  override delete(name: string): boolean {
    if (this.has(name)) this.#listener(getterFor(name), undefined);
    return super.delete(name);
  }

  override clear(): void {
    for (const name of this.keys()) this.delete(name);
  }
}
