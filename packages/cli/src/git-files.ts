// A module of its own, so that only a file of git's loads git's reader, and no more of that package.
export { readGitFiles } from "@verbatini/git/internal";
