// Tells from its first lines what form a file has, for a file whose program is unknown.
import { type SampledLine, sampleLines, type Shape } from "./shapes.ts";

/** What a file's content shows. */
export interface Form {
  /** How its settings are written. */
  readonly settings: "assignments" | "spaced" | "script";
  /** Set if no line shows that, or as many lines have another form. */
  readonly isDoubtful?: boolean;
  /** The evidence, as `verbatini dialect` prints it. */
  readonly reason: string;
  /** Set for a file that is no list of settings: what it is instead, such as "YAML". */
  readonly foreign?: string | undefined;
  /** Whether such a file has assignments at its top level all the same, so that one more can go there. */
  readonly hasTopKeys?: boolean;
  readonly hasHeaders?: boolean;
  /** Whether a `key value` line ends with a comment. */
  readonly hasInlineComments?: boolean;
}

const SHELL_SHEBANG = /^\ufeff?#![ \t]*\S*\/(?:env[ \t]+(?:-\S+[ \t]+)*)?(?:[bd]?a|m?k|z)?sh(?:\s|$)/;
const SCRIPT: Form = { settings: "script", reason: "it starts with a shell's shebang" };
const INI: Form = { settings: "assignments", reason: "its lines are those of INI" };
const NO_FORM: Form = { ...INI, isDoubtful: true, reason: "its lines do not show how settings are written" };

/** After this many assignments and nothing else, the rest of the sample is not read. */
const ENOUGH_ASSIGNMENTS = 24;

export const hasShellShebang = (source: string): boolean =>
  source.lastIndexOf("#!", 1) >= 0 && SHELL_SHEBANG.test(source.slice(0, 100));

/** The sampled lines of a file, which can be asked for by shape. */
class Sample {
  readonly lines: readonly SampledLine[];

  constructor(lines: readonly SampledLine[]) {
    this.lines = lines;
  }

  of(...shapes: Shape[]): SampledLine[] {
    return this.lines.filter(({ shape }) => shapes.includes(shape));
  }

  count(...shapes: Shape[]): number {
    return this.of(...shapes).length;
  }

  /** The lines of a shape that have an indented line below them. */
  openers(...shapes: Shape[]): SampledLine[] {
    return this.lines.filter(
      ({ shape, indent }, at) => shapes.includes(shape) && (this.lines[at + 1]?.indent ?? 0) > indent,
    );
  }
}

/** Whether `key value` lines are rows after all: their first words differ, and each has the same four or more fields. */
function areRows(spaced: readonly SampledLine[]): boolean {
  const fields = spaced.map(({ text }) => text.split(/\s+/));
  const [first = []] = fields;
  return (
    first.length > 3 &&
    fields.every(({ length }) => length === first.length) &&
    fields.some(([key]) => key !== first[0])
  );
}

/** What a file without headers is if it is no list of settings, and the line that shows it. */
function findForeign(sample: Sample): [what: string, evidence: SampledLine] | undefined {
  const { lines } = sample;
  const [assignments, spaced] = [sample.count("assignment"), sample.of("spaced")];
  const settings = assignments + sample.count("colon") + spaced.length;
  const tag = sample.of("tag").find(({ text }) => /^<[/?]|<\/|\/>|="/.test(text));
  const topAssignments = sample.of("assignment").filter(({ indent }) => indent === 0).length;
  const [brace] = sample.of("brace");
  const nested = lines.find(({ shape, text, indent }, at) => {
    const next = lines[at + 1];
    const opens = shape === "colon" && text.endsWith(":") && next !== undefined;
    return (
      text === "---" || (opens && (next.shape === "item" || (next.shape === "colon" && next.indent > indent)))
    );
  });
  if (tag && tag.number < (brace?.number ?? Infinity)) return ["tags", tag];
  if (nested && !(brace && brace.number < nested.number) && sample.count("colon", "item") > topAssignments)
    return ["YAML", nested];
  if (brace) return ["blocks in braces", brace];
  if (sample.count("item") > settings) return ["YAML", sample.of("item")[0]!];
  if (sample.count("row") > settings) return ["a table", sample.of("row")[0]!];
  if (spaced.length === settings && areRows(spaced)) return ["a table", spaced[0]!];
  if (sample.count("text", "row") > settings + sample.count("word", "unclear"))
    return ["free text or code", sample.of("text", "row")[0]!];
  const opener = sample.openers("spaced", "word").find(({ text }) => !text.endsWith("\\"));
  const isIndented = spaced.filter(({ indent }) => indent > 0).length * 4 >= spaced.length;
  return opener && isIndented && spaced.length * 2 > settings ? ["indented blocks", opener] : undefined;
}

function spacedForm(sample: Sample): Form {
  const spaced = sample.of("spaced");
  return {
    settings: "spaced",
    reason: `it has "key value" lines, such as line ${spaced[0]!.number}`,
    hasHeaders: sample.count("header") > 0,
    hasInlineComments: spaced.some(({ text }) => /\s#\s/.test(text)),
  };
}

function formOfSample(sample: Sample): Form | undefined {
  const [assigned, spaced] = [sample.count("assignment", "colon"), sample.count("spaced")];
  if (sample.count("header") > 0) {
    const isSpaced = assigned === 0 && spaced > Math.max(sample.count("word", "unclear", "text", "row"), 1);
    return isSpaced ? spacedForm(sample) : INI;
  }
  // A block of logrotate's can hold a script.
  const [first] = sample.of("command", "brace").filter(({ text }) => !/\(\)|^[{}]/.test(text));
  const command = first?.shape === "command" ? first : undefined;
  const assignments = sample.of("assignment");
  if (command && !assignments.some(({ text, indent }) => indent === 0 && /^[\w.-]+\s+[:+?]?=/.test(text)))
    return { settings: "script", reason: `line ${command.number} is a shell's` };
  const [foreign, evidence] = findForeign(sample) ?? [];
  if (foreign) {
    const topKeys = assignments.filter(({ text, indent }) => indent === 0 && !text.endsWith(";"));
    // The `key value` lines of nginx and its like end with a mark that setting a value would lose.
    const isSpaced = spaced > assigned && !sample.lines.some(({ text }) => text.endsWith(";"));
    return {
      ...(isSpaced && /tags|blocks/.test(foreign) ? spacedForm(sample) : INI),
      reason: `line ${evidence!.number} looks like ${foreign}, so it is no list of settings`,
      foreign,
      hasTopKeys: !isSpaced && topKeys.length > 0 && foreign !== "YAML",
    };
  }
  const others = sample.count("text", "row", "item", "tag");
  if (spaced > assigned) return { ...spacedForm(sample), isDoubtful: spaced <= 2 * others };
  if (assigned > spaced + others) return INI;
  return assigned > 0 ? NO_FORM : undefined;
}

/** Whether a line is more of the value of the assignment above it, and so says nothing of the file's form. */
const isIndentedText = ({ shape, indent }: SampledLine, above: SampledLine | undefined): boolean =>
  above?.shape === "assignment" && indent > above.indent && shape !== "header" && shape !== "assignment";

/** The live lines decide. The commented-out ones count where those show nothing, as in a stock file of defaults. */
export function formOf(source: string): Form {
  if (hasShellShebang(source)) return SCRIPT;
  const live: SampledLine[] = [];
  let hasHeader = false;
  let isAfterBackslash = false;
  let assignments = 0;
  for (const line of sampleLines(source, "live")) {
    // An INI text can be the value of a key in YAML.
    if (line.indent > 0 && !hasHeader && line.shape === "header" && live[0]?.shape === "colon") continue;
    const continues = isAfterBackslash || isIndentedText(line, live.at(-1));
    isAfterBackslash = line.text.endsWith("\\");
    if (continues) continue;
    live.push(line);
    hasHeader ||= line.shape === "header";
    if (line.shape !== "assignment") continue;
    if (hasHeader || (++assignments === live.length && assignments === ENOUGH_ASSIGNMENTS)) return INI;
  }
  return formOfSample(new Sample(live)) ?? formOfComments([...sampleLines(source, "commented-out")]);
}

/** Comments have examples and stray sentences among them, so only the shape that most of them have counts. */
function formOfComments(lines: readonly SampledLine[]): Form {
  const sample = new Sample(lines);
  const [spaced, rows] = [sample.count("spaced"), sample.of("row")];
  const assigned = sample.count("assignment", "header", "command");
  if (assigned > 0 && assigned >= Math.max(spaced, rows.length, sample.count("text"))) return INI;
  if (spaced > 0 && spaced >= Math.max(rows.length, sample.count("text")))
    return { ...spacedForm(sample), hasHeaders: false };
  if (rows.length < 2) return NO_FORM;
  const reason = `line ${rows[0]!.number} looks like a table, so it is no list of settings`;
  return { ...INI, reason, foreign: "a table" };
}
