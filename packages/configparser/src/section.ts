import { checked, checkNothingMore } from "./arguments.ts";
import { CONVERTER } from "./converters.ts";
import type { ParserLookup } from "./lookup.ts";
import type {
  ChangeOptions,
  Comments,
  FallbackOptions,
  GetOptions,
  Getter,
  Origin,
  Scalar,
  SectionGetter,
  SectionName,
} from "./types.ts";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

function withFallback(second: unknown): FallbackOptions<unknown> {
  const isOptions = typeof second === "object" && second !== null && !Array.isArray(second);
  return isOptions ? { fallback: undefined, ...second } : { fallback: second };
}

/** What a section needs of its parser. */
interface SectionOwner<Value extends string | null, Name extends SectionName> extends ParserLookup<
  Value,
  Name
> {
  set(section: SectionName, option: string, value: string | null, options?: ChangeOptions): void;
  removeOption(section: SectionName, option: string): boolean;
}

/** All that a `SectionProxy` does. That class stands beside the parser's, since each has the other in its type. */
export abstract class SectionMap<
  Value extends string | null,
  Name extends SectionName,
  Owner extends SectionOwner<Value, Name>,
> {
  readonly name: Name;
  readonly parser: Owner;
  /** The value, expanded; `undefined` if there is none. */
  declare readonly get: SectionGetter<Value>;
  declare readonly getInt: SectionGetter<number>;
  declare readonly getBigInt: SectionGetter<bigint>;
  declare readonly getFloat: SectionGetter<number>;
  declare readonly getBoolean: SectionGetter<boolean>;

  /** @internal */
  constructor(parser: Owner, name: Name, getters: Iterable<string>) {
    this.parser = parser;
    this.name = name;
    for (const getter of ["get", "getInt", "getBigInt", "getFloat", "getBoolean", ...getters])
      this.follow(getter);
  }

  /** @internal Has a getter of this name exactly if the parser has one. */
  follow(getter: string): void {
    const getters = this.parser as unknown as Record<string, Getter<unknown>>;
    const value = (option: string, second: unknown) =>
      getters[getter]!(this.name, option, withFallback(second));
    if (getter in getters) Object.defineProperty(this, getter, { value, configurable: true, writable: true });
    else Reflect.deleteProperty(this, getter);
  }

  /** How many options it has, inherited ones included. */
  get size(): number {
    return this.options().length;
  }

  has(option: string): boolean {
    return this.parser.hasOption(this.name, option);
  }

  set(option: string, value: Value, options?: ChangeOptions): this {
    this.parser.set(this.name, option, value, options);
    return this;
  }

  /** Removes the section's own option. Returns whether it had one; a default stays. */
  delete(option: string): boolean;
  delete(option: string, extra?: unknown): boolean {
    checkNothingMore("delete", extra);
    return this.parser.removeOption(this.name, option);
  }

  /** Removes the section's own options. */
  clear(): void {
    for (const option of this.options()) this.delete(option);
  }

  /** As the parser's `getAll`. */
  getAll(option: string, options?: GetOptions): Value[] {
    return this.parser.getAll(this.name, option, options);
  }

  /** The comments of an option or, with none named, of the header. */
  comments(option?: string): Comments {
    return this.parser.comments(this.name, option);
  }

  /** Where an option's value comes from. */
  origin(option: string): Origin | undefined {
    return this.parser.origin(this.name, option);
  }

  /** Its own options, and then the inherited ones. */
  keys(): IterableIterator<string> {
    return this.options().values();
  }

  *values(): IterableIterator<Value> {
    for (const [, value] of this) yield value;
  }

  *entries(): IterableIterator<[option: string, value: Value]> {
    for (const option of this.options()) if (this.has(option)) yield [option, this.get(option) as Value];
  }

  forEach(visit: (value: Value, option: string, section: this) => void): void {
    checked("the argument of forEach", visit, CONVERTER);
    for (const [option, value] of this) visit(value, option, this);
  }

  [Symbol.iterator](): IterableIterator<[option: string, value: Value]> {
    return this.entries();
  }

  toJSON(): Record<string, Value> {
    return Object.fromEntries(this);
  }

  /** @internal For copying, since an expanded value must not reach a file. */
  rawEntries(): [string, Scalar][] {
    return this.options().map((option) => [option, this.get(option, { raw: true }) as Value]);
  }

  /** @internal */
  [INSPECT](): string {
    return `<Section: ${this.name}>`;
  }

  private options(): string[] {
    const { parser, name } = this;
    return name === parser.defaultSection ? [...parser.defaults().keys()] : parser.options(name);
  }
}
