import { spawnSync } from "node:child_process";
import { builtPackage } from "@verbatini/testkit";
import { expect, it } from "vitest";

/** Makes a text larger and larger until a call refuses it, in a process whose heap is small. */
const GROW = String.raw`
  const { parse, stringify } = require("verbatini");
  const tulips = require("verbatini/tulips");
  const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");
  const shapes = {
    keys: (count) => numbered(count, (at) => "a_long_key_" + at + "=a value of some length\n"),
    items: (count) => "a[]=12\n".repeat(count),
    sections: (count) => numbered(count, (at) => "[s" + at + ".a.b]\n"),
    levels: (count) => "[" + "a.".repeat(count) + "a]",
    json: (count) => "a='[" + "{},".repeat(count) + "{}]'",
    escapes: (count) => "a=" + "x\\;".repeat(count),
  };
  const calls = [
    (text) => parse(text),
    (text) => stringify({ first: 1 }, { source: text }),
    (text) => stringify({ first: 1 }, { source: text, sort: true, preserveComments: true }),
    (text) => tulips.stringify([{ first: 1 }, ...tulips.parse("k=v\n" + text)]),
  ];
  const shape = process.argv[1];
  // To tulips a dotted name is one section.
  for (const call of shape === "levels" ? calls.slice(0, -1) : calls) {
    try {
      for (let count = 2000; ; count = Math.round(count * 1.5)) call(shapes[shape](count));
    } catch (error) {
      console.log(error.code);
    }
  }`;

it.each(["keys", "items", "sections", "levels", "json", "escapes"])(
  "refuses too many %s before the heap runs out",
  (shape) => {
    const parameters = ["--max-old-space-size=48", "-e", GROW, shape];
    const { status, stdout } = spawnSync(process.execPath, parameters, {
      cwd: builtPackage(),
      encoding: "utf8",
    });
    expect([status, new Set(stdout.trim().split("\n"))]).toEqual([0, new Set(["too-large"])]);
  },
  60_000,
);
