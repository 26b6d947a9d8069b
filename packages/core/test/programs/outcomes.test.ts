// An edit is judged by what the program ends with.
import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";

const listed = (diagnostics) => diagnostics.map(({ line, code }) => `${line} ${code}`);
const set = (section, key, value) => (doc) => doc.set(section, key, value);
const addItem = (section, key, item) => (doc) => doc.addItem(section, key, item);

// prettier-ignore
test.each([
  ["tox.ini", "[tox]\nenvlist = a, b\n", addItem("tox", "env_list", "c"), "[tox]\nenvlist = a, b, c\n"],
  ["tox.ini", "[tox]\nskipsdist = true\n", set("tox", "no_package", "false"), "[tox]\nskipsdist = false\n"],
  ["tox.ini", "[other]\na_b = 1\n", set("other", "ab", 2), "[other]\na_b = 1\nab = 2\n"],
  [".flake8", "[flake8]\nextend-ignore = A\n", addItem("flake8", "extend_ignore", "B"), "[flake8]\nextend-ignore = A, B\n"],
  ["setup.cfg", "[metadata]\nhome-page = a\n", set("metadata", "url", "b"), "[metadata]\nhome-page = b\n"],
  ["smb.conf", "[a]\nallow hosts = x y\n", addItem("a", "hosts allow", "z"), "[a]\nallow hosts = x y z\n"],
  ["uwsgi.ini", "[uwsgi]\nworkers = 2\n", set("uwsgi", "processes", 4), "[uwsgi]\nworkers = 4\n"],
  ["my.cnf", "[mysqld]\nMax_Connections = 1\n", set("mysqld", "max_connections", 2), "[mysqld]\nMax_Connections = 2\n"],
  ["www.conf", "[WWW]\nPM.Max_Children = 1\n", set("www", "pm.max_children", 2), "[WWW]\nPM.Max_Children = 2\n"],
  ["a.nmconnection", "[wifi-security]\npsk=a\n", set("802-11-wireless-security", "psk", "b"), "[wifi-security]\npsk=b\n"],
  [".aws/config", "[profile default]\na = 1\n", set("default", "b", 2), "[profile default]\na = 1\nb = 2\n"],
  [".aws/config", "[default]\na = 1\n", set("profile default", "b", 2), "[default]\na = 1\nb = 2\n"],
  ["www.conf", "[www]\nenv[A] = 1\n", set("www", "env[A]", "false"), '[www]\nenv[A] = "false"\n'],
  ["php.ini", "session.cookie_samesite = Lax\n", set(null, "session.cookie_samesite", "None"), 'session.cookie_samesite = "None"\n'],
  ["php.ini", "display_errors = On\n", set(null, "display_errors", "Off"), "display_errors = Off\n"],
  ["pjsip.conf", "[a]\nk=1\n", set("a", "secret", ">x"), "[a]\nk=1\nsecret= >x\n"],
  ["a.service", "[Service]\nTimeoutSec=1\n", set("Service", "TimeoutStopSec", 2), "[Service]\nTimeoutSec=1\nTimeoutStopSec=2\n"],
  ["uwsgi.ini", "[uwsgi]\n", set("uwsgi", "chdir", "%d/%%Y"), "[uwsgi]\nchdir = %d/%%Y\n"],
  ["php-fpm.conf", "[global]\na = 1\n\n; Pools\ninclude = *.conf\n", set("global", "b", 2), "[global]\na = 1\nb = 2\n\n; Pools\ninclude = *.conf\n"],
  ["smb.conf", "[global]\ninclude = x\na = 1\n", set("global", "b", 2), "[global]\ninclude = x\na = 1\nb = 2\n"],
  ["application.properties", "a=1\n#---\na=2\n", set(null, "b", 3), "a=1\nb=3\n#---\na=2\n"],
  ["application.properties", "a=1\n#---\na=2\n", (doc) => doc.set(null, "a", 3, { nth: 0 }), "a=3\n#---\na=2\n"],
])("%s: %j is edited rightly, with no warning", (filename, text, edit, expected) => {
  const doc = parseDocument(text, { filename });
  edit(doc);
  expect([doc.toString(), doc.warnings]).toEqual([expected, []]);
});

// prettier-ignore
test.each([
  [".pylintrc", "[MAIN]\nj=1\n[FORMAT]\nk=1\n", set("MAIN", "k", 2), "5 shadowed-key"],
  ["tox.ini", "[tox]\nenvlist = a\nenv_list = a\n", set("tox", "envlist", "b"), "3 shadowed-key"],
  ["a.service", "[Service]\nTimeoutStopSec=1\nTimeoutSec=1\n", set("Service", "TimeoutStopSec", 2), "2 shadowed-key"],
  ["ssh_config", "Host a\nProxyCommand nc\n", set("Host a", "ProxyJump", "nc"), "3 shadowed-key"],
  ["www.conf", "[www]\nphp_admin_value[a] = 1\n", set("www", "php_value[a]", 2), "3 shadowed-key"],
  ["www.conf", "[www]\n", set("www", "env[A]", ""), "2 missing-value"],
  ["uwsgi.ini", "[uwsgi]\n", set("uwsgi", "log-date", "%Y-%m-%d"), "2 lone-percent"],
  ["sshd_config", "Subsystem sftp a\n", (doc) => doc.add(null, "Subsystem", "sftp b"), "2 duplicate-key"],
  ["a.service", "[Service]\nA=1\n", set("service", "B", 1), "4 similar-section"],
  ["application.properties", "a=1\n#---\nb=2\n", set(null, "b", 3), "3 later-document"],
  ["a.service", "[Service]\nRestart=always\n", set("Service", "Restart", ""), "2 bad-value"],
  [".aws/config", "[default]\na=1\n[profile default]\nb=1\n", set("default", "a", 2), "2 duplicate-section"],
  [".flake8", "[flake8]\n", addItem("flake8", "ignore", "E1"), "2 default-replaced"],
])("%s: an edit of %j warns", (filename, text, edit, ...warnings) => {
  const doc = parseDocument(text, { filename });
  edit(doc);
  expect(listed(doc.warnings)).toEqual(warnings);
});

// prettier-ignore
test.each([
  ["sshd_config", "Match User a\nGSSAPICleanupCredentials no\n", "2 bad-key"],
  ["sshd_config", "Match User a\nBanner a\nMatch all\nPort 2222\n"],
  ["sshd_config", "Subsystem sftp a\nSubsystem other a\n"],
  ["pgbouncer.ini", "[pgbouncer]\n[databases]\n[databases]\n[pgbouncer]\n", "4 duplicate-section"],
  ["pgbouncer.ini", "[pgbouncer]\nport = 1 ; note\nserver_reset_query = A ; B\n", "2 comment-in-value"],
  ["DefaultGame.ini", '[a]\nUrl=https://a\nOther="https://a"\n', "2 value-cut"],
  ["a.container", "[Container]\nEnvironment=HTTP_PROXY A=1\nEnvironment=A=x y\n", "3 value-cut"],
  ["a.service", "[Service]\nRestart=always\nRestart=\n"],
  [".pylintrc", "[A]\ndisable=a\n[B]\ndisable=b\n"],
  ["application.properties", "a=1\n#---\na=2\na=3\n", "4 shadowed-key"],
])("check of %s, %j", (filename, text, ...found) => {
  expect(listed(parseDocument(text, { filename }).diagnostics)).toEqual(found);
});

test("an encrypted rclone.conf is not edited", () => {
  const doc = parseDocument("# Encrypted\n\nRCLONE_ENCRYPT_V0:\nYWJj", { filename: "rclone.conf" });
  expect(() => doc.set("a", "type", "local")).toThrow(/is encrypted/);
});
