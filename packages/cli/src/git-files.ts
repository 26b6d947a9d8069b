// This is a separate module so that git's reader is loaded only for git's files, and without the rest of that
// package.
export { readGitFiles } from "@verbatini/git/internal";
