import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "@verbatini/testkit";
import { describe, it } from "vitest";

export interface Place {
  /** Relative to the world's root. */
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string;
}

/** A scratch folder with a home and a system file of its own, so that no real configuration is read or written. */
export class World {
  readonly root = realpathSync(scratch());

  /** In `files` and in variables, `@ROOT` stands for the root. */
  constructor(files: Record<string, string | Uint8Array> = {}) {
    mkdirSync(this.path("home"));
    this.write(files);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Record<string, string | Uint8Array>): void {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(
        this.path(name),
        typeof contents === "string" ? contents.replaceAll("@ROOT", this.root) : contents,
      );
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** The options that put a call into this world. */
  at({ cwd = ".", env = {} }: Place = {}) {
    const own = Object.entries(env).map(([name, value]) => [name, value?.replaceAll("@ROOT", this.root)]);
    return {
      cwd: this.path(cwd),
      env: {
        PATH: process.env.PATH,
        LC_ALL: "C.UTF-8",
        HOME: this.path("home"),
        XDG_CONFIG_HOME: this.path("xdg"),
        GIT_CONFIG_SYSTEM: this.path("system"),
        GIT_CEILING_DIRECTORIES: dirname(this.root),
        ...Object.fromEntries(own),
      },
    };
  }

  /** Runs the real git. Its output has one character for each byte. */
  git(args: string[], place: Place = {}) {
    const { status, stdout } = spawnSync("git", args, { ...this.at(place), input: place.input });
    return { status, stdout: stdout.toString("latin1") };
  }

  /** Runs a git command that has to succeed. */
  run(command: string, cwd = "."): string {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const { status, stdout } = this.git([...identity, ...command.split(" ")], { cwd });
    if (status !== 0) throw new Error(`git ${command} exited with ${status}`);
    return stdout;
  }

  /** Makes a repository with one commit on `main`. */
  repository(name: string): this {
    this.run(`init -q --template= -b main ${name}`);
    this.run("commit -q --allow-empty -m first", name);
    return this;
  }
}

const installed = /(\d+)\.(\d+)/.exec(spawnSync("git", ["--version"], { encoding: "utf8" }).stdout ?? "");

/** A `describe` for comparisons that need git 2.`minor` or later. With an older one, the report shows a skip. */
export function describeWithGit(minor: number, title: string, body: () => void): void {
  const isRecent = Number(installed?.[1]) > 2 || Number(installed?.[2]) >= minor;
  if (isRecent) describe(title, body);
  else it(title, ({ skip }) => skip(`needs git 2.${minor}`));
}
