import { apply, type ApplyOptions, type DialectName, type Overlay, parseDocument } from "@verbatini/core";
import { describe, expect, it } from "vitest";

type Case = [
  title: string,
  DialectName,
  file: string,
  overlay: string | Overlay,
  result: string,
  ApplyOptions?,
];

const PEERS = "[Peer]\nKey = A\nPort = 1\n\n[Peer]\nKey = B\nPort = 2\n";

function check(...[, dialect, file, overlay, result, options]: Case): void {
  const source = typeof overlay === "string" ? parseDocument(overlay, { dialect }) : overlay;
  const doc = parseDocument(file, { dialect });
  expect(apply(doc, source, options)).toBe(result !== file);
  expect(doc.toString()).toBe(result);
  expect(apply(parseDocument(result, { dialect }), source, options)).toBe(false);
}

describe("an overlay in INI", () => {
  it.each<Case>([
    [
      "keeps the file's style",
      "ini",
      '[a]\r\nkey   = "1" ; c\r\nother = 2',
      "[a]\nKEY=3\nn:4\n[b]\nq=5\n",
      '[a]\r\nkey   = "3" ; c\r\nother = 2\r\nn     = 4\r\n\r\n[b]\r\nq     = 5',
    ],
    [
      "brings the comments of what is new",
      "ini",
      "; x\n[a]\nk = 1\n",
      "[a]\n# not this\nk=2\n# this\nn=1 ; too\n# and\n[b]\n",
      "; x\n[a]\nk = 2\n; this\nn = 1 ; too\n\n; and\n[b]\n",
    ],
    [
      "replaces a list",
      "git",
      "[a]\n\tk = 1 # one\n\tk = 2\n[a]\n\tk = 3\n",
      "[a]\nk=0\nk=1\n",
      "[a]\n\tk = 0\n\tk = 1 # one\n[a]\n",
    ],
    [
      "reorders a list",
      "git",
      "[a]\n\tk = 1 # one\n\tj = 0\n\tk = 2\n",
      "[a]\nk=2\nk=1\n",
      "[a]\n\tk = 2\n\tj = 0\n\tk = 1 # one\n",
    ],
    ["goes below a commented default", "php", ";a = 1\nb = 1\n", "a=2\n", ";a = 1\na = 2\nb = 1\n"],
    [
      "keeps what values mean",
      "php",
      'a = "x"\nb = On\nc = "On"\n',
      'a=E_ALL & ~E_NOTICE\nb="On"\nc=On\nd="${X}"\n',
      'a = E_ALL & ~E_NOTICE\nb = "On"\nc = On\nd = "${X}"\n',
    ],
    ["keeps an escaped separator", "desktop", "[a]\nk=x;\n", "[a]\nk=x\\;y;\n", "[a]\nk=x\\;y;\n"],
    ["keeps continued lines", "systemd", "[a]\r\nk=x\r\n", "[a]\nk=x \\\n  y\n", "[a]\r\nk=x \\\r\n  y\r\n"],
    [
      "indents a list as the file does",
      "python",
      "[a]\nk =\n\tx\n",
      "[a]\nj=\n  y\n  # c\n  z\n",
      "[a]\nk =\n\tx\nj =\n\ty\n\t# c\n\tz\n",
    ],
    [
      "nests",
      "aws",
      "[a]\ns3 =\n  x = 1\nr = 1\n",
      "[a]\ns3=\n    y=2\nec2=\n    z=3\n",
      "[a]\ns3 =\n  x = 1\n  y = 2\nr = 1\nec2 =\n  z = 3\n",
    ],
    [
      "keeps the order of operations",
      "unreal",
      "[a]\n+K=1\n",
      "[a]\n!K=Clear\n+K=2\n",
      "[a]\n!K=Clear\n+K=2\n",
    ],
    [
      "adds a directive once",
      "mysql",
      "[a]\n!include x\n",
      "!include x\n[a]\n!include y\n",
      "[a]\n!include x\n!include y\n",
    ],
    [
      "finds a peer, and adds another",
      "ini",
      PEERS,
      "[Peer]\nKey=C\nPort=1\n[Peer]\nKey=B\nPort=3\n",
      `${PEERS.replace("2", "3")}\n[Peer]\nKey = C\nPort = 1\n`,
    ],
    [
      "sets the only peer",
      "ini",
      "[Peer]\nKey = A\nPort = 1\n",
      "[Peer]\nPort=2\n",
      "[Peer]\nKey = A\nPort = 2\n",
    ],
    [
      "spells a section as the file does",
      "ini",
      "[S]\nk=1\n",
      "[s]\nk=1\n[s]\nk=2\n",
      "[S]\nk=1\n\n[S]\nk=2\n",
    ],
    [
      "can keep to existing keys",
      "mysql",
      "[a]\nk = 1\n",
      "[a]\nk=2\nj=2\n[b]\nk=2\n!include x\n",
      "[a]\nk = 2\n",
      { existing: true },
    ],
    [
      "prunes its own sections alone",
      "ini",
      "t = 1\n[a]\n; c\nx = 1\ny = 1\n[b]\nx = 1\n[c]\nx = 1\n",
      "[a]\ny=2\nz=3\n[c]\n",
      "t = 1\n[a]\n; c\ny = 2\nz = 3\n[b]\nx = 1\n[c]\n",
      { prune: true },
    ],
    ["prunes one peer", "ini", PEERS, "[Peer]\nKey=B\n", PEERS.replace("Port = 2\n", ""), { prune: true }],
    [
      "prunes a nested block",
      "aws",
      "[a]\ns3 =\n  x = 1\nr = 1\n",
      "[a]\nr=1\n",
      "[a]\nr = 1\n",
      { prune: true },
    ],
    [
      "puts a host above the defaults",
      "ssh",
      "Host *\n  User a\n",
      "Host b\nUser c\n",
      "Host b\n  User c\n\nHost *\n  User a\n",
    ],
    [
      "sets nested groups",
      "krb5",
      "[r]\n A = {\n  k = 1\n }\n",
      "[r]\nA = {\nj = 2\n}\nB = {\nk = 3\n}\n",
      "[r]\n A = {\n  k = 1\n  j = 2\n }\n B = {\n  k = 3\n }\n",
    ],
    [
      "leaves a variable exported",
      "shell",
      "export A=1\nB=1\n",
      "A=2\nexport B=1\n",
      "export A=2\nexport B=1\n",
    ],
    ["puts a variable above its use", "shell", "B=0\nC=$B\n", "A=1\nB=$A\n", "A=1\nB=$A\nC=$B\n"],
    ["passes a broken line that the file has", "python", "[a]\nstray\n", "[a]\nstray\n", "[a]\nstray\n"],
  ])("%s", check);
});

describe("an overlay in JSON", () => {
  it.each<Case>([
    [
      "takes every kind of value",
      "ini",
      "",
      { top: 1.5, a: { t: true, n: null, big: 10n, no: undefined }, b: {} },
      "top = 1.5\n\n[a]\nt = true\nn\nbig = 10\n\n[b]\n",
    ],
    [
      "nests sections",
      "git",
      "[core]\n\tx = 1\n",
      { remote: { o: { fetch: ["a", "b"] } } },
      '[core]\n\tx = 1\n\n[remote "o"]\n\tfetch = a\n\tfetch = b\n',
    ],
    ["removes a key with an empty list", "ini", "k = 1\nk = 2\nj = 1\n", { k: [] }, "j = 1\n"],
    [
      "writes PHP's arrays",
      "php",
      "[a]\nk = 1\n",
      { a: { l: ["x"], m: { p: "a&b" }, extension: ["gd", "intl"] } },
      '[a]\nk = 1\nl[] = x\nm[p] = "a&b"\nextension = gd\nextension = intl\n',
    ],
    ["joins a list as its key needs", "php", "", { open_basedir: ["/a", "/b"] }, "open_basedir = /a:/b\n"],
    ["writes npm's arrays", "npm", "l=1\n", { l: ["x", "y"] }, "l[]=x\nl[]=y\n"],
    [
      "writes a list where keys do not repeat",
      "python",
      "[a]\nk = x, y\n",
      { a: { k: ["p", "q"], j: [1, 2] } },
      "[a]\nk = p, q\nj =\n    1\n    2\n",
    ],
    [
      "keeps a list's brackets and quotes",
      "python",
      "[a]\nk = ['x', 'y']\nj = (1,2)\nm = [\"x\", 1]\n",
      { a: { k: ["y", "z"], j: [3], m: ["x", 2] } },
      "[a]\nk = ['y', 'z']\nj = (3)\nm = [\"x\", 2]\n",
    ],
    [
      "leaves a list that has those items",
      "python",
      "[a]\nk = x ,y\nj = [ 1 ]\nm = x\n",
      { a: { k: ["x", "y"], j: [1], m: ["x"] } },
      "[a]\nk = x ,y\nj = [ 1 ]\nm = x\n",
    ],
    ["escapes the items of a list", "desktop", "[a]\n", { a: { k: ["x;y", "z"] } }, "[a]\nk=x\\;y;z;\n"],
    ["nests keys", "aws", "[a]\nr = 1\n", { a: { s3: { x: 1 } } }, "[a]\nr = 1\ns3 =\n  x = 1\n"],
    ["takes an array of sections", "ini", PEERS, { Peer: [{ Key: "A", Port: 5 }] }, PEERS.replace("1", "5")],
    [
      "removes a key of one block",
      "ini",
      PEERS,
      { Peer: [{ Key: "A", Port: [] }] },
      PEERS.replace("Port = 1\n", ""),
    ],
    ["prunes with an empty list", "ini", "[a]\nx = 1\ny = 1\n", { a: { x: [] } }, "[a]\n", { prune: true }],
    ["quotes as the file does", "ini", 'a = "x"\n', { b: "y", n: 1 }, 'a = "x"\nb = "y"\nn = 1\n'],
    [
      "nests where sections do",
      "configobj",
      "[a]\n[[x]]\nk = 1\n",
      { a: { j: ["p,q", "r"], x: { k: 2 }, "y/z": { k: 3 } } },
      '[a]\nj = "p,q", r\n[[x]]\nk = 2\n[[y/z]]\nk = 3\n',
    ],
    ["keeps text on its line", "git", "", { a: { k: "x\n[b]" } }, "[a]\n\tk = x\\n[b]\n"],
    [
      "takes __proto__ as a name",
      "ini",
      "",
      JSON.parse('{"__proto__": {"__proto__": 1}}'),
      "[__proto__]\n__proto__ = 1\n",
    ],
  ])("%s", check);
});

describe("a refused overlay leaves the document whole", () => {
  const cyclic: Record<string, Overlay> = {};
  cyclic.a = cyclic;

  it.each<[DialectName, unknown, string]>([
    ["python", "[a]\nk=2\nstray\n", "malformed"],
    ["php", "[a]\nk=2\nj=hi!\n", "malformed"],
    ["python", { a: { k: 2 }, top: 1 }, "unwritable"],
    ["python", { a: { k: [], j: null } }, "unwritable"],
    ["python", { a: { j: ["x\ny"] } }, "unwritable"],
    ["npm", JSON.parse('{"__proto__": {"k": 1}}'), "unwritable"],
    ["aws", { a: { n: 1, k: { x: 1 } } }, "unwritable"],
    ["ini", { a: { k: [[1]] } }, "invalid-value"],
    ["ini", { a: { k: NaN } }, "invalid-value"],
    ["ini", cyclic, "invalid-value"],
    ["ini", [1], "invalid-value"],
  ])("%s, case %#", (dialect, overlay, code) => {
    const doc = parseDocument("[a]\nk=1\n", { dialect });
    const source = typeof overlay === "string" ? parseDocument(overlay) : (overlay as Overlay);
    expect(() => apply(doc, source)).toThrow(expect.objectContaining({ code }));
    expect(doc.toString()).toBe("[a]\nk=1\n");
  });
});

it.each([null, { prun: true }, { existing: 1 }, { where: {} }])("apply refuses the options %j", (options) => {
  expect(() => apply(parseDocument(""), {}, options as ApplyOptions)).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});

describe("keys with no header, where the reader joins them with sections", () => {
  it.each([
    [
      "php.ini",
      "[PHP]\na = 1\n\n[Date]\nb = 1 ; c\n",
      "a=2\nb=3\nn=4\n",
      "[PHP]\na = 2\nn = 4\n\n[Date]\nb = 3 ; c\n",
    ],
    ["php.ini", "a = 1\n[PHP]\nb = 1\n", "b=2\nn=3\n", "a = 1\nn = 3\n[PHP]\nb = 2\n"],
    [
      "php.ini",
      "[PHP]\nextension = a\n[Mine]\nextension = b\n",
      "extension=b\nextension=a\nextension=c\n",
      "[PHP]\nextension = b\nextension = a\n[Mine]\nextension = c\n",
    ],
    ["php.ini", "[PHP]\n[PATH=/x]\na = 1\n", "a=2\n", "[PHP]\na = 2\n[PATH=/x]\na = 1\n"],
    ["php.ini", "[PHP]\na = 1\n", "a=2\n[PHP]\na=3\n", "a = 2\n[PHP]\na = 3\n"],
    ["php.ini", "[PHP]\na = 1\n", "a=2\n[PHP]\nn=3\n", "[PHP]\na = 2\nn = 3\n"],
    ["php.ini", "[Session]\na = 1\n", "[PHP]\na=2\n", "[Session]\na = 2\n"],
    [
      "php.ini",
      "[PHP]\n[Mine]\nextension = b\n",
      "[PHP]\nextension=a\n",
      "[PHP]\nextension = a\n[Mine]\nextension = b\n",
    ],
    ["php-fpm.conf", "[www]\na = 1\n", "a=2\n", "a = 2\n[www]\na = 1\n"],
    ["smb.conf", "[x]\na = 1\n[global]\na = 1\n", "a=2\nn=3\n", "[x]\na = 1\n[global]\na = 2\nn = 3\n"],
  ])("%s: %j with %j", (filename, text, snippet, result) => {
    const doc = parseDocument(text, { filename });
    const overlay = parseDocument(snippet);
    apply(doc, overlay);
    expect(doc.toString()).toBe(result);
    expect(apply(doc, overlay)).toBe(false);
  });
});
