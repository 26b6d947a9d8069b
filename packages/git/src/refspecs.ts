import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { checkGitOptions } from "./arguments.ts";
import { checkText } from "./keys.ts";
import type { RefspecOptions } from "./types.ts";

const NOT_IN_A_REF = /[\0- \x7f~^:?[\\]|\.\.|@\{|(?:^|\/)(?:[./]|$)|\.lock(?:\/|$)|\.$|^@$/;
const OBJECT_ID = /^(?:[\da-f]{40}|[\da-f]{64})$/i;

export function isRefName(name: string): boolean {
  return !NOT_IN_A_REF.test(name) && name.indexOf("*") === name.lastIndexOf("*");
}

/** Returns the reason why git would reject a refspec, or `undefined` if it is valid. */
function faultOf(refspec: string, isFetch: boolean): string | undefined {
  const body = refspec.replace(/^[+^]/, "");
  const colon = body.lastIndexOf(":");
  const left = colon < 0 ? body : body.slice(0, colon);
  const source = left === "@" ? "HEAD" : left;
  const target = colon < 0 ? undefined : body.slice(colon + 1);
  const isGlob = source.includes("*");
  const named = (side: string): string | undefined =>
    isRefName(side) ? undefined : `${quoted(side)} cannot name a ref`;

  if (refspec.startsWith("^")) {
    return target !== undefined || OBJECT_ID.test(source)
      ? "a negative one is one ref or pattern"
      : named(source);
  }
  if (target === undefined ? isGlob && isFetch : isGlob !== target.includes("*")) {
    return 'a pattern needs a "*" on both sides of the colon';
  }
  if (isFetch) return (source ? named(source) : undefined) ?? (target ? named(target) : undefined);
  if (body === ":") return undefined;
  // If a push names its destination, the source may be any revision expression.
  return (isGlob ? named(source) : undefined) ?? named(target ?? source);
}

export function checkRefspec(refspec: string, { direction = "fetch" }: RefspecOptions): void {
  checkText("a refspec", refspec);
  const fault = faultOf(refspec, direction === "fetch");
  if (fault === undefined) return;
  throw new VerbatiniError(
    "invalid-value",
    `${quoted(refspec)} is not a ${direction} refspec: ${fault}; write [+]SOURCE:DESTINATION or ^SOURCE`,
  );
}

export function refspecKey(remote: string, options: RefspecOptions): string {
  checkGitOptions("a call for refspecs", options, "direction");
  if (typeof remote === "string" && remote !== "") return `remote.${remote}.${options.direction ?? "fetch"}`;
  throw new VerbatiniError("invalid-argument", "give the name of a remote");
}
