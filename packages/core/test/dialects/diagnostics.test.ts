import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus } from "@verbatini/testkit";
import { describe, expect, test } from "vitest";

const listed = (doc) =>
  doc.diagnostics.map(({ line, column, severity, code }) => `${line}:${column} ${severity} ${code}`);

/** For each dialect, a text and all that is found in it. A text with no header of its own is below `[s]`. */
const TRAPS = {
  ini: [
    ["[s\n", "1:1 error bad-header"],
    ["[s] x\n", "1:5 warning text-after-header"],
    ["= v\n", "2:1 error missing-key"],
    ['k = "a\n', "2:5 warning unclosed-quote"],
    ["k = a\0\n", "2:6 warning nul"],
    ["k=1\n\ufeff[t]\n", "3:1 warning byte-order-mark"],
  ],
  git: [
    ["k=a\\\nj=1\n", "2:4 warning swallowed-line"],
    ["k=a\\\n", "2:4 warning swallowed-line"],
    ["k ; c\n", "2:3 error bad-key"],
    ["k_x=1\n", "2:1 error bad-key"],
    ['k=a "b\n', "2:5 error unclosed-quote"],
    ["k=C:\\dir\n", "2:5 error bad-escape"],
    ['[a "b" ]\n', "1:1 error bad-header"],
    ["k=a\tb\n", "2:3 warning version-dependent"],
    ["[user]\nname=a\nNAME=b\n", "3:1 warning shadowed-key"],
    ["k=a\rj=b\n", "2:3 warning version-dependent", "2:4 warning lone-cr"],
  ],
  python: [
    ["\ufeff[s]\n", "1:1 warning byte-order-mark"],
    ["k = a # c\n", "2:7 warning comment-in-value"],
    ["k =\n  E1, # c\n", "3:7 warning comment-in-value"],
    ["k=a\n\n; c\n  j=1\n", "5:3 warning swallowed-line"],
    ["x=1\n  [b]\n", "3:3 warning swallowed-line"],
    ["[s] ; see [t]\n", "1:1 warning comment-in-name"],
    ["[ s ]\n", "1:1 warning spaces-in-header"],
    ["k=1\nK=1\n", "3:1 warning duplicate-key"],
    ["[s]\n[s]\n", "2:1 warning duplicate-section"],
    ["flag\n", "2:1 error missing-delimiter"],
    ["k=1\n\x1a", "3:1 warning ctrl-z"],
  ],
  npm: [
    ["\ufeff[s]\n", "1:1 warning byte-order-mark"],
    ['k="a" ; c\n', "2:3 warning comment-undoes-quotes"],
    ["[b] ; c\n", "1:1 warning not-a-header"],
    ["k=a#b\n", "2:4 warning value-cut"],
    ['k="C:\\new"\n', "2:3 warning bad-escape"],
    ['k="C:\\dir"\n', "2:3 warning bad-escape"],
    ["k=\\\\srv\\x\n", "2:3 warning bad-escape"],
    ['k="a\n', "2:3 warning unclosed-quote"],
    ["t=1\n[s.t]\n", "3:1 warning hidden-section"],
    ["k=a\u2028b\n", "2:1 warning dropped-line"],
    ["k=1\nk=2\n", "3:1 warning shadowed-key"],
  ],
  php: [
    ["k=it's\nj=1\n", "2:5 error unclosed-quote"],
    ["k=it's\nj=it's\n", "2:3 warning needs-quotes"],
    ["#a=1\n", "2:1 warning not-a-comment"],
    ["# hello\n", "2:1 warning missing-delimiter"],
    ["# hello (x)\n", "2:1 error bad-key"],
    ["k = a # c\n", "2:7 warning comment-in-value"],
    ["yes=1\n", "2:1 error bad-key"],
    ...["a$", "a=b", "hi!", "a(b)", "say yes", "(1", "1||2", '"${a"', "${"].map((raw) => [
      `k=${raw}\n`,
      "2:3 error needs-quotes",
    ]),
    ["k=a&b\n", "2:3 warning needs-quotes"],
    ["k=;c", "2:3 error needs-quotes"],
    ["k=1\n [t]\n", "3:2 error bad-header"],
    ["[it's]\n", "1:1 error bad-header"],
    ["[s]\na=1\n[s]\n", "3:1 warning duplicate-section"],
    ["k=1\nk=2\n", "3:1 warning shadowed-key"],
  ],
  systemd: [
    ["k=a\\\n[t]\nj=1\n", "2:4 warning swallowed-line"],
    ["k=a\\\n# c\nj=1\n", "2:4 warning swallowed-line"],
    ["k=a \\\r\n  b \\\r\nj=1\r\n", "3:5 warning swallowed-line"],
    ["k=a \\ \n  b=1\n", "2:6 warning trailing-space"],
    ["Type=simple # c\n", "2:13 warning comment-in-value"],
    ["Type=simple ; c\n", "2:13 warning comment-in-value"],
    ["Environment=H=%z\n", "2:15 warning bad-escape"],
    ["Environment=B=x y\n", "2:17 warning value-cut"],
    ['ExecStart=/bin/sh -c "a\n', "2:22 warning unclosed-quote"],
    ["[s] # c\n", "1:1 error text-after-header"],
    ["User=a\nUser=b\n", "3:1 warning shadowed-key"],
    [".include /a\n", "2:1 warning missing-delimiter"],
  ],
  desktop: [
    ["\ufeff[s]\n", "1:1 warning byte-order-mark"],
    ["; hello\n", "2:1 error missing-delimiter"],
    [";a=1\n", "2:1 warning not-a-comment"],
    ['k=a\\"\n', "2:4 error bad-escape"],
    ["k=a\\\nj=1\n", "2:4 error bad-escape"],
    ["k [de]=a\n", "2:1 error bad-key"],
    ["Encoding=latin1\n", "2:10 error bad-value"],
    ["Icon=a  \n", "2:7 warning trailing-space"],
    ["k=a # c\n", "2:5 warning comment-in-value"],
    ["[s]\r", "1:1 error text-after-header", "1:4 warning lone-cr"],
  ],
  mysql: [
    ["\ufeff[s]\n", "1:1 warning byte-order-mark"],
    ["k=a#b\n", "2:4 warning value-cut"],
    ['k="a" ; c\n', "2:7 warning comment-in-value"],
    ["k=it's # c\n", "2:5 warning unclosed-quote"],
    ['k="a\n', "2:3 warning unclosed-quote"],
    ["k=C:\\new\\bin\n", "2:5 warning bad-escape"],
    ["k=voilà\n", "2:7 warning value-cut"],
    ["!include a.cnf", "2:1 warning needs-newline"],
    ["a-b=1\na_b=2\n", "3:1 warning shadowed-key"],
  ],
  samba: [
    ["\ufeff[s]\n", "1:1 warning byte-order-mark"],
    ["k=C:\\dir\\\nj=1\n", "2:9 warning swallowed-line"],
    ["k=a\\\n# c\n", "2:4 warning swallowed-line"],
    ["k=a\\\\\n\nj=1\n", "2:5 warning swallowed-line"],
    ["k=a\\", "2:4 warning swallowed-line"],
    ["k = a ; c\n", "2:7 warning comment-in-value"],
    ["=v\n", "2:1 error missing-key"],
    ["read only=yes\nReadOnly=no\n", "3:1 warning shadowed-key"],
  ],
  aws: [
    ["k=1\nK=2\n", "3:1 error duplicate-key"],
    ["[s]\n[s]\n", "2:1 error duplicate-section"],
    ["k=\n  text\n", "3:3 error missing-delimiter"],
    ["k=\n  a=1\u2028b\n", "3:3 error bad-value"],
    ["s3=x\n  a=1\n", "3:3 warning swallowed-line"],
    ["k=a # c\n", "2:5 warning comment-in-value"],
  ],
  editorconfig: [
    ["k=a #c\n", "2:5 warning comment-in-value"],
    ["k: v\n", "2:1 error missing-delimiter"],
    ["[s] # c\n", "1:5 warning text-after-header"],
    ["k=1\n[*]\nk=2\n", "4:1 warning shadowed-key"],
  ],
  windows: [
    ["\ufeff[s]\r\n", "1:1 warning byte-order-mark"],
    ["k=a ;b\r\n", "2:5 warning comment-in-value"],
    ['k="a\r\n', "2:3 warning unclosed-quote"],
    ["k=1\r\nK=2\r\n", "3:1 warning shadowed-key"],
    ["[s]\r\n[S]\r\n", "2:1 warning duplicate-section"],
  ],
  unreal: [['k="a\r\n', "2:3 warning unclosed-quote"]],
};

/** Texts that come close to a trap and are fine. */
const FINE = {
  ini: ["k = a#b\nk = #fff\nflag\n[s]\n", 'k = 5"\n'],
  git: ['[remote "o"]\n\tfetch = a\n\tfetch = b\n[alias]\n\tx = "!f() { \\\n\t\ta=1; \\\n\t}; f"\n'],
  python: [
    "k = #\nj = Issue #12\n",
    "setenv = A=1\n  B=2\n",
    "deps = a\n  b==1\n",
    "k =\n  a = b:c\n  [1]\n",
    'k = a ; python_version < "3"\n',
    "[testenv]\ndeps =\n  a<2  # why\n",
  ],
  npm: ["a[]=1\na[]=2\na=3\n", "k=a ; c\n"],
  php: [
    "k = E_ALL & ~(E_NOTICE | 8)\nj = On\nm = ${A}/b\nn = $pool.log\no = a$;b\n",
    'k = "C:\\dir\\"\nextension=a\nextension=b\n',
    ";<?php exit; ?>\n[a : b]\n[A\\B]\n",
    "k = 'a # b'\n",
  ],
  systemd: [
    "ExecStart=\nExecStart=/bin/a ; /bin/b '# c' \\\n  # it's\n  --d=%i%%z\n",
    'Environment="A=x y" B=1 \\\n  C=2\n',
    "[Route]\nType=a\n[Route]\nType=b\n",
    "User=\nUser=a\n",
  ],
  desktop: ["Name=a \nName[de]=b\nk=a\\;b;\nj=C#\n"],
  mysql: [
    "k=C:\\\\Program\\sFiles\nj='a#b' # c\nm=\"voilà\"\nreplicate_do_db=a\nreplicate-do-db=b\n!include a\n",
  ],
  samba: ["print command = lpr %s ; rm %s\nk = a \\\n   b\ninclude = a\ninclude = b\n"],
  aws: ["s3 =\n  a = 1\nj =\n  a = 2\n"],
  editorconfig: ["[*]\nk=1\n[a]\nk=2\nj = #fff\n"],
  windows: ["k=;\r\nj=a;b\r\nm=C:\\\r\n\x1a"],
  unreal: ["+k=1\r\n+k=2\r\nj=(A=1)\r\nj=(A=2)\r\n"],
};

const parse = (dialect, text) =>
  parseDocument(/^[\ufeff;[]/.test(text) && !/^;[ a]/.test(text) ? text : `[s]\n${text}`, {
    dialect,
    encoding: "utf-8",
  });

describe.each(Object.keys(TRAPS))("%s", (dialect) => {
  test.each(TRAPS[dialect])("%j", (text, ...found) => expect(listed(parse(dialect, text))).toEqual(found));
  test.each(FINE[dialect])("nothing in %j", (text) => expect(listed(parse(dialect, text))).toEqual([]));
});

test.each([
  ["python", "k=1\nj=2\n[s]\n", "1:1 error missing-section"],
  ["systemd", "k=1\n", "1:1 warning missing-section"],
  ["php", "s=1\n[s]\nk=2\n", "2:1 warning hidden-section"],
  ["npm", "s=1\n[s]\nk=2\n", "2:1 warning hidden-section"],
  ["mysql", `[s]\nk=${"é".repeat(2047)}\n`, "2:1 error line-too-long"],
  ["systemd", `[s]\nk=${"a".repeat(2 ** 20)}\n`, "2:1 error line-too-long"],
  ["ini", Buffer.from("k=\xe9\n", "latin1"), "1:3 warning guessed-encoding"],
  ["ini", Buffer.from("k=\xc3\xa9\xe9\n", "latin1"), "1:4 warning stray-byte"],
  ["git", Buffer.from("\ufeff[s]\n", "utf16le"), "1:1 warning wrong-encoding"],
  ["python", Buffer.from("\ufeff[s]\n", "utf16le"), "1:1 warning wrong-encoding"],
])("a whole %s file, case %#", (dialect, input, found) => {
  expect(listed(parseDocument(input, { dialect }))).toEqual([found]);
});

test.each(["php", "samba", "editorconfig", "systemd", "desktop", "windows"])(
  "%s takes a no-break space for text",
  (dialect) => {
    expect(listed(parse(dialect, "a\xa0= 1\nb =\xa01\n\xa0c = 1\nd = 1\xa02\n"))).toEqual([
      "2:2 warning odd-space",
      "3:4 warning odd-space",
      "4:1 warning odd-space",
    ]);
  },
);

test.each(["ini", "python", "npm"])("%s trims a no-break space", (dialect) => {
  expect(listed(parse(dialect, "a\xa0=\xa01\n"))).toEqual([]);
});

test("Windows knows UTF-16LE by its byte-order mark", () => {
  expect(listed(parseDocument(Buffer.from("\ufeff[s]\r\n", "utf16le"), { dialect: "windows" }))).toEqual([]);
});

test("findings follow edits", () => {
  const doc = parse("python", "k = a # c\n");
  expect(doc.diagnostics).toHaveLength(1);
  doc.set("s", "k", "a");
  expect(doc.diagnostics).toEqual([]);
});

describeCorpus("the corpus", () => {
  // Each of these has what is reported. Most are other parsers' tests of bad input.
  const FAULTY =
    /inih__bad_|config_multiple|quotes_escapes|libgit2__config7|cfgparser\.3|npm__ini__(?:dup|foo)|linguist__my\.cnf|samba-s6|nested_bad|aws_bad_profile|kglobalshortcutsrc|augeas__krb5|crudini__nospace-in|aws_credentials|teraterm__editorconfig|dynamicconfig/;
  test.each(Object.keys(TRAPS).filter((dialect) => dialect !== "windows"))(
    "no other %s file has a finding",
    (dialect) => {
      const reported = corpus(dialect).filter(
        ({ name, bytes }) =>
          !FAULTY.test(name) && parseDocument(bytes, { dialect, filename: name }).diagnostics.length > 0,
      );
      expect(reported.map(({ name }) => name)).toEqual([]);
    },
  );

  test("no driver's .inf file has a finding", () => {
    const drivers = corpus("windows").filter(({ name }) => name.endsWith(".inf"));
    expect(drivers.flatMap(({ name, bytes }) => listed(parseDocument(bytes, { filename: name })))).toEqual(
      [],
    );
  });
});
