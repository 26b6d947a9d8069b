// Edits, diagnostics, merges and effective values have to agree on which line wins.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { merge, parseDocument, VerbatiniError } from "@verbatini/core";
import { scratch, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readEffectiveWithSync } from "../src/effective/read.ts";

const listed = (diagnostics) => diagnostics.map(({ line, code }) => `${line} ${code}`);

// prettier-ignore
describe.each([
  ["my.cnf", "=", ["mysqld", "server", "client", "client-server", "mysql", "mysqldump"], ["ssl", "skip-ssl", "loose_ssl", "user", "port"]],
  ["ssh_config", " ", [null, "Host a.org", "Host *.org", "Host a.org b.org", "Host *.org !a.org", "Host *", "Match all"], ["User", "user", "Port"]],
  ["sshd_config", " ", [null, "Match all", "Match User a"], ["MaxSessions", "KbdInteractiveAuthentication", "ChallengeResponseAuthentication"]],
  ["smb.conf", "=", ["global", "globals", "a", "A"], ["read only", "writable", "guest ok", "public"]],
  ["php.ini", "=", [null, "PHP", "Date", "PATH=/a"], ["a", "b"]],
  [".editorconfig", "=", ["*", "*.c", "a"], ["a", "A", "b"]],
  ["win.ini", "=", ["a", "A", "b"], ["k", "K", "j"]],
  ["a.timer", "=", ["Timer", "Unit"], ["OnCalendar", "OnBootSec", "Persistent"]],
])("in %s", (filename, delimiter, sections, keys) => {
  const [section, key] = [fc.constantFrom(...sections), fc.constantFrom(...keys)];
  const value = fc.constantFrom("0", "1", ...(delimiter === "=" ? [""] : []));
  const lines = fc.array(fc.tuple(key, value).map((pair) => `${pair.join(delimiter)}\n`), { maxLength: 3 });
  const header = (name) => (name === null ? "" : delimiter === "=" ? `[${name}]\n` : `${name}\n`);
  const file = fc.array(fc.tuple(section, lines), { maxLength: 4 })
    .map((blocks) => blocks.map(([name, body]) => header(name) + body.join("")).join(""));

  test("an edit warns whenever the program does not end with its value", () => {
    const path = join(scratch(), filename);
    const nth = fc.constantFrom(undefined, 0);
    const edits = fc.property(file, section, key, fc.constantFrom("0", "1"), nth, (text, section, key, value, nth) => {
      const doc = parseDocument(text, { filename });
      try {
        doc.set(section, key, value, { nth });
      } catch (error) {
        return void expect(error).toBeInstanceOf(VerbatiniError);
      }
      writeFileSync(path, doc.toString());
      if (!readEffectiveWithSync(undefined, path).getAll(section, key).includes(value))
        expect(doc.warnings.map(({ code }) => code)).toContain("shadowed-key");
    });
    fc.assert(edits, seeded(120));
  });
});

// prettier-ignore
test.each([
  ["my.cnf", "[mysqld]\nport=1\n[client-server]\nport=2\n", ["mysqld", "port", 3], ["4 shadowed-key"]],
  ["my.cnf", "[client-server]\nport=2\n[mysqld]\nport=1\n", ["mysqld", "port", 3], []],
  ["my.cnf", "[client-server]\nport=2\n[mysqld]\nport=1\n", ["client-server", "port", 3], []],
  ["ssh_config", "Host *.org\nUser a\nHost a.org\nUser b\n", ["Host a.org", "User", "c"], ["4 shadowed-key"]],
  ["ssh_config", "Host *.org !a.org\nUser a\nHost a.org\nUser b\n", ["Host a.org", "User", "c"], []],
  ["ssh_config", "Host a.org\nUser b\nHost *.org\nUser a\n", ["Host *.org", "User", "c"], []],
  ["sshd_config", "MaxSessions 1\nMatch all\nMaxSessions 1\n", [null, "MaxSessions", 2], ["3 shadowed-key"]],
  ["sshd_config", "MaxSessions 1\nMatch User a\nMaxSessions 1\n", [null, "MaxSessions", 2], []],
])("%s: %j, set %j", (filename, text, call, warnings) => {
  const doc = parseDocument(text, { filename });
  doc.set(...call);
  expect(listed(doc.warnings)).toEqual(warnings);
  expect(listed(doc.diagnostics)).toEqual(warnings);
});

test("an edit is judged against more sections than a check compares", () => {
  const patterns = Array.from({ length: 150 }, (_, at) => `Host *.${at}\nUser a\n`).join("");
  const doc = parseDocument(`${patterns}Host x.149\nUser b\n`, { filename: "ssh_config" });
  doc.set("Host x.149", "User", "c");
  expect(doc.warnings).toMatchObject([
    { line: 302, message: expect.stringContaining("line 300 overrides it") },
  ]);
});

// prettier-ignore
test.each([
  ["my.cnf", "[mysqld]\nport=1\n[client-server]\n", ["mysqld", "port", 2], ["client-server", "port", 3], 1],
  ["my.cnf", "[client-server]\n[mysqld]\nport=1\n", ["mysqld", "port", 2], ["client-server", "port", 3], 0],
  ["ssh_config", "Host *\nPort 1\nHost a\nUser a\n", ["Host a", "User", "b"], ["Host *", "User", "c"], 1],
  ["ssh_config", "Host a\nUser a\nHost *\nPort 1\n", ["Host a", "User", "b"], ["Host *", "User", "c"], 0],
  ["sshd_config", "MaxSessions 1\nMatch all\nBanner a\n", [null, "MaxSessions", 2], ["Match all", "MaxSessions", 3], 1],
])("a merge of %s, %j, sees whether a shared section hides a change", (filename, text, specific, general, conflicts) => {
  for (const calls of [[specific, general], [general, specific]]) {
    const [base, ours, theirs] = [0, 1, 2].map(() => parseDocument(text, { filename }));
    ours.set(...calls[0]);
    theirs.set(...calls[1]);
    expect(Math.min(merge(ours, base, theirs).conflicts.length, 1)).toBe(conflicts);
  }
});
