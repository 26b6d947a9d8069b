import { FUNCTION } from "@verbatini/core/internal";
import { checked, checkedOptions, checkedSection } from "./arguments.ts";
import { BOOLEAN_STATES, toBoolean } from "./converters.ts";
import {
  checkedString,
  NoOptionError,
  NoSectionError,
  optionLabel,
  typeError,
  ValueError,
} from "./errors.ts";
import { ReferenceInterpolation } from "./interpolation/built-in.ts";
import { type Interpolation, interpolationOf, type RawValues } from "./interpolation/hooks.ts";
import { pairsOf, valuesSetIn } from "./mappings.ts";
import { toBigInt, toFloat, toInt } from "./numbers.ts";
import { type ConfigParserOptions, GET_OPTIONS, PARSER_OPTIONS, syntaxOf, VALUE_OPTIONS } from "./options.ts";
import { Layer } from "./store/layer.ts";
import type { Rules } from "./store/source.ts";
import { type Settings, Store } from "./store/store.ts";
import {
  type Comments,
  type Converter,
  DEFAULTSECT,
  type FallbackOptions,
  type GetOptions,
  type Origin,
  type SectionName,
} from "./types.ts";

const lastValue = (settings: Settings, option: string) => settings.get(option)?.values.at(-1);

function rulesOf(parser: Pick<Rules, "defaultSection" | "optionxform">, options: ConfigParserOptions): Rules {
  let given: Rules["optionxform"] | undefined;
  let bound: Rules["optionxform"];
  return {
    ...syntaxOf(options),
    defaultSection: parser.defaultSection,
    get optionxform() {
      if (given !== parser.optionxform) {
        const transform = (given = checked("optionxform", parser.optionxform, FUNCTION));
        bound = (option) => checkedString("the results of optionxform", transform.call(parser, option));
      }
      return bound;
    },
  };
}

/** The read-only methods of a parser. */
export abstract class ParserLookup<Value extends string | null, Name extends SectionName> {
  /** The name of the section whose options all other sections inherit. */
  readonly defaultSection: string;
  /** Maps each word that `getBoolean` accepts, in lower case, to its value. */
  booleanStates: Record<string, boolean>;
  /** @internal */
  protected readonly store: Store;
  /** @internal */
  protected readonly interpolation: Interpolation;

  /** @internal */
  constructor(options: ConfigParserOptions, usualInterpolation: Interpolation | null) {
    checkedOptions(options, PARSER_OPTIONS);
    const { defaultSection = DEFAULTSECT, booleanStates = BOOLEAN_STATES } = options;
    const { interpolation = usualInterpolation, optionxform } = options;
    this.defaultSection = defaultSection;
    this.booleanStates = Object.fromEntries(pairsOf(booleanStates));
    this.interpolation = interpolationOf(interpolation);
    if (optionxform !== undefined) this.optionxform = optionxform;
    this.store = new Store(rulesOf(this, options), {
      beforeRead: (section, option, value) => this.interpolation.beforeRead(this, section, option, value),
      beforeWrite: (section, option, value) => this.interpolation.beforeWrite(this, section, option, value),
    });
  }

  /**
   * Normalizes an option's name, by default to lower case. To make names case-sensitive, replace or override this
   * method before reading anything.
   */
  optionxform(option: string): string {
    return checkedString("option keys", option).toLowerCase();
  }

  /** Returns the names of the sections, not including the default section. */
  sections(): Name[] {
    return [...this.store.sections.keys()] as Name[];
  }

  /** Returns whether a section exists. As in Python, this is false for the default section. */
  hasSection(section: SectionName): boolean {
    return this.store.sections.has(checkedSection(section));
  }

  /** Returns the names of a section's own options, followed by those of the inherited ones. */
  options(section: SectionName): string[] {
    if (!this.hasSection(section)) throw new NoSectionError(section);
    return [...new Set([...this.store.existing(section).keys(), ...this.store.defaults.keys()])];
  }

  /** Returns whether a section has or inherits an option. Pass `""` for the default section. */
  hasOption(section: SectionName, option: string): boolean {
    return this.store.find(this.orDefault(section), this.optionName(option)) !== undefined;
  }

  /** Returns a copy of the default section's values, without interpolation. */
  defaults(): Map<string, Value> {
    const { defaults } = this.store;
    return new Map([...defaults.keys()].map((option) => [option, lastValue(defaults, option) as Value]));
  }

  /**
   * Returns an option's value after interpolation. It looks in `vars`, the section and the default section, in
   * that order. If the section or option is missing, it returns `fallback`, or throws `NoSectionError` or
   * `NoOptionError` if no fallback is given.
   */
  get<Fallback>(section: SectionName, option: string, options: FallbackOptions<Fallback>): Value | Fallback;
  get(section: SectionName, option: string, options?: GetOptions): Value;
  get(section: SectionName, option: string, options: GetOptions = {}): unknown {
    if (option === undefined)
      throw typeError("get takes a section and an option; for a whole section, call section");
    const name = this.optionName(option);
    const hasFallback = "fallback" in checkedOptions(options, GET_OPTIONS);
    if (hasFallback && !this.store.own(section)) return (options as FallbackOptions<unknown>).fallback;
    const values = this.rawValues(section, options);
    const value = values.get(name);
    if (value !== undefined) return this.expanded(section, name, value, values, options);
    if (hasFallback) return (options as FallbackOptions<unknown>).fallback;
    throw new NoOptionError(name, section);
  }

  /**
   * Like `get`, but parses the value as Python's `int` does. Throws `ValueError` if it is not an integer, or too
   * large for a JavaScript number to hold exactly.
   */
  getInt<Fallback>(
    section: SectionName,
    option: string,
    options: FallbackOptions<Fallback>,
  ): number | Fallback;
  getInt(section: SectionName, option: string, options?: GetOptions): number;
  getInt(section: SectionName, option: string, options?: GetOptions): unknown {
    return this.converted(toInt, section, option, options);
  }

  /** Like `getInt`, but returns a `bigint`, so that large integers stay exact. */
  getBigInt<Fallback>(
    section: SectionName,
    option: string,
    options: FallbackOptions<Fallback>,
  ): bigint | Fallback;
  getBigInt(section: SectionName, option: string, options?: GetOptions): bigint;
  getBigInt(section: SectionName, option: string, options?: GetOptions): unknown {
    return this.converted(toBigInt, section, option, options);
  }

  /** Like `get`, but parses the value as Python's `float` does. */
  getFloat<Fallback>(
    section: SectionName,
    option: string,
    options: FallbackOptions<Fallback>,
  ): number | Fallback;
  getFloat(section: SectionName, option: string, options?: GetOptions): number;
  getFloat(section: SectionName, option: string, options?: GetOptions): unknown {
    return this.converted(toFloat, section, option, options);
  }

  /**
   * Like `get`, but looks the value up in `booleanStates`, ignoring case. Throws `ValueError` for any other word.
   */
  getBoolean<Fallback>(
    section: SectionName,
    option: string,
    options: FallbackOptions<Fallback>,
  ): boolean | Fallback;
  getBoolean(section: SectionName, option: string, options?: GetOptions): boolean;
  getBoolean(section: SectionName, option: string, options?: GetOptions): unknown {
    return this.converted((value) => toBoolean(value, this.booleanStates), section, option, options);
  }

  /**
   * Returns every value of a repeated option, followed by those of `option[]`. If several sources set it, only
   * the one that wins counts. The result is empty if the option is missing. A file can repeat an option only with
   * `strict: false`.
   */
  getAll(section: SectionName, option: string, options: GetOptions = {}): Value[] {
    const values = this.rawValues(section, checkedOptions(options, VALUE_OPTIONS));
    const names = [option, `${checkedString("option keys", option)}[]`].map((each) => this.optionName(each));
    const own = this.store.existing(section);
    const settings = names.some((name) => own.has(name)) ? own : this.store.defaults;
    return names.flatMap((name) =>
      (settings.get(name)?.values ?? []).map((value) => this.expanded(section, name, value, values, options)),
    );
  }

  /** Returns the source and line of the value that a section has or inherits, or `undefined` if there is none. */
  origin(section: SectionName, option: string): Origin | undefined {
    const [home = null, setting] = this.store.find(section, this.optionName(option)) ?? [];
    return setting?.source.originOf(home, setting.key);
  }

  /**
   * Returns the comments of an option that the section has or inherits or, if none is given, of the section's
   * header.
   */
  comments(section: SectionName, option?: string): Comments {
    this.store.existing(section);
    const nodes =
      option === undefined
        ? this.store.layers.map((layer) => layer.nodeOf(section))
        : [this.nodeOf(section, this.optionName(option))];
    return {
      comment: nodes.findLast((node) => node?.comment !== undefined)?.comment,
      inlineComment: nodes.findLast((node) => node?.inlineComment !== undefined)?.inlineComment,
    };
  }

  /** @internal The defaults come first here, and last in `options`, as in Python. */
  protected itemsOf(section: SectionName, options: GetOptions): [string, Value][] {
    const values = this.rawValues(section, checkedOptions(options, VALUE_OPTIONS));
    const names = new Set([...this.store.defaults.keys(), ...this.store.existing(section).keys()]);
    // Here Python passes a key without a value to the interpolation, and its built-in ones return an empty
    // string.
    const noValue = !options.raw && this.interpolation instanceof ReferenceInterpolation ? "" : null;
    return [...names].map((name) => [
      name,
      (this.expanded(section, name, values.get(name) ?? null, values, options) ?? noValue) as Value,
    ]);
  }

  /** @internal */
  protected optionName(option: string): string {
    return this.store.rules.optionxform(checkedString("option keys", option));
  }

  /** @internal */
  protected orDefault(section: SectionName): SectionName {
    const isUnnamed = section === null && this.store.rules.allowUnnamedSection;
    return checkedSection(section) || isUnnamed ? section : this.defaultSection;
  }

  private nodeOf(section: SectionName, option: string) {
    const [home = null, winner] = this.store.find(section, option) ?? [];
    if (!winner) throw new NoOptionError(option, section);
    const { source, key } = winner.hidden ?? winner;
    return source instanceof Layer ? source.nodeOf(home, key) : undefined;
  }

  private rawValues(section: SectionName, { vars }: GetOptions): RawValues {
    const own = this.store.existing(section);
    const { defaults } = this.store;
    const given = vars && new Map(valuesSetIn(vars).map(([key, value]) => [this.optionName(key), value]));
    const get = (option: string) =>
      given?.has(option) ? given.get(option) : lastValue(own.has(option) ? own : defaults, option);
    return { get, has: (option) => get(option) !== undefined, vars: given };
  }

  private expanded(
    section: SectionName,
    option: string,
    value: string | null,
    values: RawValues,
    { raw }: GetOptions,
  ): Value {
    const isPlain = raw || value === null;
    return (isPlain ? value : this.interpolation.beforeGet(this, section, option, value, values)) as Value;
  }

  /** @internal */
  protected converted(
    convert: Converter,
    section: SectionName,
    option: string,
    options: GetOptions = {},
  ): unknown {
    const value =
      "fallback" in checkedOptions(options, GET_OPTIONS)
        ? this.get(section, option, { ...options, fallback: undefined })
        : this.get(section, option, options);
    if (value === undefined) return (options as FallbackOptions<unknown>).fallback;
    if (value === null) {
      throw typeError(
        `${optionLabel(section, option)} has no value; give it one`,
        this.origin(section, option),
      );
    }
    try {
      return convert(value);
    } catch (error) {
      if (!(error instanceof ValueError) || error.source !== undefined) throw error;
      const message = `${optionLabel(section, option)}: ${error.message}`;
      throw new ValueError(message, this.origin(section, option), error.cause);
    }
  }
}
