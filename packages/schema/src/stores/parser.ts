import { type ConfigParser, InterpolationError, RawConfigParser } from "@verbatini/configparser";
import { type Conventions, append, GRAMMARS } from "@verbatini/core/internal";
import { conventionsOfWords } from "../conventions.ts";
import { Mismatch } from "../errors.ts";
import { itemsOf, joinItems } from "../fields/items.ts";
import {
  dotted,
  type Location,
  type NewKey,
  type Place,
  sectionOf,
  type Store,
  type StrayKey,
} from "./store.ts";

type Parser = ConfigParser<Record<never, never>, string | null, string | null>;
type Address = [section: string | null, option: string];

/** The option that `%(name)s`, `${name}` or `${section:name}` refers to. */
const REFERENCE = /%\(([^()]*)\)s|[{:]([^{}:]*)\}/g;

export const isParser = (source: unknown): source is Parser => source instanceof RawConfigParser;

export class ParserStore implements Store {
  readonly grammar = GRAMMARS.python;
  readonly conventions: Conventions;
  readonly isText = true;
  readonly interpolates = true;
  private readonly parser: Parser;

  constructor(parser: Parser) {
    this.parser = parser;
    this.conventions = conventionsOfWords(parser.booleanStates);
  }

  keyOf(place: Place): string {
    return dotted(place);
  }

  read(place: Place): unknown {
    const { parser } = this;
    const address = this.address(place);
    if (!parser.has(address[0])) return undefined;
    return expanding(() => {
      if (!place.list?.repeated) return parser.get(...address, { fallback: undefined });
      const values = parser.getAll(...address);
      return values.length > 0 ? values : undefined;
    });
  }

  write(place: Place, stored: unknown): void {
    const { parser, grammar } = this;
    const { list } = place;
    const address = this.address(place);
    const [section, option] = address;
    if (stored === undefined) {
      parser.removeOption(...address);
      if (list?.repeated) parser.removeOption(section, `${option}[]`);
      return;
    }
    if (!parser.has(section)) parser.addSection(section);
    if (!list) return parser.set(...address, parser.escape(stored as string));
    if (list.repeated) {
      const old = parser.getAll(...address, { raw: true }).filter((raw) => raw !== null);
      return parser.setAll(
        ...address,
        this.unexpanded(address, stored as string[], old, (text) => [text]),
      );
    }
    const split = (text: string): string[] => itemsOf(text, grammar, list);
    const old = parser.get(...address, { raw: true, fallback: null }) ?? "";
    const items = this.unexpanded(address, stored as string[], split(old), split);
    parser.set(...address, joinItems(items, old, grammar, list));
  }

  transact(run: () => void): void {
    this.parser.transact(run);
  }

  /** An option is known if a field declares it, inherits it, or another value refers to it. */
  strayKeys(known: readonly Place[]): StrayKey[] {
    const { parser } = this;
    const idOf = (section: string | null, option: string): string =>
      JSON.stringify([section, parser.optionxform(option)]);
    const declared = new Set<string>();
    for (const place of known) {
      const [section, option] = this.address(place);
      for (const name of place.list?.repeated ? [option, `${option}[]`] : [option])
        declared.add(idOf(section, name)).add(idOf(parser.defaultSection, name));
    }
    const referred = new Set<string>();
    for (const raw of this.values())
      for (const [, basic, extended] of raw.matchAll(REFERENCE))
        referred.add(parser.optionxform((basic ?? extended)!));

    return [...parser.keys()].flatMap((section) =>
      parser.items(section, { raw: true }).flatMap(([option]) => {
        if (
          declared.has(idOf(section, option)) ||
          referred.has(option) ||
          this.isInherited([section, option])
        )
          return [];
        return {
          key: section === null ? option : `${section}.${option}`,
          ...this.originOf([section, option]),
        };
      }),
    );
  }

  locate(place: Place): Location {
    const [section, option] = this.address(place);
    const marked = `${option}[]`;
    return this.originOf([
      section,
      place.list?.repeated && this.parser.hasOption(section, marked) ? marked : option,
    ]);
  }

  *values(): Iterable<string> {
    const { parser } = this;
    for (const section of parser.keys())
      for (const [, raw] of parser.items(section, { raw: true })) if (raw !== null) yield raw;
  }

  addKeys(keys: readonly NewKey[]): Place[] {
    const { parser } = this;
    const added: Place[] = [];
    for (const { place, stored, comment, sectionComment } of keys) {
      if (stored === undefined || (place.list?.repeated && (stored as string[]).length === 0)) continue;
      const address = this.address(place);
      // The first header may be placed below an existing comment, which must not be replaced.
      const hasHeaders = parser.sections().length > 0 || parser.toString().trim() === "";
      if (!parser.has(address[0]))
        parser.addSection(address[0], { comment: hasHeaders ? sectionComment : undefined });
      this.write(place, stored);
      if (!place.list?.repeated && parser.comments(...address).comment === undefined)
        parser.set(...address, parser.get(...address, { raw: true }), { comment });
      added.push(place);
    }
    return added;
  }

  private address(place: Place): Address {
    const { parser } = this;
    return [sectionOf(place) ?? (parser.hasSection(null) ? null : parser.defaultSection), place.path.at(-1)!];
  }

  private originOf(address: Address): Location {
    const sources = this.parser.sourceNames();
    const origin = this.parser.origin(...address);
    if (!origin) return { file: sources.length === 1 ? sources[0] : undefined };
    const layer = sources.indexOf(origin.source);
    return { file: origin.source, line: origin.line, layer: layer < 0 ? undefined : layer };
  }

  private isInherited([section, option]: Address): boolean {
    const { parser } = this;
    const inherited =
      section === parser.defaultSection ? undefined : parser.origin(parser.defaultSection, option);
    const origin = inherited && parser.origin(section, option);
    return origin !== undefined && origin.source === inherited!.source && origin.line === inherited!.line;
  }

  /**
   * Returns the items as raw text. Items that came from a reference in the old list are written as that reference
   * again. Otherwise appending to a list would write expanded values, which may come from the environment.
   */
  private unexpanded(
    [section, option]: Address,
    items: readonly string[],
    oldItems: readonly string[],
    split: (text: string) => string[],
  ): string[] {
    const { parser } = this;
    const references = new Map<string, { raw: string; run: string[] }[]>();
    for (const raw of oldItems) {
      let text: string;
      try {
        text = parser.get(section, option, { vars: [[option, raw]] })!;
      } catch (error) {
        if (error instanceof InterpolationError) continue;
        throw error;
      }
      const run = split(text);
      if (parser.escape(text) !== raw && run.length > 0) append(references, run[0]!, { raw, run });
    }
    const raws: string[] = [];
    for (let at = 0; at < items.length;) {
      const from = at;
      const reference = references
        .get(items[at]!)
        ?.find(({ run }) => run.every((item, step) => item === items[from + step]));
      raws.push(reference?.raw ?? parser.escape(items[at]!));
      at += reference?.run.length ?? 1;
    }
    return raws;
  }
}

/** A reference that cannot be followed makes one field invalid, and the others are still checked. */
function expanding(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InterpolationError)) throw error;
    const place = `${error.file}${error.line === undefined ? "" : `:${error.line}`}: `;
    throw new Mismatch(error.message.startsWith(place) ? error.message.slice(place.length) : error.message);
  }
}
