import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { decodeSource, quoted, UndoLog } from "@verbatini/core/internal";
import { checkedSection, pathText } from "../arguments.ts";
import { ConfigParserError, NoSectionError, optionLabel } from "../errors.ts";
import type { ChangeOptions, Path, SectionName } from "../types.ts";
import { Layer } from "./layer.ts";
import { type Assignment, type Contents, type Rules, type Source, ValueSource } from "./source.ts";

/** The assignment that counts for an option. Its values are the stored ones, which hooks may have changed. */
export interface Setting extends Assignment {
  readonly source: Source;
  /** The setting that this one hides, if this one is an override from the environment. */
  readonly hidden: Setting | undefined;
}

export type Settings = Map<string, Setting>;

/** The interpolation's hooks between a text and the store. */
export interface Hooks {
  beforeRead(section: SectionName, option: string, value: string): string;
  beforeWrite(section: SectionName, option: string, value: string): string;
}

export const isOverride = (source: Source): boolean => source instanceof ValueSource && source.isOverride;

/**
 * Returns the setting to write to a file. An override is never written, so for one this is the setting that it
 * hides.
 */
export const written = (setting: Setting | undefined): Setting | undefined =>
  setting && isOverride(setting.source) ? setting.hidden : setting;

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The sources that a parser has read, and the merged values that Python would hold after reading them. */
export class Store {
  readonly rules: Rules;
  readonly defaults: Settings = new Map();
  readonly sections = new Map<SectionName, Settings>();
  private readonly hooks: Hooks;
  private readonly undoLog = new UndoLog();
  /** The maps that the innermost transaction has already copied for rollback. */
  private remembered: Set<unknown> | undefined = undefined;
  /** The sources in reading order. Later ones override earlier ones. */
  private sources: Source[] = [];

  constructor(rules: Rules, hooks: Hooks) {
    this.rules = rules;
    this.hooks = hooks;
  }

  get layers(): Layer[] {
    return this.sources.filter((source) => source instanceof Layer);
  }

  /** Returns a section's own settings, without inherited ones. It also accepts the default section. */
  own(section: SectionName): Settings | undefined {
    return checkedSection(section) === this.rules.defaultSection ? this.defaults : this.sections.get(section);
  }

  existing(section: SectionName): Settings {
    const settings = this.own(section);
    if (!settings) throw new NoSectionError(section);
    return settings;
  }

  /** Returns the setting that a section has or inherits, and the section that defines it. */
  find(section: SectionName, option: string): [home: SectionName, setting: Setting] | undefined {
    const own = this.own(section);
    const setting = own?.get(option);
    if (setting) return [section, setting];
    const inherited = own && this.defaults.get(option);
    return inherited && [this.rules.defaultSection, inherited];
  }

  layerAt(path: Path): Layer | undefined {
    const real = realPath(pathText(path));
    return this.layers.find(({ file }) => file && realPath(file.path) === real);
  }

  emptyLayer(): Layer {
    return new Layer(this.rules, "<memory>", decodeSource("", undefined), "absent");
  }

  add(source: Source): void {
    this.sources.push(source);
    this.merge(source, source.contents());
  }

  /** What was read before an error stays, as in Python. A file that is read again replaces its old text. */
  read(layer: Layer): void {
    const old = layer.file && this.layerAt(layer.file.path);
    this.sources = [...this.sources.filter((source) => source !== old), layer];
    const reader = layer.reader();
    try {
      reader.read();
    } catch (error) {
      layer.isBroken = true;
      throw error;
    } finally {
      this.merge(layer, reader.contents);
    }
  }

  /** Merges all sources again, after one of them has changed on disk. */
  refresh(): void {
    this.defaults.clear();
    this.sections.clear();
    for (const source of this.sources) this.merge(source, source.contents());
  }

  addSection(section: SectionName, { file, comment, inlineComment }: ChangeOptions): void {
    if (section !== null) {
      this.target(file, section).change((document) => {
        const header = document.addSection(section);
        if (comment !== undefined) header.comment = comment;
        if (inlineComment !== undefined) header.inlineComment = inlineComment;
      });
    }
    this.sections.set(section, new Map());
    this.undoLog.add(() => this.sections.delete(section));
  }

  /** Sets the last occurrence of an option or, given an array, all its occurrences. */
  set(
    section: SectionName,
    option: string,
    given: string | null | (string | null)[],
    options: ChangeOptions,
  ): void {
    const settings = this.existing(section);
    const old = settings.get(option);
    const key = old?.key ?? option;
    const layer = this.target(options.file, section, key);
    const values = Array.isArray(given) ? given : [given];
    const texts = this.textsOf(section, option, values);
    const { comment, inlineComment } = options;
    layer.change((document) => {
      if (Array.isArray(given)) document.setAll(section, key, texts);
      document.set(section, key, texts.at(-1) as string | null, { nth: -1, comment, inlineComment });
    });
    const previous = written(old);
    const kept = previous?.source === layer && !Array.isArray(given) ? previous.values.slice(0, -1) : [];
    this.undoLog.add(() => (old ? settings.set(option, old) : settings.delete(option)));
    settings.set(option, { key, values: kept.concat(values), source: layer, hidden: undefined });
    for (const source of this.sources) if (isOverride(source)) source.removeOption(section, key);
  }

  /** Removes the option from every source. Otherwise an earlier source's value would reappear after saving. */
  removeOption(section: SectionName, option: string): boolean {
    const settings = this.existing(section);
    const setting = settings.get(option);
    if (setting) for (const source of this.sources) source.removeOption(section, setting.key);
    if (setting) this.rememberOrder(settings);
    return settings.delete(option);
  }

  removeSection(section: SectionName): boolean {
    if (!this.sections.has(checkedSection(section))) return false;
    for (const source of this.sources) source.removeSection(section);
    this.rememberOrder(this.sections);
    return this.sections.delete(section);
  }

  /** Keeps only these options of a section, in this order. */
  keepOnly(section: SectionName, options: readonly string[]): void {
    const settings = this.existing(section);
    const kept = new Map(options.map((option) => [option, settings.get(option)!]));
    for (const option of settings.keys()) if (!kept.has(option)) this.removeOption(section, option);
    this.rememberOrder(settings);
    settings.clear();
    for (const [option, setting] of kept) settings.set(option, setting);
  }

  /** Runs `run`, and undoes its changes if it throws. Transactions can nest. Reading a source is not undone. */
  transact(run: () => void): void {
    const { sources, remembered } = this;
    const { length } = sources;
    this.remembered = new Set();
    try {
      this.undoLog.transact(() => {
        this.undoLog.add(() => sources.splice(length));
        for (const source of sources) this.undoLog.add(source.checkpoint());
        run();
      });
    } finally {
      this.remembered = remembered;
    }
  }

  /** Converts stored values to the text to write, by calling the `beforeWrite` hook. */
  textsOf(section: SectionName, option: string, values: readonly (string | null)[]): (string | null)[] {
    return values.map((value) => (value === null ? null : this.hooks.beforeWrite(section, option, value)));
  }

  /**
   * Saves a copy of a map for rollback. Call it before a deletion, because re-adding a key would not restore its
   * position.
   */
  private rememberOrder<Key, Value>(map: Map<Key, Value>): void {
    if (!this.remembered || this.remembered.has(map)) return;
    this.remembered.add(map);
    const copy = [...map];
    this.undoLog.add(() => {
      map.clear();
      for (const [key, value] of copy) map.set(key, value);
    });
  }

  private merge(source: Source, contents: Contents): void {
    const loaded: [SectionName, string, (string | null)[]][] = [];
    const hides = isOverride(source);
    for (const [section, assignments] of contents) {
      let settings = this.own(section);
      if (!settings) this.sections.set(section, (settings = new Map()));
      for (const [option, { key, values }] of assignments) {
        const hidden = hides ? written(settings.get(option)) : undefined;
        settings.set(option, { key, values, source, hidden });
        if (source instanceof Layer) loaded.push([section, option, values]);
      }
    }
    // The hook may ask for any value of the source, so it runs once all are there.
    for (const [section, option, values] of loaded) {
      values.forEach((value, at) => {
        if (value !== null) values[at] = this.hooks.beforeRead(section, option, value);
      });
    }
  }

  /**
   * Chooses the layer for a change: the last that has the key, else the last that has the section, else the last.
   * Files are preferred to other layers.
   */
  private target(file: ChangeOptions["file"], section: SectionName, key?: string): Layer {
    if (file !== undefined) return this.chosenTarget(file, section, key);
    const { layers } = this;
    if (layers.length === 0) this.sources.push((layers[0] = this.emptyLayer()));
    const files = layers.filter((layer) => layer.file && !layer.isBroken);
    const preferred = files.length > 0 ? files : layers.filter((layer) => !layer.isBroken);
    const candidates = preferred.length > 0 ? preferred : layers;
    if (candidates.length === 1) return candidates[0]!;
    const present = candidates.filter((layer) => layer.exists || (layer.file && layer.isChanged));
    return (
      present.findLast(({ document }) => document.has(section, key)) ??
      present.findLast(({ document }) => document.has(section)) ??
      present.at(-1) ??
      candidates.at(-1)!
    );
  }

  private chosenTarget(file: Path, section: SectionName, key: string | undefined): Layer {
    const { layers } = this;
    const layer = this.layerAt(file);
    if (!layer) {
      throw new ConfigParserError(
        "invalid-argument",
        `${quoted(pathText(file))} was not read; pass it to read first`,
      );
    }
    if (key === undefined) return layer;
    const above = layers
      .slice(layers.indexOf(layer) + 1)
      .findLast(({ document }) => document.has(section, key));
    if (!above) return layer;
    const message = `this ${optionLabel(section, key)} would hide the one in ${quoted(layer.name)}; set it here, or remove it first`;
    throw new ConfigParserError("unwritable", message, above.originOf(section, key));
  }
}
