export type { GitConfig, GitValue } from "./config.ts";
export type { GitConfigEditor } from "./edit/editor.ts";
export {
  editGitConfig,
  editGitConfigSync,
  gitConfigOf,
  type GitEditOptions,
  type GitEditResult,
  type GitOpenOptions,
  openGitConfig,
} from "./open.ts";
export { gitPattern } from "./patterns/posix.ts";
export type * from "./types.ts";
