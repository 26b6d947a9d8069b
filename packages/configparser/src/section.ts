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

/**
 * The implementation of `SectionProxy`. That class is declared beside the parser, because their types refer to
 * each other.
 */
export abstract class SectionMap<
  Value extends string | null,
  Name extends SectionName,
  Owner extends SectionOwner<Value, Name>,
> {
  readonly name: Name;
  readonly parser: Owner;
  /**
   * Returns an option's value after interpolation, or the fallback (by default `undefined`) if the option is
   * missing.
   */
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

  /** @internal Adds or removes a converter's getter, to match the parser. */
  follow(getter: string): void {
    const getters = this.parser as unknown as Record<string, Getter<unknown>>;
    const value = (option: string, second: unknown) =>
      getters[getter]!(this.name, option, withFallback(second));
    if (getter in getters) Object.defineProperty(this, getter, { value, configurable: true, writable: true });
    else Reflect.deleteProperty(this, getter);
  }

  /** The number of options, including those inherited from the default section. */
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

  /**
   * Removes an option from this section, and returns whether it was there. An inherited default is not removed.
   */
  delete(option: string): boolean;
  delete(option: string, extra?: unknown): boolean {
    checkNothingMore("delete", extra);
    return this.parser.removeOption(this.name, option);
  }

  /** Removes all options from this section. Inherited defaults are not removed. */
  clear(): void {
    for (const option of this.options()) this.delete(option);
  }

  /** Returns every value of a repeated option. See the parser's `getAll`. */
  getAll(option: string, options?: GetOptions): Value[] {
    return this.parser.getAll(this.name, option, options);
  }

  /** Returns the comments of an option or, if none is given, of the section's header. */
  comments(option?: string): Comments {
    return this.parser.comments(this.name, option);
  }

  /** Returns the source and line that an option's value comes from, or `undefined` if the option is missing. */
  origin(option: string): Origin | undefined {
    return this.parser.origin(this.name, option);
  }

  /** Returns the names of the section's own options, followed by those of the inherited ones. */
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

  /**
   * @internal The values without interpolation, for copying. An expanded value must never be written to a file.
   */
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
