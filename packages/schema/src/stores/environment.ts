import { OBJECT, STRING } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";
import { own } from "../objects.ts";
import { checkOptions } from "../options.ts";
import { SimpleStore } from "./simple.ts";
import type { Place, StrayKey } from "./store.ts";

/** A store that reads and writes environment variables. Create one with `environment`. */
export class EnvironmentStore {
  /** The prefix of every variable's name. */
  readonly prefix: string;
  readonly variables: Record<string, string | undefined>;

  /** @internal */
  constructor(prefix: string, variables: Record<string, string | undefined>) {
    this.prefix = prefix;
    this.variables = variables;
  }
}

/**
 * Creates a store of environment variables. With the prefix `APP`, the field `server.maxSize` is the variable
 * `APP_SERVER_MAX_SIZE`. Pass `variables` to use another object than `process.env`. If you need no prefix, you
 * can use `process.env` as a store directly.
 */
export function environment(
  options: { prefix?: string | undefined; variables?: Record<string, string | undefined> | undefined } = {},
): EnvironmentStore {
  checkOptions("environment", options, { prefix: STRING, variables: OBJECT });
  const { prefix = "", variables = process.env } = options;
  return new EnvironmentStore(prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`, variables);
}

function upperSnakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|[^\p{L}\d_]/gu, "_").toUpperCase();
}

export function variableName({ path, namesVariable }: Place, prefix = ""): string {
  return namesVariable ? path.at(-1)! : prefix + path.map(upperSnakeCase).join("_");
}

export class VariableStore extends SimpleStore {
  readonly isText = true;
  private readonly source: EnvironmentStore;

  constructor(source: EnvironmentStore) {
    super();
    this.source = source;
  }

  override keyOf(place: Place): string {
    return variableName(place, this.source.prefix);
  }

  read(place: Place): unknown {
    return own(this.source.variables, this.keyOf(place));
  }

  strayKeys(known: readonly Place[]): StrayKey[] {
    const { prefix, variables } = this.source;
    // Without a prefix, nothing tells this program's variables from the others.
    const names = prefix === "" ? [] : Object.keys(variables).filter((name) => name.startsWith(prefix));
    return this.strayAmong(names, known);
  }

  protected put(place: Place, stored: unknown): () => void {
    if (String(stored).includes("\0")) throw new Mismatch("the environment cannot hold NUL");
    const { variables } = this.source;
    const name = this.keyOf(place);
    const previous = this.read(place);
    const assign = (value: unknown): void => {
      if (value === undefined) delete variables[name];
      else variables[name] = value as string;
    };
    assign(stored);
    return () => assign(previous);
  }
}
