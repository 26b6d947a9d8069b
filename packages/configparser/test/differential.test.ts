import { corpus, describeCorpus, describeWith } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { change, file, numeral, options as anyOptions, question, read, sample } from "./generators.ts";
import {
  type AnyParser,
  type Call,
  create,
  inOurs,
  inPython,
  IS_REFERENCE,
  makeCall,
  type Options,
  type Session,
} from "./python.ts";

const errorOf = (result: unknown): string | undefined => (result as { error?: string } | null)?.error;
const isRead = ([method]: Call): boolean => /^read(?:String|Bytes)$/.test(method);

/** How many calls can be compared: an older Python only up to a failed read, and not where that crashes it. */
function comparableBefore313({ calls }: Session, results: unknown[]): number {
  const failure = results.findIndex((result, at) => isRead(calls[at]!) && errorOf(result));
  if (failure < 0) return calls.length;
  return errorOf(results[failure]) === "AttributeError" ? failure : failure + 1;
}

/** Before 3.13 there is no unnamed section, and the search for several markers at once could miss the first. */
function suitingAnyPython(given: Options): Options {
  const { inlineCommentPrefixes: markers } = given;
  return {
    ...given,
    allowUnnamedSection: false,
    ...(markers && { inlineCommentPrefixes: markers.slice(-1) }),
  };
}

/** Compares the calls, and returns the names of the errors that came up. */
function expectAgreement(sessions: Session[], needs313: boolean): Set<string> {
  const results = inPython(sessions);
  sessions.forEach((session, at) => {
    const count = needs313 ? Infinity : comparableBefore313(session, results[at]!);
    expect(inOurs(session).slice(0, count), JSON.stringify(session)).toEqual(results[at]!.slice(0, count));
  });
  const text = JSON.stringify(results, (_, value) => (typeof value === "bigint" ? 0 : value));
  return new Set(text.match(/(?<="error":")\w+/g));
}

/** A call that is refused as unwritable has no counterpart in Python, so it is left out. */
function withoutRefused({ options, calls }: Session): Session {
  const parser = create(options);
  const refused = calls.findIndex((call) => {
    const error = errorOf(makeCall(parser, call));
    // Python is left half way by a `setSection` that fails.
    return error === "VerbatiniError" || (error !== undefined && call[0] === "setSection");
  });
  return refused < 0 ? { options, calls } : withoutRefused({ options, calls: calls.toSpliced(refused, 1) });
}

/** The raw values, in no order, and with no empty unnamed section, as that has no text. */
function valuesOf(sections: unknown): unknown {
  const rows = (sections as [string | null, [string, unknown][]][]).filter(([name]) => name !== null);
  const unnamed = (sections as typeof rows).find(([name]) => name === null) ?? (sections as typeof rows)[0]!;
  return [new Map(unnamed[1]), new Map(rows.map(([name, items]) => [name, new Map(items)]))];
}

function comparisons(needs313: boolean): void {
  const options = (needs313 ? anyOptions : anyOptions.map(suitingAnyPython))
    // Releases of 3.13 differ on what ${name} gives for a key with no value.
    .filter(({ interpolation, allowNoValue }) => !(interpolation === "extended" && allowNoValue));
  // Python 3.13.0 forgets the unnamed section at each read, which later releases mend.
  const layered = options.map((each) => ({ ...each, allowUnnamedSection: false }));

  it("reads random files under random options alike, and leaves the same behind an error", () => {
    const session = fc.record({ options, calls: fc.tuple(read, fc.constant<Call>(["dump"]), question) });
    const errors = expectAgreement(sample(session, 800), needs313);
    for (const name of [
      "Parsing",
      "MissingSectionHeader",
      "DuplicateSection",
      "DuplicateOption",
      "NoSection",
      "NoOption",
    ])
      expect(errors).toContain(`${name}Error`);
    for (const name of ["Syntax", "MissingOption", "Depth"])
      expect(errors).toContain(`Interpolation${name}Error`);
    expect(errors.has("MultilineContinuationError")).toBe(needs313);
  });

  it("agrees through several sources, changes and questions", () => {
    const calls = fc
      .tuple(read, fc.array(fc.oneof(read, change, change, question), { minLength: 3, maxLength: 8 }))
      .map(([first, rest]): Call[] => [first, ...rest, ["dump"]]);
    expectAgreement(sample(fc.record({ options: layered, calls }), 250).map(withoutRefused), needs313);
  });

  it("converts numbers and booleans alike", () => {
    const calls = [...sample(numeral, 600), "1".repeat(4300), "1".repeat(4301)].flatMap((value) =>
      ["getBigInt", "getFloat", "getBoolean"].map((method): Call => [
        method,
        "DEFAULT",
        "n",
        { vars: { n: value } },
      ]),
    );
    expectAgreement([{ options: {}, calls }], needs313);
  });

  it("writes what Python reads back the same, from a file and from a string", () => {
    const layout = fc.record(
      { spaceAroundDelimiters: fc.boolean(), sort: fc.boolean() },
      { requiredKeys: [] },
    );
    const script = fc.tuple(
      options,
      fc.array(file, { maxLength: 3 }),
      fc.array(change, { maxLength: 6 }),
      layout,
    );
    const scripts = sample(script, 400);
    const cases = scripts.flatMap(([options, texts, changes, layout]) => {
      const sound = texts
        .map((text): Call => ["readString", text.replace(/\r(?!\n)/g, "\n")])
        .filter((call) => !errorOf(makeCall(create(options), call)));
      const parser: AnyParser = create(options);
      for (const call of [...sound, ...changes]) makeCall(parser, call);
      const text = makeCall(parser, ["write", layout]);
      // Removing one of the constructor's defaults cannot be written, so the reader goes without those.
      const defaults = Object.entries(options.defaults ?? {}).filter(([key]) => parser.hasOption("", key));
      const again: Options = { ...options, defaults: Object.fromEntries(defaults) };
      const label = JSON.stringify({ options, sound, changes, layout, text });
      if (typeof text !== "string") {
        // Only a value that is merged in can still be refused: an empty one after the delimiter ": ", for one.
        expect(text, label).toEqual({ error: "VerbatiniError" });
        expect(sound.length > 1 || (sound.length === 0 && options.defaults !== undefined), label).toBe(true);
        return [];
      }
      const expected = valuesOf(makeCall(parser, ["dump"]));
      return ["readString", "readBytes"].map((method) => ({
        session: { options: again, calls: [[method, text], ["dump"]] as Call[] },
        expected,
        label,
      }));
    });
    expect(cases.length / 2).toBeGreaterThan(scripts.length * 0.95);
    inPython(cases.map(({ session }) => session)).forEach(([error, sections], at) => {
      expect([error, valuesOf(sections)], cases[at]!.label).toEqual([null, cases[at]!.expected]);
    });
  });

  describeCorpus("the corpus", () => {
    const variants: Options[] = [
      {},
      { raw: true, strict: false },
      { interpolation: "extended", allowNoValue: true, strict: false, inlineCommentPrefixes: [";"] },
      { keepsCase: true, emptyLinesInValues: false, allowUnnamedSection: needs313, delimiters: ["="] },
    ];

    it("reads alike, and prints back", () => {
      const texts = corpus("python").map(({ bytes }) => Buffer.from(bytes).toString());
      const sessions = texts.flatMap((text) =>
        variants.map((options): Session => ({ options, calls: [["readBytes", text], ["dump"]] })),
      );
      expectAgreement(sessions, needs313);
      for (const { options, calls } of sessions) {
        const parser = create(options);
        makeCall(parser, calls[0]!);
        expect(parser.toString()).toBe(calls[0]![1]);
      }
    });
  });
}

describeWith("python", "against Python's configparser", () => {
  const title = "with the unnamed section, several inline markers, and the calls after a failed read";
  if (IS_REFERENCE) return void describe(title, () => comparisons(true));
  it(title, ({ skip }) => skip("needs Python 3.13; install it, or name it in VERBATINI_PYTHON"));
  describe("in what an older one has", () => comparisons(false));
});

it("prints back any text under any options, whether or not it could be read", () => {
  for (const [chosen, call] of sample(fc.tuple(anyOptions, read), 500)) {
    const parser = create(chosen);
    makeCall(parser, call);
    expect(parser.toString()).toBe(call[1]);
  }
});
