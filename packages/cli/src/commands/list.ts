import type { DisabledLine, Document, Entry, Overlay, Section } from "@verbatini/core";
import { decodeValue, linesOf } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import { EFFECTIVE } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { consult } from "../files/read.ts";
import { entryLine, type Place, type Setting } from "../output/entries.ts";
import { printJson, printJsonArray } from "../output/json.ts";
import { mapped, printLines } from "../output/streams.ts";
import { existingBlocks, optionalSection, pickedBlocks } from "../targets/blocks.ts";
import { winnerOf } from "../targets/keys.ts";
import { PICK_BLOCK, picksBlock } from "../targets/options.ts";

// Yields every entry straight from the scanner. No tree is built, so this works for very large files.

function* allEntries(doc: Document): Iterable<Setting & Place> {
  for (const { statement, section, key, line } of linesOf(doc.toString(), doc.grammar))
    if (key !== undefined) yield { section, key, value: decodeValue(statement, doc.grammar), line };
}

function* allSections(doc: Document): Iterable<Pick<Section, "name" | "line">> {
  for (const { statement, section, isCloser, line } of linesOf(doc.toString(), doc.grammar))
    if (statement.kind === "section" && !isCloser) yield { name: section!, line };
}

/** The data that `list` can print. Each part is computed only when the output format asks for it. */
interface Listing {
  entries(): Iterable<Setting & Place>;
  /** One entry for each key, with the value that `get` prints. */
  winners(): (Setting & Place)[];
}

function ownListing(file: string, name: string | undefined, options: Options): Listing {
  const [doc, section] = consult(file, options, (doc) => [doc, optionalSection(doc, name, options)] as const);
  const rowOf = ({ section, key, value, line }: Entry) => ({ section, key, value, line });
  return {
    entries: () => (section === undefined ? allEntries(doc) : mapped(doc.entries(section), rowOf)),
    winners() {
      const seen = new Set<Entry>();
      return doc.entries(section).flatMap((first) => {
        if (seen.has(first)) return [];
        const all = doc.entries(section === undefined ? first.section : section, first.key);
        for (const entry of all) seen.add(entry);
        const { value, line } = winnerOf(doc, all) ?? first;
        return [{ ...rowOf(first), value, line, file: doc.filename }];
      });
    },
  };
}

async function effectiveListing(file: string, name: string | undefined, options: Options): Promise<Listing> {
  for (const other of Object.keys(PICK_BLOCK)) options.oneOf("effective", other);
  const { missIn, readSettings } = await import("../effective.ts");
  const settings = await readSettings(file, options);
  if (name && !settings.hasSection(name)) throw missIn(settings, file, name);
  const entries = settings
    .entries(name)
    .map(({ section, key, value, file, line }) => ({ section, key, value, file, line }));
  return {
    entries: () => entries,
    winners() {
      const byKey = new Map(
        entries.map((entry) => [JSON.stringify([name ?? entry.section, entry.key]), entry]),
      );
      return [...byKey.values()].map((entry) => ({
        ...entry,
        value: settings.get(name ?? entry.section, entry.key) ?? null,
      }));
    },
  };
}

/** The part of a document's object that SECTION names. For one of several separate blocks, that is its own object. */
function objectOf(doc: Document, name: string | undefined, options: Options): unknown {
  const whole = doc.toObject();
  const section = optionalSection(doc, name, options);
  if (section === undefined) return whole;
  if (section === null) {
    const isSection = new Set(doc.sections().map(({ path }) => path[0]));
    return Object.fromEntries(Object.entries(whole).filter(([key]) => !isSection.has(key)));
  }
  const blocks = doc.sections(name);
  const path = blocks[0]?.path ?? name!.split("/");
  const part = path.reduce<Overlay | undefined>(
    (outer, inner) => outer?.[inner] as Overlay | undefined,
    whole,
  );
  return (
    (Array.isArray(part) && typeof section === "object" ? part[blocks.indexOf(section as Section)] : part) ??
    {}
  );
}

export const list: Action = {
  summary: "print the entries of a file or a section",
  operands: "FILE [SECTION]",
  details: "Each is one line, SECTION.KEY=VALUE, or KEY=VALUE if you name a section.",
  options: {
    json: ["an array of { section, key, value, line }; with --effective, file too"],
    object: ["one JSON object, in the shape that apply takes"],
    shell: ["assignments that are safe to eval, as ini_SECTION_KEY"],
    prefix: ["start the variables' names with this instead of ini", "NAME"],
    ...EFFECTIVE,
    ...PICK_BLOCK,
  },
  examples: [
    "verbatini list ~/.gitconfig",
    "verbatini list wg0.conf Peer --block 1 --json",
    "verbatini list /lib/systemd/system/ssh.service Service --effective",
    'eval "$(verbatini list app.ini db --shell --prefix db)"',
  ],
  async run([file, name], options) {
    const format = options.oneOf("json", "object", "shell");
    options.oneOf("object", "effective");
    options.needs("root", "effective");
    options.needs("prefix", "shell");
    if (format === "object") return printJson(consult(file!, options, (doc) => objectOf(doc, name, options)));
    const withSection = name === undefined;
    const listing = await (options.has("effective") ? effectiveListing : ownListing)(file!, name, options);
    if (format === "json") {
      printJsonArray(listing.entries());
    } else if (format === "shell") {
      const { assignments } = await import("../output/shell.ts");
      printLines(assignments(listing.winners(), withSection, options.text("prefix") ?? "ini"));
    } else {
      printLines(mapped(listing.entries(), (entry) => entryLine(entry, withSection)));
    }
  },
};

export const listSections: Action = {
  summary: "print the names of the sections",
  operands: "FILE [SECTION]",
  details: "There is one line for each header, so a repeated section is there as often as it is in the file.",
  options: { json: ["an array of { name, line }"], ...PICK_BLOCK },
  examples: [
    "verbatini sections smb.conf",
    "verbatini sections wg0.conf Peer --where Endpoint=vpn:51820 --json",
  ],
  run([file, name], options) {
    const blocks = consult(file!, options, (doc) => {
      if (name !== undefined) return existingBlocks(doc, name, options);
      return picksBlock(options) ? pickedBlocks(doc, name, options) : allSections(doc);
    });
    if (options.has("json")) printJsonArray(mapped(blocks, ({ name, line }) => ({ name, line })));
    else printLines(mapped(blocks, ({ name }) => name));
  },
};

export const disabled: Action = {
  summary: "print the keys and sections that are commented out",
  operands: "FILE [SECTION] [KEY]",
  details: "Each is one line: its number, then [SECTION] for a header, and else as list prints it.",
  options: { json: ["an array of { section, key, value, line, isSectionDisabled }"] },
  examples: ["verbatini disabled php.ini PHP extension", "verbatini disabled wg0.conf Peer --json"],
  run([file, name, key], options) {
    const found = consult(file!, options, (doc) => {
      const lines = doc.disabled(name, key);
      if (lines.length === 0) optionalSection(doc, name, options);
      return lines;
    });
    if (options.has("json")) return printJsonArray(found);
    const textOf = ({ section, key, value }: DisabledLine): string =>
      key === null ? `[${section}]` : entryLine({ section, key, value }, name === undefined);
    printLines(mapped(found, (each) => `${each.line}: ${textOf(each)}`));
  },
};
