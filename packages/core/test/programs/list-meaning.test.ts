// Edits of lists whose meaning depends on more than their items: a prefix, the program's quoting, or another line.
import { apply, parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";

const codes = (doc) => doc.warnings.map(({ code }) => code);

/** Opens some lines, below a header unless the section is `null`. The edits are about the key of the last line. */
function open(filename, section, lines) {
  const header = section === null ? "" : `[${section}]\n`;
  const doc = parseDocument(`${header}${lines}\n`, { filename });
  return {
    doc,
    key: doc.entries().at(-1).key,
    body: () => doc.toString().slice(header.length).replace(/\n$/, ""),
  };
}

/** Tests rows of a file, a section, its lines, a call, the lines afterwards, and the codes of any warnings. */
function testCalls(rows) {
  test.each(rows)("%s [%s] %j: %j", (filename, section, before, [method, ...items], after, warnings = []) => {
    const { doc, key, body } = open(filename, section, before);
    expect(doc[method](section, key, ...items)).toBeTruthy();
    expect([body(), codes(doc)]).toEqual([after, warnings]);
    if (method === "addItem") expect(doc.addItem(section, key, ...items)).toBe(false);
  });
}

const add = (item) => ["addItem", item];
const remove = (item) => ["removeItem", item];
const replace = (item, newItem) => ["replaceItem", item, newItem];
const UNIT = ["a.service", "Service"];
const SSHD = ["sshd_config", null];

describe("a prefix belongs to the list", () => {
  // prettier-ignore
  testCalls([
    [...UNIT, "CapabilityBoundingSet=~CAP_A CAP_B", remove("~CAP_A"), "CapabilityBoundingSet=~CAP_B"],
    [...UNIT, "SystemCallFilter=~@mount @swap", remove("@mount"), "SystemCallFilter=~@swap"],
    [...UNIT, "SystemCallFilter=~@mount @swap", replace("@mount", "@clock"), "SystemCallFilter=~@clock @swap"],
    [...UNIT, "SystemCallFilter=~@mount", add("~@swap"), "SystemCallFilter=~@mount @swap"],
    [...UNIT, "SystemCallFilter=~@mount", remove("@mount"), ""],
    [...UNIT, "SystemCallFilter=@basic-io", add("~@swap"), "SystemCallFilter=@basic-io\nSystemCallFilter=~@swap"],
    [...UNIT, "SystemCallFilter=@aio\nSystemCallFilter=~@swap", add("@mount"), "SystemCallFilter=@aio\nSystemCallFilter=~@swap @mount", ["ambiguous-list"]],
    ["a.network", "Match", "Name=!lo veth*", remove("lo"), "Name=!veth*"],
    [...SSHD, "Ciphers +a,b", remove("+a"), "Ciphers +b"],
    [...SSHD, "MACs -a,b", remove("a"), "MACs -b"],
    [...SSHD, "MACs ^a", add("b"), "MACs ^a,b"],
    [...SSHD, "MACs a", add("+b"), "MACs a,b"],
    [...SSHD, "MACs +a", remove("a"), ""],
    ["my.cnf", "mysqld", "wsrep_cluster_address = gcomm://a,b", remove("a"), "wsrep_cluster_address = gcomm://b"],
    ["my.cnf", "mysqld", 'wsrep_cluster_address = "gcomm://a?x=1"', add("b"), 'wsrep_cluster_address = "gcomm://a,b?x=1"'],
    ["my.cnf", "mysqld", "wsrep_cluster_address = gcomm://", add("a"), "wsrep_cluster_address = gcomm://a"],
    ["postgresql.conf", null, "synchronous_standby_names = 'FIRST 1 (a, b)'", add("c-1"), `synchronous_standby_names = 'FIRST 1 (a, b, "c-1")'`],
    ["postgresql.conf", null, "synchronous_standby_names = 'ANY 1 (a, b)'", remove("a"), "synchronous_standby_names = 'ANY 1 (b)'"],
    ["postgresql.conf", null, "synchronous_standby_names = '1 (a)'", remove("a"), "synchronous_standby_names = ''"],
  ]);

  test("and is no part of an item", () => {
    expect(open(...SSHD, "Ciphers +a,b").doc.getList(null, "Ciphers")).toEqual(["a", "b"]);
  });

  test("unless the whole list is given", () => {
    const { doc, body } = open(...SSHD, "Ciphers -a,b");
    apply(doc, { Ciphers: ["a", "c"] });
    expect(body()).toBe("Ciphers a,c");
  });
});

describe("a list without items", () => {
  const EMPTIED = ["emptied-list"];
  // prettier-ignore
  testCalls([
    [...UNIT, "CapabilityBoundingSet=CAP_A", remove("CAP_A"), "CapabilityBoundingSet="],
    [...UNIT, "CapabilityBoundingSet=CAP_A\nCapabilityBoundingSet=CAP_B", remove("CAP_B"), "CapabilityBoundingSet=CAP_A"],
    [...UNIT, "CapabilityBoundingSet=CAP_A\nCapabilityBoundingSet=~CAP_B", remove("CAP_A"), "CapabilityBoundingSet=\nCapabilityBoundingSet=~CAP_B"],
    [...UNIT, "CapabilityBoundingSet=~CAP_A\nCapabilityBoundingSet=CAP_B", remove("CAP_A"), "CapabilityBoundingSet=~\nCapabilityBoundingSet=CAP_B"],
    [...UNIT, "RestrictAddressFamilies=AF_UNIX", remove("AF_UNIX"), "RestrictAddressFamilies=none"],
    [...UNIT, "RestrictAddressFamilies=none", add("AF_UNIX"), "RestrictAddressFamilies=AF_UNIX"],
    [...UNIT, "SystemCallFilter=@aio\nSystemCallFilter=~@swap", remove("@aio"), "SystemCallFilter=~@swap", EMPTIED],
    [...UNIT, "CapabilityBoundingSet=CAP_A", ["remove"], "", EMPTIED],
    [...SSHD, "AllowUsers a", remove("a"), "", EMPTIED],
    [...SSHD, "AllowUsers a", ["remove"], "", EMPTIED],
    [...SSHD, "AllowUsers a\nAllowUsers b", remove("a"), "AllowUsers b"],
    [...SSHD, "AllowUsers a", replace("a", "b"), "AllowUsers b"],
    [...SSHD, "DenyUsers a", remove("a"), ""],
    [...SSHD, "PermitOpen a:1", remove("a:1"), "PermitOpen none"],
    [...SSHD, "PermitOpen none", add("a:1"), "PermitOpen a:1"],
    ["smb.conf", "a", "valid users = a", remove("a"), "valid users = ", EMPTIED],
    ["smb.conf", "a", "hosts allow = a", ["set", ""], "hosts allow = ", EMPTIED],
    ["smb.conf", "a", "valid users =", ["remove"], ""],
    ["php.ini", "PHP", "open_basedir = /a", remove("/a"), "open_basedir = ", EMPTIED],
    ["www.conf", "www", "security.limit_extensions = .php", ["remove"], ""],
    ["my.cnf", "mysqld", "replicate_do_db = a", remove("a"), "", EMPTIED],
    ["my.cnf", "mysqld", "wsrep_cluster_address = gcomm://a", remove("a"), "wsrep_cluster_address = gcomm://", EMPTIED],
  ]);
});

describe("an item is quoted as its program reads it", () => {
  const SUPERVISOR = ["supervisord.conf", "program:a"];
  const DESKTOP = ["a.desktop", "Desktop Entry"];
  const DEFAULTS = ["etc/default/a", null];
  const TOX = ["tox.ini", "testenv"];
  // prettier-ignore
  testCalls([
    [...SUPERVISOR, "environment=A=1", add("B=-a -b"), 'environment=A=1,B="-a -b"'],
    [...SUPERVISOR, "environment=A=1", add("B=a@b"), 'environment=A=1,B="a@b"'],
    [...SUPERVISOR, "environment=A=1", add("B="), 'environment=A=1,B=""'],
    [...SUPERVISOR, 'environment=A="1",B=2', remove("A=1"), "environment=B=2"],
    [...SUPERVISOR, "command=a", add("C:\\b"), 'command=a "C:\\\\b"'],
    ["pgbouncer.ini", "databases", "a = host=b", add("password=it's"), "a = host=b password='it''s'"],
    [...UNIT, "Environment=A=1", add("B=^\\d+"), 'Environment=A=1 "B=^\\\\d+"'],
    [...UNIT, "Environment=A=1", add('B={"a":1}'), `Environment=A=1 'B={"a":1}'`],
    [...UNIT, "Environment=A=1", add(`B="a" it's`), `Environment=A=1 "B=\\"a\\" it's"`],
    [...UNIT, "Environment=A=1", add('B="x y"'), 'Environment=A=1 B="x y"'],
    [...UNIT, 'Environment=A=1 B="x y"', remove("B=x y"), "Environment=A=1"],
    [...UNIT, "Environment=A=1", ["set", "B=^\\d"], "Environment=B=^\\d", ["bad-escape"]],
    [...DESKTOP, "Exec=wine", add("C:\\a.exe"), 'Exec=wine "C:\\\\\\\\a.exe"'],
    [...DESKTOP, "Exec=a b", add("$c"), 'Exec=a b "\\\\$c"'],
    [...DESKTOP, "Exec=a b", add("#c"), 'Exec=a b "#c"'],
    ["ansible.cfg", "ssh_connection", 'ssh_args = "-o A=1"', add("-C"), 'ssh_args = "-o A=1 -C"'],
    ["ansible.cfg", "defaults", 'callbacks_enabled = "a"', add("b"), 'callbacks_enabled = "a", "b"'],
    ["postgresql.conf", null, "search_path = 'a'", add("b c"), `search_path = 'a, "b c"'`],
    [...DEFAULTS, 'A_OPTS="-v"', add("--log /a"), 'A_OPTS="-v --log /a"'],
    [...DEFAULTS, 'A_OPTS="-v"', add("-Da=b c"), 'A_OPTS="-v -Da=b c"', ["split-item"]],
    [...DEFAULTS, 'A_OPTS="-o a -o b -v"', remove("-o b"), 'A_OPTS="-o a -v"'],
    [...DEFAULTS, 'A_OPTS="-o a -v"', replace("-o a", "-p b"), 'A_OPTS="-p b -v"'],
    [...DEFAULTS, 'A_OPTS="-o -v"', replace("-o", "-o b"), 'A_OPTS="-o b -v"'],
    [...DEFAULTS, 'GRUB_CMDLINE_LINUX=""', add("quiet splash"), 'GRUB_CMDLINE_LINUX="quiet splash"'],
    ["pytest.ini", "pytest", "addopts = -q", add("-p no:a"), "addopts = -q -p no:a"],
    [...TOX, "deps =\n  a", add("b#c"), "deps =\n  a\n  b\\#c"],
    [...TOX, "deps =\n  a  # 1\n  b  # 2", remove("a"), "deps =\n  b  # 2"],
    [...TOX, "deps =\n  a  # 1\n  b  # 2", remove("b"), "deps =\n  a  # 1"],
    [...TOX, "deps =\n  a  # 1\n  b  # 2", add("c"), "deps =\n  a  # 1\n  b  # 2\n  c"],
    [...TOX, "deps =\n  a  # 1", replace("a", "c"), "deps =\n  c  # 1"],
    [...TOX, "deps = a", ["set", "b#c"], "deps = b#c", ["value-cut"]],
    [...TOX, "allowlist_externals = a, b", remove("a"), "allowlist_externals = b"],
    ["tox.ini", "tox", "envlist =\n  a,  # 1\n  b  # 2", add("c"), "envlist =\n  a,  # 1\n  b,  # 2\n  c"],
    ["setup.cfg", "options", "install_requires =\n  a  # 1\n  b#c", remove("a"), "install_requires =\n  b#c"],
    ["mypy.ini", "mypy", "exclude = ^(a|b)/", add("^c/"), "exclude = ^(a|b)/|^c/"],
  ]);

  test("Ansible takes the quotes off a string, and leaves them on a path", () => {
    const { doc } = open("ansible.cfg", "defaults", 'remote_user = "a"\nlog_path = "b"');
    expect(doc.entries().map(({ value }) => value)).toEqual(["a", '"b"']);
  });

  test("a comment in a verbose pattern is one", () => {
    expect(open("mypy.ini", "mypy", "exclude = (?x)(\n  ^a/  # b\n  )").doc.diagnostics).toEqual([]);
  });
});

test.each([
  ["php.ini", "PHP", "error_reporting = E_ALL & ~E_DEPRECATED", "E_NOTICE"],
  ["php.ini", "PHP", "error_reporting = E_ALL", "~E_NOTICE"],
  ["mypy.ini", "mypy", "exclude = (?x)(\n  ^a/\n  )", "^b/"],
  ["smb.conf", "a", "hosts allow = 10. EXCEPT 10.1.", "192.0.2."],
  [...SSHD, "Ciphers +a", "-b"],
  [...SSHD, "PermitOpen any", "a:1"],
])("%s [%s] %j is no list for %j", (filename, section, line, item) => {
  const { doc, key, body } = open(filename, section, line);
  expect(() => doc.addItem(section, key, item)).toThrow(expect.objectContaining({ code: "unwritable" }));
  expect(body()).toBe(line);
});

test("an empty url clears the earlier ones of a remote", () => {
  const { doc } = open(".git/config", 'remote "a"', "url = b\nurl =\nurl = c");
  expect(doc.getList("remote.a", "url")).toEqual(["c"]);
});

// prettier-ignore
test.each([
  ["smb.conf", "[global]\nvfs objects = a b\n[s]\n", "s", "vfs objects", add("c"), "vfs objects = a b c\n"],
  ["smb.conf", "[global]\nvfs objects = a b\n[s]\n", "s", "vfs objects", remove("a"), "vfs objects = b\n"],
  ["smb.conf", "[global]\nvfs objects = a b\n[s]\n", "s", "vfs objects", remove("c"), ""],
  ["smb.conf", "[global]\nvfs objects = a b\n", "s", "vfs objects", add("c"), "\n[s]\nvfs objects = a b c\n"],
  ["smb.conf", "[s]\n;valid users = a\n", "s", "valid users", add("b"), "\tvalid users = b\n"],
  ["jail.local", "[DEFAULT]\nignoreip = ::1\n[s]\n", "s", "ignoreip", add("::2"), "ignoreip = ::1 ::2\n"],
  ["tox.ini", "[testenv]\ndeps =\n  a\n[testenv:b]\n", "testenv:b", "deps", add("c"), "deps =\n  a\n  c\n"],
  ["my.cnf", "[server]\nsql_mode = A\n[mysqld]\n", "mysqld", "sql_mode", add("B"), "sql_mode = A,B\n", ["shadowed-key"]],
  ["my.cnf", "[mysqld]\n", "mysqld", "sql_mode", add("B"), "sql_mode = B\n", ["default-replaced"]],
  ["sshd_config", "AllowUsers a\nMatch Host h\n  Banner b\n", "Match Host h", "AllowUsers", add("b"), "  AllowUsers a b\n"],
  ["sshd_config", "UsePAM no\n", null, "Ciphers", add("a"), "Ciphers +a\n"],
  ["sshd_config", "UsePAM no\n", null, "Ciphers", add("-a"), "Ciphers -a\n"],
  ["sshd_config", "#Port 22\n", null, "Port", add("2222"), "Port 22\nPort 2222\n"],
  ["sshd_config", "#AllowUsers a\n", null, "AllowUsers", add("b"), "AllowUsers b\n"],
  ["postgresql.conf", "#listen_addresses = '*'\n", null, "listen_addresses", add("::1"), "listen_addresses = 'localhost, ::1'\n"],
  ["lightdm.conf", "[s]\n#hidden-users=a b\n", "s", "hidden-users", add("c"), "hidden-users=a b c\n"],
  ["a.ini", "[DEFAULT]\nlist = a,b\n[s]\n", "s", "list", add("c"), "list = c\n", ["unknown-reader"]],
  ["grafana.ini", "[s]\n;list = a,b\n", "s", "list", add("c"), "list = c\n", ["default-replaced"]],
])("in %s %j, [%s] starts %j from the list that applied: %j", (filename, text, section, key, [method, item], added, warnings = []) => {
  const doc = parseDocument(text, { filename });
  doc[method](section, key, item);
  expect([doc.toString(), codes(doc)]).toEqual([text + added, warnings]);
});

test("removing the last item of a block says that the list above it applies again", () => {
  const doc = parseDocument("AllowUsers a\nMatch Host h\n  AllowUsers b\n", { filename: "sshd_config" });
  doc.removeItem("Match Host h", "AllowUsers", "b");
  expect(codes(doc)).toEqual(["listed-elsewhere"]);
});

test("so does removing the allow list of a share", () => {
  const doc = parseDocument("[global]\nvalid users = a\n[s]\nvalid users = b\n", { filename: "smb.conf" });
  doc.remove("s", "valid users");
  expect(codes(doc)).toEqual(["listed-elsewhere"]);
});
