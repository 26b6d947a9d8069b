import { VerbatiniError } from "@verbatini/core";
import { asciiLowerCase } from "@verbatini/core/internal";
import { subsectionOf } from "./keys.ts";
import { asBytes } from "./patterns/characters.ts";
import type { GitEntry } from "./types.ts";

// URL matching for `--get-urlmatch`. The built-in `URL` class cannot be used: it normalizes differently from git,
// and does not allow `*` in a host.

/** A URL as git normalizes it. */
export interface Url {
  readonly scheme: string;
  readonly user: string | undefined;
  readonly host: string;
  /** The port, or an empty string for the scheme's default port. */
  readonly port: string;
  /** The path, including the query and the fragment. */
  readonly path: string;
}

/** How closely a subsection matches a URL. The numbers are compared in order, and later ones only break ties. */
type Closeness = readonly [hostLength: number, pathLength: number, namesUser: number];

const PARTS = /^([a-z][a-z\d+.-]*):\/\/(?:([^@/?#]*)@)?([^/?#]*)\/?([^?#]*)([^]*)$/i;
const USUAL_PORTS = ["http:80", "https:443"];
const UNSAFE = /[^!-~]|[<>"%{}|\\^`]/;
/** These mean one thing when escaped and another when not. */
const RESERVED = /[:/?#[\]@!$&'()*+,;=]/;

/** Percent-encodes exactly the characters that need it, with upper-case digits. */
function withNormalEscapes(text: string): string {
  return asBytes(text).replace(/%(\w\w)|[^]/g, (written, hex: string | undefined) => {
    const code = hex === undefined ? written.charCodeAt(0) : parseInt(hex, 16);
    const byte = String.fromCharCode(code);
    const isEscaped = UNSAFE.test(byte) || (hex !== undefined && RESERVED.test(byte));
    return isEscaped ? `%${code.toString(16).toUpperCase().padStart(2, "0")}` : byte;
  });
}

function withoutDotSegments(path: string): string | undefined {
  const segments: string[] = [];
  for (const segment of path.split("/")) {
    if (segment !== "." && segment !== "..") segments.push(segment);
    else if (segment === ".." && segments.pop() === undefined) return undefined;
  }
  return `/${segments.join("/")}`;
}

/** Parses a URL whose host may contain `*`. If it is invalid, returns the reason as a string. */
function parse(text: string): Url | string {
  const [, givenScheme, login, address = "", givenPath = "", rest = ""] = PARTS.exec(text) ?? [];
  if (givenScheme === undefined) return "it does not start with a scheme, such as https://";
  const scheme = asciiLowerCase(givenScheme);
  const [, host = address, digits = ""] = /^([^]*):([^:\]]*)$/.exec(address) ?? [];
  const port = digits.replace(/^0+(?=.)/, "");
  const path = withoutDotSegments(withNormalEscapes(givenPath));

  if (/^(?::|$)/.test(address) && (scheme !== "file" || port !== "")) return "it has no host";
  if (/[^\w.[:\]*-]/.test(host)) return "its host has a character that no host has";
  if (!/^(?:[1-9]\d*)?$/.test(port) || Number(port) > 65_535) return "its port is not from 1 to 65535";
  if (/%(?![\da-f]{2})/i.test(text)) return 'it has a "%" without two hexadecimal digits; write %25';
  if (path === undefined) return 'its path has a ".." that leaves the root';
  return {
    scheme,
    user: login && withNormalEscapes(login).split(":")[0],
    host: asciiLowerCase(host),
    port: USUAL_PORTS.includes(`${scheme}:${port}`) ? "" : port,
    path: path + withNormalEscapes(rest),
  };
}

/** The error does not repeat the URL, which may hold a password. */
export function parseUrl(text: string): Url {
  const url = parse(text);
  if (typeof url !== "string" && !url.host.includes("*")) return url;
  const reason = typeof url === "string" ? url : 'only a subsection may have a "*" in its host';
  throw new VerbatiniError("invalid-argument", `git cannot match this URL: ${reason}`);
}

/** Whether a host matches a pattern, in which `*` matches one whole label, as in `*.example.org`. */
function coversHost(pattern: string, host: string): boolean {
  const labelsOf = (name: string): string[] => (name === "" ? [] : name.replace(/\.$/, "").split("."));
  const wanted = labelsOf(pattern);
  const labels = labelsOf(host);
  return (
    wanted.length === labels.length && wanted.every((label, at) => label === "*" || label === labels[at])
  );
}

function closeness(subsection: string | undefined, url: Url): Closeness | undefined {
  if (subsection === undefined) return [0, 0, 0];
  const pattern = parse(subsection);
  if (typeof pattern === "string") return undefined;
  const { scheme, user, host, port, path } = pattern;
  const folder = path.endsWith("/") ? path : `${path}/`;
  const isSameServer = scheme === url.scheme && port === url.port && coversHost(host, url.host);
  const fits = isSameServer && (user === undefined || user === url.user) && `${url.path}/`.startsWith(folder);
  return fits ? [host.length, folder.length, Number(user !== undefined)] : undefined;
}

const compare = (a: Closeness, b: Closeness): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/**
 * Returns the entry that applies to a URL, for `section.name` or for each name in `section`. That is the last of
 * the entries whose subsection matches best. The results are sorted, and their keys have no subsection.
 */
export function entriesForUrl(entries: Iterable<GitEntry>, asked: string, url: Url): GitEntry[] {
  const wanted = asciiLowerCase(asked);
  const section = wanted.split(".")[0]!;
  const best = new Map<string, { entry: GitEntry; fit: Closeness }>();
  for (const entry of entries) {
    if (!entry.key.startsWith(`${section}.`)) continue;
    const key = section + entry.key.slice(entry.key.lastIndexOf("."));
    const fit = (wanted === section || wanted === key) && closeness(subsectionOf(entry.key, section), url);
    const rival = best.get(key);
    if (fit && (!rival || compare(fit, rival.fit) >= 0)) best.set(key, { entry, fit });
  }
  return [...best.keys()].sort().map((key) => ({ ...best.get(key)!.entry, key }));
}
