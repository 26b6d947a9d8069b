import { typeError } from "../errors.ts";
import type { FallbackOptions, GetOptions, Origin, SectionName } from "../types.ts";

/** What a hook can ask of its parser. */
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

/** The raw values that a section sees: the call's `vars`, its own, and the defaults. Names are transformed ones. */
export interface RawValues {
  get(option: string): string | null | undefined;
  has(option: string): boolean;
  /** @internal Those of the call alone. */
  readonly vars?: ReadonlyMap<string, unknown> | undefined;
}

/* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are there for subclasses. */

/** Changes nothing. Extend it, and override the hooks that you need. No hook is called for a key with no value. */
export class Interpolation {
  /** Gives what `get` returns, unless `raw` is set. The result is never stored. */
  beforeGet(
    _parser: InterpolatedParser,
    _section: SectionName,
    _option: string,
    value: string,
    _values: RawValues,
  ): string {
    return value;
  }

  /** Gives what `set` stores, or throws to refuse it. It is not called for an empty value. */
  beforeSet(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /** Gives what is stored for a value that was read. */
  beforeRead(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /** Gives what is written for a stored value. */
  beforeWrite(_parser: InterpolatedParser, _section: SectionName, _option: string, value: string): string {
    return value;
  }

  /** Gives a raw value that `beforeGet` turns back into `text`. */
  escape(text: string): string {
    return text;
  }
}

const HOOKS = ["beforeGet", "beforeSet", "beforeRead", "beforeWrite", "escape"] as const;

/** An object with some of the hooks serves as well as a subclass. */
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
