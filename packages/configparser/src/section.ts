import type { ConfigParser } from "./classes.ts";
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

/** A live view of one section, like a `Map`. It shows the inherited defaults too, and its values are expanded. */
export class SectionProxy<Value extends string | null = string, Name extends SectionName = string> {
  readonly name: Name;
  readonly parser: ConfigParser<Record<never, never>, Value, Name>;
  /** The value, expanded; `undefined` if there is none. */
  declare readonly get: SectionGetter<Value>;
  declare readonly getInt: SectionGetter<number>;
  declare readonly getBigInt: SectionGetter<bigint>;
  declare readonly getFloat: SectionGetter<number>;
  declare readonly getBoolean: SectionGetter<boolean>;

  /** @internal */
  constructor(parser: ConfigParser<Record<never, never>, Value, Name>, name: Name) {
    this.parser = parser;
    this.name = name;
    const getters = parser as unknown as Record<string, Getter<unknown>>;
    for (const getter of parser.getterNames) {
      const value = (option: string, second: unknown) => getters[getter]!(name, option, withFallback(second));
      Object.defineProperty(this, getter, { value, configurable: true, writable: true });
    }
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
  delete(option: string): boolean {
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
