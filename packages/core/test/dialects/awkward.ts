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

const USUAL = {
  keys: ["k", "j", "K", "long-key", "m"],
  sections: ["s", "t", "S", "u"],
  separators: ["=", " = ", "= ", "\t=\t"],
  markers: ["#", ";"],
  quotes: ['"', '"', "'"],
  header: (name) => `[${name}]`,
};
const FLAT = { sections: [null], markers: ["#"], header: (name) => `# ${name}` };
const VARIABLES = { ...FLAT, keys: ["k", "j", "K", "long_key", "m"] };

const SHAPES = {
  php: { markers: [";"] },
  desktop: { markers: ["#"] },
  shell: { ...VARIABLES, separators: ["="] },
  dotenv: { ...VARIABLES, separators: ["=", "=", " = ", ": "], quotes: ['"', "'", "`"] },
  postgresql: { ...VARIABLES, separators: ["=", " = ", " "], quotes: ["'"] },
  properties: { ...FLAT, separators: ["=", " = ", ":", " ", " : "], markers: ["#", "!"] },
  go: { separators: ["=", " = ", ": "], quotes: ['"', "'", "`", '"""'] },
  qt: { markers: [";"] },
  kde: { markers: ["#"] },
  configobj: { markers: ["#"], quotes: ['"', "'", '"""', "'''"] },
  // Keys whose values `ssh -G` prints as they are, and does nothing with.
  ssh: {
    keys: ["BindAddress", "bindinterface", "XAuthLocation", "LocalCommand", "GlobalKnownHostsFile"],
    sections: ["Host s", "Host t", "Host u"],
    separators: [" ", "=", " = ", "\t"],
    markers: ["#"],
    header: (name) => (name.startsWith("Host") ? name : `Host z ${name}`),
  },
};

/** The plain names and marks of a dialect's files. */
export const shapeOf = (dialect) => ({ ...USUAL, ...SHAPES[dialect] });

/** Text for one line. */
export const text = run(PIECE, 5);
export const value = run(mostly(PIECE, pick("\n", "\n", "\n", "\r\n", "\r", "\n\n", "\0", "\ufffe")), 6);
export const name = joined(mostly(PIECE, pick("\n", "\0"), 30), run(PIECE, 2));

export const OWN_LINES = {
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
  // The shell runs these, so they do nothing but assign.
  shell: [
    "export k='a b'",
    'j="$k ${m:-"x y"}"',
    "m=a\\\nb",
    "k=~/x:$(true 'a)')",
    "j='a\n# b'",
    "if true; then\n  k=1\nfi",
    "f() {\n  m=2 # }\n}",
    "case a in\n  a) j=3 ;;\nesac",
    ": <<E\nk=4\nE",
    "k=5; m=6",
    "true &&\n  j=7",
  ],
  dotenv: ["export k=a b", 'j="a\\nb"', "m='a\n# b'", 'k="C:\\d\\"', "a.b-c=1", "j=#fff"],
  postgresql: [
    "k = 128MB",
    "j -1.5e3",
    "m = a/b:c-d",
    "k = 'a''b\\'\\303\\251\\q'",
    "a.b = on",
    "j = a.b",
    "m = 1.5GB",
  ],
  properties: [
    "a\\ b\\=c = 1",
    "k = a\\\n  # b",
    "j=\\u00e9\\q",
    "flag",
    "k \\\n = 1",
    "m=\\u12",
    "[s]",
    "=1",
  ],
  go: ['k = """a\n; b"""', "j = `a`b` ; c", '"a=b" = 1', "m = a \\\n  b ; c", "[DEFAULT]", "[s] ; [t]"],
  qt: [
    "k=a, b",
    'j="a, b" , c,',
    "m=@@x",
    "k=\\x41z\\101\\q",
    "a\\b=1",
    "a%20b=2",
    "[General]",
    'j="a\nb"',
    "m=a\\\nb",
  ],
  kde: ["[s][t]", "k=\\sa\\x41\\;\\q", "j[$e]=$$a", "m[de]=x", "k=a\\\\,b,c"],
  configobj: ["[[t]]", "[[ 'u' ]]", "[[[s]]]", "k = a, 'b, c',", "m = ,", "j = '''a\n# b'''", '"a=b" = 1'],
  krb5: [
    "r = {\n  k = 1\n  k = 2\n}",
    "q =\n{\n  r = {\n    j = 3\n  }\n}*",
    'k = "a\\tb" c',
    "m* = 1",
    "[t]*",
  ],
  ssh: ["host=t # c", 'BindAddress a\\ b"c d"', "LocalCommand a # b", "GlobalKnownHostsFile a  'b c' # d"],
};

/** A file of a dialect. The higher `tameness`, the fewer of its lines are broken. */
export function file(dialect, tameness) {
  const tame = (usual, rare) => mostly(usual, rare, tameness);
  const indent = mostly(pick(""), pick("  ", "\t", " "));
  const shape = shapeOf(dialect);
  const marker = pick(...shape.markers);
  const tail = mostly(pick(""), fc.oneof(pick(" ", "\t"), joined(pick(" ", ""), marker, pick(" c", "c"))));
  const header = joined(
    tame(pick(""), indent),
    tame(pick(...shape.sections), text).map(shape.header),
    tame(pick(""), fc.oneof(tail, text)),
  );
  const quoted = fc.tuple(pick(...shape.quotes), text).map(([quote, inner]) => quote + inner + quote);
  const raw = fc.oneof(WORDS, WORDS, text, quoted, quoted);
  const entry = joined(indent, tame(pick(...shape.keys), text), pick(...shape.separators), raw, tail);
  const line = fc.oneof(
    { arbitrary: entry, weight: 6 },
    { arbitrary: header, weight: 2 },
    { arbitrary: pick(...OWN_LINES[dialect]), weight: 2 },
    { arbitrary: joined(indent, marker, fc.oneof(text, entry)), weight: 2 },
    { arbitrary: tame(pick("", "", " "), text), weight: 2 },
  );
  return fc
    .tuple(
      tame(pick(shape.header(shape.sections[0])), line),
      fc.array(line, { maxLength: 6 }),
      mostly(pick("\n"), tame(pick("\r\n"), pick("\r")), 3),
      mostly(pick("\n"), pick("")),
    )
    .map(([first, lines, ending, last]) => ([first, ...lines].join("\n") + last).replaceAll("\n", ending));
}
