import type { Document } from "@verbatini/core";
import { keyRules } from "@verbatini/core/internal";
import { DuplicateOptionError } from "../errors.ts";
import { valuesSetIn } from "../mappings.ts";
import type { Environment, Mapping, Scalar, SectionName } from "../types.ts";
import { variablePart } from "../variables.ts";
import { type Rules, ValueSource } from "./source.ts";
import type { Store } from "./store.ts";

/** The constructor's `defaults`. */
export function defaultValues(
  rules: Rules,
  defaults: Mapping<Scalar | undefined>,
  refusesRepeats: boolean,
): ValueSource {
  const source = new ValueSource(rules, false);
  const origin = { source: "<defaults>" };
  const seen = new Set<string>();
  for (const [key, value] of valuesSetIn(defaults)) {
    const option = rules.optionxform(key);
    if (refusesRepeats && seen.has(option))
      throw new DuplicateOptionError(rules.defaultSection, option, origin);
    seen.add(option);
    source.set(rules.defaultSection, option, value, origin);
  }
  return source;
}

/** The values of a document, as its own dialect reads them. */
export function documentValues(rules: Rules, document: Document): ValueSource {
  const source = new ValueSource(rules, false);
  const names = new Map<SectionName, SectionName>([[null, null]]);
  for (const { name } of document.sections()) {
    if (!names.has(name)) names.set(name, document.sections(name)[0]!.name);
    source.addSection(names.get(name)!);
  }
  const entries = document.entries();
  if (keyRules(document.grammar).firstWins()) entries.reverse();
  for (const { section, key, value, line } of entries) {
    source.set(names.get(section) ?? null, key, value, { source: document.filename ?? "<string>", line });
  }
  return source;
}

/**
 * Returns the overrides from `PREFIX_SECTION_KEY` variables. An underscore can replace any punctuation, so a
 * variable overrides every existing option that it could name. If there is none, it adds an option to the section
 * with the longest matching name.
 */
export function environmentValues(
  store: Store,
  prefix: string,
  environment: Environment,
  escape: (text: string) => string,
): ValueSource {
  const source = new ValueSource(store.rules, true);
  const start = prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`;
  const sections = [store.rules.defaultSection, ...store.sections.keys()]
    .map((section) => ({ section, head: section === null ? start : `${start}${variablePart(section)}_` }))
    .sort((a, b) => b.head.length - a.head.length);
  for (const [name, value] of Object.entries(environment)) {
    if (value === undefined || !name.startsWith(start)) continue;
    const fitting = sections.filter(({ head }) => name.length > head.length && name.startsWith(head));
    const known = fitting.flatMap(({ section, head }) =>
      [...new Set([...store.existing(section).keys(), ...store.defaults.keys()])]
        .filter((option) => head + variablePart(option) === name)
        .map((option) => ({ section, option })),
    );
    const added = fitting
      .filter(({ head }) => head !== "")
      .slice(0, 1)
      .map(({ section, head }) => ({ section, option: name.slice(head.length).toLowerCase() }));
    for (const { section, option } of known.length > 0 ? known : added) {
      source.set(section, option, escape(value), { source: `$${name}` });
    }
  }
  return source;
}
