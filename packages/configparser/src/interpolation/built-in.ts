import { BOOLEAN, either, NULL } from "@verbatini/core/internal";
import { ANYTHING, checkedOptions } from "../arguments.ts";
import { optionLabel, typeError, ValueError } from "../errors.ts";
import type { Environment, SectionName } from "../types.ts";
import { ENVIRONMENT, variableIn, variablePart } from "../variables.ts";
import { Expansion, type InterpolationOptions, maxLengthOf, type Notation } from "./expansion.ts";
import { type InterpolatedParser, Interpolation, interpolationOf, type RawValues } from "./hooks.ts";
import {
  basic,
  extended,
  extendedWith,
  findStrayMarker,
  type OptionNotation,
  type Override,
  strayMarker,
  variables,
} from "./notations.ts";

/** The base class of the built-in interpolations. */
export abstract class ReferenceInterpolation extends Interpolation {
  /** @internal */
  readonly maxLength: number;
  /** @internal */
  protected abstract readonly notation: Notation | OptionNotation;

  constructor(options: InterpolationOptions = {}) {
    super();
    this.maxLength = maxLengthOf(checkedOptions(options, { maxLength: ANYTHING }));
  }

  override beforeGet(
    parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
    values: RawValues,
  ): string {
    if (!value.includes(this.notation.marker)) return value;
    return new Expansion(parser, this.notation, this.maxLength).expand(value, { section, option, values });
  }

  override beforeSet(
    _parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
  ): string {
    const { notation } = this;
    if (!("match" in notation)) return value;
    const at = findStrayMarker(notation, value);
    if (at < 0) return value;
    const cause = strayMarker(notation, at);
    throw new ValueError(`invalid interpolation syntax in ${optionLabel(section, option)}: ${cause}`);
  }

  override escape(text: string): string {
    return text.replaceAll(this.notation.marker, "$&$&");
  }
}

/**
 * Replaces `%(name)s` with the option `name` from the same section or the defaults. Write `%%` for a literal `%`.
 */
export class BasicInterpolation extends ReferenceInterpolation {
  /** @internal */
  protected readonly notation: Notation = basic;
}

/** Replaces `${name}` and `${section:name}` with the value of that option. Write `$$` for a literal `$`. */
export class ExtendedInterpolation extends ReferenceInterpolation {
  /** @internal */
  protected readonly notation: Notation = extended;
}

/** The options of `EnvironmentInterpolation`. */
interface EnvironmentOptions extends InterpolationOptions {
  /** The environment variables to use. The default is `process.env`. */
  env?: Environment | undefined;
  /**
   * Whether environment variables override options in references. If true, `%(pool-size)s` and `${pool-size}`
   * expand to the variable `POOL_SIZE` whenever it is set.
   */
  override?: boolean | undefined;
}

/**
 * Replaces `$NAME` and `${NAME}` with environment variables, in addition to what an inner interpolation does. The
 * inner one is `BasicInterpolation` by default; pass `null` for none.
 *
 * Write `$$` for a literal `$`. A variable's value is never expanded further, and an unset variable is an error.
 */
export class EnvironmentInterpolation extends ReferenceInterpolation {
  /** @internal */
  protected readonly notation: Notation;
  /**
   * The interpolation that runs before this one. `ExtendedInterpolation` also uses `$`, so it is merged into
   * `notation` instead.
   */
  private readonly inner: Interpolation;
  private readonly variableFor: Override;

  constructor(
    inner: Partial<Interpolation> | null = new BasicInterpolation(),
    options: EnvironmentOptions = {},
  ) {
    if (inner && Object.hasOwn(inner, "env") && !(inner instanceof Interpolation)) {
      throw typeError("the options come second, as in new EnvironmentInterpolation(undefined, { env })");
    }
    checkedOptions(options, { env: either(ENVIRONMENT, NULL), maxLength: ANYTHING, override: BOOLEAN });
    const inherited = inner instanceof ReferenceInterpolation ? inner.maxLength : undefined;
    super({ maxLength: options.maxLength ?? inherited });
    const env = options.env ?? process.env;
    const { override } = options;
    this.variableFor = (option, { vars }) =>
      override && !vars?.has(option) ? variableIn(env, variablePart(option)) : undefined;
    const isExtended = inner instanceof ExtendedInterpolation;
    this.notation = isExtended ? extendedWith(variables(env), this.variableFor) : variables(env);
    this.inner = interpolationOf(isExtended ? null : inner);
  }

  override beforeGet(
    parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
    values: RawValues,
  ): string {
    const get = (name: string): string | null | undefined => {
      const variable = this.variableFor(name, values);
      return variable === undefined ? values.get(name) : this.escape(variable);
    };
    const overridden = { ...values, get, has: (name: string) => get(name) !== undefined };
    const text = this.inner.beforeGet(parser, section, option, value, overridden);
    return super.beforeGet(parser, section, option, text, values);
  }

  override beforeSet(
    parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
  ): string {
    return super.beforeSet(parser, section, option, this.inner.beforeSet(parser, section, option, value));
  }

  override beforeRead(
    parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
  ): string {
    return this.inner.beforeRead(parser, section, option, value);
  }

  override beforeWrite(
    parser: InterpolatedParser,
    section: SectionName,
    option: string,
    value: string,
  ): string {
    return this.inner.beforeWrite(parser, section, option, value);
  }

  override escape(text: string): string {
    return this.inner.escape(super.escape(text));
  }
}
