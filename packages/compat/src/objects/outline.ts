import type { Entry, Section } from "@verbatini/core";
import { append } from "@verbatini/core/internal";
import type { Draft } from "../editing/draft.ts";
import { placeOf } from "../paths.ts";
import { isSection, type Members } from "../members.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

interface Reading {
  readonly key: string;
  readonly value: unknown;
  /** Whether it makes its key an array. */
  readonly isItem: boolean;
  /** Whether `filterComment` left it out. */
  readonly isHidden: boolean;
}

/** An entry, and how it was read. */
export interface Setting extends Reading {
  readonly node: Entry;
}

export interface Block {
  /** `null` stands for the keys above the first header. */
  readonly node: Section | null;
  /** Its place among the source's blocks. A new one has none. */
  readonly index?: number;
  readonly readings: readonly Reading[];
}

/** The lines that speak of one place in the object, whether or not they win. */
export class Branch {
  blocks: Block[] = [];
  /** Top-level lines such as `a.b=null`, which `ini` nests like a section. */
  strays: Setting[] = [];
  readonly children = new Map<string, Branch>();
  private readonly draft: Draft;
  private settingsByKey: Map<string, Setting[]> | undefined = undefined;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  child(key: string): Branch {
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new Branch(this.draft)));
    return child;
  }

  /** The entries of its blocks, by key. They become nodes when first asked for. */
  get settings(): Map<string, Setting[]> {
    if (this.settingsByKey) return this.settingsByKey;
    const settings = (this.settingsByKey = new Map<string, Setting[]>());
    for (const { node, readings } of this.blocks) {
      const nodes = this.draft.entries(node);
      readings.forEach((reading, at) => append(settings, reading.key, { ...reading, node: nodes[at]! }));
    }
    return settings;
  }

  /** Itself and all below it. */
  *descend(): Iterable<Branch> {
    const branches: Branch[] = [this];
    for (const branch of branches) {
      yield branch;
      for (const child of branch.children.values()) branches.push(child);
    }
  }
}

/** A source's object, and its lines by their place in that object. */
export function outline(source: ObjectSource, draft: Draft): [object: Members, root: Branch] {
  const names: string[] = [];
  const readings: Reading[][] = [[]];
  const object = readObject(source, {
    header(name) {
      names.push(name);
      readings.push([]);
    },
    entry: (key, value, isItem, isHidden) => readings.at(-1)!.push({ key, value, isItem, isHidden }),
  });

  const root = new Branch(draft);
  const headed = new Set(names);
  const branchOf = (name: string): Branch =>
    placeOf(name, headed).reduce((branch, key) => branch.child(key), root);
  [null, ...draft.sections()].forEach((node, index) => {
    const branch = index === 0 ? root : branchOf(names[index - 1]!);
    branch.blocks.push({ node, index, readings: readings[index]! });
  });

  for (const [key, settings] of root.settings) {
    const { value } = settings.at(-1)!;
    const isArray = settings.some((each) => each.isItem || Array.isArray(each.value));
    const isNested = !isArray && (value === null || isSection(value) || (!value && headed.has(key)));
    if (!isNested || !key.includes(".")) continue;
    const branch = branchOf(key);
    branch.strays = branch.strays.concat(settings);
    root.settings.delete(key);
  }
  return [object, root];
}
