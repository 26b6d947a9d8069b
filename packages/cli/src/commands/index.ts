import type { Command } from "../command.ts";

/** Each command's module is loaded only when it is called, which keeps start-up fast. */
type Loaders = Readonly<Record<string, () => Promise<Command>>>;

/** The commands by task, in the order of the help. */
export const TASKS: Readonly<Record<string, Loaders>> = {
  Read: {
    get: async () => (await import("./get.ts")).get,
    list: async () => (await import("./list.ts")).list,
    sections: async () => (await import("./list.ts")).listSections,
    explain: async () => (await import("./explain.ts")).explain,
    check: async () => (await import("./check.ts")).check,
    tree: async () => (await import("./tree.ts")).tree,
    dialect: async () => (await import("./dialect.ts")).dialect,
  },
  Keys: {
    set: async () => (await import("./values.ts")).set,
    add: async () => (await import("./values.ts")).add,
    unset: async () => (await import("./keys.ts")).unset,
    "rename-key": async () => (await import("./keys.ts")).renameKey,
    "move-key": async () => (await import("./keys.ts")).moveKey,
    "sort-keys": async () => (await import("./keys.ts")).sortKeys,
  },
  Lists: {
    "add-item": async () => (await import("./values.ts")).addItem,
    "remove-item": async () => (await import("./values.ts")).removeItem,
    "replace-item": async () => (await import("./values.ts")).replaceItem,
  },
  Sections: {
    "add-section": async () => (await import("./sections.ts")).addSection,
    "remove-section": async () => (await import("./sections.ts")).removeSection,
    "rename-section": async () => (await import("./sections.ts")).renameSection,
    "move-section": async () => (await import("./sections.ts")).moveSection,
    "sort-sections": async () => (await import("./sections.ts")).sortSections,
  },
  Comments: {
    describe: async () => (await import("./describe.ts")).describe,
    comments: async () => (await import("./comments.ts")).comments,
    "get-comment": async () => (await import("./comments.ts")).getComment,
    "set-comment": async () => (await import("./comments.ts")).setComment,
    "comment-out": async () => (await import("./toggle.ts")).commentOut,
    uncomment: async () => (await import("./toggle.ts")).uncomment,
    disabled: async () => (await import("./list.ts")).disabled,
  },
  Compare: {
    diff: async () => (await import("./diff.ts")).diff,
    apply: async () => (await import("./apply.ts")).apply,
    merge: async () => (await import("./merge.ts")).merge,
  },
  Other: {
    completion: async () => (await import("./completion.ts")).completion,
  },
};

export const COMMANDS: Loaders = Object.assign({}, ...Object.values(TASKS));

/**
 * Returns every command's name and summary. `git` is not a `Command`, because it parses its arguments as git
 * does.
 */
export async function summaries(): Promise<[name: string, summary: string][]> {
  const rows: [string, string][] = [];
  for (const [name, load] of Object.entries(COMMANDS)) rows.push([name, (await load()).summary]);
  return [...rows, ["git", "git config's own flags and exit codes, with lossless writes"]];
}
