import { describeFile, NEW, UNWRITABLE } from "./files.ts";

describeFile("grafana.ini", {
  line: "k = ",
  reads: [['k: "a#b"\n"j=" = `c`d` ; e\nm = f\\\n  g ; h\n', ["k", '"a'], ["j=", "c`d"], ["m", "fg ; h"]]],
  spells: [
    [NEW, "s3#cret", '"""s3#cret"""'],
    [NEW, " a", '" a"'],
    [NEW, "C:\\d\\", '"C:\\d\\"'],
    [NEW, 'a"""\nb', '`a"""\nb`'],
    ["'a'", "b", "'b'"],
  ],
  edits: [
    ["", ["set", null, "k", '"""`\n'], UNWRITABLE],
    ["[DEFAULT]\nk = 1\n", ["set", null, "k", "2"], "[DEFAULT]\nk = 2\n"],
  ],
  reports: [
    ["k = a ; c\nj = ; c\n"],
    ["k = s3#cret\n", "value-cut"],
    ['k = "a #b"\n', "value-cut"],
    ["k = #fff\n", "value-cut"],
    ["k = C:\\d\\\nj = 1\n", "swallowed-line"],
    ["[s] ; see [t]\n", "text-after-header"],
  ],
});

describeFile("/etc/forgejo/app.ini", { reads: [["k = a\\\nj = b;c\n", ["k", "a\\"], ["j", "b"]]] });
describeFile("gogs/custom/conf/app.ini", { reads: [["k = a\\\nb\nj = c;d\n", ["k", "ab"], ["j", "c;d"]]] });

describeFile("app.properties", {
  line: "k=",
  reads: [
    ["a\\ b\\=c : d \nflag\n! c\nj e=f\n", ["a b=c", "d "], ["flag", ""], ["j", "e=f"]],
    ["k\\\n  ey \\\n  = a\\\n  #\\u00e9\\q\n", ["key", "a#éq"]],
  ],
  spells: [
    [NEW, " é😀\\\n", "\\ \\u00E9\\uD83D\\uDE00\\\\\\n"],
    [NEW, "http://a/#b", "http://a/#b"],
  ],
  edits: [
    ["k a\n", ["set", null, "k", "=b"], "k \\=b\n"],
    ["", ["set", null, "#a b:", "1"], "\\#a\\ b\\:=1\n"],
    ["k=a,\\\n  b\n", ["addItem", null, "k", "c"], "k=a,\\\n  b,\\\n  c\n"],
    ["k=a\\", ["set", null, "j", "1"], "k=a\\\n\nj=1"],
  ],
  reports: [
    ["k=C\\:\\\\a\nj=a\\\n  b=c\n"],
    ["k=C:\\users\n", "bad-escape"],
    ["k=C:\\temp\n", "bad-escape"],
    [";k=1\n", "not-a-comment"],
    ["k=a # b\n", "comment-in-value"],
  ],
});

describeFile("qBittorrent.conf", {
  line: "k=",
  reads: [
    [
      '[a%20b]\nc\\d="e;"f\\x41 ; g\nk=@@h\nj=1, "2,3"\n',
      ["a b", "c\\d", "e;fA "],
      ["a b", "k", "@h"],
      ["a b", "j", '1, "2,3"'],
    ],
  ],
  spells: [
    [NEW, "a, b", '"a, b"'],
    ["a, b", "c, d", "c, d"],
    [NEW, "éa\\", "\\xe9\\x61\\\\"],
    [NEW, "@Size(1 2)", "@@Size(1 2)"],
    ['"@ByteArray(a)"', "@ByteArray(b)", '"@ByteArray(b)"'],
  ],
  edits: [
    ["[s]\na\\b=1\n", ["set", "s", "a/b", "2"], "[s]\na\\b=2\n"],
    ["[General]\nk=1\n", ["set", null, "k", "2"], "[General]\nk=2\n"],
    ['k="a, b"\n', ["addItem", null, "k", "c;"], 'k="a, b", "c;"\n'],
    ["k=a\n", ["removeItem", null, "k", "a"], "k=@Invalid()\n"],
    ["k=@Invalid()\n", ["addItem", null, "k", "a"], "k=a\n"],
    ["", ["set", "a b", "é", "1"], "[a%20b]\n%E9=1\n"],
  ],
  reports: [
    ["k=C:\\dir\n", "bad-escape"],
    ["#k=1\n", "not-a-comment"],
    ['k="a\nj=1\n', "unclosed-quote"],
  ],
});

describeFile(".config/kwinrc", {
  line: "k=",
  reads: [
    ["k=a\\\nj=b\n", ["k", "a"], ["j", "b"]],
    ["[a][b][$i]\nk[$e]=$$\\s\\x41 \nj[de]=c\nm[$d]\n", ["a/b", "k", "$ A"], ["a/b", "j[de]", "c"]],
  ],
  spells: [[NEW, " a\\$b\n ", "\\sa\\\\$b\\n\\s"]],
  edits: [
    ["k[$e]=$HOME/a\n", ["set", null, "k", "$HOME/$b"], "k[$e]=$HOME/$$b\n"],
    ["k[$e]=$HOME\n", ["renameKey", null, "k", "j"], "j[$e]=$HOME\n"],
    ["j[$i]=1\n", ["set", null, "k", "2"], "j[$i]=1\nk=2\n"],
    ["", ["set", ["a", "b]"], "k", "1"], "[a][b\\x5d]\nk=1\n"],
    ["[a]\nk=1\n[b]\n[a][c]\nk=2\n", ["removeSection", "a"], "[b]\n"],
    ["k=a,,b\n", ["addItem", null, "k", "c,d"], "k=a,,b,c\\\\,d\n"],
    ["k[$d]\n", ["set", null, "k", "1"], "k[$d]\nk=1\n"],
  ],
  reports: [
    ["k=C:\\dir\n", "bad-escape"],
    [";k=1\n", "not-a-comment"],
    ["k[$i]=1\nk=2\n", "shadowed-key"],
  ],
});

const NESTED = "[a]\n    k = 1\n    [[b]]\n        k = 2\n[c]\n    [[b]]\n";

describeFile("weewx.conf", {
  line: "k = ",
  reads: [
    [NESTED, ["a", "k", "1"], ["a/b", "k", "2"]],
    [`"a=b" = 'c#' # d\nk = """e\r\nf"""\nj = 1, 'g,'\n`, ["a=b", "c#"], ["k", "e\nf"], ["j", "1, 'g,'"]],
  ],
  spells: [
    [NEW, "Paris, France", '"Paris, France"'],
    ["700, foot", "100, meter", "100, meter"],
    [NEW, `"a" it's`, `""""a" it's"""`],
    [NEW, "a\nb", '"""a\nb"""'],
  ],
  edits: [
    [NESTED, ["set", "a", "j", "3"], NESTED.replace("k = 1\n", "k = 1\n    j = 3\n")],
    [NESTED, ["set", ["a", "d"], "j", "3"], NESTED.replace("[c]", "    [[d]]\n        j = 3\n[c]")],
    [NESTED, ["set", "a", "b", "3"], UNWRITABLE],
    [NESTED, ["add", "a", "k", "3"], UNWRITABLE],
    ['k = "a, b"\n', ["addItem", null, "k", "c"], 'k = "a, b", c\n'],
    ["k = a, b # c\n", ["removeItem", null, "k", "a"], "k = b, # c\n"],
    ["k = a,\n", ["removeItem", null, "k", "a"], "k = ,\n"],
  ],
  reports: [
    [NESTED],
    ["[[a]]\n", "bad-header"],
    ["[a]\n[a]\n", "duplicate-section"],
    ["k = 1\nk = 1\n", "duplicate-key"],
    ['k = "a" b\n', "unclosed-quote"],
    ["k = a,,b\n", "bad-value"],
    ["k = #fff\n", "value-cut"],
  ],
});
