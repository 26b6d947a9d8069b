export const KB = 1024;
export const MB = 1024 * KB;

const WORDS =
  "cache remote timeout worker limit buffer retry index mirror socket queue policy branch token path level".split(
    " ",
  );

/** A seeded generator of random integers below a bound. */
function seededRandom(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

/** Makes V8 store a text as one flat string, as it does for text that was read from a file. */
export const flat = (text) => Buffer.from(text).toString();

const LAYOUTS = {
  ini: { header: (name) => `[${name}]`, section: (name) => name, indent: "", marker: ";" },
  git: {
    header: (name) => `[remote "${name}"]`,
    section: (name) => `remote.${name}`,
    indent: "\t",
    marker: "#",
  },
};

/**
 * A file that every peer can read, and a key in its middle. Sections have 4 to 19 keys. In a comment-heavy file each key
 * has 1 to 5 comment lines and a blank line; in an entry-heavy one each tenth key has one comment line.
 */
export function generate(dialect, kind, size) {
  const { header, section, indent, marker } = LAYOUTS[dialect];
  const random = seededRandom(size);
  const word = () => WORDS[random(WORDS.length)];
  const words = (count, joint) => Array.from({ length: count }, word).join(joint);
  const values = [
    () => random(100_000),
    word,
    () => `/${words(3, "/")}`,
    () => words(4, " "),
    () => `https://${word()}.example/${word()}`,
  ];
  const lines = [];
  let length = 0;
  let target;
  const write = (line) => (length += lines[lines.push(`${line}\n`) - 1].length);
  for (let number = 0; length < size; number++) {
    const name = `${word()}-${number}`;
    write(header(name));
    for (let count = 4 + random(16); count > 0 && length < size; count--) {
      const key = `${words(2, "-")}${count}`;
      const comments = kind === "comment-heavy" ? 1 + random(5) : Number(random(10) === 0);
      for (let left = comments; left > 0; left--) write(`${indent}${marker} ${words(4 + random(7), " ")}`);
      write(`${indent}${key} = ${values[random(values.length)]()}`);
      if (kind === "comment-heavy") write("");
      if (length >= size / 2) target ??= { section: section(name), header: header(name).slice(1, -1), key };
    }
    if (kind === "entry-heavy") write("");
  }
  return { name: `${dialect}, ${kind}`, dialect, text: flat(lines.join("")), ...target };
}

/** The four generated files of a size. */
export function inputsOf(size) {
  return ["ini", "git"].flatMap((dialect) =>
    ["comment-heavy", "entry-heavy"].map((kind) => generate(dialect, kind, size)),
  );
}
