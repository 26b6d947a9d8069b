import { checkArgument, type Expected, nearest, type OptionTypes, quoted } from "@verbatini/core/internal";
import { misuse } from "./errors.ts";
import { isPlainObject, isValidator } from "./objects.ts";

/** Any function, including an asynchronous one. */
export const CALLABLE: Expected = ["a function", (value) => typeof value === "function"];

/** Refuses a known option of the wrong type. */
export function checkTypes(caller: string, options: object, types: OptionTypes): void {
  for (const [name, expected] of Object.entries(types)) {
    const value: unknown = Reflect.get(options, name);
    if (value !== undefined) checkArgument(`the option ${name} of ${caller}`, value, expected);
  }
}

/** Like `checkTypes`, but also refuses unknown options. */
export function checkOptions(caller: string, options: unknown, types: OptionTypes): void {
  const known = Object.keys(types);
  if (known.includes("validate") && isValidator(options))
    throw misuse(`a validator is an option of ${caller}; pass it as { validate }`);
  if (!isPlainObject(options))
    throw misuse(`the options of ${caller} must be an object; it takes ${known.join(", ")}`);
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const meant = nearest(name, known);
    const remedy = meant ? `did you mean ${meant}?` : `it takes ${known.join(", ")}`;
    throw misuse(`${caller} has no option ${quoted(name)}; ${remedy}`);
  }
  checkTypes(caller, options, types);
}
