import { inspect } from "node:util";
import { VerbatiniError } from "@verbatini/core";

function junk(): unknown[] {
  const cyclic: Record<string, unknown> = {};
  cyclic.self = cyclic;
  const objects = [[], [1], [[cyclic, cyclic]], new Map(), new Date(), /x/, Object.create(null), cyclic];
  return [undefined, null, 7.5, true, 1n, Symbol("x"), "", async () => true, ...objects];
}

/** Each way to spoil one argument, or one member of an argument that is a plain object. */
function* spoiled(args: readonly unknown[]): Iterable<unknown[]> {
  for (const [at, argument] of args.entries()) {
    for (const value of junk()) yield args.with(at, value);
    if (argument?.constructor !== Object) continue;
    for (const name of Object.keys(argument)) {
      for (const value of junk()) yield args.with(at, { ...argument, [name]: value });
    }
  }
}

/** Makes a sound call, and then the same with each wrong argument. Returns the errors that are not the library's own. */
export function rawErrors(call: (...args: never[]) => unknown, args: readonly unknown[]): string[] {
  Reflect.apply(call, undefined, args);
  return [...spoiled(args)].flatMap((wrong) => {
    try {
      Reflect.apply(call, undefined, wrong);
      return [];
    } catch (error) {
      return error instanceof VerbatiniError ? [] : `${inspect(wrong, { breakLength: Infinity })}: ${error}`;
    }
  });
}
