import type { Entry, Section } from "@verbatini/core";
import { append } from "@verbatini/core/internal";
import type { Draft } from "../editing/draft.ts";
import { resolvedPathOf } from "../paths.ts";
import { isSection, type AnyObject } from "../members.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

interface ParsedEntry {
  readonly key: string;
  readonly value: unknown;
  /** Whether it makes its key an array. */
  readonly isItem: boolean;
  /** Whether `filterComment` left it out. */
  readonly isHidden: boolean;
}

/** An entry's node, with the key and value that `parse` gave it. */
export interface Setting extends ParsedEntry {
  readonly node: Entry;
}

export interface Block {
  /** `null` stands for the keys above the first header. */
  readonly node: Section | null;
  /** Its index among the blocks of the source text. A block that was just added has none. */
  readonly index?: number;
  readonly parsedEntries: readonly ParsedEntry[];
}

/** All the lines that contribute to one section of the parsed object, including overridden ones. */
export class Branch {
  blocks: Block[] = [];
  /** Top-level lines such as `a.b=null`, which `ini` nests like a section. */
  dottedKeys: Setting[] = [];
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

  /** The entries of its blocks, by key. Their nodes are created on first use. */
  get settings(): Map<string, Setting[]> {
    if (this.settingsByKey) return this.settingsByKey;
    const settings = (this.settingsByKey = new Map<string, Setting[]>());
    for (const { node, parsedEntries } of this.blocks) {
      const nodes = this.draft.entries(node);
      parsedEntries.forEach((reading, at) => append(settings, reading.key, { ...reading, node: nodes[at]! }));
    }
    return settings;
  }

  /** This branch and all its descendants. */
  *descend(): Iterable<Branch> {
    const branches: Branch[] = [this];
    for (const branch of branches) {
      yield branch;
      for (const child of branch.children.values()) branches.push(child);
    }
  }
}

/** Parses a source, and also arranges its lines in a tree of the same shape as the parsed object. */
export function outline(source: ObjectSource, draft: Draft): [object: AnyObject, root: Branch] {
  const names: string[] = [];
  const parsedEntries: ParsedEntry[][] = [[]];
  const object = readObject(source, {
    header(name) {
      names.push(name);
      parsedEntries.push([]);
    },
    entry: (key, value, isItem, isHidden) => parsedEntries.at(-1)!.push({ key, value, isItem, isHidden }),
  });

  const root = new Branch(draft);
  const headerNames = new Set(names);
  const branchOf = (name: string): Branch =>
    resolvedPathOf(name, headerNames).reduce((branch, key) => branch.child(key), root);
  [null, ...draft.sections()].forEach((node, index) => {
    const branch = index === 0 ? root : branchOf(names[index - 1]!);
    branch.blocks.push({ node, index, parsedEntries: parsedEntries[index]! });
  });

  for (const [key, settings] of root.settings) {
    const { value } = settings.at(-1)!;
    const isArray = settings.some((each) => each.isItem || Array.isArray(each.value));
    const isNested = !isArray && (value === null || isSection(value) || (!value && headerNames.has(key)));
    if (!isNested || !key.includes(".")) continue;
    const branch = branchOf(key);
    branch.dottedKeys = branch.dottedKeys.concat(settings);
    root.settings.delete(key);
  }
  return [object, root];
}
