import { apply, parseDocument } from "@verbatini/core";
import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";

const GRUB = ["etc/default/grub", "", "GRUB_CMDLINE_LINUX="];
const JAVA = ["etc/default/a", "", "JAVA_OPTS="];
const UNIT = ["a.service", "[s]\n", "Environment="];
const STRUCT = ["PalWorldSettings.ini", "[s]\n", "OptionSettings="];
const SUPERVISOR = ["supervisord.conf", "[s]\n", "environment="];
const BOUNCER = ["pgbouncer.ini", "[databases]\n", "a = "];
const TOX = ["tox.ini", "[testenv]\n", "setenv ="];
const SSH = [".ssh/config", "", "SetEnv "];
const INI = ["a.ini", "[s]\n", "k = "];

/** Opens one entry. `call` runs a method on it, and `raw` gives its value as it is written. */
function open([filename, header, start], value) {
  const doc = parseDocument(`${header}${start}${value}\n`, { filename });
  const [{ section, key }] = doc.entries();
  const call = (method, ...rest) => doc[method](section, key, ...rest);
  return { doc, call, raw: () => doc.toString().slice((header + start).length, -1) };
}

const PREFIX = { delimiter: "" };

// prettier-ignore
test.each([
  [GRUB, '"quiet iommu=on a=1"', "iommu", "on", "pt", '"quiet iommu=pt a=1"'],
  [GRUB, '"quiet iommu.strict=1"', "iommu", undefined, "pt", '"quiet iommu.strict=1 iommu=pt"'],
  [GRUB, '"$A quiet"', "quiet", null, "1", '"$A quiet=1"'],
  [GRUB, '""', "quiet", undefined, null, '"quiet"'],
  [GRUB, '"console=tty0 console=ttyS0,9600"', "console", "ttyS0,9600", "ttyS1", '"console=tty0 console=ttyS1"'],
  [GRUB, '"a"', "osi", undefined, "b c", '"a osi=\\"b c\\""'],
  [GRUB, '"$A osi=\\"b c\\" d=1"', "d", "1", "2", '"$A osi=\\"b c\\" d=2"'],
  [["copy-of-grub", "", "GRUB_CMDLINE_LINUX="], '"quiet"', "iommu", undefined, "pt", '"quiet iommu=pt"'],
  [JAVA, '"-Xms1g -Xmx2g"', "-Xmx", "2g", "4g", '"-Xms1g -Xmx4g"', PREFIX],
  [JAVA, '"-Da=1"', "-Db", undefined, "2", '"-Da=1 -Db=2"'],
  [UNIT, 'A=1 "B=x y"', "B", "x y", "z w", 'A=1 "B=z w"'],
  [UNIT, 'A=1 B="x y"', "B", "x y", "z\\w", 'A=1 B="z\\\\w"'],
  [UNIT, "A=1", "A", "1", '"x"', `A='"x"'`],
  [UNIT, "A=1\nEnvironment=B=2", "A", "1", "", "A=\nEnvironment=B=2"],
  [UNIT, "A=1\nEnvironment=", "A", undefined, "2", "A=1\nEnvironment=\nEnvironment=A=2"],
  [STRUCT, '(Rate=1.0,Name="a,b")', "Name", "a,b", 'c "d"', '(Rate=1.0,Name="c \\"d\\"")'],
  [STRUCT, '(Name="\\",B=1",B=2)', "B", "2", "3", '(Name="\\",B=1",B=3)'],
  [STRUCT, "(In=(A=1,B=2),A=3)", "In", "(A=1,B=2)", '(C="x,y")', '(In=(C="x,y"),A=3)'],
  [STRUCT, "(In=(A=1,B=2))", "A", undefined, "5", "(In=(A=1,B=2),A=5)"],
  [STRUCT, "(ExpRate=1,A=2)", "exprate", "1", "2", "(ExpRate=2,A=2)"],
  [GRUB, '"A=1"', "a", undefined, "2", '"A=1 a=2"'],
  [STRUCT, "(Mode=None)", "Mode", "None", "Hard", "(Mode=Hard)"],
  [STRUCT, "(A=1)", "Url", undefined, "http://a", '(A=1,Url="http://a")'],
  [STRUCT, "", "Name", undefined, "a", '(Name="a")'],
  [SUPERVISOR, 'A="1",B=2', "B", "2", "x y", 'A="1",B="x y"'],
  [BOUNCER, "host=a port=1", "password", undefined, "it's", "host=a port=1 password='it''s'"],
  [TOX, "\n  A = 1  # note", "B", undefined, "x y", "\n  A = 1  # note\n  B = x y"],
  [TOX, "\n  A = 1  # note", "A", "1", "2", "\n  A = 2  # note"],
  [SSH, "A=1", "B", undefined, "x y", 'A=1 "B=x y"'],
  [INI, "Server=a,1433;User Id=b", "Server", "a,1433", "c,1", "Server=c,1;User Id=b"],
  [INI, "host=a port=1", "port", "1", "2", "host=a port=2"],
  [INI, '(A=1,B="a,b")', "A", "1", "c,d", '(A="c,d",B="a,b")'],
  [INI, "a:1,b:2", "b", "2", "3", "a:1,b:3", { delimiter: ":" }],
])("%j%j has %s: %j, and takes %j", (place, before, name, old, value, after, options = {}) => {
  const { doc, call, raw } = open(place, before);
  expect(call("getField", name, options)).toBe(old);
  expect([call("setField", name, value, options), call("setField", name, value, options)]).toEqual([true, false]);
  expect([raw(), call("getField", name, options), doc.warnings]).toEqual([after, value, []]);
  expect([call("removeField", name, options), call("removeField", name, options)]).toEqual([true, false]);
  expect(call("getField", name, options)).toBeUndefined();
});

test.each([
  [GRUB, '"a=1 quiet a=2 ab=3"', '"quiet ab=3"'],
  [STRUCT, "(a=(b=1,c=2),d=3)", "(d=3)"],
  [STRUCT, "(a=1)", "()"],
])("removing a field from %j%j keeps the rest", (place, before, after) => {
  const { call, raw } = open(place, before);
  call("removeField", "a");
  expect(raw()).toBe(after);
});

test.each([
  [JAVA, '"--port 80"', "--port", "1", "ambiguous"],
  [["Game.ini", "[s]\n", "+Maps="], "(A=1)\n+Maps=(A=2)", "A", "3", "ambiguous"],
  [["my.cnf", "[mysqld]\n", "optimizer_switch="], "a=on", "a", "on,b=off", "unwritable"],
  [UNIT, "A=1", "A=B", "1", "invalid-argument"],
  [UNIT, "A=1", "A", undefined, "invalid-argument"],
])("%j%j refuses %s = %j", (place, before, name, value, code) => {
  const { call, raw } = open(place, before);
  expect(() => call("setField", name, value)).toThrow(expect.objectContaining({ code }));
  expect(raw()).toBe(before);
});

test("quotes that a script would pass on as text draw a warning", () => {
  const { doc, call } = open(JAVA, '"-Da=1"');
  call("setField", "-Da", "x y");
  expect(doc.warnings.map(({ code }) => code)).toEqual(["quotes-added"]);
});

test("a field is set in a copy of the list that the section inherits", () => {
  const text = "[testenv]\nsetenv =\n  A=1\n  B=2\n[testenv:a]\n";
  const doc = parseDocument(text, { filename: "tox.ini" });
  doc.setField("testenv:a", "setenv", "A", 3);
  expect(doc.toString()).toBe(`${text}setenv =\n  A=3\n  B=2\n`);
});

test("an object that is applied to a struct sets its fields", () => {
  const { doc, raw } = open(STRUCT, '(A=1,On=False,In=(X=1,Y=2),Name="a")');
  apply(doc, { s: { OptionSettings: { A: 5, On: true, In: { Y: 3 }, Name: "b,c", New: 1.5 } } });
  expect(raw()).toBe('(A=5,On=True,In=(X=1,Y=3),Name="b,c",New=1.5)');
});

test("any value is refused, or reads back and leaves the other fields alone", () => {
  const lists = fc.constantFrom(
    [GRUB, '"a=1 b=2 c=3"'],
    [UNIT, "a=1 b=2 c=3"],
    [STRUCT, "(a=1,b=2,c=3)"],
    [SUPERVISOR, "a=1,b=2,c=3"],
    [BOUNCER, "a=1 b=2 c=3"],
    [TOX, "\n  a=1\n  b=2\n  c=3"],
    [INI, "a=1,b=2,c=3"],
  );
  const values = fc.string({ unit: fc.constantFrom(..."ac1 ,;=#\"'\\()$\n"), maxLength: 6 });
  const keepsOthers = ([place, before], name, value) => {
    const { doc, call, raw } = open(place, before);
    try {
      call("setField", name, value);
    } catch (error) {
      return void expect([error.code, raw()]).toEqual(["unwritable", before]);
    }
    const again = parseDocument(doc.toString(), { filename: place[0] });
    const [{ section, key }] = again.entries();
    const read = (each) => again.getField(section, key, each);
    expect([read("a"), read(name), read("c")]).toEqual(["1", value, "3"]);
  };
  fc.assert(fc.property(lists, fc.constantFrom("b", "new"), values, keepsOthers), seeded(400));
});
