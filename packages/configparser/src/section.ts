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

/** What a view asks of its parser. */
interface Owner {
  readonly defaultSection: string;
  readonly getterNames: readonly string[];
  comments(section: SectionName, option?: string): Comments;
  defaults(): ReadonlyMap<string, unknown>;
  getAll(section: SectionName, option: string, options?: GetOptions): (string | null)[];
  hasOption(section: SectionName, option: string): boolean;
  options(section: SectionName): string[];
  origin(section: SectionName, option: string): Origin | undefined;
  removeOption(section: SectionName, option: string): boolean;
  set(section: SectionName, option: string, value: string | null, options?: ChangeOptions): void;
}

function withFallback(second: unknown): FallbackOptions<unknown> {
  const isOptions = typeof second === "object" && second !== null && !Array.isArray(second);
  return isOptions ? { fallback: undefined, ...second } : { fallback: second };
}

/** A live view of one section, like a `Map`. It shows the inherited defaults too, and its values are expanded. */
export class SectionProxy<Value extends string | null = string, Name extends SectionName = string> {
  readonly name: Name;
  /** The value, expanded; `undefined` if there is none. */
  declare readonly get: SectionGetter<Value>;
  declare readonly getInt: SectionGetter<number>;
  declare readonly getBigInt: SectionGetter<bigint>;
  declare readonly getFloat: SectionGetter<number>;
  declare readonly getBoolean: SectionGetter<boolean>;
  private readonly owner: Owner;

  /** @internal */
  constructor(owner: Owner, name: Name) {
    this.owner = owner;
    this.name = name;
    const getters = owner as unknown as Record<string, Getter<unknown>>;
    for (const getter of owner.getterNames) {
      const value = (option: string, second: unknown) => getters[getter]!(name, option, withFallback(second));
      Object.defineProperty(this, getter, { value, configurable: true, writable: true });
    }
  }

  /** How many options it has, inherited ones included. */
  get size(): number {
    return this.options().length;
  }

  has(option: string): boolean {
    return this.owner.hasOption(this.name, option);
  }

  set(option: string, value: Value, options?: ChangeOptions): this {
    this.owner.set(this.name, option, value, options);
    return this;
  }

  /** Removes the section's own option. Returns whether it had one; a default stays. */
  delete(option: string): boolean {
    return this.owner.removeOption(this.name, option);
  }

  /** Removes the section's own options. */
  clear(): void {
    for (const option of this.options()) this.delete(option);
  }

  /** As the parser's `getAll`. */
  getAll(option: string, options?: GetOptions): Value[] {
    return this.owner.getAll(this.name, option, options) as Value[];
  }

  /** The comments of an option or, with none named, of the header. */
  comments(option?: string): Comments {
    return this.owner.comments(this.name, option);
  }

  /** Where an option's value comes from. */
  origin(option: string): Origin | undefined {
    return this.owner.origin(this.name, option);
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
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<Section: ${this.name}>`;
  }

  private options(): string[] {
    const { owner, name } = this;
    return name === owner.defaultSection ? [...owner.defaults().keys()] : owner.options(name);
  }
}
