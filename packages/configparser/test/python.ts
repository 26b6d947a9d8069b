import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  BasicInterpolation,
  ConfigParser,
  type ConfigParserOptions,
  ExtendedInterpolation,
  RawConfigParser,
  type SectionName,
} from "@verbatini/configparser";
import { VerbatiniError } from "@verbatini/core";

function output(program: string, ...args: string[]): string {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : "";
}

/** 3.13 is the reference. Failing that, any Python 3 serves for what it has in common with it. */
function findPython(): { program: string; minor: number } {
  const fromPyenv = (): string => {
    const version = output("pyenv", "versions", "--bare").match(/^3\.13\.\d+$/m)?.[0];
    return version ? join(output("pyenv", "prefix", version), "bin", "python3") : "python3";
  };
  const minorOf = (program: string) =>
    Number(output(program, "-c", "import sys; print(sys.version_info[1])"));
  const program = process.env.VERBATINI_PYTHON || (minorOf("python3.13") ? "python3.13" : fromPyenv());
  return { program, minor: minorOf(program) };
}

const { program, minor } = findPython();

/** Older versions lack the unnamed section, crash where 3.13 raises an error, and leave less behind a failed read. */
export const IS_REFERENCE = minor >= 13;

/** Options that JSON can carry. */
export interface Options extends Omit<ConfigParserOptions, "interpolation" | "converters"> {
  raw?: boolean;
  keepsCase?: boolean;
  interpolation?: "none" | "basic" | "extended";
}

export type Call = [method: string, ...args: unknown[]];

export interface Session {
  options: Options;
  calls: Call[];
}

export type AnyParser = ConfigParser<Record<never, never>, string | null, SectionName>;

/** What each call gives in Python. */
export function inPython(sessions: readonly Session[]): unknown[][] {
  const oracle = fileURLToPath(new URL("oracle.py", import.meta.url));
  const input = JSON.stringify(sessions);
  const { status, stdout, stderr } = spawnSync(program, ["-B", oracle], {
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return JSON.parse(stdout, (_, value) => {
    if (value?.float !== undefined) return Number(value.float);
    return value?.int === undefined ? value : BigInt(value.int);
  });
}

export function create({ raw, keepsCase, interpolation, ...options }: Options): AnyParser {
  const kinds = { none: null, basic: new BasicInterpolation(), extended: new ExtendedInterpolation() };
  return new (raw ? RawConfigParser : ConfigParser)({
    ...options,
    interpolation: interpolation && kinds[interpolation],
    optionxform: keepsCase ? String : undefined,
  }) as AnyParser;
}

function attempt(call: () => unknown): unknown {
  try {
    return call() ?? null;
  } catch (error) {
    if (!(error instanceof VerbatiniError)) throw error;
    const all = "errors" in error ? (error.errors as [number][]).map(([line]) => line) : undefined;
    const lines = all ?? (error.name.startsWith("Duplicate") && error.line ? [error.line] : undefined);
    return lines ? { error: error.name, lines } : { error: error.name };
  }
}

/** Every section, with its raw items, its view and its expanded items. */
export function dump(parser: AnyParser): unknown[][] {
  return [...parser].map(([name, view]) => [
    name,
    parser.items(name, { raw: true }),
    [...view.keys()].map((option) => [option, attempt(() => parser.get(name, option))]),
    attempt(() => parser.items(name)),
  ]);
}

export function makeCall(parser: AnyParser, [method, ...args]: Call): unknown {
  return attempt(() => {
    if (method === "dump") return dump(parser);
    if (method === "popItem") return parser.popItem()[0];
    if (method === "readBytes") return parser.readFile(Buffer.from(args[0] as string), { encoding: "utf-8" });
    return Reflect.apply(parser[method as "get"], parser, args);
  });
}

/** What each call gives here. */
export function inOurs({ options, calls }: Session): unknown[] {
  const parser = create(options);
  return calls.map((call) => makeCall(parser, call));
}
