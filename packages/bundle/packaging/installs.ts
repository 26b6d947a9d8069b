import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { plainEnvironment, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { inject } from "vitest";

export const { version: VERSION } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));

export const binOf = (folder, name) => join(folder, "node_modules/.bin", name);

/** Standard output. The checkout's tools are taken off the PATH, where `npm run` puts them. */
export function run(cwd, program, args, variables = {}) {
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(PROJECT_ROOT))
    .join(delimiter);
  const env = {
    ...plainEnvironment(),
    PATH,
    NODE_PATH: undefined,
    npm_config_local_prefix: undefined,
    ...variables,
  };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A folder that is made once in a run of the tests, whose files run one after another. */
function once(name, make) {
  const kept = join(inject("runFolder"), name);
  if (!existsSync(kept)) renameSync(make(), kept);
  return kept;
}

/** A repository that holds the work tree as it stands, with no tools installed. */
function freshRepository() {
  const folder = scratch();
  const paths = run(PROJECT_ROOT, "git", [
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]).split("\0");
  for (const path of paths.filter((path) => path && existsSync(join(PROJECT_ROOT, path)))) {
    cpSync(join(PROJECT_ROOT, path), join(folder, path));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  run(folder, "git", ["init", "--quiet"]);
  run(folder, "git", ["add", "--all"]);
  run(folder, "git", [...author, "commit", "--no-gpg-sign", "--message=Snapshot"]);
  return folder;
}

export const gitUrl = () => `git+file://${once("repository", freshRepository)}`;

/** A clone in which `npm pack` has installed the tools, built the package and packed it. */
export function packedClone() {
  return once("packed", () => {
    const repository = freshRepository();
    run(repository, "npm", ["pack"]);
    return repository;
  });
}

export const tarball = () => join(packedClone(), `verbatini-${VERSION}.tgz`);

/** A new project with these packages installed, and the programs of `consumer` in it. */
export function install(...specifiers) {
  const folder = scratch({ "package.json": "{}" });
  run(folder, "npm", ["install", "--no-audit", "--no-fund", ...specifiers]);
  cpSync(new URL("consumer", import.meta.url), folder, { recursive: true });
  return folder;
}

/** A project that has the package from its tarball, and nothing else. */
export const project = () => once("project", () => install(tarball()));
