import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { PROJECT_ROOT } from "./project.ts";
import { runFolder, scratch } from "./scratch.ts";

/** A section (`null` above the first header), a key and a value (`null` for none). */
export type Row = [section: string | null, key: string, value: string | null];

/** What a real reader finds in one input, or why it rejects it. */
export type Reading = { entries: Row[]; error?: undefined } | { error: string; entries?: undefined };

/** Each is described beside its code in `readers/`. */
const EXTERNAL = [
  "git",
  "python",
  "python-dotenv",
  "php",
  "php-raw",
  "desktop",
  "mysql",
  "samba",
  "testparm",
  "systemd",
  "aws",
  "shell",
  "bash",
  "postgresql",
  "go",
  "go-gitea",
  "go-gogs",
  "properties",
  "properties-utf8",
  "qt",
  "qt5",
  "kde",
  "configobj",
  "krb5",
  "ssh",
  "sshd",
  "inih",
  "supervisor",
  "fail2ban",
  "mercurial",
  "dnf",
  "pacman",
  "rclone",
] as const;

export type ReaderName = (typeof EXTERNAL)[number] | "npm" | "editorconfig" | "dotenv" | "node-env";

const NOT_INSTALLED = 3;
const require = createRequire(import.meta.url);

/**
 * Flattens what the `ini` package gives. Nested sections are joined with dots, each item of an array is a `key[]`, and
 * a value that is no string is its JSON, so a bare key reads as "true".
 */
function npmRows(object: object, section: string | null): Row[] {
  const spelled = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  return Object.entries(object).flatMap(([key, value]: [string, unknown]): Row[] => {
    if (Array.isArray(value)) return value.map((item) => [section, `${key}[]`, spelled(item)]);
    // Sections have no prototype, which tells them from an object in a quoted value.
    const isSection = typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;
    if (isSection) return npmRows(value, section === null ? key : `${section}.${key}`);
    return [[section, key, spelled(value)]];
  });
}

const topRows = (values: object): Row[] => Object.entries(values).map(([key, value]) => [null, key, value]);

const IN_PROCESS: Partial<Record<ReaderName, (bytes: Buffer) => Row[]>> = {
  npm: (bytes) => npmRows((require("ini") as typeof import("ini")).parse(bytes.toString()), null),
  // Final values for each header. It stops silently at a bad line, and takes a comment that holds `=` for a key.
  editorconfig: (bytes) =>
    (require("editorconfig") as typeof import("editorconfig"))
      .parseBuffer(bytes)
      .flatMap(([section, body]) => Object.entries(body).map(([key, value]): Row => [section, key, value])),
  dotenv: (bytes) => topRows((require("dotenv") as { parse(bytes: Buffer): object }).parse(bytes)),
  // What `node --env-file` reads.
  "node-env": (bytes) => topRows(parseEnv(bytes.toString())),
};

function runExternal(reader: ReaderName, inputs: readonly (string | Uint8Array)[]) {
  const files = Object.fromEntries(inputs.map((input, index) => [`${index}.conf`, input]));
  const folder = scratch(files);
  const input = JSON.stringify(Object.keys(files).map((name) => join(folder, name)));
  const program = join(PROJECT_ROOT, "packages/testkit/readers");
  const cache = join(runFolder(), "readers");
  // Some readers give up root before they build.
  if (mkdirSync(cache, { recursive: true })) chmodSync(cache, 0o1777);
  const result = spawnSync("python3", ["-B", program, reader, cache], {
    input,
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  rmSync(folder, { recursive: true });
  return result;
}

export const isReader = (name: string): name is ReaderName =>
  Object.hasOwn(IN_PROCESS, name) || EXTERNAL.some((reader) => reader === name);

export function hasReader(reader: ReaderName): boolean {
  if (IN_PROCESS[reader]) return true;
  const { error, status } = runExternal(reader, []);
  return error === undefined && status !== NOT_INSTALLED;
}

/** What the real reader finds in each input. A call starts processes, so pass many inputs at once. */
export function readWith(reader: ReaderName, inputs: readonly (string | Uint8Array)[]): Reading[] {
  const read = IN_PROCESS[reader];
  if (read) {
    return inputs.map((input) => {
      try {
        return { entries: read(Buffer.from(input)) };
      } catch (error) {
        return { error: String(error) };
      }
    });
  }
  const { error, status, stdout, stderr } = runExternal(reader, inputs);
  if (status !== 0) throw new Error(`the ${reader} reader did not run: ${error?.message ?? stderr}`);
  return JSON.parse(stdout) as Reading[];
}
