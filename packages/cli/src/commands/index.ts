import type { Command } from "../command.ts";

/** In the order of the help. A module runs only when one of its commands is called, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  get: async () => (await import("./get.ts")).get,
  list: async () => (await import("./list.ts")).list,
  sections: async () => (await import("./list.ts")).listSections,
  comments: async () => (await import("./comments.ts")).comments,
  "get-comment": async () => (await import("./comments.ts")).getComment,
  check: async () => (await import("./check.ts")).check,
  set: async () => (await import("./values.ts")).set,
  add: async () => (await import("./values.ts")).add,
  unset: async () => (await import("./keys.ts")).unset,
  "add-item": async () => (await import("./values.ts")).addItem,
  "remove-item": async () => (await import("./values.ts")).removeItem,
  "set-comment": async () => (await import("./comments.ts")).setComment,
  "comment-out": async () => (await import("./keys.ts")).commentOut,
  uncomment: async () => (await import("./keys.ts")).uncomment,
  "rename-key": async () => (await import("./keys.ts")).renameKey,
  "move-key": async () => (await import("./keys.ts")).moveKey,
  "sort-keys": async () => (await import("./keys.ts")).sortKeys,
  "add-section": async () => (await import("./sections.ts")).addSection,
  "remove-section": async () => (await import("./sections.ts")).removeSection,
  "rename-section": async () => (await import("./sections.ts")).renameSection,
  "move-section": async () => (await import("./sections.ts")).moveSection,
  "sort-sections": async () => (await import("./sections.ts")).sortSections,
};
