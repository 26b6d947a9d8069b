import { misuse, shown } from "../errors.ts";

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = (instant: number) => number;

/** Reads `Z`, `+02`, `+0200`, `+02:00` or `+02:00:30`. */
export function offsetOf(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  const size = (hours * 60 + minutes) * MINUTE + seconds * 1000;
  return text.startsWith("-") ? 0 - size : size;
}

/** `UTC`, `local` or an IANA name. */
export function zoneNamed(name: string): Zone {
  if (name === "UTC") return () => 0;
  const clockIn = (timeZone: string | undefined): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  let clock: Intl.DateTimeFormat | undefined;
  try {
    // The local zone is looked up on first use, so that a program can set `TZ` after declaring its fields.
    if (name !== "local") clock = clockIn(name);
  } catch {
    throw misuse(`${shown(name)} is no time zone; give "UTC", "local" or a name such as "Europe/Paris"`);
  }
  return (instant) => {
    const parts = (clock ??= clockIn(undefined)).formatToParts(instant);
    return offsetOf(parts.find((part) => part.type === "timeZoneName")!.value.slice("GMT".length));
  };
}

/** The first instant at which a zone's clocks show a time; none if they skip it. */
export function instantAt(wallClock: number, zone: Zone): number | undefined {
  return [zone(wallClock - DAY), zone(wallClock + DAY)]
    .map((offset) => wallClock - offset)
    .find((instant) => instant + zone(instant) === wallClock);
}
