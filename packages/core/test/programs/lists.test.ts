import { parseDocument } from "@verbatini/core";
import { describeWith, readWith, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";

const codes = (doc) => doc.warnings.map(({ code }) => code);

// prettier-ignore
test.each([
  [".gitconfig", "safe", "directory = /a b", "/c,d", "directory = /a b\ndirectory = /c,d", ["/a b"]],
  [".gitconfig", "credential", "helper = a\nhelper =\nhelper = b", "a", "helper = a\nhelper =\nhelper = b\nhelper = a", ["b"]],
  [".gitconfig", "core", "whitespace = cr-at-eol", "tab-in-indent", "whitespace = cr-at-eol,tab-in-indent", ["cr-at-eol"]],
  [".gitconfig", "remotes", "all = a", "b", "all = a b", ["a"]],
  ["a.service", "Service", "Environment=A=1,2", "B=x y", 'Environment=A=1,2 "B=x y"', ["A=1,2"]],
  ["a.service", "Service", "Environment=A=1", "B=it's", `Environment=A=1 "B=it's"`, ["A=1"]],
  ["a.service", "Service", "EnvironmentFile=/a b", "/c", "EnvironmentFile=/a b\nEnvironmentFile=/c", ["/a b"]],
  ["a.service", "Service", "ExecStart=/bin/a --x=1,2", "-v", "ExecStart=/bin/a --x=1,2 -v", ["/bin/a", "--x=1,2"]],
  ["a.service", "Unit", "After=a\nAfter=", "b", "After=a\nAfter=b", ["a"]],
  ["a.timer", "Timer", "OnCalendar=Mon,Tue 1:00", "daily", "OnCalendar=Mon,Tue 1:00\nOnCalendar=daily", ["Mon,Tue 1:00"]],
  ["a.mount", "Mount", "Options=ro", "noexec", "Options=ro,noexec", ["ro"]],
  ["a.container", "Container", "PublishPort=1:1", "2:2", "PublishPort=1:1\nPublishPort=2:2", ["1:1"]],
  ["php.ini", "PHP", "open_basedir = /a", "/b", "open_basedir = /a:/b", ["/a"]],
  ["php.ini", "PHP", "open_basedir = ${HOME}", "/b", 'open_basedir = "${HOME}:/b"', ["${HOME}"]],
  ["php.ini", "PHP", "open_basedir = ${HOME}", "/b!", 'open_basedir = "${HOME}:/b!"', ["${HOME}"]],
  ["php.ini", "PHP", 'include_path = "c:/php"', "d:/lib", 'include_path = "c:/php;d:/lib"', ["c:/php"]],
  ["php.ini", "PHP", "extension = gd", "curl", "extension = gd\nextension = curl", ["gd"]],
  ["php.ini", "PHP", "disable_functions = exec", "system", "disable_functions = exec,system", ["exec"]],
  ["php.ini", "PHP", "error_reporting = E_ERROR", "E_PARSE", "error_reporting = E_ERROR|E_PARSE", ["E_ERROR"]],
  ["www.conf", "www", "php_admin_value[open_basedir] = /a", "/b", "php_admin_value[open_basedir] = /a:/b", ["/a"]],
  [".npmrc", "s", "ca[]=a,b", "c", "ca[]=a,b\nca[]=c", ["a,b"]],
  ["my.cnf", "mysqld", "sql_mode = A", "B", "sql_mode = A,B", ["A"]],
  ["my.cnf", "mysqld", "replicate_do_db = a", "b", "replicate_do_db = a\nreplicate_do_db = b", ["a"]],
  ["smb.conf", "a", "valid users = a, b c", "D\\E f", 'valid users = a, b c "D\\E f"', ["a", "b", "c"]],
  ["smb.conf", "a", "veto files = /a b/", "c", "veto files = /a b/c/", ["a b"]],
  ["a.desktop", "Desktop Entry", "Exec=a %U", "b c", 'Exec=a %U "b c"', ["a", "%U"]],
  ["a.desktop", "Desktop Entry", "Keywords=a; b ;;", "c", "Keywords=a; b ;;c;", ["a", " b ", ""]],
  ["a.desktop", "Desktop Entry", "Keywords=a", "", "Keywords=a;;", ["a"]],
  ["NetworkManager.conf", "main", "plugins=keyfile", "b", "plugins=keyfile,b", ["keyfile"]],
  ["tox.ini", "testenv:a", "deps = a>=1,<2", "b", "deps = a>=1,<2\n    b", ["a>=1,<2"]],
  ["tox.ini", "tox", "envlist = py{38,39}", "lint", "envlist = py{38,39}, lint", ["py{38,39}"]],
  ["tox.ini", "tox", "envlist =\n  a", "b", "envlist =\n  a\n  b", ["a"]],
  ["setup.cfg", "options", "install_requires = a; b", "c", "install_requires = a; b; c", ["a", "b"]],
  ["setup.cfg", "options", "install_requires =", 'a; os_name=="nt"', 'install_requires =\n    a; os_name=="nt"', []],
  ["setup.cfg", "flake8", "ignore = E1 E2,E3", "E4", "ignore = E1 E2,E3,E4", ["E1", "E2", "E3"]],
  ["platformio.ini", "env", "lib_deps = a@>1,<2, b", "c", "lib_deps = a@>1,<2, b, c", ["a@>1,<2", "b"]],
  ["pytest.ini", "pytest", "addopts = -q", "-x", "addopts = -q -x", ["-q"]],
  ["ansible.cfg", "defaults", "roles_path = a", "b", "roles_path = a:b", ["a"]],
  ["wg0.conf", "Peer", "AllowedIPs = ::1/128", "::2/128", "AllowedIPs = ::1/128, ::2/128", ["::1/128"]],
  ["wg0.conf", "Interface", "PostUp = a; b", "c", "PostUp = a; b\nPostUp = c", ["a; b"]],
  ["jail.local", "a", "ignoreip = ::1", "::2", "ignoreip = ::1 ::2", ["::1"]],
  ["jail.local", "a", "port = http", "https", "port = http,https", ["http"]],
  ["supervisord.conf", "program:a", 'environment = A="1,2"', "B=3", 'environment = A="1,2", B=3', ['A="1,2"']],
  ["pacman.conf", "options", "IgnorePkg = a", "b", "IgnorePkg = a b", ["a"]],
  ["a.repo", "a", "exclude=a*", "b", "exclude=a* b", ["a*"]],
  ["boot/config.txt", "all", "dtoverlay=a,b=1", "c", "dtoverlay=a,b=1\ndtoverlay=c", ["a,b=1"]],
  ["uwsgi.ini", "uwsgi", "env = A=1", "B=2", "env = A=1\nenv = B=2", ["A=1"]],
  [".gitconfig", "alias", "push = push -u", "-v", "push = push -u -v", ["push", "-u"]],
  [".gitconfig", "merge", "suppressDest = a", "b", "suppressDest = a\nsuppressDest = b", ["a"]],
  ["a.service", "Service", "ExecStartPre=/bin/a -x", "/bin/b -x", "ExecStartPre=/bin/a -x\nExecStartPre=/bin/b -x", ["/bin/a -x"]],
  ["a.service", "Service", "MountImages=/a:/b:ro,nosuid", "/c:/d", "MountImages=/a:/b:ro,nosuid /c:/d", ["/a:/b:ro,nosuid"]],
  ["a.network", "Network", "DNS=::1", "::2", "DNS=::1 ::2", ["::1"]],
  ["containers/systemd/a.network", "Network", "DNS=::1", "::2", "DNS=::1\nDNS=::2", ["::1"]],
  ["a.container", "Container", "DNS=::1", "::2", "DNS=::1\nDNS=::2", ["::1"]],
  ["a.desktop", "Desktop Entry", "Exec=a", "it's", `Exec=a "it's"`, ["a"]],
  ["www.conf", "www", "env[PATH] = /a", "/b", "env[PATH] = /a:/b", ["/a"]],
  ["wg0.conf", "Interface", "DNS = a b,c", "d", "DNS = a b,c,d", ["a", "b", "c"]],
  [".pypirc", "distutils", "index-servers = a b", "c", "index-servers = a b c", ["a", "b"]],
  ["pip.conf", "global", "trusted_host = a", "b", "trusted_host = a b", ["a"]],
  ["a.ini", "s", "options = -a x,y -b", "-c", "options = -a x,y -b -c", ["-a", "x,y", "-b"]],
  ["a.ini", "s", "options = -a x,-b y", "-c z", "options = -a x,-b y,-c z", ["-a x", "-b y"]],
  ["a.ini", "s", "plugin_path = /a:/b", "/c", "plugin_path = /a:/b:/c", ["/a", "/b"]],
  ["DefaultGame.ini", "a", "+Maps=(A=1,B=2)", "c", "+Maps=(A=1,B=2)\n+Maps=c", ["(A=1,B=2)"]],
])("%s [%s] %j takes %j", (filename, section, before, item, after, items) => {
  const doc = parseDocument(`[${section}]\n${before}\n`, { filename });
  const { key } = doc.entries()[0];
  expect(doc.getList(section, key)).toEqual(items);
  expect([doc.addItem(section, key, item), doc.addItem(section, key, item)]).toEqual([true, false]);
  expect([doc.toString(), codes(doc)]).toEqual([`[${section}]\n${after}\n`, []]);
  expect(doc.getList(section, key)).toEqual([...items, item]);
  doc.removeItem(section, key, item);
  expect(doc.getList(section, key)).toEqual(items);
});

test.each([
  ["php.ini", "PHP", "open_basedir = /a", "/b:c"],
  ["my.cnf", "mysqld", "sql_mode = A", "B,C"],
  ["a.service", "Unit", "After=a", "b c"],
  ["a.service", "Service", "EnvironmentFile=/a", ""],
  ["supervisord.conf", "program:a", "environment = A=1", `B="2',3`],
])("%s [%s] %j cannot take %j", (filename, section, line, item) => {
  const doc = parseDocument(`[${section}]\n${line}\n`, { filename });
  const add = () => doc.addItem(section, doc.entries()[0].key, item);
  expect(add).toThrow(expect.objectContaining({ code: "unwritable" }));
});

test("a first item needs no line to follow, and the last takes its line along", () => {
  const doc = parseDocument("", { filename: ".git/config" });
  doc.addItem("remote.a", "fetch", "x y");
  expect(doc.toString()).toBe('[remote "a"]\n\tfetch = x y\n');
  doc.removeItem("remote.a", "fetch", "x y");
  expect(doc.toString()).toBe('[remote "a"]\n');
});

test("the lists of two peers are two lists", () => {
  const doc = parseDocument("[Peer]\nAllowedIPs = a\n[Peer]\nAllowedIPs = b\n", { filename: "wg0.conf" });
  for (const edit of ["addItem", "removeItem"])
    expect(() => doc[edit]("Peer", "AllowedIPs", "a")).toThrow(
      expect.objectContaining({ code: "ambiguous" }),
    );
  doc.addItem(doc.sections("Peer")[0], "AllowedIPs", "b");
  expect(doc.getAll("Peer", "AllowedIPs")).toEqual(["a, b", "b"]);
});

test("in php.ini an extension is found under any section", () => {
  const doc = parseDocument("[PHP]\nextension=a\n[gd]\nextension=gd\n", { filename: "php.ini" });
  expect([doc.getList("PHP", "extension"), doc.addItem("PHP", "extension", "gd")]).toEqual([
    ["a", "gd"],
    false,
  ]);
});

test.each([
  ["a", {}, ["guessed-separator"]],
  ["a", { separator: "," }, []],
  ["a b", {}, []],
  ["a,", {}, []],
  ["[a]", {}, []],
  ["", {}, []],
  ["/a:/b", {}, ["guessed-separator"]],
  ["console=tty0,9600", {}, ["guessed-separator"]],
  ["a=1,b=2", {}, []],
  ["http://a,http://b", {}, []],
])("adding to %j with %j draws %j", (value, options, expected) => {
  const doc = parseDocument(`[s]\nk = ${value}\n`);
  doc.addItem("s", "k", "z", options);
  expect(codes(doc)).toEqual(expected);
});

test.each([
  ["tox.ini", "gh-actions", "python = 3.9: py39", "3.10: py310", "quotes-added"],
  ["a.desktop", "Desktop Entry", "X-KDE-Protocols=a,b", "c", "guessed-separator"],
  ["a.service", "X-Own", "Words=a b,", "c", "guessed-separator"],
  ["a.service", "Service", "ExecStop=/bin/a", "--now", "bad-value"],
])("%s [%s] %j takes %j with a warning", (filename, section, line, item, code) => {
  const doc = parseDocument(`[${section}]\n${line}\n`, { filename });
  doc.addItem(section, doc.entries()[0].key, item);
  expect(codes(doc)).toEqual([code]);
});

test("a word that follows a number keeps a JSON array valid", () => {
  const doc = parseDocument("k = [1, 2]\n");
  for (const item of ["3", "a"]) doc.addItem(null, "k", item);
  expect(doc.toString()).toBe('k = [1, 2, 3, "a"]\n');
});

test("a trigger that another key has cleared is added again", () => {
  const doc = parseDocument("[Timer]\nOnBootSec=1\nOnCalendar=\n", { filename: "a.timer" });
  expect(doc.getList("Timer", "OnBootSec")).toEqual([]);
  doc.addItem("Timer", "OnBootSec", "1");
  expect(doc.toString()).toBe("[Timer]\nOnBootSec=1\nOnCalendar=\nOnBootSec=1\n");
});

test("an item of a shell variable stays text", () => {
  const doc = parseDocument("A=$B,c\n", { dialect: "shell" });
  doc.addItem(null, "A", "$(d)");
  expect(doc.toString()).toBe('A="$B,c,\\$(d)"\n');
});

test("items added in a loop are written as if the file were read anew for each", () => {
  // prettier-ignore
  const starts = fc.constantFrom(
    ["ini", "a, b ; c"], ["ini", '"a,b"'], ["ini", '["a", "b"]'], ["ini", "[1, 2]"], ["ini", "a b"], ["ini", "'a', 'b'"],
    ["python", "\n  a\n  # c\n  b"], ["python", "a,\n  b,"], ["systemd", "a \\\n  b"], ["desktop", "a;"], ["php", "a, b"],
    ["php", '"a;b"'], ["git", "a, b"], ["mysql", "a,b # c"], ["npm", "a,b"], ["qt", "a, b"], ["configobj", "a,"], ["ini", "[a], b"], ["ini", "a (b, c"], ["ini", "-a b,c"], ["ini", "a b,c"],
  );
  const word = fc.oneof(
    { arbitrary: fc.nat(99).map((number) => `i${number}`), weight: 5 },
    fc.string({ unit: fc.constantFrom(...'ab1é ,;#=|&:"\\[]()-/'), minLength: 1, maxLength: 3 }),
    fc.constantFrom(
      3,
      "4",
      "a[b]",
      "c(d)",
      "é",
      "-v",
      "/b",
      true,
      "on",
      "E_ALL",
      "x".repeat(1400),
      "y".repeat(1400),
      "z".repeat(1400),
    ),
  );
  const attempt = (doc, item) => {
    try {
      return [doc.addItem("s", "k", item), doc.toString(), doc.getList("s", "k")];
    } catch (error) {
      return [error.code, doc.toString()];
    }
  };
  const isAlike = ([dialect, raw], items) => {
    const doc = parseDocument(`[s]\nk = ${raw}\nj = 1\n`, { dialect });
    for (const item of items) {
      const expected = attempt(parseDocument(doc.toString(), { dialect }), item);
      expect(attempt(doc, item)).toEqual(expected);
    }
  };
  fc.assert(fc.property(starts, fc.array(word, { minLength: 4, maxLength: 12 }), isAlike), seeded(200));
});

describeWith("git", "git", () => {
  test("finds each item of fetch", () => {
    const doc = parseDocument('[remote "a"]\n\tfetch = +a:b\n', { dialect: "git" });
    doc.addItem("remote.a", "fetch", "+c:d");
    expect(readWith("git", [doc.toString()])[0].entries.map((row) => row[2])).toEqual(["+a:b", "+c:d"]);
  });
});
