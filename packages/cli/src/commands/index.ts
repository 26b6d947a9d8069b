import type { Command } from "../command.ts";

/** In the order of the help. A module runs only when one of its commands is called, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {};
