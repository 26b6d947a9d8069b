import { type DialectName, diff, type DiffOptions, parseDocument, patch } from "@verbatini/core";
import { describe, expect, it } from "vitest";

/** Each change in brief. */
function changes(dialect: DialectName, old: string, next: string, options?: DiffOptions): string[] {
  return diff(parseDocument(old, { dialect }), parseDocument(next, { dialect }), options).map((change) => {
    const [before, after] = [change.old, change.new].map((list) => list.map(({ raw }) => raw).join("|"));
    return `${change.type} ${change.kind} ${change.section}/${change.key}: ${before} > ${after}`;
  });
}

describe("diff", () => {
  it.each<[string, DialectName, string, string]>([
    [
      "layout, quotes, comments and order",
      "ini",
      '[a]\nx=1\ny = "2" ; c\n[b]\n',
      "\ufeff[b]\r\n\r\n[a]\r\n  y: 2\r\n  x = '1'",
    ],
    ["case, where the reader does", "git", '[Core]\nEditor = "a"b\n', "[core]\n\teditor = ab\n"],
    ["blocks that the reader merges", "git", "[a]\nx=1\n[b]\n[a]\nx=2\n", "[a]\nx=1\nx=2\n[b]\n"],
    ["a split section", "ini", "[a]\nx=1\n[a]\ny=2\n", "[a]\ny=2\nx=1\n"],
    ["the order of peers", "ini", "[Peer]\nk=1\n[Peer]\nk=2\n", "[Peer]\nk=2\n[Peer]\nk=1\n"],
    ["the indent of a list", "python", "[a]\nk=\n  x\n  # c\n  y\n", "[a]\nk:\n\tx\n\ty\n"],
    [
      "quotes that change nothing",
      "php",
      "a=b c\nd='${X}'\ne=\"x\ny\"\n",
      'a="b c"\r\nd="\\${X}"\r\ne="x\r\ny"\r\n',
    ],
    [
      "order on one side of an include",
      "git",
      "[a]\nx=1\n[b]\ny=1\n[include]\npath=p\n",
      "[b]\ny=1\n[a]\nx=1\n[include]\npath=p\n",
    ],
  ])("ignores %s", (_, dialect, old, next) => expect(changes(dialect, old, next)).toEqual([]));

  it.each<[DialectName, string, string, string[]]>([
    [
      "ini",
      "[a]\nx=1\n[b]\ny=1\n",
      "[a]\nx=2\nz\n[c]\n",
      [
        "changed key a/x: 1 > 2",
        "added key a/z:  > ",
        "removed section b/null: [b] > ",
        "removed key b/y: 1 > ",
        "added section c/null:  > [c]",
      ],
    ],
    ["git", "[a]\nk\n", "[a]\nk=\n", ["changed key a/k:  > "]],
    ["git", "[a]\nk=1\nk=2\n", "[a]\nk=2\nk=1\n", ["changed key a/k: 1|2 > 2|1"]],
    ["ini", "k=1\nK=2\n", "k=2\nK=1\n", ["changed key null/k: 1 > 2", "changed key null/K: 2 > 1"]],
    ["ini", "[a]\nk=1\n[a]\nk=2\n", "[a]\nk=2\n[a]\nk=1\n", ["moved section a/null: [a]|[a] > [a]|[a]"]],
    [
      "php",
      "a=On\nb=E_ALL & ~E_NOTICE\nc=1\n",
      'a="On"\nb="E_ALL & ~E_NOTICE"\nc[]=1\n',
      [
        'changed key null/a: On > "On"',
        'changed key null/b: E_ALL & ~E_NOTICE > "E_ALL & ~E_NOTICE"',
        "changed key null/c[]: 1 > 1",
      ],
    ],
    ["desktop", "[a]\nk=x\\;y\n", "[a]\nk=x\\\\;y\n", ["changed key a/k: x\\;y > x\\\\;y"]],
    ["aws", "[a]\ns3=\n  x=1\n", "[a]\ns3=\n  x=2\n", ["changed key a/s3.x: 1 > 2"]],
    ["python", "[a]\nstray\n", "[a]\n", ["removed line a/null: stray > "]],
    ["mysql", "[a]\n!include x\n", "[a]\n!include y\n", ["changed line null/null: !include x > !include y"]],
    [
      "mysql",
      "[a]\nk=1\n!include x\n",
      "[a]\n!include x\nk=1\n",
      ["moved line null/null: !include x > !include x"],
    ],
    [
      "git",
      "[a]\nx=1\n[include]\npath=p\n",
      "[include]\npath=p\n[a]\nx=1\n",
      ["moved section include/null: [include] > [include]"],
    ],
    [
      "editorconfig",
      "[*]\nk=1\n[*.md]\nk=2\n",
      "[*.md]\nk=2\n[*]\nk=1\n",
      ["moved section *.md/null: [*.md] > [*.md]"],
    ],
    [
      "configobj",
      "[a]\n[[x]]\nk=1\n[b]\n",
      "[a]\n[b]\n[[x]]\nk=1\n",
      [
        "removed section a/x/null: [[x]] > ",
        "removed key a/x/k: 1 > ",
        "added section b/x/null:  > [[x]]",
        "added key b/x/k:  > 1",
      ],
    ],
    ["krb5", "[r]\nA = {\nk = 1\n}\nx = 1\n", "[r]\nx = 1\nA = {\nk = 2\n}\n", ["changed key r/A/k: 1 > 2"]],
    [
      "ssh",
      "Host a\nUser x\nHost *\nUser y\n",
      "Host *\nUser y\nHost a\nUser x\n",
      ["moved section Host */null: Host * > Host *"],
    ],
    ["shell", "A=1\nC=1\nB=$A\n", "C=1\nB=$A\nA=1\n", ["moved key null/B: A=1|B=$A > B=$A|A=1"]],
    ["unreal", "[a]\n!K=\n+K=1\n", "[a]\n+K=1\n!K=\n", ["moved key a/+K: !K=|+K=1 > +K=1|!K="]],
    [
      "systemd",
      "[Route]\nDestination=a\nMetric=1\n[Route]\nDestination=b\nMetric=1\n",
      "[Route]\nDestination=b\nMetric=2\n[Route]\nDestination=a\nMetric=1\n",
      ["changed key Route/Metric: 1 > 2"],
    ],
  ])("in %s compares %j with %j", (dialect, old, next, expected) => {
    expect(changes(dialect, old, next)).toEqual(expected);
    const doc = parseDocument(old, { dialect });
    patch(doc, diff(doc, parseDocument(next, { dialect })));
    expect(changes(dialect, doc.toString(), next)).toEqual([]);
  });

  it("finds what is moved or hidden far from the change, among blocks of equal text", () => {
    const filler = (name: string): string => [1, 2, 3, 4].map((n) => `[${name}${n}]\nk=1\n`).join("");
    const [above, below] = [filler("p"), filler("q")];
    const include = `${above}[include]\npath=p\n${below}`;
    expect(changes("git", `[a]\nx=1\n${include}`, `${include}[a]\nx=1\n`)).toEqual([
      "moved section include/null: [include] > [include]",
    ]);
    expect(
      changes("git", `[a]\nx=1\n${above}[a]\nx=2\n${below}`, `[a]\nx=3\n${above}[a]\nx=2\n${below}`),
    ).toEqual(["changed key a/x: 1|2 > 3|2"]);
  });

  it.each([null, "comments", { comment: true, coments: true }, { comments: "yes" }, { section: "a" }])(
    "refuses the options %j",
    (options) => {
      expect(() => changes("ini", "", "", options as DiffOptions)).toThrow(
        expect.objectContaining({ code: "invalid-argument" }),
      );
    },
  );

  it("compares comments on request, whatever their markers", () => {
    expect(
      changes("ini", "; same\n[a]\n; old\nx=1 ; p\n\n; free\n", "# same\n[a]\n; new\nx=1 ; q\n", {
        comments: true,
      }),
    ).toEqual([
      "changed comment a/x: ; old > ; new",
      "removed comment a/null: ; free > ",
      "changed comment a/x: ; p > ; q",
    ]);
  });

  it("gives plain records with lines", () => {
    expect(diff(parseDocument("[a]\nx=1\n"), parseDocument('\n[A]\nx="2"\n'))).toEqual([
      {
        type: "changed",
        kind: "key",
        section: "A",
        header: { value: "A", raw: "[A]", line: 2 },
        key: "x",
        old: [{ value: "1", raw: "1", line: 2 }],
        new: [{ value: "2", raw: '"2"', line: 3 }],
      },
    ]);
  });
});

describe("patch", () => {
  const OLD = "[a]\nx = 1\n; why\ny = 1\n\n[b]\nz = 1\n";
  const found = () => diff(parseDocument(OLD), parseDocument("[a]\nx=2\n; note\nn=1\n\n[c]\nw=1\n"));

  it("makes all of the changes, removals included", () => {
    const doc = parseDocument(OLD);
    expect(patch(doc, found())).toEqual({ changed: true, conflicts: [] });
    expect(doc.toString()).toBe("[a]\nx = 2\n; note\nn = 1\n\n[c]\nw = 1\n");
  });

  it.each([
    ["added", "[a]\nx = 1\n; note\nn = 1\n; why\ny = 1\n\n[b]\nz = 1\n\n[c]\nw = 1\n"],
    ["removed", "[a]\nx = 1\n"],
    ["changed", OLD.replace("x = 1", "x = 2")],
    ["moved", OLD],
  ])("makes only those of the type %s", (type, expected) => {
    const doc = parseDocument(OLD);
    patch(
      doc,
      found().filter((change) => change.type === type),
    );
    expect(doc.toString()).toBe(expected);
  });

  it("keeps a key apart from the value above it, also after a comment that found no place", () => {
    const [doc, next] = ["[u]\nk = 1\n[s\n  a = 1\n", "[t] ; why\n[u]\nk = 1\na = 1\n"].map((text) =>
      parseDocument(text, { dialect: "python" }),
    );
    patch(doc!, diff(doc!, next!));
    expect(doc!.toString()).toBe("; why\n[t]\n\n[u]\nk = 1\na = 1\n");
  });

  it("reports what a third document has otherwise", () => {
    const doc = parseDocument(OLD.replace("x = 1", "x = 9"));
    expect(patch(doc, found()).conflicts.map(({ key }) => key)).toEqual(["x"]);
    expect([doc.get("a", "x"), doc.get("a", "n")]).toEqual(["9", "1"]);
  });

  it("refuses copies, mixtures and another dialect", () => {
    const refused = expect.objectContaining({ code: "invalid-argument" });
    expect(() => patch(parseDocument(OLD), structuredClone(found()))).toThrow(refused);
    expect(() => patch(parseDocument(OLD), [...found(), ...found()])).toThrow(refused);
    expect(() => patch(parseDocument(OLD, { dialect: "git" }), found())).toThrow(refused);
    expect(() => diff(parseDocument(OLD), OLD as never)).toThrow(refused);
  });
});
