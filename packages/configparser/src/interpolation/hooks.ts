import { typeError } from "../errors.ts";
import type { FallbackOptions, GetOptions, Origin, SectionName } from "../types.ts";

/** The methods of the parser that an interpolation hook can call. */
export interface InterpolatedParser {
  get<Fallback>(
    section: SectionName,
    option: string,
    options: FallbackOptions<Fallback>,
  ): string | null | Fallback;
  get(section: SectionName, option: string, options?: GetOptions): string | null;
  hasSection(section: SectionName): boolean;
  hasOption(section: SectionName, option: string): boolean;
  sections(): SectionName[];
  options(section: SectionName): string[];
  origin(section: SectionName, option: string): Origin | undefined;
  optionxform(option: string): string;
}

/**
 * The uninterpolated values that are visible in a section: the call's `vars`, the section's own options and the
 * defaults. Names have been normalized by `optionxform`.
 */
export interface RawValues {
  get(option: string): string | null | undefined;
  has(option: string): boolean;
  /** @internal Only the call's `vars`. */
  readonly vars?: ReadonlyMap<string, unknown> | undefined;
}

/* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are there for subclasses. */

/**
 * The base class of interpolations, which leaves values unchanged. Extend it, and override the hooks that you
 * need. No hook is called for a key without a value.
 */
export class Interpolation {
  /**
   * Transforms a stored value into the result of `get`. It is skipped if `raw` is set, and its result is never
   * stored.
   */
  beforeGet(
    _parser: InterpolatedParser,
    _section: SectionName,
    _option: string,
    value: string,
    _values: RawValues,
  ): string {
    return value;
  }

  /**
   * Transforms the value passed to `set` before it is stored, or throws to refuse it. It is not called for an
   * empty value.
   */
  beforeSet(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /** Transforms a value that was read from a source before it is stored. */
  beforeRead(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /** Transforms a stored value before it is written. */
  beforeWrite(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /**
   * Escapes `text`, so that `beforeGet` returns it unchanged. For example, `BasicInterpolation` doubles each `%`.
   */
  escape(text: string): string {
    return text;
  }
}

const HOOKS = ["beforeGet", "beforeSet", "beforeRead", "beforeWrite", "escape"] as const;

/** Accepts a plain object with some of the hooks in place of a subclass. */
export function interpolationOf(given: Partial<Interpolation> | null): Interpolation {
  if (given instanceof Interpolation) return given;
  const whole = new Interpolation();
  if (given === null) return whole;
  const hooks = HOOKS.filter((hook) => typeof given[hook] === "function");
  if (hooks.length === 0) {
    throw typeError(
      `interpolation must be null or an instance, such as new ExtendedInterpolation(), or have one of the hooks ${HOOKS.join(", ")}`,
    );
  }
  for (const hook of hooks) Object.assign(whole, { [hook]: given[hook]!.bind(given) });
  return whole;
}
