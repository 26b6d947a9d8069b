import { type DialectName, diff, merge, type MergeOptions, parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, DIALECTS } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";

type Versions = [base: string, ours: string, theirs: string];

function merged(dialect: DialectName, versions: Versions, options?: MergeOptions) {
  const [base, ours, theirs] = versions.map((text) => parseDocument(text, { dialect }));
  const { conflicts } = merge(ours!, base!, theirs!, options);
  return { text: ours!.toString(), conflicts };
}

const peer = (key: string, port: number): string => `[Peer]\nKey = ${key}\nPort = ${port}\nKeep = 25\n`;

describe("a clean merge", () => {
  it.each<[string, DialectName, Versions, string]>([
    [
      "takes neighbouring keys",
      "ini",
      ["[a]\nx=1\ny=1\n", "[a]\r\nx = 2\r\ny = 1 ; c", "[a]\nx=1\ny=3\nz=4\n"],
      "[a]\r\nx = 2\r\ny = 3 ; c\r\nz = 4",
    ],
    [
      "follows moved sections",
      "ini",
      ["[a]\nx=1\n[b]\ny=1\n", "[b]\ny=1\n[a]\nx=1\n", "[a]\nx=2\nn=1\n[b]\n"],
      "[b]\n[a]\nx=2\nn=1\n",
    ],
    [
      "keeps our order of sections",
      "ini",
      ["[a]\nx=1\n[b]\n", "[a]\nx=2\n[b]\n", "[b]\ny=1\n[a]\nx=1\n"],
      "[a]\nx=2\n[b]\ny=1\n",
    ],
    [
      "adds sections where they have them",
      "ini",
      ["[a]\n\n[b]\n", "[a]\n\n[b]\n\n[o]\n", "[a]\n; c\n[c] ; i\nq=1\n[b]\n[d]\n"],
      "[a]\n\n; c\n[c] ; i\nq=1\n\n[b]\n\n[o]\n\n[d]\n",
    ],
    [
      "removes a section with its comments",
      "ini",
      ["[a]\n\n; b\n[b]\ny=1\n", "[a]\nx=1\n\n; b\n[b]\ny=1\n", "[a]\n"],
      "[a]\nx=1\n",
    ],
    [
      "puts a first key below our banner",
      "ini",
      ["[a]\n", "; ours\n\n[a]\n", "k=1\n[a]\n"],
      "; ours\n\nk=1\n[a]\n",
    ],
    ["spells a key as we do", "ini", ["k=1\n", "K=1\n", "k=1\nk=2\n"], "K=1\nK=2\n"],
    [
      "starts from an empty base",
      "python",
      ["", "[a]\nr =\n  x\nk = 1\n", "[a]\nr =\n  y\nk = 1\n\n# b\n[b]\nj: 2\n"],
      "[a]\nr =\n  x\n  y\nk = 1\n\n# b\n[b]\nj = 2\n",
    ],
    ["fills an empty file", "ini", ["", "", "; c\n[a]\n  x: 1\n"], "; c\n[a]\n  x: 1\n"],

    [
      "joins repeated keys",
      "git",
      ["[r]\nfetch=a\nfetch=b\n", "[r]\nfetch=a\nfetch=b\nfetch=c\n", "[r]\nfetch=b\nfetch=d\nfetch=c\n"],
      "[r]\nfetch=b\nfetch=d\nfetch=c\n",
    ],
    [
      "joins two first items",
      "git",
      ["[r]\n", "[r]\nfetch=a\n", "[r]\nfetch=b\n"],
      "[r]\nfetch=a\nfetch=b\n",
    ],
    [
      "adds once what both brought in",
      "git",
      ["[r]\nfetch=a\n", "[r]\nfetch=x\n", "[r]\nfetch=a\nfetch=x\n"],
      "[r]\nfetch=x\n",
    ],
    [
      "takes their order of a list",
      "git",
      ["[r]\nk=a\nk=b\n", "[r]\n# a\nk=a\nk=b\nj=1\n", "[r]\nk=b\nk=a\n"],
      "[r]\nk=b\n# a\nk=a\nj=1\n",
    ],
    [
      "joins lines",
      "python",
      ["[a]\nr =\n  x\n  y>=1\n", "[a]\nr =\n\tx\n\ty>=1\n\to\n", "[a]\nr =\n  # why\n  n\n  y>=2\n  t\n"],
      "[a]\nr =\n\t# why\n\tn\n\ty>=2\n\to\n\tt\n",
    ],
    [
      "joins lines with commas",
      "python",
      ["[a]\nr = x,\n  y\n", "[a]\nr = x,\n  y,\n  o\n", "[a]\nr = x,\n  y,\n  t\n"],
      "[a]\nr = x,\n  y,\n  o,\n  t\n",
    ],
    [
      "joins lines with backslashes",
      "systemd",
      ["[a]\nk=x \\\n  -a\n", "[a]\nk=x \\\n  -a \\\n  -o\n", "[a]\nk=x \\\n  -a \\\n  -t\n"],
      "[a]\nk=x \\\n  -a \\\n  -o \\\n  -t\n",
    ],
    [
      "joins nested blocks",
      "aws",
      ["[a]\n", "[a]\ns3 =\n  x = 1\n", "[a]\ns3 =\n    y = 1\nr = 2\n"],
      "[a]\ns3 =\n  x = 1\n  y = 1\nr = 2\n",
    ],
    [
      "keeps our key in a block that they emptied",
      "aws",
      ["[a]\ns3 =\n  x = 1\n", "[a]\ns3 =\n  x = 1\n  y = 1\n", "[a]\n"],
      "[a]\ns3 =\n  y = 1\n",
    ],

    [
      "matches peers by content",
      "ini",
      [peer("A", 1) + peer("B", 2), peer("A", 1) + peer("B", 3) + peer("O", 4), peer("B", 2) + peer("T", 5)],
      peer("B", 3) + peer("O", 4) + peer("T", 5),
    ],
    [
      "keeps two first routes",
      "systemd",
      ["", "[Route]\nGateway=a\n", "[Route]\nGateway=b\n"],
      "[Route]\nGateway=a\n\n[Route]\nGateway=b\n",
    ],
    [
      "takes git's blocks as one",
      "git",
      ["[a]\nx=1\n[a]\ny=1\n", "[a]\nx=1\ny=1\n", "[a]\nx=1\n[a]\ny=2\n"],
      "[a]\nx=1\ny=2\n",
    ],
    [
      "drops a block that they dropped",
      "git",
      ["[a]\nx=1\n[a]\ny=1\n", "[a]\nx=1\n[a]\ny=2\n", "[a]\ny=1\n"],
      "[a]\ny=2\n",
    ],
    [
      "takes the order of editorconfig's sections",
      "editorconfig",
      ["[*]\nk=1\n\n[a]\n", "[*]\nk=2\n\n[a]\n\n[o]\n", "[a]\n\n[*]\nk=1\n"],
      "[a]\n\n[*]\nk=2\n\n[o]\n",
    ],
    [
      "keeps a key below an include",
      "git",
      [
        "[a]\nx=1\n[include]\npath=p\n",
        "[a]\nx=2\n[include]\npath=p\n",
        "[a]\nx=1\n[include]\npath=p\n[a]\ny=1\n",
      ],
      "[a]\nx=2\n[include]\npath=p\n[a]\ny=1\n",
    ],
    [
      "keeps the order of operations",
      "unreal",
      ["[a]\n+K=1\n", "[a]\n+K=1\n+K=2\n", "[a]\n-K=0\n+K=1\n+K=3\n"],
      "[a]\n-K=0\n+K=1\n+K=2\n+K=3\n",
    ],
    [
      "takes directives",
      "mysql",
      [
        "[a]\nk=1\n\n!include x\n",
        "[a]\nk=2\n\n!include x\n",
        "[a]\nk=1\n\n[b]\nj=1\n\n!include x\n!include y\n",
      ],
      "[a]\nk=2\n\n[b]\nj=1\n\n!include x\n!include y\n",
    ],
    [
      "takes a directive from a section that we removed",
      "mysql",
      ["[a]\n[b]\n", "[a]\n", "[a]\n[b]\n!include x\n"],
      "[a]\n!include x\n",
    ],
    [
      "takes unreadable lines",
      "python",
      ["[a]\nold\nk=1\n", "[a]\nold\nk=1\nmine\n", "[a]\nk=1\n[b]\nyours\n"],
      "[a]\nk=1\nmine\n\n[b]\nyours\n",
    ],
    [
      "keeps what values mean",
      "php",
      ["a=1\nb=On\nc=1\n", 'a="1"\nb=On\nc="1"\n', 'a=E_ALL & ~E_NOTICE\nb="On"\nc=2\n'],
      'a=E_ALL & ~E_NOTICE\nb="On"\nc="2"\n',
    ],
    [
      "takes a value that could not be set",
      "editorconfig",
      ["[*]\nk=1\n", "[*]\nk = 1\n", "[*]\nk=a # b\n"],
      "[*]\nk = a # b\n",
    ],

    [
      "follows a section that we renamed",
      "ini",
      ["[a]\nx=1\ny=1\n", "[b]\nx=1\ny=1\n", "[a]\n; why\nx=1\n"],
      "[b]\n; why\nx=1\n",
    ],
    [
      "takes a line that hides nothing",
      "mysql",
      ["[a]\nssl=0\n", "[a]\nssl=1\n", "[a]\nskip-ssl\nssl=0\n"],
      "[a]\nskip-ssl\nssl=1\n",
    ],
    [
      "takes an export",
      "shell",
      ["A=1\nB=1\n", "A=1 # c\nB=2\n", "export A=1\nB=1\n"],
      "export A=1 # c\nB=2\n",
    ],
    ["joins what both made a list", "ini", ["k=1\n", "k=1\nk=2\n", "k=1\nk=3\n"], "k=1\nk=2\nk=3\n"],
    [
      "puts a child into its parent",
      "configobj",
      [
        "[a]\n[[x]]\n[b]\n[[x]]\n",
        "[b]\n[[x]]\n[a]\n[[x]]\n[[o]]\n",
        "[a]\nk=1\n[[f]]\n[[x]]\n[[[d]]]\n[[t]]\n[b]\n",
      ],
      "[b]\n[a]\nk=1\n[[f]]\n[[x]]\n[[[d]]]\n[[o]]\n[[t]]\n",
    ],
    [
      "adds and removes groups with their braces",
      "krb5",
      [
        "[r]\n A = {\n  k = 1\n }\n x = 1\n",
        "[r]\n A = {\n  k = 1\n }\n x = 2\n",
        "[r]\n B = {\n  j = 1\n }\n x = 1\n y = 1\n",
      ],
      "[r]\n x = 2\n y = 1\n B = {\n  j = 1\n }\n",
    ],
    [
      "keeps a group whose parent they removed",
      "kde",
      ["[a]\nk=1\n", "[a]\nk=1\n[a][b]\nj=1\n", ""],
      "[a][b]\nj=1\n",
    ],
    [
      "puts their host above our defaults",
      "ssh",
      [
        "Host a\n  Port 1\n",
        "Host a\n  Port 1\n\nHost *\n  User o\n",
        "Host a\n  Port 1\nHost b\n  User t\n",
      ],
      "Host a\n  Port 1\n\nHost b\n  User t\n\nHost *\n  User o\n",
    ],
    ["keeps a variable above its use", "shell", ["B=$A\nA=1\n", "B=$A\nA=2\n", "A=1\nB=$A\n"], "A=2\nB=$A\n"],
    [
      "takes a comment to where we moved its key",
      "ini",
      ["; old\nx=1\ny=1\n", "y=1\n; old\nx=2 ; mine\n", "; new\nx=1\ny=1 ; theirs\n"],
      "y=1 ; theirs\n; new\nx=2 ; mine\n",
    ],
    [
      "takes free comments and disabled keys",
      "php",
      ["; v1\n\n;a=1\n;b=1\n", "; v1\n\na=5\n;b=1\n", "; v2\n\n;a=1\n;b=2\n;c=3\n"],
      "; v2\n\na=5\n;b=2\n;c=3\n",
    ],
    [
      "keeps both wordings of a comment",
      "ini",
      ["; old\nx=1\n", "; mine\nx=1\n", "; new\nx=1\n"],
      "; mine\n; new\nx=1\n",
    ],
    [
      "leaves out the comment of a key that we removed",
      "ini",
      ["; old\nx=1\ny=1\n", "y=1\n", "; new\nx=1\ny=1\n"],
      "y=1\n",
    ],
    [
      "ignores their layout",
      "ini",
      ["[a]\nx=1\n; c\ny=1\n", "[a]\nx=1\n; c\ny=1\n", '\n[a]\n# c\ny = "1"\n\nx: 1\n'],
      "[a]\nx=1\n; c\ny=1\n",
    ],
  ])("%s", (_, dialect, versions, text) =>
    expect(merged(dialect, versions)).toEqual({ text, conflicts: [] }),
  );
});

describe("a conflict", () => {
  it.each<[string, DialectName, Versions, string]>([
    ["key x", "ini", ["x=1\n", "x=2\n", "x=3\n"], "x=3\n"],
    ["key x", "ini", ["; c\nx=1\n", "; c\nx=2\n", ""], ""],
    ["key x", "ini", ["; c\nx=1\ny=1\n", "y=1\n", "; c\nx=3\ny=1\n"], "; c\nx=3\ny=1\n"],
    ["key x", "python", ["[a]\nx=p, q\n", "[a]\nx=p, q, o\n", "[a]\nx=p, q, t\n"], "[a]\nx=p, q, t\n"],
    ["key branch", "git", ["[a]\n", "[a]\nbranch=o\n", "[a]\nbranch=t\n"], "[a]\nbranch=t\n"],
    [
      "key fetch",
      "git",
      ["[a]\nfetch=a\nfetch=b\n", "[a]\nfetch=a\nfetch=o\n", "[a]\nfetch=a\nfetch=t\n"],
      "[a]\nfetch=a\nfetch=t\n",
    ],
    [
      "key r",
      "python",
      ["[a]\nr=\n  x\n", "[a]\nr=\n  x\n  y>=1\n  o\n", "[a]\nr=\n  x\n  y>=2\n"],
      "[a]\nr=\n  x\n  y>=2\n  o\n",
    ],
    ["key k", "php", ["k=1\n", "k=1\nk=2\n", "k=3\n"], "k=3\n"],
    [
      "key ExecStart",
      "systemd",
      ["[a]\n", "[a]\nExecStart=\nExecStart=o\n", "[a]\nExecStart=\nExecStart=t\n"],
      "[a]\nExecStart=\nExecStart=t\n",
    ],
    ["key Port", "ini", ["", peer("A", 1), peer("A", 2)], peer("A", 2)],
    ["section null", "ini", ["[a]\n[b]\ny=1\n", "[a]\n[b]\ny=1\nz=1\n", "[a]\n"], "[a]\n"],
    [
      "section null",
      "ini",
      ["[a]\n[b]\ny=1\nz=1\n", "[a]\n", "[a]\n[b]\ny=2\nz=1\n"],
      "[a]\n\n[b]\ny=2\nz=1\n",
    ],
    ["key ssl", "mysql", ["[a]\n", "[a]\nssl=1\n", "[a]\nskip-ssl\n"], "[a]\nskip-ssl\n"],
    ["key k", "ini", ["k=1\n", "k=2\n", "k=1\nk=3\n"], "k=1\nk=3\n"],
    ["key k", "python", ["[a]\nk=1\nk=2\n", "[a]\nk=1\n", "[a]\nk=5\nk=2\n"], "[a]\nk=5\nk=2\n"],
    ["key User", "ssh", ["User a\n", "User o\n", "User t\nUser a\n"], "User t\nUser a\n"],
    [
      "key s3.x",
      "aws",
      ["[a]\ns3 =\n  x = 1\n", "[a]\n", "[a]\ns3 =\n  x = 1\n  y = 1\n"],
      "[a]\ns3 =\n  x = 1\n  y = 1\n",
    ],
    [
      "section null",
      "ini",
      ["[a]\nx=1\ny=1\n", "[b]\nx=1\ny=2\n", "[a]\n; c\nx=1\ny=1\n"],
      "[b]\nx=1\ny=2\n\n[a]\n; c\nx=1\ny=1\n",
    ],
    ["section null", "configobj", ["[a]\n[[x]]\nk=1\n", "[a]\n[[x]]\nk=1\n[[o]]\n", ""], ""],
    [
      "section null",
      "krb5",
      ["[r]\nA = {\nk = 1\n}\n", "", "[r]\n    A = {\n        k = 2\n    }\n"],
      "[r]\n    A = {\n        k = 2\n    }\n",
    ],
    [
      "key OnBootSec",
      "systemd",
      ["[Timer]\n", "[Timer]\nOnBootSec=1\n", "[Timer]\nOnCalendar=\nOnCalendar=daily\n"],
      "[Timer]\nOnCalendar=\nOnCalendar=daily\n",
    ],
    ["line null", "mysql", ["!include a\n", "!include o\n", "!include t\n"], "!include t\n"],
    [
      "order k",
      "git",
      ["[a]\nk=1\nk=2\nk=3\n", "[a]\nk=2\nk=1\nk=3\n", "[a]\nk=1\nk=3\nk=2\n"],
      "[a]\nk=1\nk=3\nk=2\n",
    ],
    [
      "order null",
      "editorconfig",
      ["[a]\n[b]\n[c]\n", "[b]\n[a]\n[c]\n", "[a]\n[c]\n[b]\n"],
      "[a]\n[c]\n[b]\n",
    ],
  ])("over %s in %s keeps ours, or takes theirs: %j", (subject, dialect, versions, theirs) => {
    const { text, conflicts } = merged(dialect, versions);
    expect([text, conflicts.map(({ kind, key }) => `${kind} ${key}`)]).toEqual([versions[1], [subject]]);
    expect(merged(dialect, versions, { prefer: "theirs" }).text).toBe(theirs);
  });

  it("arises over a key that we removed from a section that they renamed and changed", () => {
    const { conflicts } = merged("ini", ["[a]\nx=1\ny=1\n", "[a]\nx=1\n", "[b]\nx=2\ny=1\n"]);
    expect(conflicts).toMatchObject([{ kind: "section", section: "a" }]);
  });

  it("shows the keys where they differ", () => {
    const { conflicts } = merged("mysql", ["[a]\n", "[a]\nssl=1\n", "[a]\nskip-ssl\n"]);
    expect(conflicts).toMatchObject([{ line: 2, ours: [{ raw: "ssl=1" }], theirs: [{ raw: "skip-ssl" }] }]);
  });

  const VERSIONS: Versions = ["[a]\nx=1\n", "\ufeff[a]\r\nx=2", "[a]\nn=1\nx='3'\n"];

  it("has the three values, and its line in the result", () => {
    const [base, ours, theirs] = [
      [{ value: "1", raw: "1", line: 2 }],
      [{ value: "2", raw: "2", line: 2 }],
      [{ value: "3", raw: "'3'", line: 3 }],
    ];
    expect(merged("ini", VERSIONS).conflicts).toEqual([
      { kind: "key", section: "a", key: "x", line: 3, base, ours, theirs },
    ]);
  });

  it("can be written with markers", () => {
    expect(merged("ini", VERSIONS, { markers: 3 })).toMatchObject({
      text: "\ufeff[a]\r\nn=1\r\n<<< ours\r\nx=2\r\n===\r\nx=3\r\n>>> theirs\r\n",
      conflicts: [{ line: 4 }],
    });
  });
});

describe("in php.ini, whose sections mean nothing", () => {
  it.each<[string, Versions]>([
    ["they set it in another section", ["[A]\nk=1\n[B]\n", "[A]\nk=2\n[B]\n", "[A]\nk=1\n[B]\nk=3\n"]],
    ["they move it", ["[A]\nk=1\n[B]\n", "[A]\nk=2\n[B]\n", "[A]\n[B]\nk=1\n"]],
  ])("our value stays, with a conflict, where %s", (_, versions) => {
    const [base, ours, theirs] = versions.map((text) => parseDocument(text, { filename: "php.ini" }));
    expect(merge(ours!, base!, theirs!)).toMatchObject({
      changed: false,
      conflicts: [{ key: "k", line: 2 }],
    });
  });
});

describe("files in different encodings", () => {
  const latin1 = (text: string) => parseDocument(Buffer.from(text, "latin1"));

  it("are merged in ours", () => {
    const ours = latin1("a=é\nb=1\n");
    merge(ours, parseDocument(Buffer.from("\ufeffa=é\nb=1\n", "utf16le")), parseDocument("a=é\nb=ü\n"));
    expect(Buffer.from(ours.toBytes()).toString("latin1")).toBe("a=é\nb=ü\n");
  });

  it("agree on the bytes of a code page that was guessed differently", () => {
    const ours = latin1("a=\x82\xa0\nb=2\n");
    expect(
      merge(ours, latin1("a=\x82\xa0\nb=1\n"), latin1("a=\x82\xa0\nb=1\nc=\xc2\xb1\n")).conflicts,
    ).toEqual([]);
    expect(Buffer.from(ours.toBytes()).toString("latin1")).toBe("a=\x82\xa0\nb=2\nc=\xc2\xb1\n");
  });
});

describe("a merge that fails leaves ours whole", () => {
  it.each<[DialectName, string, RegExp]>([
    ["ini", "a=2\nn=日\n", /"n" from line 2 of theirs: windows-1252 has no "日"/],
    ["php", 'a=2\nn="open\n', /line 2 of theirs would swallow/],
  ])("in %s, with %j", (dialect, theirs, message) => {
    const text = "a=1\n[o]\nk=é\n";
    const ours = parseDocument(Buffer.from(text, "latin1"), { dialect });
    expect(() => merge(ours, parseDocument("a=1\n"), parseDocument(theirs, { filename: "theirs" }))).toThrow(
      message,
    );
    expect(ours.toString()).toBe(text);
  });

  it.each([{ prefer: "both" }, { markers: 0 }, { marker: true }, { matching: "x" }, null])(
    "with the options %j",
    (options) => {
      expect(() => merged("ini", ["", "", ""], options as MergeOptions)).toThrow(
        expect.objectContaining({ code: "invalid-argument" }),
      );
    },
  );
});

describeCorpus("real files", () => {
  it.each(DIALECTS)("in %s each become the next", (dialect) => {
    const read = (text: string) => parseDocument(text, { dialect });
    const texts = corpus(dialect)
      .filter(({ bytes }) => bytes.length < 20_000)
      .map(({ bytes }) => new TextDecoder().decode(bytes));
    texts.slice(1).forEach((theirs, at) => {
      const { text, conflicts } = merged(dialect, [texts[at]!, texts[at]!, theirs]);
      expect([conflicts, diff(read(text), read(theirs))]).toEqual([[], []]);
    });
  });
});

it.each([
  ["a comment", ";d = 1\n"],
  ["another key", "e = 1\n"],
  ["a comment and a section", ";d = 1\n\n[n]\n"],
])("keeps the blank line above a last key that they replaced with %s", (_, tail) => {
  const ours = parseDocument("[s]\nx = 2\n\nd = 1\n");
  merge(ours, parseDocument("[s]\nx = 1\n\nd = 1\n"), parseDocument(`[s]\nx = 1\n\n${tail}`));
  expect(ours.toString()).toBe(`[s]\nx = 2\n\n${tail}`);
});
