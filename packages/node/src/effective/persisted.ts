import { sectionRules } from "@verbatini/core/internal";
import type { Task } from "../task.ts";
import type { Reading } from "./reading.ts";

/** MySQL nests its variables in two or three levels of objects, depending on the version. */
const MOST_LEVELS = 3;

/** The variables in such objects, each of which is `"name": { "Value": "text" }`. */
function variablesIn(group: unknown, levels: number): [key: string, value: string][] {
  if (typeof group !== "object" || group === null || levels === 0) return [];
  return Object.entries(group).flatMap(([key, member]: [string, { Value?: unknown } | null]) =>
    typeof member?.Value === "string"
      ? [[key, member.Value] as [string, string]]
      : variablesIn(member, levels - 1),
  );
}

/** Reads the JSON file in which a server keeps the settings that it was told to persist. */
export function* readPersisted(file: string, section: string, reading: Reading): Task<void> {
  const { disk, grammar } = reading;
  // The folder is usually closed to other users, who then cannot tell whether there is such a file.
  if (!disk.stat(file)) return;
  let variables: [string, string][];
  try {
    variables = variablesIn(JSON.parse(new TextDecoder().decode(yield* disk.bytes(file))), MOST_LEVELS);
  } catch {
    return reading.warn("not-followed", "this file cannot be read, and may override any setting", file);
  }
  const block = { section, id: sectionRules(grammar).idOf(section) };
  reading.files.add(file);
  for (const [key, value] of variables) reading.assign(block, { key, value, line: 1 }, file);
}
