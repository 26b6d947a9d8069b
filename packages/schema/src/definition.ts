import type { DialectChoice } from "@verbatini/core";
import { either, isPromise, OBJECT, quoted, STRING } from "@verbatini/core/internal";
import type { Config, Merged, Shape, Values } from "./config-types.ts";
import { misuse } from "./errors.ts";
import { bindLayers } from "./layered-binding.ts";
import { LOAD_OPTIONS, type LoadOptions, prepare } from "./load.ts";
import { isPlainObject } from "./objects.ts";
import { CALLABLE, checkOptions } from "./options.ts";
import type { Group } from "./section.ts";
import { DEFAULT_STORE, groupOf, isRequired, merged, type Slot, slotsOf } from "./shape.ts";
import { addMissing, starterFile } from "./starter.ts";
import { openStore, openStores } from "./stores/open.ts";
import { createConfig } from "./view.ts";

type Loader = (...parameters: never) => object;

/** The options of `defineConfig` and `extend`. */
export interface DefineOptions<Load> {
  /** The name of the store for fields that do not name one. The default is `default`. */
  store?: string | undefined;
  /**
   * A function that receives the arguments of `load`, and returns the store or the stores by name. It may be
   * asynchronous.
   */
  load?: Load;
}

/** Describes one stored field. See `Definition.fields`. */
export interface FieldInfo {
  /** The property names that lead to the field in the config, such as `["server", "port"]`. */
  readonly property: readonly string[];
  /** The name of the field's store. */
  readonly store: string;
  /** The field's location in the store: the names of its sections, followed by its key. */
  readonly path: readonly string[];
  /** The name of the field's type, such as `int` or `list`. */
  readonly type: string;
  readonly description: string | undefined;
  /** The default value. It is `undefined` if there is none, or if the field is secret. */
  readonly default: unknown;
  readonly optional: boolean;
  readonly secret: boolean;
}

type Loaded<Declared, Frozen extends boolean, Stores> =
  Stores extends PromiseLike<infer Later>
    ? Promise<Config<Declared, Frozen, Later>>
    : Config<Declared, Frozen, Stores>;

type LoadMethod<Declared, Load> = Load extends (...parameters: infer Parameters) => infer Stores
  ? <Frozen extends boolean = true>(
      ...parameters: [...Parameters, options?: LoadOptions<Frozen>]
    ) => Loaded<Declared, NoInfer<Frozen>, Stores>
  : <Stores extends object = Record<string, unknown>, Frozen extends boolean = true>(
      stores?: Stores,
      options?: LoadOptions<Frozen>,
    ) => Config<Declared, NoInfer<Frozen>, Stores>;

/** A declared configuration. It holds no values, and can be loaded any number of times. */
export interface Definition<Declared, Load = undefined> {
  /** Exists only for type inference, and has no value at run time. */
  readonly "~shape": Declared;
  /** Every stored field, in the order of declaration. */
  readonly fields: readonly FieldInfo[];
  /**
   * Validates every field, writes the values of the `value` options, and returns the config. If any field is
   * invalid, it throws a `ConfigError` and leaves the stores unchanged.
   *
   * Pass the store, an object of stores by name, or the arguments of the definition's own `load` function. If no
   * field is required, you can omit the stores, and empty objects are used.
   */
  readonly load: LoadMethod<Declared, Load>;
  /**
   * Returns a new definition with more fields. Sections with the same name are merged, and a field replaces one
   * with the same name.
   */
  extend<More extends Shape<Values<Declared>>, NewLoad extends Loader | undefined = undefined>(
    shape: More,
    options?: DefineOptions<NewLoad>,
  ): Definition<Merged<Declared, More>, [NewLoad] extends [undefined] ? Load : NoInfer<NewLoad>>;
  /**
   * Returns the text of a starter file that has the fields of one store, with their descriptions and defaults.
   */
  template(options?: DialectChoice & { store?: string | undefined }): string;
  /**
   * Adds the keys of one store that are missing from `target`, with their descriptions and defaults. Returns the
   * names of the added keys. A key that has no default, or is secret, is added commented out.
   */
  addMissing(target: object, options?: { store?: string | undefined }): string[];
}

function infoOf({ property, store, path, field: { type, options } }: Slot): FieldInfo {
  const { description, optional = false, secret = false } = options;
  return Object.freeze({
    property: Object.freeze(property),
    store,
    path: Object.freeze(path),
    type: type.name,
    description,
    default: secret ? undefined : options.default,
    optional,
    secret,
  });
}

function checked(caller: string, options: DefineOptions<unknown>): DefineOptions<Loader> {
  checkOptions(caller, options, { store: STRING, load: CALLABLE });
  return options as DefineOptions<Loader>;
}

/**
 * Separates the options of `load` from the loader's arguments. The last argument counts as options if the loader
 * does not require it and it has no other properties.
 */
function splitOptions(
  loader: Loader,
  given: readonly unknown[],
): [parameters: unknown[], options: LoadOptions] {
  const last = given.at(-1);
  const names = given.length > loader.length && isPlainObject(last) ? Object.keys(last) : [];
  const isOptions = names.length > 0 && names.every((name) => Object.hasOwn(LOAD_OPTIONS, name));
  return isOptions ? [given.slice(0, -1), last as LoadOptions] : [[...given], {}];
}

/** Creates empty stores for a call of `load` that was given none. */
function emptyStores(slots: readonly Slot[]): object {
  const required = slots.find(isRequired);
  if (required) {
    throw misuse(`load needs a store, as ${required.property.join(".")} has no value or default; pass one`);
  }
  const isNamed = slots.some(({ store }) => store !== DEFAULT_STORE);
  return isNamed ? Object.fromEntries(slots.map(({ store }) => [store, {}])) : {};
}

function definitionOf(group: Group, defined: DefineOptions<Loader>): object {
  const { store: mainStore = DEFAULT_STORE, load: loader } = defined;
  const slots = slotsOf(group, { property: [], path: [], store: mainStore, sectionDescription: undefined });
  const names = [...new Set(slots.map((slot) => slot.store))];

  function open(sources: unknown, options: LoadOptions): object {
    const bindings = bindLayers(slots, openStores(sources, slots));
    prepare(bindings, options);
    return createConfig(group, bindings, sources, options.frozen ?? true);
  }

  function slotsIn(name = names.length === 1 ? names[0]! : mainStore): Slot[] {
    if (names.length === 0 || names.includes(name)) return slots.filter((slot) => slot.store === name);
    throw misuse(
      `no field is in the store ${quoted(name)}; set the option store to one of ${names.join(", ")}`,
    );
  }

  return Object.freeze({
    fields: Object.freeze(slots.map(infoOf)),
    load(...given: unknown[]) {
      const [parameters, options] = loader
        ? splitOptions(loader, given)
        : [given, (given[1] === undefined ? {} : given[1]) as LoadOptions];
      checkOptions("load", options, LOAD_OPTIONS);
      if (!loader) return open(parameters[0] === undefined ? emptyStores(slots) : parameters[0], options);
      const sources: unknown = Reflect.apply(loader, undefined, parameters);
      return isPromise(sources) ? sources.then((later) => open(later, options)) : open(sources, options);
    },
    extend: (shape: unknown, options: DefineOptions<unknown> = {}) =>
      definitionOf(merged(group, groupOf(shape)), { ...defined, ...checked("extend", options) }),
    template(options: DialectChoice & { store?: string } = {}) {
      checkOptions("template", options, { dialect: either(STRING, OBJECT), filename: STRING, store: STRING });
      const { store, ...choice } = options;
      return starterFile(slotsIn(store), choice);
    },
    addMissing(target: unknown, options: { store?: string } = {}) {
      checkOptions("addMissing", options, { store: STRING });
      return addMissing(slotsIn(options.store), openStore(target, options.store ?? DEFAULT_STORE));
    },
  });
}

/**
 * Declares a configuration. `shape` is an object of fields, in which a nested object is a section.
 * @example defineConfig({ server: { port: field.int({ default: 80 }) } }).load(doc).server.port
 */
export function defineConfig<Declared extends Shape, Load extends Loader | undefined = undefined>(
  shape: Declared,
  options: DefineOptions<Load> = {},
): Definition<Declared, NoInfer<Load>> {
  return definitionOf(groupOf(shape), checked("defineConfig", options)) as Definition<Declared, Load>;
}
