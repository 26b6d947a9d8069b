import { spawnSync } from "node:child_process";
import { parseDocument } from "@verbatini/core";
import { eachDiagnostic } from "@verbatini/core/internal";
import { describeWith, readWith } from "@verbatini/testkit";
import { expect, test } from "vitest";

const listed = (diagnostics) => diagnostics.map(({ line, code }) => `${line} ${code}`);

// prettier-ignore
test.each([
  ["setup.cfg", "[a]\nk = 100% pure\nj = 1%% %(k)s\nm = a\n  # 5%\n  b%\n", "2 lone-percent", "6 lone-percent"],
  ["alembic.ini", "[alembic]\nurl = p%40ss\n[formatter_a]\ndatefmt = %H\n", "2 lone-percent"],
  ["supervisord.conf", "[a]\nk = %(n)02d\nk = date +%s\n", "3 shadowed-key", "3 lone-percent"],
  ["a.desktop", "[a]\nExec=a %U 1%%\n[b]\nExec=a 1%\n", "4 lone-percent"],
  ["/etc/environment", "export A=1\nB C=2\nD = 3\n", "2 bad-key", "3 bad-key"],
  ["a.timer", "[Timer]\nOnBootSec=\nOnCalendar=a\nOnCalendar=\nOnBootSec=\n[Service]\nTimeoutSec=1\nTimeoutStopSec=\n"],
  ["vsftpd.conf", "a=1\nb = 2\n", "2 bad-key"],
  ["tox.ini", "[a]\nk = 100%\n"],
  [".aws/config", '[profile a b]\n[profile "a b"]\n[profile a]\n[sso-session a b]\n', "1 ignored-section", "4 ignored-section"],
  [".aws/credentials", "[profile a b]\n"],
  ["smb.conf", "[a]\nread only = nope\nGuest OK = Yes\nbrowseable =\n", "2 bad-value", "4 bad-value"],
  ["smb.conf", "[a]\nwritable = yes\nread only = no\n[b]\nwritable = yes\nread only = yes\n", "6 shadowed-key"],
  ["my.cnf", "[mysqld]\nskip-ssl\nssl = 0\nssl = 1\nport = 1\n[client]\nport = 2\n[mariadb]\nloose_port = 3\n", "4 shadowed-key", "9 shadowed-key"],
  ["pacman.conf", "[options]\nHoldPkg = a\nHoldPkg = b\nLogFile = a\nLogFile = b\n", "5 shadowed-key"],
  ["a.service", "[Service]\nExecStart=a\nExecStart=b\n", "3 second-command"],
  ["a.service", "[Service]\nExecStart=a\nExecStart=b\nType=oneshot\n"],
  ["a.service", "[Service]\nExecStart=a\nExecStart=\nExecStart=b\n"],
  ["a.service.d/a.conf", "[Service]\nExecStart=a\n", "2 second-command"],
  ["a.service.d/a.conf", "[Service]\nExecStart=\nExecStart=a\n"],
  ["php.ini", 'error_reporting = "E_ALL & ~E_NOTICE"\n', "1 needs-no-quotes"],
  ["wg0.conf", "[Peer]\n;Endpoint = a\n; note\n[peer]\nEndpoint = b#c\n", "2 not-a-comment", "3 missing-delimiter"],
  [".hgrc", "[a]\n  k = 1\n", "2 stray-indent"],
  ["retroarch.cfg", "k = a b\n", "1 value-cut"],
  ["pjsip.conf", "[a](!)\nk => 1\n[a](b)\nk = 2\n;--\n[c\n--;\n"],
  ["printer.cfg", "[a]\ngcode: G28\n  SET_FAN FAN=a\n[a]\n"],
  ["jail.d/a.conf", "[Definition]\nactionban = a # b\n  N=1\n"],
  ["/etc/default/a", "A=1\nif true; then\n  A=2\nfi\nB=1\nB=\"$B 2\"\n", "1 also-assigned"],
  [".aws/config", "[default]\n[work]\n[plugins]\n", "2 ignored-section"],
  ["my.cnf", "[mysqld]\nplugin-load = a\nplugin-load = b\nplugin-load-add = c\nplugin-load-add = d\n", "3 shadowed-key"],
  ["sysctl.conf", "a.b/c = 1\na/b.c = 2\n-a.b/c = 3\n", "2 shadowed-key", "3 shadowed-key"],
  ["boot/config.txt", `a=${"1".repeat(96)}\nb=${"1".repeat(97)}\n`, "2 line-too-long"],
  ["a.inf", "[s]\na=%b% 5%%\nc=5%\nd=e,\\\nf\n", "3 lone-percent", "4 foreign-syntax"],
  ["pjsip.conf", "[a]\nk=1 ;-- b --;\nk=2 ;--- c\n;-- d --; ; e\n;-- f --; k=3\nk=4 ;-- g\n", "5 foreign-syntax", "6 foreign-syntax"],
  ["a.conf", 'a = [\n1,\n]\nb = """c\n"""\nd = [\n  1\n  ]\ne = (f\n', "1 foreign-syntax", "3 foreign-syntax", "4 foreign-syntax", "5 foreign-syntax"],
  ["a.conf", "a := 1\nc++ = 1\nexport dir = a\n</d>\n", "1 foreign-syntax", "4 foreign-syntax"],
  ["a.conf", "a = 1;\nb = 2;\n", "1 foreign-syntax", "2 foreign-syntax"],
  ["a.conf", "a = 1;\nb = 2;3;\nc = 4\n"],
  ["weewx.conf", "[s]\n[[t]]\n[t]\n[[t]]\n[[t]]\n", "5 duplicate-section"],
  ["a.conf", "Port 22\nListen a:1\nUser a\n"],
  ["a.conf", "[a]\nk = 1\nj = 2\nsome words\nmy key = 3\n"],
  ["a.conf", "k => 1\nj=>a\nm=>=1\nn = >a\n", "1 foreign-syntax", "2 foreign-syntax"],
  ["a.conf", "a {\nk = 1\n}\nb = {\n  k = 1\n}\n", "1 foreign-syntax", "3 foreign-syntax", "4 foreign-syntax", "6 foreign-syntax"],
  ["a.conf", "k = {a}\nj = {\n  a\n  }\nm = a{\n"],
  ["a.conf", "[a]\n[[b]]\n[c][d]\n", "2 foreign-syntax", "3 foreign-syntax"],
  ["a.conf", "k = <<EOT\na\nEOT\nj = <<a>>\n", "1 foreign-syntax"],
  ["a.conf", "k = a \\\nb\nj = a, \\\n  b\nm = C:\\a\\\nn = 1\n", "1 foreign-syntax", "3 foreign-syntax"],
  ["a.conf", "[a]\nk = 1\n  j = 2\n[b]\n  k = 1\n  j = 2\n", "2 ambiguous-indent", "3 ambiguous-indent"],
])("%s: %j", (filename, text, ...found) => {
  expect(listed(parseDocument(text, { filename }).diagnostics)).toEqual(found);
});

// prettier-ignore
test.each([
  ["a line in another group that hides it", "my.cnf", "[mysqld]\nk = 1\n[mariadb]\nk = 2\n", ["mysqld", "k", "3"], "4 shadowed-key"],
  ["a synonym that hides it", "smb.conf", "[a]\nread only = yes\nwritable = no\n", ["a", "read only", "no"], "3 shadowed-key"],
  ["a later section for all files", ".editorconfig", "[a]\nk = 1\n[*]\nk = 2\n", ["a", "k", "3"], "4 shadowed-key"],
  ["one item of a menu", "boot/config.txt", "dtoverlay=a\n", [null, "dtoverlay", "b"], "1 replaced-item"],
  ["a later line for all boards", "boot/config.txt", "[pi4]\nk=1\n[all]\nk=2\n", ["pi4", "k", "3"], "4 shadowed-key"],
  ["a line that appends to it", "pjsip.conf", "[a]\nk=1\nk+=2\n", ["a", "k", "3"], "3 also-assigned"],
  ["a later line that clears it", "a.timer", "[Timer]\nOnCalendar=a\nOnBootSec=\n", ["Timer", "OnCalendar", "b"], "3 shadowed-key"],
  ["a line that may be part of the value", "a.conf", "k = 1\n  j = 2\n", [null, "k", "3"], "1 ambiguous-indent"],
])("set warns of %s", (_title, filename, text, call, ...found) => {
  const doc = parseDocument(text, { filename });
  doc.set(...call);
  expect(listed(doc.warnings)).toEqual(found);
});

test("an old diagnostic draws no warning when an edit moves it and changes its message", () => {
  const doc = parseDocument("B=1\nA=1\nif true; then\n  A=2\nfi\n", { dialect: "shell" });
  expect(doc.diagnostics[0].message).toContain("on line 3");
  doc.remove(null, "B");
  expect(doc.diagnostics[0].message).toContain("on line 2");
  expect(doc.warnings).toEqual([]);
});

test("diagnostics come one at a time", () => {
  const doc = parseDocument(`[s]\n${"k=1\n".repeat(1000)}`, { dialect: "python" });
  const [first] = eachDiagnostic(doc.toString(), doc.grammar, doc.decoded);
  expect(first).toEqual(doc.diagnostics[0]);
});

describeWith("testparm", "testparm", () => {
  test("takes a boolean wherever we ask for one", () => {
    const { stdout } = spawnSync("testparm", ["--show-all-parameters"], { encoding: "utf8" });
    const types = [...stdout.matchAll(/^(.+)=(P_\w+),/gm)];
    const text = `[global]\n${types.map(([, key]) => `${key} = maybe\n`).join("")}`;
    const bad = parseDocument(text, { dialect: "samba" }).diagnostics.filter(
      ({ code }) => code === "bad-value",
    );
    expect(new Set(bad.map(({ line }) => types[line - 2][2]))).toEqual(new Set(["P_BOOL", "P_BOOLREV"]));
  });

  test("rejects a boolean if we do", () => {
    const texts = ["Off", "1", "y", "2", "yes please", '"yes"'].map((value) => `[a]\nread only = ${value}\n`);
    const ours = texts.map((text) => parseDocument(text, { dialect: "samba" }).diagnostics.length > 0);
    expect(ours).toEqual(readWith("testparm", texts).map(({ error }) => error !== undefined));
  });
});
