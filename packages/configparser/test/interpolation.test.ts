import {
  BasicInterpolation,
  EnvironmentInterpolation,
  ExtendedInterpolation,
  Interpolation,
  InterpolationError,
} from "@verbatini/configparser";
import { describe, expect, it } from "vitest";
import { errorOf, parse } from "./helpers.ts";

/** `k0` refers `width` times to `k1`, and so on down to `last`. */
function ladder(steps: number, width: number, last: string, refer: (name: string) => string): string {
  const lines = Array.from({ length: steps }, (_, at) => `k${at} = ${refer(`k${at + 1}`).repeat(width)}\n`);
  return `[s]\n${lines.join("")}k${steps} = ${last}\n`;
}

describe.each([
  ["basic", BasicInterpolation, (name: string) => `%(${name})s`],
  ["extended", ExtendedInterpolation, (name: string) => `\${s:${name}}`],
])("%s interpolation", (_, Kind, refer) => {
  const get = (text: string, maxLength?: number) =>
    parse(text, { interpolation: new Kind({ maxLength }) }).get("s", "k0");

  it("goes ten levels deep", () => {
    expect(get(ladder(10, 1, "x", refer))).toBe("x");
    expect(errorOf(() => get(ladder(11, 1, "x", refer))).name).toBe("InterpolationDepthError");
  });

  it("caps the size, at once even if the references lead to nothing", () => {
    const error = errorOf(() => get(ladder(10, 50, "x", refer)));
    expect(error).toBeInstanceOf(InterpolationError);
    expect(error).toMatchObject({ name: "InterpolationSizeError", code: "too-large", file: "app.ini" });
    expect(get(ladder(10, 50, "", refer))).toBe("");
    expect(get(ladder(2, 10, "x", refer), 100)).toHaveLength(100);
    expect(errorOf(() => get(ladder(2, 10, "x", refer), 99)).name).toBe("InterpolationSizeError");
  });

  it("names the line of a bad reference", () => {
    const error = errorOf(() => get(`[s]\n\nk0 = ${refer("none")}\n`));
    expect(error).toMatchObject({
      name: "InterpolationMissingOptionError",
      section: "s",
      option: "k0",
      lineno: 3,
    });
  });
});

describe("environment interpolation", () => {
  const env = { HOME: "/h", ODD: "%(a)s$HOME${a}", A: "from the environment" };
  const over = (inner: Interpolation | null | undefined, text: string) =>
    parse(`[s]\na = $HOME/a\n${text}\n`, { interpolation: new EnvironmentInterpolation(inner, { env }) });

  it.each([
    [undefined, "%(a)s ${HOME}b $$HOME 5$ 5%%", "/h/a /hb $HOME 5$ 5%"],
    [null, "%(a)s $HOME", "%(a)s /h"],
    [
      new ExtendedInterpolation(),
      "${a} ${s:a} ${A} $A ${HOME} $$HOME",
      "/h/a /h/a /h/a from the environment /h $HOME",
    ],
  ])("composes with %o", (inner, raw, value) => {
    const parser = over(inner, `k = ${raw}\nodd = \${ODD}`);
    expect([parser.get("s", "k"), parser.get("s", "odd")]).toEqual([value, env.ODD]);
    parser.set("s", "new", "$HOME");
    expect(parser.toString()).toBe(`[s]\na = $HOME/a\nk = ${raw}\nodd = \${ODD}\nnew = $HOME\n`);
  });

  it.each(["$NONE", "${NONE}", "$constructor"])("refuses %s, which is not set", (raw) => {
    expect(errorOf(() => over(undefined, `k = ${raw}`).get("s", "k")).name).toBe(
      "InterpolationMissingOptionError",
    );
  });

  it("is off unless asked for", () => {
    expect(parse("[s]\nk = $PATH\n").get("s", "k")).toBe("$PATH");
  });
});

describe("hooks", () => {
  class Hex extends Interpolation {
    override beforeRead(_parser: unknown, _section: unknown, _option: string, value: string): string {
      return Buffer.from(value, "hex").toString();
    }

    override beforeWrite(_parser: unknown, _section: unknown, _option: string, value: string): string {
      return Buffer.from(value).toString("hex");
    }
  }

  it("stand between the text and the stored values", () => {
    const parser = parse("[s]\na=61\n", { interpolation: new Hex() });
    parser.set("s", "b", "b");
    expect([parser.items("s"), parser.toString()]).toEqual([
      [
        ["a", "a"],
        ["b", "b"],
      ],
      "[s]\na=61\nb=62\n",
    ]);
  });

  it("can be a plain object", () => {
    const parser = parse("[s]\na = 1\n", {
      interpolation: {
        beforeGet: (_parser, section, option, value, values) =>
          `${section}.${option}=${value},${values.get("v")}`,
        beforeSet: (_parser, _section, _option, value) => value.trim(),
      },
    });
    parser.set("s", "a", " 2 ");
    expect(parser.get("s", "a", { vars: { V: 3 } })).toBe("s.a=2,3");
  });
});
