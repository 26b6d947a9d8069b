import { join } from "node:path";
import { inspect } from "node:util";
import { parseDocument } from "@verbatini/core";
import { applyEnvironment } from "@verbatini/node";
import { scratch } from "@verbatini/testkit";
import { expect, test } from "vitest";

const folder = scratch({ secret: "s3cret\n", latin: Buffer.from([0xe9]) });
const SECRET = join(folder, "secret");

test.each([
  [
    "a.ini",
    "[Web App]\nmax-size = 1\n",
    { P__WEB_APP__MAX_SIZE: "2", Q__A: "x", P_A: "x" },
    "[Web App]\nmax-size = 2\n",
  ],
  [
    "a.ini",
    "[Web]\nk = 1\n",
    { P__WEB__NEW_KEY: "2", P__DB__HOST: "h" },
    "[Web]\nk = 1\nnew_key = 2\n\n[db]\nhost = h\n",
  ],
  ["a.ini", "Mode = a\n[s]\n", { P__MODE: "" }, "Mode = \n[s]\n"],
  ["a.ini", "[s]\n;Http.Port = 80\n", { P__S__HTTP_PORT: "81" }, "[s]\n;Http.Port = 80\nHttp.Port = 81\n"],
  [
    "a.ini",
    "[auth.ldap]\nk = 1\n",
    { P__AUTH__LDAP__K: "2", P__AUTH_LDAP__J: "3" },
    "[auth.ldap]\nk = 2\nj = 3\n",
  ],
  ["a.ini", "[db]\npassword = x\n", { P__DB__PASSWORD__FILE: SECRET }, "[db]\npassword = s3cret\n"],
  ["a.ini", "[log]\nfile = a\n", { P__LOG__FILE: "/b" }, "[log]\nfile = /b\n"],
  ["a.ini", "[log]\nfile = a\n", { P__LOG__FILE__FILE: SECRET }, "[log]\nfile = s3cret\n"],
  ["php.ini", "[PHP]\n[Date]\n;a.b =\n", { P__PHP__A_B: "1" }, "[PHP]\n[Date]\n;a.b =\na.b = 1\n"],
  ["php.ini", "[PHP]\nmemory_limit = 1M\n", { P__MEMORY_LIMIT: "2M" }, "[PHP]\nmemory_limit = 2M\n"],
  [
    "my.cnf",
    "[mysqld]\nmax-connections=1\n#max_connections=2\n",
    { P__MYSQLD__MAX_CONNECTIONS: "3" },
    "[mysqld]\nmax-connections=3\n#max_connections=2\n",
  ],
  [
    "krb5.conf",
    "[realms]\nA.ORG = {\n kdc = a\n}\n",
    { P__REALMS__A_ORG__KDC: "b" },
    "[realms]\nA.ORG = {\n kdc = b\n}\n",
  ],
  ["a.properties", "db.maxSize=1\n", { P__DB_MAXSIZE: "2", P__DB__HOST: "h" }, "db.maxSize=2\ndb.host=h\n"],
  [".env", "port=1\n", { P__PORT: "2", P__DB__URL: "$(cmd)" }, "port=2\nDB__URL='$(cmd)'\n"],
  ["/etc/environment", "", { P__LANG: "C" }, "LANG=C\n"],
])("%s: %j with %j", (filename, text, env, result) => {
  const doc = parseDocument(text, { filename });
  expect([applyEnvironment(doc, "P", env), doc.toString()]).toEqual([true, result]);
  const again = parseDocument(result, { filename });
  expect([applyEnvironment(again, "P", env), again.toString()]).toEqual([false, result]);
});

test.each([
  [
    "[s]\na-b = 1\na.b = 2\n",
    { P__S__A_B: "s3cret" },
    "ambiguous",
    '"P__S__A_B" matches both "s.a-b" and "s.a.b"',
  ],
  ["[s]\na-b = 1\n;a_b = 2\n", { P__S__A_B: "s3cret" }, "ambiguous", '"P__S__A_B" matches both'],
  [
    "[a-b]\n[a b]\n",
    { P__A_B__K: "s3cret" },
    "ambiguous",
    '"P__A_B__K" matches the sections "a-b" and "a b"',
  ],
  ["[Peer]\nk=1\n[Peer]\nk=2\n", { P__PEER__K: "s3cret" }, "ambiguous", '"P__PEER__K" matches 2 sections'],
  ["[log]\n", { P__LOG__FILE: SECRET }, "ambiguous", '"P__LOG__FILE" may mean a key named "file"'],
  ["", { P__K: "s3cret", P__K__FILE: SECRET }, "ambiguous", '"P__K" and "P__K__FILE" set the same key'],
  ["", { P__K__FILE: "s3cret" }, "io", 'cannot read the file that "P__K__FILE" names (ENOENT)'],
  ["", { P__K__FILE: join(folder, "latin") }, "encoding", '"P__K__FILE" names is not UTF-8'],
  ["", { P__S__: "s3cret" }, "invalid-argument", '"P__S__" has an empty part'],
  ["", { P__K: "s3cret\0" }, "unwritable", 'the value of "P__K" has a character'],
  ["", { "P__K\nJ": "s3cret" }, "unwritable", '(from "P__K\\nJ")'],
  ["k=1\nk=2\n", { P__K: "s3cret" }, "ambiguous", '"P__K" matches a key that occurs several times'],
])("%j with %j is refused, and the error holds no value", (text, env, code, message) => {
  const doc = parseDocument(text);
  let error;
  try {
    applyEnvironment(doc, "P", { P__A: "1", ...env });
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
  expect(inspect(error)).not.toContain("s3cret");
  expect(doc.toString()).toBe(text);
});

test("an empty prefix is refused", () => {
  expect(() => applyEnvironment(parseDocument(""), "", {})).toThrow("the prefix is empty");
});
