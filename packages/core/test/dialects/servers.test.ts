import { describeFile, NEW, UNWRITABLE } from "./files.ts";

describeFile("postgresql.conf", {
  line: "k = ",
  reads: [["k 'a''#\\'\\303\\251' # c\nJ=-1#d\ninclude 'x'\n", ["k", "a'#'é"], ["J", "-1"]]],
  spells: [
    [NEW, "on", "on"],
    [NEW, "128MB", "128MB"],
    [NEW, "1.5GB", "'1.5GB'"],
    [NEW, "*", "'*'"],
    [NEW, "", "''"],
    ["'a'", "it's\n\\", "'it''s\\n\\\\'"],
  ],
  edits: [
    ["#port = 5432\t# c\n\nk = 1\n", ["set", null, "port", "1"], "#port = 5432\t# c\nport = 1\n\nk = 1\n"],
    ["#port = 5432\t# c\n", ["uncomment", null, "PORT"], "port = 5432\t# c\n"],
    ["k = 'a, b'\n", ["addItem", null, "k", "c"], "k = 'a, b, c'\n"],
    [
      "dynamic_library_path = '/a'\n",
      ["addItem", null, "dynamic_library_path", "/b"],
      "dynamic_library_path = '/a:/b'\n",
    ],
    ["k = /var/log # c\n", ["set", null, "k", "/srv"], "k = '/srv' # c\n"],
    ["z = 1\ninclude_dir = 'd'\na = 1\n", ["sortKeys"], "z = 1\ninclude_dir = 'd'\na = 1\n"],
    ["", ["set", null, "a-b", "1"], UNWRITABLE],
  ],
  reports: [
    ["include_dir = 'a'\ninclude_dir = 'b'\n"],
    ['k = "a"\n', "needs-quotes"],
    ["k = 127.0.0.1\n", "needs-quotes"],
    ["k = 'a\n", "unclosed-quote"],
    ["; a note\n", "bad-key"],
  ],
});

const HOSTS = "# Mine\nHost web\n  User a\n\n# All\nHost *\n  Compression yes\n";

describeFile(".ssh/config", {
  line: "User ",
  key: "User",
  reads: [
    [
      'User="a b" # c\nhost = a  b # d\n  ProxyCommand nc "%h" # e\n',
      ["User", "a b"],
      ["Host a b", "ProxyCommand", 'nc "%h" # e'],
    ],
    ["SendEnv \"A\"\t'B C'\n", ["SendEnv", "A 'B C'"]],
  ],
  spells: [
    [NEW, "a\\b#", "a\\b#"],
    [NEW, "a b", '"a b"'],
    [NEW, '#"\\', '"#\\"\\\\"'],
  ],
  edits: [
    [HOSTS, ["set", null, "Port", "2"], `Port 2\n${HOSTS}`],
    [HOSTS, ["set", "Host db", "User", "b"], HOSTS.replace("# All", "Host db\n  User b\n\n# All")],
    [HOSTS, ["renameSection", "host web", "Host www"], HOSTS.replace("web", "www")],
    [HOSTS, ["removeSection", "Host web", { comments: true }], HOSTS.slice(HOSTS.indexOf("# All"))],
    ["Host *.y\nHost *.x\nHost b\n", ["addSection", "Host a.x"], "Host *.y\nHost a.x\nHost *.x\nHost b\n"],
    ["Host b\nHost *.x\nHost a\n", ["sortSections"], "Host b\nHost *.x\nHost a\n"],
    ["", ["set", "Host a", "LocalForward", "80 h:80"], "Host a\n    LocalForward 80 h:80\n"],
    ["IdentityFile a\n", ["addItem", null, "IdentityFile", "b c"], 'IdentityFile a\nIdentityFile "b c"\n'],
    ["Ciphers a\n", ["addItem", null, "Ciphers", "b"], "Ciphers a,b\n"],
    ["ProxyCommand a\n", ["set", null, "ProxyCommand", "nc %h #1"], "ProxyCommand nc %h #1\n"],
    ["", ["set", null, "ProxyCommand", "echo it's"], UNWRITABLE],
    ["", ["set", null, "User", ""], UNWRITABLE],
    ["", ["set", null, "Host", "a"], UNWRITABLE],
    ["", ["set", "web", "User", "a"], UNWRITABLE],
  ],
  reports: [
    ["IdentityFile a\nIdentityFile b\nPermitLocalCommand yes # c\n"],
    ["Port 1\nPort 2\n", "shadowed-key"],
    ["Host *\nUser a\nHost b\nUser b\n", "shadowed-key"],
    ["User a\nHost b\nUser b\n", "shadowed-key"],
    ["Host b\nUser b\nHost *\nUser a\n"],
    ["User a b\n", "needs-quotes"],
    ['User "a\n', "unclosed-quote"],
    ["HostName fe80::1%eth0\n", "bad-escape"],
    ["; a\n", "bad-key"],
  ],
});

const MATCH = "Match User backup\n\tX11Forwarding no\n";

describeFile("/etc/ssh/sshd_config", {
  edits: [
    [`UsePAM yes\n${MATCH}`, ["set", null, "Port", "2"], `UsePAM yes\nPort 2\n${MATCH}`],
    ["permitrootlogin yes\n", ["set", null, "PermitRootLogin", "no"], "permitrootlogin no\n"],
    [
      "#PermitRootLogin yes\nUsePAM yes\n",
      ["set", null, "PermitRootLogin", "no"],
      "#PermitRootLogin yes\nPermitRootLogin no\nUsePAM yes\n",
    ],
    [MATCH, ["set", "match user backup", "X11Forwarding", "yes"], MATCH.replace("no", "yes")],
    ["AllowUsers a # c\n", ["addItem", null, "AllowUsers", "b c"], 'AllowUsers a "b c" # c\n'],
    ["AllowUsers a\nAllowUsers b\n", ["removeItem", null, "AllowUsers", "b"], "AllowUsers a\n"],
    ["Port 22\n", ["addItem", null, "Port", "2"], "Port 22\nPort 2\n"],
    ["# Port forwarding is off here\n", ["uncomment", null, "Port"], "# Port forwarding is off here\n"],
  ],
  reports: [
    [`Port 1\nPort 2\nX11Forwarding yes\n${MATCH}`],
    [`${MATCH}Port 2\n`, "bad-key"],
    ["Host a\n", "bad-header"],
  ],
});

const REALMS = "[realms]\n\tA.ORG = {\n\t\tkdc = a\n\t}\n";

describeFile("/etc/krb5.conf", {
  line: "[s]\nk = ",
  section: "s",
  reads: [['[s]\n r =\n {\n  k* = "a\\tb" c\n }\n j = d # e\n', ["s/r", "k", "a\tb"], ["s", "j", "d # e"]]],
  spells: [
    [NEW, "", '""'],
    [NEW, "{", '"{"'],
    [NEW, "C:\\a b", "C:\\a b"],
    [NEW, " a\n", '" a\\n"'],
  ],
  edits: [
    [REALMS, ["set", ["realms", "B.ORG"], "kdc", "b"], `${REALMS}\tB.ORG = {\n\t\tkdc = b\n\t}\n`],
    [REALMS, ["addItem", "realms/A.ORG", "kdc", "b"], REALMS.replace("a\n\t}", "a\n\t\tkdc = b\n\t}")],
    [REALMS, ["removeSection", ["realms", "A.ORG"]], "[realms]\n"],
    [REALMS, ["set", null, "k", "1"], UNWRITABLE],
  ],
  reports: [
    [`includedir /x\n${REALMS.replace("a\n\t}", "a\n\t\tkdc = b\n\t}")}`],
    ["[s]\nk =\nj = 1\n", "missing-value"],
    ["[s] # c\n", "text-after-header"],
    ["[s]\nr = { # c\n", "comment-in-value"],
    ["[s]\n}\n", "bad-header"],
    ["[s]\nr = {\n[t]\n", "bad-header"],
    [" [s]\nk = 1\n", "missing-section"],
  ],
});
