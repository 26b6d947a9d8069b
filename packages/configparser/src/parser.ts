import type { Document } from "@verbatini/core";
import { pathOf } from "@verbatini/node/internal";
import {
  checkedOptions,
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
  readOptions,
  SAVE_OPTIONS,
  WRITE_OPTIONS,
} from "./options.ts";
import { INSPECT, SectionProxy } from "./section.ts";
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
  Converters,
  Environment,
  GetOptions,
  Mapping,
  SaveOptions,
  Scalar,
  SectionConverterGetters,
  SectionName,
  WriteOptions,
} from "./types.ts";

/** A section's view, with the getters of the parser's converters. */
export type SectionView<
  Given extends Converters,
  Value extends string | null,
  Name extends SectionName,
> = SectionProxy<Value, Name> & SectionConverterGetters<Given>;

/** A stream, or anything else that takes text. */
interface TextSink {
  write(text: string): unknown;
}

type Path = string | URL;

const isPath = (value: unknown): value is Path => typeof value === "string" || value instanceof URL;

const optionsIn = (mapping: Mapping<Scalar>) =>
  mapping instanceof SectionProxy ? mapping.rawEntries() : pairsOf(mapping);

/** What `ConfigParser` and `RawConfigParser` can do. */
export abstract class Parser<
  Given extends Converters,
  Value extends string | null,
  Name extends SectionName,
> extends ParserLookup<Value, Name> {
  private readonly views = new Map<SectionName, SectionProxy<Value, Name>>();
  /** Whether `set` turns numbers and booleans into strings, where `ConfigParser` refuses them. */
  private readonly isRaw: boolean;

  /** @internal */
  constructor(options: ConfigParserOptions, usualInterpolation: Interpolation | null) {
    super(options, usualInterpolation);
    const { rules } = this.store;
    this.isRaw = usualInterpolation === null;
    if (options.defaults) this.store.add(defaultValues(rules, options.defaults, rules.strict && !this.isRaw));
  }

  /** Reads files in order, later ones winning. Skips those that cannot be opened, and returns the paths of the others. */
  read(paths: Path | Iterable<Path>, encoding?: string | { encoding?: string | undefined }): string[] {
    if (!isPath(paths) && typeof paths?.[Symbol.iterator] !== "function") {
      throw typeError("read takes a path or a list of paths");
    }
    const name = readOptions(encoding, "encoding").encoding;
    return (isPath(paths) ? [paths] : [...paths])
      .filter((path) => path !== "")
      .map(pathOf)
      .filter((path) => readIfThere(this.store, path, name));
  }

  /** Reads a file that has to be there, from its path, its descriptor, its bytes or its lines. */
  readFile(
    file: FileInput,
    source?: string | { source?: string | undefined; encoding?: string | undefined },
  ): void {
    const options = readOptions(source, "source", "encoding");
    this.store.read(inputLayer(this.store.rules, file, options.source, options.encoding));
  }

  /** Reads a text. `source` is its name in errors. */
  readString(text: string, source: string | { source?: string | undefined } = {}): void {
    this.store.read(stringLayer(this.store.rules, text, readOptions(source, "source").source ?? "<string>"));
  }

  /** Adds sections and sets their options. Numbers and booleans become strings. Another parser is copied unexpanded. */
  readDict(
    dictionary: Mapping<Mapping<Scalar>, SectionName>,
    source: string | { source?: string | undefined } = {},
  ): void {
    const { strict } = this.store.rules;
    const origin = { source: readOptions(source, "source").source ?? "<dict>" };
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
   * Lets `PREFIX_SECTION_KEY` variables override what has been read so far. Their values are never expanded, and never
   * written or saved.
   */
  readEnv(prefix: string, env: Environment = process.env): void {
    const escape = (text: string): string => this.escape(text);
    this.store.add(environmentValues(this.store, checkedString("prefixes", prefix), env, escape));
  }

  /** @internal Takes the values of a document in any dialect, for reading only. */
  readDocument(document: Document): void {
    this.store.add(documentValues(this.store.rules, document));
  }

  /** Adds an empty section. Throws if it is there, or is the default section. */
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

  /** Sets an option of a section that exists. What Python would not read back is refused as `unwritable`. */
  set(section: SectionName, option: string, value: string | null = null, options: ChangeOptions = {}): void {
    if (typeof option === "object" && option !== null)
      throw typeError("set takes a section, an option and a value; for a whole section, call setSection");
    checkedOptions(options, CHANGE_OPTIONS);
    const name = this.optionName(option);
    this.store.set(this.orDefault(section), name, this.stored(section, option, value), options);
  }

  /** Makes `getAll` give these values, keeping the lines of those that stay. Several need `strict: false`. */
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

  /** Makes a section hold just these options, keeping the lines of those that stay. If one is refused, nothing changes. */
  setSection(section: SectionName, options: Mapping<Scalar>): void {
    if (options === this.views.get(section)) return;
    const pairs = optionsIn(options);
    const names = pairs.map(([key]) => this.optionName(String(key)));
    this.transact(() => {
      this.readDict([[section, pairs]]);
      this.store.keepOnly(section, names);
    });
  }

  /** Removes a section's own option, from every source. Returns whether it had one. */
  removeOption(section: SectionName, option: string): boolean {
    return this.store.removeOption(this.orDefault(section), this.optionName(option));
  }

  /** Removes a section, from every source. Returns whether it was there. */
  removeSection(section: SectionName): boolean {
    return this.store.removeSection(section);
  }

  /** The options and values of a section, the defaults first. With no section, what `entries` gives. */
  items(): [name: Name, section: SectionView<Given, Value, Name>][];
  items(section: SectionName, options?: GetOptions): [option: string, value: Value][];
  items(section?: SectionName, options: GetOptions = {}): unknown {
    return section === undefined ? [...this.entries()] : this.itemsOf(section, options);
  }

  /** The live view of a section, or of the default section: Python's `parser[name]`. */
  section(name: SectionName): SectionView<Given, Value, Name> {
    if (!this.has(name)) throw new KeyError(name);
    if (!this.views.has(name)) this.views.set(name, new SectionProxy(this, name as Name));
    return this.views.get(name) as SectionView<Given, Value, Name>;
  }

  /** Like `hasSection`, but true for the default section. */
  has(section: SectionName): boolean {
    return this.store.own(section) !== undefined;
  }

  /** Like `removeSection`, but a `ValueError` for the default section. */
  delete(section: SectionName): boolean {
    if (section === this.defaultSection)
      throw new ValueError("Cannot remove the default section; clear it instead");
    return this.removeSection(section);
  }

  /** Removes every section. The defaults stay. */
  clear(): void {
    for (const section of this.sections()) this.removeSection(section);
  }

  /** How many sections there are, the default section included. */
  get size(): number {
    return this.store.sections.size + 1;
  }

  /** The default section's name, and then the others. */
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

  /** Each section by name, with the values that it has or inherits, expanded. The unnamed section is `""`. */
  toJSON(): Record<string, Record<string, Value>> {
    return Object.fromEntries(Array.from(this, ([name, view]) => [name ?? "", view.toJSON()]));
  }

  /** @internal Like a section, it shows no values, which may be secrets. */
  [INSPECT](): string {
    return `<${this.constructor.name}: ${this.sections().map(sectionLabel).join(", ") || "no sections"}>`;
  }

  /** The text that was read, with its changes. Of several sources, the first, with the others merged into it. */
  override toString(options: WriteOptions = {}): string {
    return merged(this.store, baseLayer(this.store), checkedOptions(options, WRITE_OPTIONS)).toString();
  }

  /**
   * Returns that text, and writes it to a stream or, atomically, to a path. A file that was read keeps its own layout,
   * and what others have changed in it since. A text that failed to read raises its error again.
   */
  write(options?: WriteOptions): string;
  write(target: Path | TextSink, options?: SaveOptions | boolean): string;
  write(first: Path | TextSink | WriteOptions = {}, second: SaveOptions | boolean = {}): string {
    const options =
      typeof second === "boolean" ? { spaceAroundDelimiters: second } : checkedOptions(second, SAVE_OPTIONS);
    if (isPath(first)) return writeMerged(this.store, first, options);
    if (typeof first !== "object" || first === null)
      throw typeError("write takes a path, a stream or options");
    const base = baseLayer(this.store);
    const text = readable(
      base,
      merged(this.store, base, "write" in first ? options : checkedOptions(first, WRITE_OPTIONS)),
    ).toString();
    if ("write" in first) first.write(text);
    return text;
  }

  /**
   * Writes each change to the one file where it belongs, under that file's lock and on top of what others have changed
   * since it was read. Returns the paths that changed.
   */
  save(options: SaveOptions = {}): string[] {
    return saveLayers(this.store, checkedOptions(options, SAVE_OPTIONS));
  }

  /** @internal Makes all of some changes, or none if they throw. Transactions nest. */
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

  private stored(section: SectionName, option: string, given: unknown): string | null {
    const isAbsent = given === null && this.store.rules.allowNoValue;
    const value = this.isRaw || isAbsent ? stringified(given) : checkedString("option values", given);
    return value ? this.interpolation.beforeSet(this, section, option, value) : value;
  }
}
