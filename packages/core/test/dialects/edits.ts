// Random edits, each with the rows that it should lead to, worked out without the library's help.
import { parseDocument } from "@verbatini/core";
import fc from "fast-check";
import { name, shapeOf, text, value } from "./awkward.ts";
import { assignedByCommands } from "./exceptions.ts";
import { nameOf, READERS, reported, rowsOf } from "./oracle.ts";

const PYTHON_SPACE = "[\\t-\\r\\x1c-\\x20\\x85\\xa0\\u2028\\u3000]";
const PYTHON = new RegExp(`\\r|\\n$|\\n[#;]|(?:^|\\n)(?!\\n)${PYTHON_SPACE}|(?!\\n)${PYTHON_SPACE}(?:\\n|$)`);

/** The values that each format has no way to write, as found by running its reader. */
const UNWRITABLE = {
  git: /\0/,
  python: PYTHON,
  npm: /(?!)/,
  php: /(?!)/,
  systemd: /[\r\n\0\ufffe]|^[ \t]|[ \t]$/,
  desktop: /\0|^\f/,
  mysql: /\0/,
  samba: /[\n\0]|[\t-\r ]{2}|^[\t-\r ]|[\t-\r \\]$/,
  aws: new RegExp(`^\\n|${PYTHON.source}`),
  editorconfig: /[\r\n\0]|^[\t-\r ]|[\t-\r ]$|[\t-\r ][#;]/,
  shell: /\0/,
  dotenv: /\0|^(?=[^]*')(?=[^]*")(?=[^]*`)|^(?=[^]*\r)(?=[^]*(?:\\[nr]|"))/,
  postgresql: /\0/,
  properties: /(?!)/,
  go: /^(?=[^]*""")(?=[^]*`)/,
  qt: /(?!)/,
  kde: /\0|^\ufeff/,
  configobj: /\r\n/,
  krb5: /\0/,
  ssh: /^$|[\n\0]/,
};

function isWritable(dialect, key, written) {
  if (written === null) return /^(?:git|npm|mysql)$/.test(dialect);
  if (dialect === "desktop" && key === "Encoding") return false;
  if (dialect === "ssh" && /^(?:local|global)/i.test(key) && /^[\s=#]|\s$|["']|\s\s|\t/.test(written))
    return false;
  const isNested = dialect === "aws" && key.includes(".");
  return !UNWRITABLE[dialect].test(written) && !(isNested && /[\n\v\f\x85\u2028]/.test(written));
}

/** A name, or the number of one that the file has. */
const reference = (usual) => fc.oneof(fc.nat(), fc.nat(), fc.nat(), fc.constantFrom(...usual), name);
const values = fc.oneof({ arbitrary: value, weight: 12 }, { arbitrary: fc.constant(null), weight: 1 });

/** Each makes its call, and gives the rows that must follow. */
const EDITS = {
  set({ doc, section, key, value, rows, own, row }) {
    doc.set(section, key, value, { nth: -1 });
    return own.length > 0 ? rows.with(rows.indexOf(own.at(-1)), row(value, -1)) : [...rows, row(value, -1)];
  },
  add({ doc, section, key, value, rows, row }) {
    doc.add(section, key, value);
    return [...rows, row(value, -1)];
  },
  setAll({ doc, section, key, value, second, others, row }) {
    doc.setAll(section, key, [value, second]);
    return [...others, row(value, 0), row(second, 1)];
  },
  remove({ doc, section, key, others }) {
    doc.remove(section, key);
    return others;
  },
  removeLast({ doc, section, key, rows, own }) {
    doc.remove(section, key, { nth: -1, comments: true });
    return rows.filter((each) => each !== own.at(-1));
  },
  commentOut({ doc, section, key, others }) {
    doc.commentOut(section, key);
    return others;
  },
  commentOutAndBack({ doc, section, key, rows }) {
    if (doc.commentOut(section, key) > 0) doc.uncomment(section, key);
    return rows;
  },
  uncomment({ doc, section, key, others, asNow }) {
    doc.uncomment(section, key);
    return [...others, ...asNow()];
  },
  renameKey({ doc, section, key, newName, others, own }) {
    // An item of an array stays one.
    const isArray = /^(?:php|npm)$/.test(doc.dialect.name) && own.some((each) => each[1].endsWith("[]"));
    doc.renameKey(section, key, newName);
    return [...others, ...own.map((each) => each.with(1, isArray ? `${newName}[]` : newName))];
  },
  addSection({ doc, newName, rows }) {
    doc.addSection(newName, { before: doc.sections().at(-1) });
    return rows;
  },
  removeSection({ doc, section, rows, isInSection, isBelowSection }) {
    doc.removeSection(section);
    return rows.filter((each) => !isInSection(each) && !isBelowSection(each));
  },
  renameSection({ doc, section, newName, rows, isInSection, isBelowSection }) {
    if (section === null) return rows;
    const [header] = doc.sections(section);
    doc.renameSection(section, newName);
    // A nested section stays inside its parent.
    const name = header && READERS[doc.dialect.name].nests ? header.name : newName;
    return rows.map((each) => {
      if (isBelowSection(each)) return each.with(0, name + each[0].slice(section.length));
      return isInSection(each) ? each.with(0, name) : each;
    });
  },
  comment({ node, value, rows }) {
    if (node) node.comment = value;
    return rows;
  },
  inlineComment({ node, note, rows }) {
    if (node) node.inlineComment = note;
    return rows;
  },
  addItem({ doc, section, key, note, others, asNow }) {
    doc.addItem(section, key, note);
    return [...others, ...asNow()];
  },
  removeItem({ doc, section, key, others, asNow }) {
    doc.removeItem(section, key, doc.getList(section, key)[0] ?? "a");
    return [...others, ...asNow()];
  },
};

export const edit = (dialect) =>
  fc.record({
    kind: fc.constantFrom("set", "set", "set", "set", "add", ...Object.keys(EDITS)),
    target: fc.nat(),
    section: reference([...shapeOf(dialect).sections, null]),
    key: reference([...shapeOf(dialect).keys, "n.a"]),
    newName: fc.oneof(fc.constantFrom("z", ...shapeOf(dialect).sections.filter(Boolean)), name),
    value: values,
    second: fc.oneof(fc.constant("a"), values),
    note: text,
  });

/** Why an edit may be refused although its names are plain. */
function hasExcuse({ doc, kind, section, key, value, second, own }) {
  const dialect = doc.dialect.name;
  const written = { set: [value], add: [value], setAll: [value, second] }[kind];
  if (!written) return !/^(?:remove|commentOut)/.test(kind) || kind === "removeItem";
  // A new quote could close one that an earlier value leaves open, as `k="C:\d\"` does.
  if (dialect === "dotenv" && /[=:][ \t]*(["'`])(?:\\.|(?!\1)[^\\\n])*\\?$/m.test(doc.toString()))
    return true;
  const { keys, sections } = shapeOf(dialect);
  const isNew = kind === "add" || own.length < written.length;
  const isStrict = /^(?:python|aws|configobj)$/.test(dialect);
  return (
    written.some((each) => !isWritable(dialect, key, each)) ||
    (isStrict && kind !== "set" && own.length + written.length > 1) ||
    (isNew && !(keys.includes(key) && (sections.includes(section) || (section !== null && doc.has(section)))))
  );
}

/** Edits a file. Gives the result and the rows that its reader must find, or else what went wrong, if anything. */
export function tryEdit(dialect, input, plan) {
  const doc = parseDocument(input, { dialect });
  const before = doc.toString();
  const rows = rowsOf(doc);
  const target = rows[plan.target % rows.length] ?? [shapeOf(dialect).sections[0], shapeOf(dialect).keys[0]];
  const section = typeof plan.section === "number" ? target[0] : plan.section;
  const key = typeof plan.key === "number" ? target[1] : plan.key;
  const isInSection = (each) => nameOf(dialect, each[0], "") === nameOf(dialect, section, "");
  const isBelowSection = (each) => READERS[dialect].nests && each[0]?.startsWith(`${section}/`);
  const fold = dialect === "editorconfig" ? (each) => each.toLowerCase() : (each) => each;
  // A section such as Qt's [General] is the top level under another name.
  const home = (name) => (name !== null && READERS[dialect].top?.test(name) ? null : name);
  const isOwn = (each) =>
    nameOf(dialect, home(each[0]), fold(each[1])) === nameOf(dialect, home(section), fold(key));
  const own = rows.filter(isOwn);
  const asNow = () => rowsOf(doc).filter(isOwn);
  const call = {
    ...plan,
    ...{ doc, section, key, rows, own, isInSection, isBelowSection, asNow },
    others: rows.filter((each) => !isOwn(each)),
    node: plan.target % 3 === 0 ? doc.sections().at(-1) : doc.entries(section, key).at(-1),
    // PHP evaluates a value that is just a keyword, constant or variable, and one that was not changed.
    row(written, nth) {
      const isKept =
        own.length > 0 && parseDocument(input, { dialect }).getAll(section, key).includes(written);
      const entry = doc.entries(section, key).at(nth);
      const isSymbol = /^(?:on|true|E_ALL\w*|\$\{x\})$/.test(written);
      const mayEvaluate =
        isKept || isSymbol || (own.length > 0 && /^(?:qt|kde|configobj)$/.test(dialect)) || dialect === "ssh";
      return [
        home(section) === null ? entry.section : section,
        entry.key,
        reported(dialect, written, mayEvaluate ? entry : { raw: "" }),
      ];
    },
  };
  const { kind, newName, value, second, note } = plan;
  const label = { before, kind, section, key, value, second, newName, note };
  try {
    let expected = EDITS[kind](call);
    if (dialect === "aws" && key.includes(".")) {
      // The head of a nested block reads as an empty setting while the block is empty.
      const isHead = (each) =>
        isInSection(each) && each[1].toLowerCase() === key.split(".")[0].toLowerCase() && each[2] === "";
      expected = [...expected.filter((each) => !isHead(each)), ...rowsOf(doc).filter(isHead)];
    }
    return { label, expected, doc };
  } catch (error) {
    if (doc.toString() !== before && kind !== "commentOutAndBack")
      return { label, fault: "changed by a refused edit" };
    const isFair =
      error.code === "exists" ||
      (error.code === "ambiguous" && /^uncomment|Item$/.test(kind)) ||
      (error.code === "unwritable" &&
        assignedByCommands(dialect, before).includes(key) &&
        !/^(?:set|add)$/.test(kind)) ||
      (error.code === "unwritable" && hasExcuse(call));
    return { label, fault: isFair ? undefined : String(error) };
  }
}
