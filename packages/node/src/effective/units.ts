// The names of systemd's units: `getty@tty1.service` is an instance of the template `getty@.service`.
import { basename, dirname, extname, join } from "node:path";
import { attempt } from "../failures.ts";
import type { Disk } from "./disk.ts";

const MOST_ALIASES_IN_A_ROW = 8;

interface Name {
  readonly prefix: string;
  /** Empty for a template, and absent for a plain name. */
  readonly instance: string | undefined;
  /** With its dot. */
  readonly type: string;
}

function split(name: string): Name {
  const type = extname(name);
  const stem = name.slice(0, name.length - type.length);
  const at = stem.indexOf("@");
  return {
    prefix: at < 0 ? stem : stem.slice(0, at),
    instance: at < 0 ? undefined : stem.slice(at + 1),
    type,
  };
}

const spell = ({ prefix, instance, type }: Name): string =>
  prefix + (instance === undefined ? "" : `@${instance}`) + type;

/** A template's name with an instance in it. Any other stays. */
function withInstance(name: string, instance: string | undefined): string {
  const parts = split(name);
  return parts.instance === "" && instance ? spell({ ...parts, instance }) : name;
}

/** A name, its template, and the shorter names that end at one of its dashes: the most specific first. */
function widerNames(name: Name): string[] {
  const template = name.instance ? widerNames({ ...name, instance: "" }) : [];
  const dash = name.prefix.slice(0, -1).lastIndexOf("-");
  const prefix = name.prefix.slice(0, dash + 1);
  const shorter = dash > 0 ? widerNames({ ...name, prefix, instance: name.instance || undefined }) : [];
  return [...new Set([spell(name), ...template, ...shorter])];
}

/** The names whose drop-ins a unit takes, strongest first. Within a group, the order of the folders comes first. */
export function dropInNames(names: readonly string[]): string[][] {
  const type = split(names[0]!).type.slice(1);
  return [...names.map((name) => widerNames(split(name))), type === "" ? [] : [type]];
}

/** The units in a search path. */
export class Units {
  private readonly disk: Disk;
  private readonly realFolders: ReadonlySet<string>;
  /** Of each name, the first file. */
  private readonly files = new Map<string, { readonly path: string; readonly isLink: boolean }>();

  constructor(folders: readonly string[], disk: Disk) {
    this.disk = disk;
    this.realFolders = new Set(folders.map((folder) => disk.real(folder)));
    for (const folder of folders) {
      for (const { name, isLink } of disk.list(folder) ?? [])
        if (!this.files.has(name)) this.files.set(name, { path: join(folder, name), isLink });
    }
  }

  /** A unit's file, if it has one, and all its names: its own, then its aliases. */
  find(name: string): { file: string | undefined; names: string[] } {
    const [own, file] = this.resolve(name);
    const { instance, type } = split(own);
    const aliases = [...this.files]
      .filter(([each, { isLink }]) => isLink && extname(each) === type)
      .map(([each]) => withInstance(each, instance))
      .filter((each) => each !== own && attempt(() => this.resolve(each)[0]) === own);
    return { file, names: [own, ...aliases] };
  }

  /** A link to another name in the search path is an alias, and that name is sought anew. */
  private resolve(name: string, hops = 0): [name: string, file: string | undefined] {
    const parts = split(name);
    const found =
      this.files.get(name) ??
      (parts.instance ? this.files.get(spell({ ...parts, instance: "" })) : undefined);
    if (!found?.isLink || hops === MOST_ALIASES_IN_A_ROW) return [name, found?.path];
    const real = this.disk.real(found.path);
    const other = withInstance(basename(real), parts.instance);
    const isAlias = other !== name && this.realFolders.has(dirname(real));
    return isAlias ? this.resolve(other, hops + 1) : [name, found.path];
  }
}
