// Random files, names and values, made of the characters that INI readers disagree on.
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const mostly = (usual, rare, weight = 6) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const run = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));

const WORDS = pick("a", "b", "n", "r", "x y", "1", "é", "à", "日本", "😀", "on", "true", "/p");
const MARKS = pick(..."#;\"'\\$=:[] \t", " ", "\\", '"', " #", " ; ", "\\\\", "  ");
const RARE = pick(..."!%&(),.{}|~-_\f\v\r\xa0\x85\u2028\u3000\ufeff\b", "${x}", "E_ALL", "\\n", "\\s");
const PIECE = fc.oneof(WORDS, MARKS, mostly(WORDS, RARE, 1));

export const KEYS = ["k", "j", "K", "long-key", "m"];
export const SECTIONS = ["s", "t", "S", "u"];

/** Text for one line. */
export const text = run(PIECE, 5);
export const value = run(mostly(PIECE, pick("\n", "\n", "\n", "\r\n", "\r", "\n\n", "\0", "\ufffe")), 6);
export const name = joined(mostly(PIECE, pick("\n", "\0"), 30), run(PIECE, 2));

const OWN_LINES = {
  git: ['[s "A b"]', "[s.B]", '[s "q\\"\\\\"]', "[t] k = 1", "k = a\\\n  b", 'j = "a ; b" c'],
  python: ["k: v", "j =\n  a\n\n  # c\n  b", "[DEFAULT]", "  more"],
  npm: ["m[]=1", 'm[]="b"', "[s.t]", "[a\\.b]", "k='1'"],
  php: [
    '[v]\np[]=1\np[]="b"',
    '[w]\nq[x]=1\nq[ "y" ]=2',
    'k="a\nb"',
    "j=E_ALL & ~E_NOTICE",
    "[t : s]",
    "[u] k=1",
    'k="C:\\d\\"',
  ],
  systemd: ["k=a \\\n  b", "j=a \\\n# c\n  b \\\n  c", "k="],
  desktop: ["k[de]=x", "j=a;b\\;c;", "k[sr@latin]=\\sy"],
  mysql: ["flag", "long_key=1", "!include /nonexistent.cnf"],
  samba: ["Long - Key = a", "v:w = 1", "k = a \\\n  b"],
  aws: ["n =\n  a = 1\n  # c\n  B = 2", "[profile a b]", "  c = 3", "k: v"],
  editorconfig: ["[*.{a,b}]", "[[st]]", "[a#b]"],
};

/** A file of a dialect. The higher `tameness`, the fewer of its lines are broken. */
export function file(dialect, tameness) {
  const tame = (usual, rare) => mostly(usual, rare, tameness);
  const indent = mostly(pick(""), pick("  ", "\t", " "));
  const marker = dialect === "php" ? pick(";") : dialect === "desktop" ? pick("#") : pick("#", ";");
  const tail = mostly(pick(""), fc.oneof(pick(" ", "\t"), joined(pick(" ", ""), marker, pick(" c", "c"))));
  const header = joined(
    tame(pick(""), indent),
    pick("["),
    tame(pick(...SECTIONS), text),
    pick("]"),
    tame(pick(""), fc.oneof(tail, text)),
  );
  const raw = fc.oneof(
    WORDS,
    text,
    joined(pick('"'), text, pick('"')),
    mostly(WORDS, joined(pick("'"), text, pick("'")), 1),
  );
  const entry = joined(indent, tame(pick(...KEYS), text), pick("=", " = ", "= ", "\t=\t"), raw, tail);
  const line = fc.oneof(
    { arbitrary: entry, weight: 6 },
    { arbitrary: header, weight: 2 },
    { arbitrary: pick(...OWN_LINES[dialect]), weight: 2 },
    { arbitrary: joined(indent, marker, fc.oneof(text, entry)), weight: 2 },
    { arbitrary: tame(pick("", "", " "), text), weight: 2 },
  );
  return fc
    .tuple(
      tame(pick("[s]"), line),
      fc.array(line, { maxLength: 6 }),
      mostly(pick("\n"), tame(pick("\r\n"), pick("\r")), 3),
      mostly(pick("\n"), pick("")),
    )
    .map(([first, lines, ending, last]) => ([first, ...lines].join("\n") + last).replaceAll("\n", ending));
}
