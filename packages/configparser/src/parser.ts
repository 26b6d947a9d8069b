import type { Document } from "@verbatini/core";
import { checked, checkedOptions, checkedSection, checkNothingMore, isPath, pathText } from "./arguments.ts";
import { ConverterMap } from "./converter-map.ts";
import {
  checkedString,
  DuplicateOptionError,
  DuplicateSectionError,
  KeyError,
  sectionLabel,
  typeError,
  ValueError,
} from "./errors.ts";
import type { Interpolation } from "./interpolation/hooks.ts";
import { ParserLookup } from "./lookup.ts";
import { pairsOf, stringified } from "./mappings.ts";
import {
  CHANGE_OPTIONS,
  type ConfigParserOptions,
  ENCODING_OPTION,
  readOptions,
  SAVE_OPTIONS,
  SOURCE_OPTION,
  WRITE_OPTIONS,
} from "./options.ts";
import { INSPECT, SectionMap } from "./section.ts";
import {
  type FileInput,
  inputLayer,
  readIfThere,
  saveLayers,
  stringLayer,
  writeMerged,
} from "./store/files.ts";
import { baseLayer, merged, readable } from "./store/output.ts";
import { defaultValues, documentValues, environmentValues } from "./store/values.ts";
import type {
  ChangeOptions,
  Converter,
  ConverterGetters,
  Converters,
  Environment,
  GetOptions,
  Mapping,
  Path,
  SaveOptions,
  Scalar,
  SectionConverterGetters,
  SectionName,
  SourceName,
  WriteOptions,
} from "./types.ts";
import { ENVIRONMENT } from "./variables.ts";

/**
 * A live, `Map`-like view of one section. It includes the options inherited from the default section, and returns
 * values after interpolation.
 */
export class SectionProxy<
  Value extends string | null = string,
  Name extends SectionName = string,
> extends SectionMap<Value, Name, Parser<Record<never, never>, Value, Name>> {}

/** A `SectionProxy` with a getter for each of the parser's converters. */
export type SectionView<
  Given extends Converters,
  Value extends string | null,
  Name extends SectionName,
> = SectionProxy<Value, Name> & SectionConverterGetters<Given>;

/** A writable stream, or any other object with a `write` method. */
interface TextSink {
  write(text: string): unknown;
}

type Encoding = string | { encoding?: string | undefined };
type Source<More = unknown> = SourceName | ({ source?: SourceName | undefined } & More);

const optionsIn = (mapping: Mapping<Scalar>) =>
  mapping instanceof SectionProxy ? mapping.rawEntries() : pairsOf(mapping);

/** The methods that `ConfigParser` and `RawConfigParser` share. */
export abstract class Parser<
  Given extends Converters,
  Value extends string | null,
  Name extends SectionName,
> extends ParserLookup<Value, Name> {
  /**
   * The converters by name. Setting or deleting one adds or removes its getter on the parser and its sections.
   */
  readonly converters: Map<string, Converter> = new ConverterMap((getter, convert) =>
    this.setGetter(getter, convert),
  );
  private readonly converterGetters = new Set<string>();
  private readonly views = new Map<SectionName, SectionProxy<Value, Name>>();
  /** Whether `set` turns numbers and booleans into strings, where `ConfigParser` refuses them. */
  private readonly isRaw: boolean;

  /** @internal */
  constructor(options: ConfigParserOptions, usualInterpolation: Interpolation | null) {
    super(options, usualInterpolation);
    const { rules } = this.store;
    this.isRaw = usualInterpolation === null;
    for (const [name, convert] of Object.entries(options.converters ?? {}))
      this.converters.set(name, convert);
    if (options.defaults) this.store.add(defaultValues(rules, options.defaults, rules.strict && !this.isRaw));
  }

  /** Adds a converter, like `converters.set`. Returns this parser, with a type that includes the new getter. */
  addConverter<Added extends string, Result>(
    name: Added,
    convert: Converter<Result>,
  ): Parser<Given & Record<Added, Converter<Result>>, Value, Name> &
    ConverterGetters<Given & Record<Added, Converter<Result>>> {
    this.converters.set(name, convert);
    return this as never;
  }

  /**
   * Reads one or more files in order, so that later files override earlier ones. A file that cannot be opened is
   * skipped. Returns the paths of the files that were read; a path that was given as bytes is returned as bytes.
   */
  read(paths: string | URL | Iterable<string | URL>, encoding?: Encoding): string[];
  read(paths: Path | Iterable<Path>, encoding?: Encoding): (string | Uint8Array)[];
  read(paths: Path | Iterable<Path>, encoding?: Encoding): (string | Uint8Array)[] {
    if (!isPath(paths) && typeof paths?.[Symbol.iterator] !== "function") {
      throw typeError("read takes a path or a list of paths");
    }
    const name = readOptions(encoding, ENCODING_OPTION).encoding;
    return (isPath(paths) ? [paths] : [...paths])
      .filter((path) => (path instanceof Uint8Array ? path.length > 0 : path !== ""))
      .map((path) => ({ path, text: pathText(path) }))
      .filter(({ text }) => readIfThere(this.store, text, name))
      .map(({ path, text }) => (path instanceof Uint8Array ? path : text));
  }

  /**
   * Reads one file from a path, a file descriptor, its bytes or its lines. Unlike `read`, it throws if the file
   * is missing.
   */
  readFile(file: FileInput, source?: Source<{ encoding?: string | undefined }>): void {
    const options = readOptions(source, { ...SOURCE_OPTION, ...ENCODING_OPTION });
    this.store.read(inputLayer(this.store.rules, file, options.source, options.encoding));
  }

  /** Reads configuration from a string. `source` is the name to use in errors. */
  readString(text: string, source: Source = {}): void {
    this.store.read(
      stringLayer(this.store.rules, text, readOptions(source, SOURCE_OPTION).source ?? "<string>"),
    );
  }

  /**
   * Reads sections and options from nested objects or `Map`s, or from another parser. Numbers and booleans become
   * strings. Another parser's values are copied without interpolation.
   */
  readDict(dictionary: Mapping<Mapping<Scalar>, SectionName>, source: Source = {}): void {
    const { strict } = this.store.rules;
    const origin = { source: readOptions(source, SOURCE_OPTION).source ?? "<dict>" };
    const seen = new Map<SectionName, Set<string>>();
    for (const [name, mapping] of pairsOf(dictionary)) {
      const section = name === null ? null : String(name);
      if (strict && seen.has(section)) throw new DuplicateSectionError(section, origin);
      if (!this.has(section)) this.addSection(section);
      const options = new Set<string>();
      seen.set(section, options);
      for (const [key, value] of optionsIn(mapping)) {
        const option = this.optionName(String(key));
        if (strict && options.has(option)) throw new DuplicateOptionError(section, option, origin);
        options.add(option);
        this.set(section, option, stringified(value));
      }
    }
  }

  /**
   * Overrides the options read so far with environment variables named `PREFIX_SECTION_KEY`. For example, with
   * the prefix `APP`, `APP_DB_POOL_SIZE` overrides `pool-size` in `[db]`. These values are never interpolated,
   * and never written or saved.
   */
  readEnv(prefix: string, env: Environment = process.env): void {
    checked("env", env, ENVIRONMENT);
    const escape = (text: string): string => this.escape(text);
    this.store.add(environmentValues(this.store, checkedString("prefixes", prefix), env, escape));
  }

  /** @internal Takes the values of a document in any dialect, for reading only. */
  readDocument(document: Document): void {
    this.store.add(documentValues(this.store.rules, document));
  }

  /**
   * Adds an empty section. Throws `DuplicateSectionError` if it exists, and `ValueError` if it is the default
   * section.
   */
  addSection(section: SectionName, options: ChangeOptions = {}): void {
    if (section !== null || !this.store.rules.allowUnnamedSection) checkedString("section names", section);
    if (section === this.defaultSection) {
      throw new ValueError(
        `Invalid section name: ${sectionLabel(section)} is always there; just set its options`,
      );
    }
    if (this.hasSection(section)) throw new DuplicateSectionError(section);
    this.store.addSection(section, checkedOptions(options, CHANGE_OPTIONS));
  }

  /**
   * Sets an option in an existing section. If Python would not read the name or value back correctly, it throws
   * an error with the code `unwritable`.
   */
  set(section: SectionName, option: string, value: string | null = null, options: ChangeOptions = {}): void {
    if (typeof option === "object" && option !== null)
      throw typeError("set takes a section, an option and a value; for a whole section, call setSection");
    checkedOptions(options, CHANGE_OPTIONS);
    const name = this.optionName(option);
    this.store.set(this.orDefault(section), name, this.stored(section, option, value), options);
  }

  /**
   * Gives an option one occurrence for each of `values`. The lines of values that stay are kept. More than one
   * value needs `strict: false`.
   */
  setAll(section: SectionName, option: string, values: readonly Value[], options: ChangeOptions = {}): void {
    if (!Array.isArray(values)) throw typeError("setAll takes an array of values");
    checkedOptions(options, CHANGE_OPTIONS);
    const home = this.orDefault(section);
    const [plain, listed] = [this.optionName(option), this.optionName(`${option}[]`)];
    const [name, other] = this.store.existing(home).has(listed) ? [listed, plain] : [plain, listed];
    const stored = Array.from(values, (value) => this.stored(section, option, value));
    if (stored.length > 0) this.store.set(home, name, stored, options);
    else this.store.removeOption(home, name);
    this.store.removeOption(home, other);
  }

  /**
   * Replaces all options of a section, like Python's `parser[name] = {...}`. The lines of options that stay are
   * kept. If one option is refused, nothing changes.
   */
  setSection(section: SectionName, options: Mapping<Scalar>): void {
    if (options !== undefined && options === this.views.get(checkedSection(section))) return;
    const pairs = optionsIn(options);
    const names = pairs.map(([key]) => this.optionName(String(key)));
    this.transact(() => {
      this.readDict([[section, pairs]]);
      this.store.keepOnly(section, names);
    });
  }

  /**
   * Removes an option from a section, in every source that has it. Returns whether the section had the option
   * itself.
   */
  removeOption(section: SectionName, option: string): boolean;
  removeOption(section: SectionName, option: string, extra?: unknown): boolean {
    checkNothingMore("removeOption", extra);
    return this.store.removeOption(this.orDefault(section), this.optionName(option));
  }

  /** Removes a section from every source that has it. Returns whether it existed. */
  removeSection(section: SectionName): boolean;
  removeSection(section: SectionName, extra?: unknown): boolean {
    checkNothingMore("removeSection", extra);
    return this.store.removeSection(section);
  }

  /**
   * Returns a section's options and values, starting with the defaults. Without an argument, returns the name and
   * view of every section, as `entries` does.
   */
  items(): [name: Name, section: SectionView<Given, Value, Name>][];
  items(section: SectionName, options?: GetOptions): [option: string, value: Value][];
  items(section?: SectionName, options: GetOptions = {}): unknown {
    return section === undefined ? [...this.entries()] : this.itemsOf(section, options);
  }

  /**
   * Returns a live view of a section or of the default section, like Python's `parser[name]`. Throws `KeyError`
   * if it is missing.
   */
  section(name: SectionName): SectionView<Given, Value, Name> {
    if (!this.has(name)) throw new KeyError(name);
    if (!this.views.has(name))
      this.views.set(name, new SectionProxy(this, name as Name, this.converterGetters));
    return this.views.get(name) as SectionView<Given, Value, Name>;
  }

  /** Like `hasSection`, but returns true for the default section. */
  has(section: SectionName): boolean {
    return this.store.own(section) !== undefined;
  }

  /** Like `removeSection`, but throws `ValueError` for the default section. */
  delete(section: SectionName): boolean;
  delete(section: SectionName, extra?: unknown): boolean {
    checkNothingMore("delete", extra);
    if (section === this.defaultSection)
      throw new ValueError("Cannot remove the default section; clear it instead");
    return this.removeSection(section);
  }

  /**
   * Removes the first section, and returns its name and view. The default section is never removed: if no other
   * is left, this throws `KeyError`.
   */
  popItem(): [name: Name, section: SectionView<Given, Value, Name>] {
    const first = this.store.sections.keys().next();
    if (first.done) throw new KeyError();
    const view = this.section(first.value);
    this.removeSection(first.value);
    return [view.name, view];
  }

  /** Removes every section except the default section. */
  clear(): void {
    for (const section of this.sections()) this.removeSection(section);
  }

  /** The number of sections, including the default section. */
  get size(): number {
    return this.store.sections.size + 1;
  }

  /** Returns the names of all sections, starting with the default section. */
  keys(): IterableIterator<Name> {
    return [this.defaultSection as Name, ...this.sections()].values();
  }

  *values(): IterableIterator<SectionView<Given, Value, Name>> {
    for (const [, view] of this) yield view;
  }

  *entries(): IterableIterator<[name: Name, section: SectionView<Given, Value, Name>]> {
    for (const name of this.keys()) if (this.has(name)) yield [name, this.section(name)];
  }

  [Symbol.iterator](): IterableIterator<[name: Name, section: SectionView<Given, Value, Name>]> {
    return this.entries();
  }

  /**
   * Returns every section by name, with its own and inherited values after interpolation. The unnamed section has
   * the name `""`.
   */
  toJSON(): Record<string, Record<string, Value>> {
    return Object.fromEntries(Array.from(this, ([name, view]) => [name ?? "", view.toJSON()]));
  }

  /** @internal Shows only the section names, because values may be secrets. */
  [INSPECT](): string {
    return `<${this.constructor.name}: ${this.sections().map(sectionLabel).join(", ") || "no sections"}>`;
  }

  /**
   * Returns the text that was read, with the changes made since. If several sources were read, the others are
   * merged into the text of the first.
   */
  override toString(options: WriteOptions = {}): string {
    return merged(this.store, baseLayer(this.store), checkedOptions(options, WRITE_OPTIONS)).toString();
  }

  /**
   * Returns the same text as `toString`, and writes it to `target` if one is given. A path is written atomically.
   *
   * If the path is one of the files that were read, the text starts from that file as it is now, so its layout
   * and other programs' changes are kept. If reading the starting text raised an error, that error is thrown
   * again.
   */
  write(options?: WriteOptions): string;
  write(target: Path | TextSink, options?: SaveOptions | boolean): string;
  write(first: Path | TextSink | WriteOptions = {}, second: SaveOptions | boolean = {}): string {
    const options =
      typeof second === "boolean" ? { spaceAroundDelimiters: second } : checkedOptions(second, SAVE_OPTIONS);
    if (isPath(first)) return writeMerged(this.store, pathText(first), options);
    if (typeof first !== "object" || first === null)
      throw typeError("write takes a path, a stream or options");
    if ("write" in first && typeof first.write !== "function")
      throw typeError("a stream needs a method write");
    const base = baseLayer(this.store);
    const text = readable(
      base,
      merged(this.store, base, "write" in first ? options : checkedOptions(first, WRITE_OPTIONS)),
    ).toString();
    if ("write" in first) first.write(text);
    return text;
  }

  /**
   * Writes each change back to the file where it belongs, without merging the files. Each file is locked and read
   * again first, so changes that other programs have made since are kept. Returns the paths of the files that
   * changed.
   */
  save(options: SaveOptions = {}): string[] {
    return saveLayers(this.store, checkedOptions(options, SAVE_OPTIONS));
  }

  /** @internal Runs `run`, and undoes its changes if it throws. Transactions can nest. */
  transact(run: () => void): void {
    this.store.transact(run);
  }

  /** @internal A raw value that `get` turns back into `text`. */
  escape(text: string): string {
    return this.interpolation.escape(text);
  }

  /** @internal The names of the texts that were read, in order. */
  sourceNames(): string[] {
    return this.store.layers.map((layer) => layer.name);
  }

  private setGetter(getter: string, convert: Converter | undefined): void {
    if (convert) {
      const get = (section: SectionName, option: string, options?: GetOptions) =>
        this.converted(convert, section, option, options);
      Object.assign(this, { [getter]: get });
    } else {
      Reflect.deleteProperty(this, getter);
    }
    this.converterGetters.add(getter);
    for (const view of this.views.values()) view.follow(getter);
  }

  private stored(section: SectionName, option: string, given: unknown): string | null {
    const isAbsent = given === null && this.store.rules.allowNoValue;
    const value = this.isRaw || isAbsent ? stringified(given) : checkedString("option values", given);
    return value ? this.interpolation.beforeSet(this, section, option, value) : value;
  }
}
