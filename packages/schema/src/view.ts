import { misuse } from "./errors.ts";
import { Derived } from "./field.ts";
import type { LayeredBinding } from "./layered-binding.ts";
import { ConfigSection, type Group } from "./section.ts";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const HIDDEN = "[secret]";

function refusal(property: readonly string[], cause: string): TypeError {
  return Object.assign(new TypeError(`cannot assign to ${property.join(".")}: ${cause}`), {
    code: "read-only",
  });
}

/** Builds the config objects that users see: one for each section, with a getter and setter for each field. */
class View {
  readonly root: object;
  private readonly bindings: ReadonlyMap<string, LayeredBinding>;
  private readonly sections: object[] = [];
  private readonly computing = new Set<string>();
  /**
   * Counts the reads of secret fields. A value is secret if the count grows while it is read, which also catches
   * derived fields.
   */
  private secretsRead = 0;

  constructor(group: Group, bindings: readonly LayeredBinding[], stores: unknown) {
    this.bindings = new Map(bindings.map((binding) => [JSON.stringify(binding.slot.property), binding]));
    this.root = Object.defineProperties(this.sectionOf(group, [], []), {
      stores: { value: stores },
      freeze: { value: () => this.freeze() },
    });
    for (const section of this.sections) Object.preventExtensions(section);
  }

  freeze(): object {
    for (const section of this.sections) Object.freeze(section);
    return this.root;
  }

  private sectionOf(group: Group, path: readonly string[], outer: readonly object[]): object {
    const section = {};
    const owners = [...outer, section];
    this.sections.push(section);
    for (const [name, member] of group.members) {
      const property = [...path, name];
      const accessor =
        member instanceof ConfigSection
          ? this.sectionAccessor(this.sectionOf(member, property, owners), property)
          : member instanceof Derived
            ? this.derivedAccessor(member, property)
            : this.fieldAccessor(property, owners);
      Object.defineProperty(section, name, { ...accessor, enumerable: true });
    }
    return Object.defineProperties(section, {
      toJSON: { value: () => this.snapshot(section, false) },
      // This is the only writable data property, so `Object.isFrozen` is true only once the section has really
      // been frozen.
      [INSPECT]: { value: () => this.snapshot(section, true), writable: true },
    });
  }

  private sectionAccessor(section: object, property: readonly string[]): PropertyDescriptor {
    return {
      get: () => section,
      set() {
        throw refusal(property, "it is a section; assign to its fields");
      },
    };
  }

  private derivedAccessor(
    { compute, secret }: Derived<unknown>,
    property: readonly string[],
  ): PropertyDescriptor {
    const id = JSON.stringify(property);
    return {
      get: () => {
        if (this.computing.has(id)) throw misuse(`the derived field ${property.join(".")} depends on itself`);
        if (secret) this.secretsRead++;
        this.computing.add(id);
        try {
          return compute(this.root as never);
        } finally {
          this.computing.delete(id);
        }
      },
      set() {
        throw refusal(property, "it is derived; assign to the fields that it is computed from");
      },
    };
  }

  private fieldAccessor(property: readonly string[], owners: readonly object[]): PropertyDescriptor {
    const binding = this.bindings.get(JSON.stringify(property))!;
    return {
      get: () => {
        if (binding.slot.field.options.secret) this.secretsRead++;
        return binding.active().read();
      },
      set(value: unknown) {
        if (owners.some(Object.isFrozen))
          throw refusal(property, "the config is frozen; load it with { frozen: false }");
        binding.active().write(value);
      },
    };
  }

  /**
   * Returns a section's values with the secrets hidden. For a log it does not throw on an invalid value, so that
   * logging always works.
   */
  private snapshot(section: object, isForLog: boolean): object {
    const entries = Object.keys(section).map((name) => {
      const before = this.secretsRead;
      let value: unknown;
      try {
        value = Reflect.get(section, name);
      } catch (error) {
        if (!isForLog) throw error;
        value = "[invalid]";
      }
      return [name, this.secretsRead > before && value !== undefined ? HIDDEN : value];
    });
    return Object.fromEntries(entries);
  }
}

export function createConfig(
  group: Group,
  bindings: readonly LayeredBinding[],
  stores: unknown,
  frozen: boolean,
): object {
  const view = new View(group, bindings, stores);
  return frozen ? view.freeze() : view.root;
}
