import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readGitFiles } from "@verbatini/git/internal";
import { scratch } from "@verbatini/testkit";
import { readDocumentSync } from "../src/documents.ts";
import { overridesOf } from "../src/effective/overrides.ts";
import { readEffectiveWithSync } from "../src/effective/read.ts";
import type { EffectiveOptions } from "../src/effective/types.ts";

/** A folder of files. In their text `@@` stands for the folder, and `-> TARGET` makes a link. */
export function world(files: Record<string, string>) {
  const root = realpathSync(scratch());
  const at = (name: string): string => join(root, name);
  const short = (text: string): string => text.replaceAll(`${root}/`, "");
  for (const [name, template] of Object.entries(files)) {
    const text = template.replaceAll("@@", root);
    mkdirSync(dirname(at(name)), { recursive: true });
    if (text.startsWith("-> ")) symlinkSync(text.slice(3), at(name));
    else writeFileSync(at(name), text);
  }

  function read(name: string, options?: EffectiveOptions) {
    const settings = readEffectiveWithSync(readGitFiles, at(name), options);
    return Object.assign(settings, {
      names: settings.files.map(short),
      said: settings.warnings.map(({ code, file, line }) => `${code} ${short(file)}:${line ?? ""}`),
      story: (section: string | null, key: string): string[] =>
        settings.origins(section, key).map(({ file, line, status }) => `${short(file)}:${line} ${status}`),
    });
  }

  /** The warnings for setting a key, which is not written. */
  function setting(
    name: string,
    section: string | null,
    key: string,
    value: string,
    options?: EffectiveOptions,
  ) {
    const document = readDocumentSync(at(name), { dialect: options?.dialect });
    document.set(section, key, value);
    const overrides = overridesOf(readGitFiles, at(name), document, [{ section, key }], options);
    return overrides.map(({ message }) => short(message));
  }
  return { root, at, short, read, setting };
}

/** What a program prints. It has to succeed. */
export function answer(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return stdout;
}
