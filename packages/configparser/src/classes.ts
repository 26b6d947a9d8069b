import { BasicInterpolation } from "./interpolation/built-in.ts";
import type { ConfigParserOptions } from "./options.ts";
import { Parser } from "./parser.ts";
import type { ConverterGetters, Converters, SectionName } from "./types.ts";

type NoConverters = Record<never, never>;

/**
 * A parser, with the getters of its converters. `Value` includes `null` under `allowNoValue`, and `Name` does under
 * `allowUnnamedSection`.
 */
export type ConfigParser<
  Given extends Converters = NoConverters,
  Value extends string | null = string,
  Name extends SectionName = string,
> = Parser<Given, Value, Name> & ConverterGetters<Given>;

/** The same as `ConfigParser`. */
export type RawConfigParser<
  Given extends Converters = NoConverters,
  Value extends string | null = string,
  Name extends SectionName = string,
> = ConfigParser<Given, Value, Name>;

/** A class cannot declare members that depend on its arguments, so the parsers are declared through this. */
interface ParserClass {
  new <
    Given extends Converters = NoConverters,
    NoValue extends boolean = false,
    Unnamed extends boolean = false,
  >(
    options?: ConfigParserOptions<Given, NoValue, Unnamed>,
  ): ConfigParser<
    Given,
    true extends NoValue ? string | null : string,
    true extends Unnamed ? SectionName : string
  >;
}

class Raw extends Parser<Converters, string | null, SectionName> {
  constructor(options: ConfigParserOptions = {}, usualInterpolation: BasicInterpolation | null = null) {
    super(options, usualInterpolation);
  }
}

class Interpolating extends Raw {
  constructor(options?: ConfigParserOptions) {
    super(options, new BasicInterpolation());
  }
}

const named = (name: string, parser: typeof Raw): ParserClass =>
  Object.defineProperty(parser, "name", { value: name }) as unknown as ParserClass;

/** Python's `RawConfigParser`, lossless: no interpolation unless one is given. */
export const RawConfigParser: ParserClass = named("RawConfigParser", Raw);

/** Python's `ConfigParser`, lossless: the same results and errors, and writing keeps comments and layout. */
export const ConfigParser: ParserClass = named("ConfigParser", Interpolating);

/** The old name of `ConfigParser`. */
export const SafeConfigParser: ParserClass = ConfigParser;
