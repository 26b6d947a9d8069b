import type { DialectChoice } from "@verbatini/core";
import { either, OBJECT, quoted, STRING } from "@verbatini/core/internal";
import { bind } from "./binding.ts";
import type { Config, Merged, Shape, Values } from "./config-types.ts";
import { misuse } from "./errors.ts";
import { LOAD_OPTIONS, type LoadOptions, prepare } from "./load.ts";
import { isPlainObject, isThenable } from "./objects.ts";
import { CALLABLE, checkOptions } from "./options.ts";
import type { Group } from "./section.ts";
import { DEFAULT_STORE, groupOf, isRequired, merged, type Slot, slotsOf } from "./shape.ts";
import { addMissing, starterFile } from "./starter.ts";
import { openStore, openStores } from "./stores/open.ts";
import { createConfig } from "./view.ts";

type Loader = (...parameters: never) => object;

/** The options of `defineConfig` and `extend`. */
export interface DefineOptions<Load> {
  /** The name of the store of the fields that choose none. The default is `default`. */
  store?: string | undefined;
  /** Builds the store, or the stores by name, from the arguments of `load`. It may be asynchronous. */
  load?: Load;
}

/** A stored field, as a definition lists it. */
export interface FieldInfo {
  /** The properties that lead to it in the config. */
  readonly property: readonly string[];
  /** The name of its store. */
  readonly store: string;
  /** The names of its sections in the store, then its key. */
  readonly path: readonly string[];
  /** Such as `int` or `list`. */
  readonly type: string;
  readonly description: string | undefined;
  /** `undefined` for a secret. */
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
  /** For the compiler only. */
  readonly "~shape": Declared;
  /** Every stored field, in the order of declaration. */
  readonly fields: readonly FieldInfo[];
  /**
   * Checks every field, puts in the initial values, and returns the config. It takes the store, or the stores by
   * name, or the arguments of the definition's load function. If it throws, the stores are as they were. If no
   * field is required, the stores can be left out, and are then new objects.
   */
  readonly load: LoadMethod<Declared, Load>;
  /** A new definition with more fields. Sections are merged, and a field replaces the one of its name. */
  extend<More extends Shape<Values<Declared>>, NewLoad extends Loader | undefined = undefined>(
    shape: More,
    options?: DefineOptions<NewLoad>,
  ): Definition<Merged<Declared, More>, [NewLoad] extends [undefined] ? Load : NoInfer<NewLoad>>;
  /** The text of a commented starter file for the fields of one store. */
  template(options?: DialectChoice & { store?: string | undefined }): string;
  /**
   * Adds the keys of one store that `target` lacks, with their descriptions and defaults, and returns their
   * names. A key that has no default, or a secret one, is added as a comment.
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

/** The last argument is the options if the load function does not require it and it holds nothing else. */
function splitOptions(
  loader: Loader,
  given: readonly unknown[],
): [parameters: unknown[], options: LoadOptions] {
  const last = given.at(-1);
  const names = given.length > loader.length && isPlainObject(last) ? Object.keys(last) : [];
  const isOptions = names.length > 0 && names.every((name) => Object.hasOwn(LOAD_OPTIONS, name));
  return isOptions ? [given.slice(0, -1), last as LoadOptions] : [[...given], {}];
}

/** What stands in for the stores that `load` was not given. */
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
    const stores = openStores(sources, names);
    const bindings = bind(slots, (slot) => stores.get(slot.store)!);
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
      return isThenable(sources) ? sources.then((later) => open(later, options)) : open(sources, options);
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

/** Declares a configuration: an object of fields, and of objects, which are its sections. */
export function defineConfig<Declared extends Shape, Load extends Loader | undefined = undefined>(
  shape: Declared,
  options: DefineOptions<Load> = {},
): Definition<Declared, NoInfer<Load>> {
  return definitionOf(groupOf(shape), checked("defineConfig", options)) as Definition<Declared, Load>;
}
