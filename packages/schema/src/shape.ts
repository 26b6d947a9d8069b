import { either, NULL, STRING } from "@verbatini/core/internal";
import type { Shape } from "./config-types.ts";
import { decodeField, defaultOf, NEUTRAL } from "./convert.ts";
import { Mismatch, misuse, orMismatch, shown } from "./errors.ts";
import { Derived, Field } from "./field.ts";
import { isPlainObject, isValidator } from "./objects.ts";
import { checkOptions } from "./options.ts";
import { ConfigSection, type Group, type Member, type SectionOptions } from "./section.ts";
import type { Place } from "./stores/store.ts";

/** A field together with its position in a definition. */
export interface Slot extends Place {
  readonly field: Field<unknown>;
  readonly property: readonly string[];
  readonly store: string;
  readonly sectionDescription: string | undefined;
}

/** Whether a store has to hold a value for it. */
export function isRequired({ field: { options }, list }: Slot): boolean {
  return options.value === undefined && options.default === undefined && !options.optional && !list?.repeated;
}

export const DEFAULT_STORE = "default";

const DEEPEST = 100;

function checkDepth(property: readonly string[]): void {
  if (property.length <= DEEPEST) return;
  throw misuse(
    `the sections of ${property[0]} nest more than ${DEEPEST} deep; look for one that holds itself`,
  );
}

/**
 * Declares a section with options. A plain object is enough for a section, unless it needs another name or store,
 * or a description.
 * @example section({ level: field.string() }, { name: "Logging" })
 */
export function section<Declared extends Shape<Source>, Source = never>(
  shape: Declared & Shape<Source>,
  options: SectionOptions = {},
): ConfigSection<NoInfer<Declared>, Source> {
  checkOptions("section", options, { name: either(STRING, NULL), store: STRING, description: STRING });
  return new ConfigSection(groupOf(shape).members, { ...options });
}

/** Takes a snapshot of a shape. */
export function groupOf(shape: unknown, path: readonly string[] = []): Group {
  checkDepth(path);
  if (isValidator(shape)) {
    const what = path.join(".") || "the shape";
    throw misuse(`${what} is a validator; give it to a field, as in field.string({ validate })`);
  }
  if (!isPlainObject(shape)) {
    const hint = typeof shape === "function" ? "; call it, or wrap it in field.derived" : "";
    const [what, kinds] = path.length > 0 ? [path.join("."), "a field or "] : ["a shape", ""];
    throw misuse(`${what} must be ${kinds}an object of fields, not ${shown(shape)}${hint}`);
  }
  const isMember = (value: unknown): value is Member =>
    value instanceof Field || value instanceof Derived || value instanceof ConfigSection;
  const members = Object.entries(shape).map(
    ([property, value]) => [property, isMember(value) ? value : groupOf(value, [...path, property])] as const,
  );
  return new ConfigSection(new Map(members), {});
}

export function merged(base: Group, more: Group): Group {
  const members = new Map(base.members);
  for (const [property, member] of more.members) {
    const old = members.get(property);
    members.set(
      property,
      old instanceof ConfigSection && member instanceof ConfigSection ? merged(old, member) : member,
    );
  }
  return new ConfigSection(members, { ...base.options, ...more.options });
}

/**
 * Checks `default` and `value` when the field is declared, so that a mistake does not wait until the value is
 * needed.
 */
function checkValues(field: Field<unknown>, property: readonly string[]): void {
  const { type, options } = field;
  const checks = {
    default: () => defaultOf(field, NEUTRAL),
    value: () => decodeField(field, type.encode(options.value, NEUTRAL, undefined), NEUTRAL),
  };
  for (const option of ["default", "value"] as const) {
    const result = options[option] === undefined ? undefined : orMismatch(checks[option]);
    if (!(result instanceof Mismatch)) continue;
    const reason = result.reason === undefined || options.secret ? "" : ` (${result.reason})`;
    throw misuse(`the ${option} of ${property.join(".")} must be ${type.expected}${reason}`);
  }
}

/** Every stored field, in the order of declaration. */
export function slotsOf(
  group: Group,
  outer: Pick<Slot, "property" | "path" | "store" | "sectionDescription">,
): Slot[] {
  checkDepth(outer.property);
  const reserved = outer.property.length === 0 ? ["toJSON", "stores", "freeze"] : ["toJSON"];
  return [...group.members].flatMap(([own, member]) => {
    const property = [...outer.property, own];
    if (reserved.includes(own))
      throw misuse(
        `a config has its own ${own}; call ${property.join(".")} otherwise, with the option name: "${own}"`,
      );
    if (member instanceof Derived) return [];
    const { name = own, store = outer.store, description } = member.options;
    const path = name === null ? outer.path : [...outer.path, name];
    const { sectionDescription } = outer;
    if (member instanceof ConfigSection) {
      const inner = description ?? (name === null ? sectionDescription : undefined);
      return slotsOf(member, { property, path, store, sectionDescription: inner });
    }
    checkValues(member, property);
    const isNamed = member.options.name !== undefined;
    const namesVariable = isNamed && (member.options.store !== undefined || /^[A-Z][A-Z\d_]*$/.test(name!));
    return {
      field: member,
      property,
      path,
      store,
      sectionDescription,
      namesVariable,
      list: member.type.list,
    };
  });
}
