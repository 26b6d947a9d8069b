import { Mismatch, misuse, shown } from "../errors.ts";
import { DAY, offsetOf } from "./zones.ts";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

type Part =
  | "year"
  | "month"
  | "day"
  | "dayOfYear"
  | "weekday"
  | "hour"
  | "hour12"
  | "half"
  | "minute"
  | "second"
  | "millisecond"
  | "offset";

/** The components of a date and time that a text contains. */
export type Parts = { [Name in Part]?: number };

/** Splits a local time into components. `clock` is a `Date` whose UTC fields hold that local time. */
function partsOf(clock: Date, offset: number): Required<Parts> {
  const hour = clock.getUTCHours();
  const newYear = new Date(0).setUTCFullYear(clock.getUTCFullYear());
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    dayOfYear: Math.floor((clock.getTime() - newYear) / DAY) + 1,
    weekday: clock.getUTCDay(),
    hour,
    hour12: hour % 12 || 12,
    half: hour < 12 ? 0 : 1,
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    millisecond: clock.getUTCMilliseconds(),
    offset,
  };
}

interface Directive {
  readonly part: Part;
  readonly pattern: string;
  read(text: string): number;
  write(value: number): string;
}

const padded = (value: number, width: number): string => String(value).padStart(width, "0");

function digits(part: Part, width: number, pattern: string): Directive {
  return { part, pattern, read: Number, write: (value) => padded(value, width) };
}

function names(part: Part, all: readonly string[], first: number, length?: number): Directive {
  const words = all.map((name) => name.slice(0, length));
  return {
    part,
    pattern: words.join("|"),
    read: (text) => words.findIndex((word) => word.toLowerCase() === text.toLowerCase()) + first,
    write: (value) => words[value - first]!,
  };
}

function offset(colon: string): Directive {
  return {
    part: "offset",
    pattern: "Z|[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d){0,2}",
    read: offsetOf,
    write(value) {
      const units = new Date(Math.abs(value)).toISOString().slice(11, 19).replace(/:00$/, "");
      return (value < 0 ? "-" : "+") + units.replaceAll(":", colon);
    },
  };
}

/** Matches one or two digits. It prefers two that are in range, so that `930` in the format `%H%M` is 9:30. */
const upToTwo = (part: Part, inRange: string): Directive => digits(part, 2, `${inRange}|\\d|\\d\\d`);

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  "%Y": digits("year", 4, "\\d{4}"),
  "%y": {
    part: "year",
    pattern: "\\d{2}",
    read: (text) => Number(text) + (Number(text) < 69 ? 2000 : 1900),
    write: (year) => padded(year % 100, 2),
  },
  "%m": upToTwo("month", "0\\d|1[0-2]"),
  "%d": upToTwo("day", "[0-2]\\d|3[01]"),
  "%j": digits("dayOfYear", 3, "\\d{1,3}"),
  "%B": names("month", MONTHS, 1),
  "%b": names("month", MONTHS, 1, 3),
  "%A": names("weekday", WEEKDAYS, 0),
  "%a": names("weekday", WEEKDAYS, 0, 3),
  "%H": upToTwo("hour", "[01]\\d|2[0-3]"),
  "%I": upToTwo("hour12", "0\\d|1[0-2]"),
  "%p": names("half", ["AM", "PM"], 0),
  "%M": upToTwo("minute", "[0-5]\\d"),
  "%S": upToTwo("second", "[0-5]\\d"),
  "%f": {
    part: "millisecond",
    pattern: "\\d{1,9}",
    read: (text) => Number(text.padEnd(3, "0").slice(0, 3)),
    write: (value) => `${padded(value, 3)}000`,
  },
  "%z": offset(""),
  "%:z": offset(":"),
};

/** A format in the manner of `strftime`, with English names. */
export class TimeFormat {
  private readonly pieces: readonly (string | Directive)[];
  private readonly pattern: RegExp;

  constructor(format: string) {
    const expanded = format.replace(
      /%[%FT]/g,
      (short) => ({ "%F": "%Y-%m-%d", "%T": "%H:%M:%S" })[short] ?? short,
    );
    this.pieces = (expanded.match(/%:?[^]?|[^%]+/g) ?? []).map((piece) => {
      if (piece === "%%") return "%";
      if (!piece.startsWith("%")) return piece;
      const directive = DIRECTIVES[piece];
      if (directive) return directive;
      throw misuse(`a format has no ${shown(piece)}; it takes ${Object.keys(DIRECTIVES).join(" ")} %F %T %%`);
    });
    if (this.pieces.every((piece) => typeof piece === "string"))
      throw misuse(`the format ${shown(format)} has no directive; write it like "%d/%m/%Y"`);
    const source = this.pieces.map((piece) =>
      typeof piece === "string"
        ? piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+")
        : `(${piece.pattern})`,
    );
    this.pattern = new RegExp(`^${source.join("")}$`, "i");
  }

  /** Parses a text. Returns `undefined` if it does not match the format. */
  read(text: string): Parts | undefined {
    const match = this.pattern.exec(text);
    const directives = this.pieces.filter((piece) => typeof piece !== "string");
    return match
      ? Object.fromEntries(directives.map(({ part, read }, at) => [part, read(match[at + 1]!)]))
      : undefined;
  }

  write(instant: number, offset: number): string {
    const parts = partsOf(new Date(instant + offset), offset);
    const text = this.pieces
      .map((piece) => (typeof piece === "string" ? piece : piece.write(parts[piece.part])))
      .join("");
    const read = this.read(text);
    if (!read || (read.year ?? parts.year) !== parts.year)
      throw new Mismatch("the format cannot hold this year");
    return text;
  }
}

/**
 * Converts components to a local time in milliseconds. Refuses impossible ones, such as 31 April, 25:00 or a
 * wrong weekday.
 */
export function wallClockOf(parts: Parts): number {
  const { year = 1970, month = 1, day, dayOfYear, hour12, half = 0, minute = 0, second = 0 } = parts;
  const clock = new Date(0);
  if (dayOfYear === undefined) clock.setUTCFullYear(year, month - 1, day ?? 1);
  else clock.setUTCFullYear(year, 0, dayOfYear);
  clock.setUTCHours(parts.hour ?? ((hour12 ?? 0) % 12) + half * 12, minute, second, parts.millisecond ?? 0);
  const actual = partsOf(clock, parts.offset ?? 0);
  const knowsDay = parts.year !== undefined && (day ?? dayOfYear) !== undefined;
  const said = Object.entries(parts).filter(([part]) => knowsDay || part !== "weekday");
  if (said.some(([part, value]) => actual[part as Part] !== value))
    throw new Mismatch("there is no such date or time");
  return clock.getTime();
}
