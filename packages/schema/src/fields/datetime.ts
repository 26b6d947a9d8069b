import { Mismatch, orMismatch } from "../errors.ts";
import { checkedString } from "./text.ts";
import { type Parts, TimeFormat, wallClockOf } from "./time-format.ts";
import type { ValueType } from "./type.ts";
import { DAY, instantAt, MINUTE, type Zone, zoneNamed } from "./zones.ts";

/** The extra options of `field.datetime`. */
export interface DatetimeOptions {
  /**
   * A `strftime` format, such as `%d/%m/%Y`. The default is ISO 8601: a date, optionally with a time and an
   * offset.
   */
  format?: string | undefined;
  /**
   * The time zone of a value that has no offset: `UTC` (the default), `local`, or a name such as `Europe/Paris`.
   */
  timeZone?: string | undefined;
}

const ISO = /^\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Returns the format of an ISO 8601 text, extended if necessary so that it can express `wallClock` exactly. */
function isoFormat(text: string, wallClock = 0): TimeFormat | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, mark, seconds, fraction, offset] = match;
  const hasFraction = fraction !== undefined || wallClock % 1000 !== 0;
  const hasSeconds = seconds !== undefined || wallClock % MINUTE !== 0;
  if (mark === undefined && wallClock % DAY === 0) return new TimeFormat("%F");
  const time = `%H:%M${hasSeconds || mark === undefined ? ":%S" : ""}${hasFraction ? ".%f" : ""}`;
  const zone = offset === undefined ? "" : /\d{4}/.test(offset) ? "%z" : "%:z";
  return new TimeFormat(`%F${mark ?? "T"}${time}${zone}`);
}

function instantOf(parts: Parts, zone: Zone): number {
  const wallClock = wallClockOf(parts);
  if (parts.offset !== undefined) return wallClock - parts.offset;
  const instant = instantAt(wallClock, zone);
  if (instant !== undefined) return instant;
  // If daylight saving time skips midnight, the day starts at the moment of the change.
  if ((parts.hour ?? parts.hour12) === undefined && instantAt(wallClock + DAY / 2, zone) !== undefined)
    return wallClock - zone(wallClock - DAY);
  throw new Mismatch("the clocks skip this time");
}

function checkedInstant(value: unknown): number {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.getTime();
  throw new Mismatch(value instanceof Date ? undefined : "assign a Date");
}

/**
 * Whether this is the second time that the clocks show this time, as when daylight saving time ends. The text
 * then needs an offset.
 */
const isRepeat = (instant: number, zone: Zone): boolean =>
  instantAt(instant + zone(instant), zone) !== instant;

function writeIso(instant: number, zone: Zone, previous: string): string {
  let model = ISO.test(previous) ? previous : "1970-01-01T00:00:00Z";
  let offset = isoFormat(model)!.read(model)?.offset;
  if (offset === undefined && isRepeat(instant, zone)) [model, offset] = ["1970-01-01T00:00:00Z", 0];
  offset ??= zone(instant);
  const text = isoFormat(model, instant + offset)!.write(instant, offset);
  const short = /\.\d{4}/.test(model) ? text : text.replace(/(\.\d{3})000/, "$1");
  return /z$/i.test(model) ? short.replace("+00:00", "Z") : short;
}

function writeFormatted(instant: number, zone: Zone, format: TimeFormat, previous: string): string {
  const text = format.write(instant, format.read(previous)?.offset ?? zone(instant));
  const { offset, hour, hour12 } = format.read(text)!;
  if (offset === undefined && (hour ?? hour12) !== undefined && isRepeat(instant, zone))
    throw new Mismatch("the clocks show this time twice; add %z to the format");
  return text;
}

export function datetimeType(options: DatetimeOptions): Omit<ValueType, "name"> {
  const format = options.format === undefined ? undefined : new TimeFormat(options.format);
  const zone = zoneNamed(options.timeZone ?? "UTC");
  function decode(stored: unknown): Date {
    if (stored instanceof Date) return new Date(checkedInstant(stored));
    const text = checkedString(stored).trim();
    const parts = (format ?? isoFormat(text))?.read(text);
    if (!parts) throw new Mismatch();
    return new Date(instantOf(parts, zone));
  }
  return {
    expected: format ? `a date as ${options.format}` : "an ISO 8601 date",
    decode,
    declared(given) {
      if (typeof given !== "string") return given;
      const date = orMismatch(() => decode(given));
      // The definition refuses an invalid date, and can name the field.
      return date instanceof Mismatch ? new Date(NaN) : date;
    },
    encode(value, _context, previous) {
      const instant = checkedInstant(value);
      if (previous instanceof Date) return new Date(instant);
      // No format has room for more, and the zone's clocks end shortly after.
      if (Math.abs(instant) > 10_000 * 366 * DAY) throw new Mismatch("the format cannot hold this year");
      const model = typeof previous === "string" ? previous : "";
      return format ? writeFormatted(instant, zone, format, model) : writeIso(instant, zone, model);
    },
  };
}
