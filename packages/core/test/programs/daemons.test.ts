// The `spaced` dialect, and the rows of daemons and system tools. The expected values are those that the programs gave.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseDocument } from "@verbatini/core";
import { describeWith, scratch } from "@verbatini/testkit";
import { expect, test } from "vitest";

test("spaced reads the rest of the line, keys that stand alone, and repeats as a list", () => {
  const doc = parseDocument('a \t b  "c"\n# note\nflag\nserver x 1\nserver y\n', { dialect: "spaced" });
  expect([doc.get(null, "a"), doc.get(null, "flag")]).toEqual(['b  "c"', null]);
  expect(doc.getList(null, "server")).toEqual(["x 1", "y"]);
  doc.addItem(null, "server", "z 2");
  doc.removeItem(null, "server", "x 1");
  doc.set(null, "a", "=1");
  expect(doc.toString()).toBe("a \t =1\n# note\nflag\nserver y\nserver z 2\n");
  expect(doc.warnings).toEqual([]);
});

// prettier-ignore
test.each([
  ["redis.conf", "port 1\n", "requirepass", 'a "b"\\', 'port 1\nrequirepass "a \\"b\\"\\\\"\n'],
  ["redis.conf", "PORT 1\n", "port", "2", "PORT 2\n"],
  ["valkey.conf", "bind ::1\n", "bind", "::1 127.0.0.1", "bind ::1 127.0.0.1\n"],
  ["redis.conf", "save 60 1\n", "save", "", 'save ""\n'],
  ["redis.conf", 'logfile ""\n', "logfile", "/a", 'logfile "/a"\n'],
  ["chrony.conf", "! note\nrtcsync\n", "makestep", "1 5", "! note\nrtcsync\nmakestep 1 5\n"],
  ["login.defs", "UMASK\t\t022\n", "UMASK", "027", "UMASK\t\t027\n"],
  ["torrc", "ContactInfo a # me\n", "contactinfo", "b#c", 'ContactInfo "b#c" # me\n'],
  ["torrc", "#SocksPort 9050\n", "SocksPort", "9150", "#SocksPort 9050\nSocksPort 9150\n"],
  ["mosquitto.conf", "", "allow_anonymous", "false", "allow_anonymous false\n"],
  ["main.cf", "a = 1\n", "b", '"x" ; y', 'a = 1\nb = "x" ; y\n'],
  ["main.cf", "a =\n  x,\n  y\nb = 1\n", "a", "z", "a = z\nb = 1\n"],
  ["dnsmasq.conf", "bogus-priv\n", "address", "/#/10.0.0.1", "bogus-priv\naddress=/#/10.0.0.1\n"],
  ["dnsmasq.conf", "user=a # me\n", "user", "b #c", 'user="b #c" # me\n'],
  ["dnsmasq.conf", "user=a\n", "user", `a "b"`, `user="a \\"b\\""\n`],
  ["chrony.conf", "pool a iburst\n", "pool", "b iburst", "pool b iburst\n"],
  ["zabbix_agentd.conf", "", "Hostname", "a ; b", "Hostname=a ; b\n"],
  ["openssl.cnf", "certs = $dir/a # b\n", "certs", "$dir/c", "certs = $dir/c # b\n"],
  ["openssl.cnf", "a = 1\n", "a", "it's #1, pa$s", "a = it\\'s \\#1, pa\\$s\n"],
  ["nova.conf", "[s]\npassword = a\n", "password", "$pa$sword", "[s]\npassword = $$pa$$sword\n"],
  ["nova.conf", "[s]\nurl = a\n", "url", "http://$my_ip:80", "[s]\nurl = http://$my_ip:80\n"],
  ["wsl.conf", "[s]\nk = a\n", "k", "C:\\a #b", '[s]\nk = "C:\\\\a #b"\n'],
  ["/etc/default/useradd", "HOME=/a\n", "HOME", "/b c", "HOME=/b c\n"],
  ["rabbitmq-env.conf", "A=1\n", "A", "+sbwt none", 'A="+sbwt none"\n'],
  ["mkinitcpio.conf", "HOOKS=(a) # b\n", "HOOKS", "(c 'd e')", "HOOKS=(c 'd e') # b\n"],
  ["mkinitcpio.conf", "HOOKS=(a)\n", "HOOKS", "($(c))", "HOOKS='($(c))'\n"],
])("set in %s: %j", (filename, text, key, value, expected) => {
  const doc = parseDocument(text, { filename });
  const section = text.startsWith("[") ? "s" : null;
  doc.set(section, key, value);
  expect([doc.toString(), doc.warnings]).toEqual([expected, []]);
  expect(parseDocument(expected, { filename }).get(section, key)).toBe(value);
});

// prettier-ignore
test.each([
  ["redis.conf", "k 'a\\'b'\n", "a'b"],
  ["redis.conf", 'k "\\xc3\\xa9\\t"\n', "é\t"],
  ["login.defs", 'k "a b" c\n', "a b"],
  ["torrc", "k 1,\\\n# c\n 2\n", "1, 2"],
  ["torrc", 'k a\\b "c"#d\n', 'a\\b "c"'],
  ["main.cf", "k = a\n\n# b\n  c = d\n", "a c = d"],
  ["dnsmasq.conf", 'k=a,"b #c" #d\n', 'a,"b #c"'],
  ["nova.conf", 'k: "a$$b \\$c $d"\n', "a$b $c $d"],
])("get in %s: %j", (filename, text, value) => {
  expect(parseDocument(text, { filename }).get(null, "k")).toBe(value);
});

// prettier-ignore
test.each([
  ["K=()\n", "addItem", ["a b"], 'K=("a b")\n'],
  ["K=('a' b) # c\n", "addItem", ["d"], "K=('a' b d) # c\n"],
  ["K=(\n  a # one\n  b # two\n)\n", "addItem", ["c"], "K=(\n  a # one\n  b # two\n  c\n)\n"],
  ["K=(a 'b' c)\n", "removeItem", ["a"], "K=('b' c)\n"],
  ["K=(\n  a # one\n  b\n  c\n)\n", "removeItem", ["b"], "K=(\n  a # one\n  c\n)\n"],
  ["K=(a  b c)\n", "replaceItem", ["b", "$d"], "K=(a  '$d' c)\n"],
])("a bash array %j takes %s", (text, method, items, expected) => {
  const doc = parseDocument(text, { filename: "mkinitcpio.conf" });
  doc[method](null, "K", ...items);
  expect([doc.toString(), doc.warnings]).toEqual([expected, []]);
});

test("a list of Postfix keeps its lines", () => {
  const doc = parseDocument("mynetworks =\n  a,\n# old\n  b,\n  c\nk = 1\n", { filename: "main.cf" });
  doc.addItem(null, "mynetworks", "d");
  doc.removeItem(null, "mynetworks", "c");
  expect(doc.toString()).toBe("mynetworks =\n  a,\n# old\n  b,\n  d\nk = 1\n");
});

// prettier-ignore
test.each([
  ["main.cf", "", "addItem", ["mydestination", "a"], "mydestination = $myhostname, localhost.$mydomain, localhost, a\n", []],
  ["main.cf", "", "addItem", ["mynetworks", "a"], "mynetworks = a\n", ["default-replaced"]],
  ["main.cf", "", "addItem", ["a_restrictions", "sleep 1"], "a_restrictions = sleep 1\n", []],
  ["main.cf", "a_restrictions = permit, sleep 1\n", "addItem", ["a_restrictions", "reject_rbl_client a"], "a_restrictions = permit, sleep 1, reject_rbl_client a\n", []],
  ["main.cf", "a_restrictions =\n  permit\n  sleep 1\n", "removeItem", ["a_restrictions", "sleep 1"], "a_restrictions =\n  permit\n", []],
  ["main.cf", "a_milters = { a, b=c }, d\n", "removeItem", ["a_milters", "{ a, b=c }"], "a_milters = d\n", []],
  ["dnsmasq.conf", "interface=a\n", "removeItem", ["interface", "a"], "", ["emptied-list"]],
  ["dnsmasq.conf", "", "set", ["bogus-priv", "false"], "bogus-priv=false\n", ["bad-value"]],
  ["dnsmasq.conf", "", "set", ["bogus-priv", null], "bogus-priv\n", []],
  ["torrc", "ExitNodes {de}\n", "commentOut", ["ExitNodes"], "#ExitNodes {de}\n", ["emptied-list"]],
  ["redis.conf", "tls-ciphers a\n", "addItem", ["tls-ciphers", "b"], "tls-ciphers a:b\n", []],
  ["login.defs", "ENV_PATH PATH=/a:/b\n", "removeItem", ["ENV_PATH", "/a"], "ENV_PATH PATH=/b\n", []],
  ["openssl.cnf", ".include = /a\n", "set", [".include", "/b"], ".include = /b\n", []],
  [".profile", "", "addItem", ["PATH", "/a"], "PATH=/a\n", ["default-replaced"]],
  ["sshd_config", "AllowUsers a\n", "commentOut", ["AllowUsers"], "#AllowUsers a\n", ["emptied-list"]],
  ["sshd_config", "PubkeyAcceptedKeyTypes a\n", "set", ["PubkeyAcceptedAlgorithms", "b"], "PubkeyAcceptedAlgorithms b\nPubkeyAcceptedKeyTypes a\n", ["shadowed-key"]],
  ["sshd_config", "PubkeyAcceptedKeyTypes a\n", "set", ["PubkeyAcceptedAlgorithms", "a"], "PubkeyAcceptedKeyTypes a\nPubkeyAcceptedAlgorithms a\n", []],
  [".env", "B=a=1\n", "setField", ["B", "a", "p;q"], `B='a="p;q"'\n`, ["quotes-added"]],
  ["a.ini", "B=a=1,b=2\n", "setField", ["B", "a", "p;x=q"], 'B=a="p;x=q",b=2\n', ["quotes-added"]],
])("%s %j takes %s %j", (filename, text, method, operands, expected, codes) => {
  const doc = parseDocument(text, { filename });
  doc[method](null, ...operands);
  expect([doc.toString(), doc.warnings.map(({ code }) => code)]).toEqual([expected, codes]);
});

test("a command of pip starts from the list in [global]", () => {
  const doc = parseDocument("[global]\ntrusted-host = a\n[install]\n", { filename: "pip.conf" });
  doc.addItem("install", "trusted-host", "b");
  expect(doc.toString()).toBe("[global]\ntrusted-host = a\n[install]\ntrusted-host = a b\n");
});

const AWKWARD = ["a b", "it's", 'a "b"', "a#b", "a # b", "pa$s", "a\\b", " a "];

describeWith("bash", "bash", () => {
  test("finds the items that were added to an array", () => {
    const doc = parseDocument("FILES=()\n", { filename: "mkinitcpio.conf" });
    for (const item of AWKWARD) doc.addItem(null, "FILES", item);
    const printed = execFileSync("bash", ["-c", `${doc}printf '%s\\n' "\${FILES[@]}"`], { encoding: "utf8" });
    expect(printed.split("\n").slice(0, -1)).toEqual(AWKWARD);
  });
});

describeWith("openssl", "OpenSSL", () => {
  test("reads the values that were set", () => {
    const doc = parseDocument("[ req ]\nprompt = no\ndistinguished_name = dn\n", { filename: "openssl.cnf" });
    AWKWARD.forEach((value, at) => doc.set("dn", `${at}.OU`, value));
    const folder = scratch({ "openssl.cnf": doc.toString() });
    const request = "req -new -newkey ed25519 -nodes -keyout key -noout -subject -nameopt sep_multiline";
    const printed = execFileSync("openssl", [...request.split(" "), "-config", join(folder, "openssl.cnf")], {
      cwd: folder,
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(printed.match(/(?<=OU=).*/g)).toEqual(AWKWARD);
  });
});
