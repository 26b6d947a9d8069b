import { parseDocument } from "@verbatini/core";
import { describeWith, readWith } from "@verbatini/testkit";
import { expect, test } from "vitest";

function written(filename, line, value) {
  const doc = parseDocument(`${line}\n`, { filename });
  const { section, key } = doc.entries()[0];
  doc.set(section, key, value);
  return doc.toString().trimEnd();
}

// prettier-ignore
test.each([
  ["php.ini", 'error_reporting = "0"', "32767 & ~8", "error_reporting = 32767 & ~8"],
  ["www.conf", "php_value[error_reporting] = 0", "E_ALL ^ (E_NOTICE | 8)", "php_value[error_reporting] = E_ALL ^ (E_NOTICE | 8)"],
  ["php.ini", "k = 0", "LOG_PID|LOG_CONS", "k = LOG_PID|LOG_CONS"],
  ["php.ini", "k = 0", "MY_A|MY_B", 'k = "MY_A|MY_B"'],
  ["php.ini", "k = 0", "1|2", 'k = "1|2"'],
  ["php.ini", "k = 0", "E_ALL &", 'k = "E_ALL &"'],
  ["php.ini", "k = 0", "${A:-/tmp/a}", "k = ${A:-/tmp/a}"],
  ["php.ini", 'k = "${A}/a"', "${A}/${B}", 'k = "${A}/\\${B}"'],
  ["Game.ini", "[s]\nk=a", "{a}", '[s]\nk="{a}"'],
  ["Game.ini", "[s]\nk=a", '(A="b|c",D="http://e")', '[s]\nk=(A="b|c",D="http://e")'],
  ["a.inf", '[s]\nk = "a","b" ; c', 'd;"e"', '[s]\nk = "d;""e""" ; c'],
  ["pjsip.conf", "[s]\nk => a;c", "b;d", "[s]\nk => b\\;d;c"],
  ["pjsip.conf", "[s]\nk=a", ">b", "[s]\nk= >b"],
  ["retroarch.cfg", "k = a # c", "b#d", 'k = "b#d" # c'],
  ["hostapd.conf", "wpa_passphrase=a", "b ; #c", "wpa_passphrase=b ; #c"],
  ["/etc/environment", 'PATH="/a"', "/b", 'PATH="/b"'],
  ["/etc/environment", "export A=b", "c d", 'export A="c d"'],
  ["rclone.conf", "[s]\nk = a", " b", "[s]\nk = ` b`"],
  ["printer.cfg", "[s]\nk: a#c", "b", "[s]\nk: b#c"],
  ["snmptt.ini", "[s]\nk = <<END\n[a]\nEND\nj = 1", "b\n#c", "[s]\nk = <<END\nb\n#c\nEND\nj = 1"],
])("%s: %j is set to %j", (filename, before, value, after) => expect(written(filename, before, value)).toBe(after));

test.each([
  ["wg0.conf", "[s]\nk = a", "b#c"],
  ["printer.cfg", "[s]\nk: a", "b#c"],
  ["retroarch.cfg", "k = a", 'b"c'],
  ["/etc/environment", "A=b", "c#d"],
  ["pgbouncer.ini", "[s]\nk = a", "b\nc"],
])("%s: %j cannot be set to %j", (filename, before, value) => {
  expect(() => written(filename, before, value)).toThrow(expect.objectContaining({ code: "unwritable" }));
});

// prettier-ignore
test.each([
  ["www.conf", "[www]\nphp_value[a] = 1\nphp_value[a] = 2\n", "www", "php_value[a]"],
  ["my.cnf", "[mysqld]\nuser = 1\nuser = 2\n", "mysqld", "user"],
  ["my.cnf", "[client]\nuser = 2\nuser = 1\n", "client", "user"],
  ["pip.conf", "[global]\nindex_url = 1\n", "global", "index-url"],
  ["sysctl.conf", "net/ipv4/ip_forward = 1\n", null, "net.ipv4.ip_forward"],
  ["boot/config.txt", "k=2\n[all]\nk=1\n[pi4]\nk=3\n", null, "k"],
])("%s: %j is read as its program reads it", (filename, text, section, key) => {
  expect(parseDocument(text, { filename }).get(section, key)).toBe("1");
});

test("the first variable of /etc/environment has no spaces around its equals sign", () => {
  const doc = parseDocument("", { filename: "/etc/environment" });
  doc.set(null, "LANG", "C");
  expect(doc.toString()).toBe("LANG=C\n");
});

test("Asterisk's block comment holds no section", () => {
  const doc = parseDocument("[a]\n;--\n[b]\nk=1\n--;\nj=2\n", { filename: "pjsip.conf" });
  expect(doc.entries().map(({ section, key }) => [section, key])).toEqual([["a", "j"]]);
});

describeWith("php", "php", () => {
  test("computes the error level that was set", () => {
    const text = written("php.ini", "error_reporting = 0", "E_ERROR | E_PARSE");
    expect(readWith("php", [text])[0].entries).toEqual([[null, "error_reporting", "5"]]);
  });
});

/** ASCII and one character of Shift-JIS, whose second byte is a backslash. */
const shiftJis = {
  name: "shift_jis",
  decode: (bytes) => Buffer.from(bytes).toString("latin1").replaceAll("\x95\\", "表"),
  encode: (text) => Buffer.from(text.replaceAll("表", "\x95\\"), "latin1"),
};

test.each([
  ["samba", "a", "a表", "unwritable"],
  ["samba", "a", "表a", undefined],
  ["php", '"a"', '表"a', "unwritable"],
  ["git", "a", "表a", "unwritable"],
  ["windows", "a", "a表", undefined],
])("in Shift-JIS and %s, replacing %s by %s is refused as %s", (dialect, old, value, code) => {
  const doc = parseDocument(Buffer.from(`[s]\nk = ${old}\n`), { dialect, encoding: shiftJis });
  const set = () => doc.set("s", "k", value);
  if (code) expect(set).toThrow(expect.objectContaining({ code }));
  else expect([set(), doc.diagnostics]).toEqual([true, []]);
});

test("a second byte that Samba takes for a continuation is reported", () => {
  const doc = parseDocument(shiftJis.encode("[s]\nk = 表\n"), { dialect: "samba", encoding: shiftJis });
  expect(doc.diagnostics).toMatchObject([{ code: "second-byte", line: 2 }]);
});
