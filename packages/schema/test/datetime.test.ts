import { defineConfig, field } from "@verbatini/schema";
import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { open, read, written } from "./helpers.ts";

const PARIS = "Europe/Paris";
const instant = (text, format?, timeZone?) =>
  read(field.datetime({ format, timeZone }), `k = ${text}`).toISOString();

afterEach(() => vi.unstubAllEnvs());

it.each([
  ["18/11/1982", "%d/%m/%Y", "1982-11-18T00:00:00.000Z"],
  ["1/2/2024", "%d/%m/%Y", "2024-02-01T00:00:00.000Z"],
  ["29/02/2024", "%d/%m/%Y", "2024-02-29T00:00:00.000Z"],
  ["01/01/0050", "%d/%m/%Y", "0050-01-01T00:00:00.000Z"],
  ["31/12/68", "%d/%m/%y", "2068-12-31T00:00:00.000Z"],
  ["01/01/69", "%d/%m/%y", "1969-01-01T00:00:00.000Z"],
  ["20240305", "%Y%m%d", "2024-03-05T00:00:00.000Z"],
  ["tue, 5 MAR 2024", "%a, %d %b %Y", "2024-03-05T00:00:00.000Z"],
  ["2024.366 (5%)", "%Y.%j (5%%)", "2024-12-31T00:00:00.000Z"],
  ["12:05 AM", "%I:%M %p", "1970-01-01T00:05:00.000Z"],
  ["12:05 PM", "%I:%M %p", "1970-01-01T12:05:00.000Z"],
  ["2024-03-05 10:00:01.25 -0330", "%F %T.%f %z", "2024-03-05T13:30:01.250Z"],
  ["2024-03-05", undefined, "2024-03-05T00:00:00.000Z"],
  ["2024-03-05 10:30", undefined, "2024-03-05T10:30:00.000Z"],
  ["2024-03-05T10:30:00.123456+02:00", undefined, "2024-03-05T08:30:00.123Z"],
])("reads %s as %s", (text, format, iso) => expect(instant(text, format)).toBe(iso));

it.each([
  ["31/04/2024", "%d/%m/%Y"],
  ["29/02/2023", "%d/%m/%Y"],
  ["29/02/1900", "%d/%m/%Y"],
  ["00/01/2024", "%d/%m/%Y"],
  ["01/13/2024", "%d/%m/%Y"],
  ["2023 366", "%Y %j"],
  ["24:00", "%H:%M"],
  ["10:60", "%H:%M"],
  ["13:00 PM", "%I:%M %p"],
  ["Monday 2024-03-05", "%A %F"],
  ["2024-02-30", undefined],
])("refuses the impossible %s", (text, format) => {
  expect(() => instant(text, format)).toThrow("there is no such date or time");
});

it("refuses another format, and a format that it does not know", () => {
  expect(() => instant("2024-03-05", "%d/%m/%Y")).toThrow('expected a date as %d/%m/%Y, found "2024-03-05"');
  expect(() => instant("March 5")).toThrow("expected an ISO 8601 date");
  expect(() => field.datetime({ format: "%Q" })).toThrow('a format has no "%Q"');
  expect(() => field.datetime({ format: "DD/MM/YYYY" })).toThrow("has no directive");
  expect(() => field.datetime({ timeZone: "Paris" })).toThrow("is no time zone");
});

it("uses the machine's zone only on request", () => {
  vi.stubEnv("TZ", "America/New_York");
  expect(instant("05/03/2024", "%d/%m/%Y")).toBe("2024-03-05T00:00:00.000Z");
  expect(instant("05/03/2024", "%d/%m/%Y", "local")).toBe("2024-03-05T05:00:00.000Z");
});

it("knows when the clocks change", () => {
  expect(instant("2024-07-01 12:00", undefined, PARIS)).toBe("2024-07-01T10:00:00.000Z");
  expect(() => instant("2024-03-31 02:30", undefined, PARIS)).toThrow("the clocks skip this time");
  expect(instant("2024-10-27 02:30", undefined, PARIS)).toBe("2024-10-27T00:30:00.000Z");
  expect(instant("2018-11-04", undefined, "America/Sao_Paulo")).toBe("2018-11-04T03:00:00.000Z");

  const second = new Date("2024-10-27T01:30:00Z");
  expect(written(field.datetime({ timeZone: PARIS }), "k = 2024-01-01 10:00", second)).toBe(
    "k = 2024-10-27T01:30:00Z",
  );
  const formatted = field.datetime({ format: "%F %H:%M", timeZone: PARIS });
  expect(() => written(formatted, "k = 2024-01-01 10:00", second)).toThrow("show this time twice");
});

it.each([
  ["1/2/2024", "%d/%m/%Y", "2024-02-01T00:00Z", "1/2/2024"],
  ["1/2/2024", "%d/%m/%Y", "2025-03-04T23:59Z", "04/03/2025"],
  ["2024-01-01 10:00 +0530", "%F %H:%M %z", "2025-03-04T00:00Z", "2025-03-04 05:30 +0530"],
  ["2024-01-01", undefined, "2025-03-04T00:00Z", "2025-03-04"],
  ["2024-01-01", undefined, "2025-03-04T10:00Z", "2025-03-04T10:00:00"],
  ["2024-01-01 08:00", undefined, "2025-03-04T10:00Z", "2025-03-04 10:00"],
  ["2024-01-01T08:00:00Z", undefined, "2025-03-04T10:00:00.5Z", "2025-03-04T10:00:00.500Z"],
  ["2024-01-01T08:00:00-05:00", undefined, "2025-03-04T10:00Z", "2025-03-04T05:00:00-05:00"],
])("over %s (%s) writes %s", (before, format, iso, after) => {
  expect(written(field.datetime({ format }), `k = ${before}`, new Date(iso))).toBe(`k = ${after}`);
});

it.each([[new Date(NaN)], ["2024-01-01"], [new Date("1950-01-01")], [new Date(8e15)]])(
  "refuses to write %o",
  (value) => {
    expect(() => written(field.datetime({ format: "%d/%m/%y" }), "k = 01/01/24", value)).toThrow(
      "expected a date",
    );
  },
);

it("hands out copies", () => {
  const { s } = open(field.datetime({ default: new Date(0) }), "");
  s.k.setUTCFullYear(2000);
  expect(s.k).toEqual(new Date(0));
});

it("reads back any instant, in any zone and after any model", () => {
  const zones = fc.constantFrom("UTC", PARIS, "Australia/Lord_Howe", "America/St_Johns", "Pacific/Apia");
  const models = fc.constantFrom(
    "2024-01-01",
    "2024-01-01 10:00",
    "2024-01-01T10:00:00.5+0545",
    "2024-01-01T10:00Z",
  );
  const dates = fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true });
  const property = fc.property(zones, models, dates, (timeZone, model, date) => {
    const { s } = open(field.datetime({ timeZone }), `[s]\nk = ${model}\n`);
    s.k = date;
    expect(s.k).toEqual(date);
  });
  fc.assert(property, seeded(100));
});

describe("a date that is declared as text", () => {
  it("is read in the field's format and zone", () => {
    const options = { format: "%d/%m/%Y", timeZone: "Europe/Paris" };
    const Trip = defineConfig({
      start: field.datetime({ ...options, default: "14/07/2024" }),
      end: field.datetime({ value: "2024-08-01" }),
    });
    expect({ ...Trip.load() }).toEqual({ start: new Date("2024-07-13T22:00Z"), end: new Date("2024-08-01") });
    expect(Trip.template()).toContain("start = 14/07/2024\n");
    expect(() => defineConfig({ start: field.datetime({ ...options, default: "2024-07-14" }) })).toThrow(
      /^the default of start must be a date as %d\/%m\/%Y$/,
    );
  });
});
