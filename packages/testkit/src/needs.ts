import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";
import { hasReader, isReader } from "./readers.ts";

const known = new Map<string, boolean>();

/** Where a program is on the PATH, if it is. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

function isInstalled(name: string): boolean {
  if (!known.has(name)) known.set(name, isReader(name) ? hasReader(name) : findProgram(name) !== undefined);
  return known.get(name)!;
}

/** Stands in the report for tests that cannot run here. */
export function describeSkipped(title: string, reason: string): void {
  describe(title, () => it("did not run", ({ skip }) => skip(reason)));
}

/**
 * A `describe` for tests that need readers (the names that `readWith` takes) or programs on the PATH. If one is absent,
 * `body` is not called and the report shows a skip; under CI=true it shows a failure.
 */
export function describeWith(needs: string | readonly string[], title: string, body: () => void): void {
  const absent = [needs].flat().filter((name) => !isInstalled(name));
  if (absent.length === 0) return void describe(title, body);
  const reason = `not installed: ${absent.join(", ")}`;
  if (process.env.CI !== "true") return describeSkipped(title, reason);
  it(title, () => {
    throw new Error(reason);
  });
}
