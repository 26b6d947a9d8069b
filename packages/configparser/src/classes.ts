import { BasicInterpolation } from "./interpolation/built-in.ts";
import type { ConfigParserOptions } from "./options.ts";
import { Parser } from "./parser.ts";
import type { ConverterGetters, Converters, SectionName } from "./types.ts";

type NoConverters = Record<never, never>;

/**
 * The type of a parser, including a getter for each of its converters. `Value` includes `null` if `allowNoValue`
 * is set, and `Name` includes `null` if `allowUnnamedSection` is.
 */
export type ConfigParser<
  Given extends Converters = NoConverters,
  Value extends string | null = string,
  Name extends SectionName = string,
> = Parser<Given, Value, Name> & ConverterGetters<Given>;

/** The type of a `RawConfigParser`, which has the same members as a `ConfigParser`. */
export type RawConfigParser<
  Given extends Converters = NoConverters,
  Value extends string | null = string,
  Name extends SectionName = string,
> = ConfigParser<Given, Value, Name>;

/**
 * The constructor type of the parsers. A class declaration cannot have members that depend on the constructor's
 * arguments.
 */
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

/** Python's `RawConfigParser`: like `ConfigParser`, but without interpolation unless the options give one. */
export const RawConfigParser: ParserClass = named("RawConfigParser", Raw);

/**
 * Python's `ConfigParser`. It gives the same values and errors as Python's, but keeps comments and layout when it
 * writes.
 */
export const ConfigParser: ParserClass = named("ConfigParser", Interpolating);

/** Python's old name for `ConfigParser`. */
export const SafeConfigParser: ParserClass = ConfigParser;
