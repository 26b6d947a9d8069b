import type { Entry } from "@verbatini/core";

export type Setting = Pick<Entry, "section" | "key" | "value">;

export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export const placeOf = ({ file, line }: Place): string =>
  line === undefined ? `${file}` : `${file}:${line}`;

export function entryLine({ section, key, value }: Setting, withSection: boolean): string {
  const name = withSection && section !== null ? `${section}.${key}` : key;
  if (value === null) return name;
  // A multi-line value is quoted, so that its second line cannot be mistaken for another entry.
  return `${name}=${/[\r\n]/.test(value) ? JSON.stringify(value) : value}`;
}
