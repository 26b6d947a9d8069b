export { ConfigParser, RawConfigParser, SafeConfigParser } from "./classes.ts";
export { converters, type ListConverter } from "./converters.ts";
export {
  ConfigParserError,
  DuplicateOptionError,
  DuplicateSectionError,
  InterpolationDepthError,
  InterpolationError,
  InterpolationMissingOptionError,
  InterpolationSizeError,
  InterpolationSyntaxError,
  KeyError,
  MissingSectionHeaderError,
  MultilineContinuationError,
  NoOptionError,
  NoSectionError,
  ParsingError,
  ValueError,
} from "./errors.ts";
export {
  BasicInterpolation,
  EnvironmentInterpolation,
  ExtendedInterpolation,
} from "./interpolation/built-in.ts";
export { MAX_INTERPOLATION_DEPTH } from "./interpolation/expansion.ts";
export { type InterpolatedParser, Interpolation, type RawValues } from "./interpolation/hooks.ts";
export type { ConfigParserOptions } from "./options.ts";
export { SectionProxy, type SectionView } from "./parser.ts";
export {
  type ChangeOptions,
  type Comments,
  type Converter,
  DEFAULTSECT,
  type GetOptions,
  type Getter,
  type Origin,
  type SaveOptions,
  type SectionGetter,
  type SectionName,
  UNNAMED_SECTION,
  type WriteOptions,
} from "./types.ts";
