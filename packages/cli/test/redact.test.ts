import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Redactor } from "../src/output/redactor.ts";
import { looksSecret } from "../src/output/secret-names.ts";
import { printed, session } from "./session.ts";

const redacted = (text, options) => new Redactor([]).document(parseDocument(text, options)).toString();

describe("the name of a key", () => {
  const SECRET = `password PGPASSWORD db.passwd DB_PASS rootpw requirepass wpa_passphrase psk PrivateKey PresharedKey
    aws_secret_access_key SECRET_KEY_BASE APP_KEY apiKey api-key _authToken _auth GITHUB_TOKEN password2 key
    client_secret STRIPE_KEY_LIVE DB_PASSWORD_PROD AUTH_SALT masterauth SLACK_WEBHOOK_URL php_value[mysqli.default_pw]`;
  const PLAIN = `host user SigLevel sensor_pin author monkey keyboard bypass passive tokenizer max_tokens PublicKey gpgkey key_buffer_size
    PasswordAuthentication password_file password_encryption token_ttl token_url AuthorizedKeysFile aws_access_user`;

  it("marks a secret", () => expect(SECRET.split(/\s+/).filter((key) => !looksSecret(key, "x"))).toEqual([]));
  it("marks none", () => expect(PLAIN.split(/\s+/).filter((key) => looksSecret(key, "x"))).toEqual([]));
});

describe("a redacted text", () => {
  // What stands between « and » is hidden.
  it.each([
    ["a.ini", '[a]\r\npassword = «x y» ; monthly\r\ntoken="«x»"\r\nsecret =\r\nuser = x'],
    ["a.ini", "password = «a;b»\ntoken = «a ;b»\nk = 1 ; old password: «x»\n"],
    ["a.ini", ";password = «x»\n## db.pass: «x y»\n; Password for the database\n#token «x»\n"],
    ["a.ini", "password = '«x»\nuser = me\n"],
    ["a.ini", "password =\n    «x»\nhost = h\n"],
    [
      "a.ini",
      "u = pg://me:«p@s/s»@h/db,pg://you:«x»@h\nv = http://h:80/a@b\nw = https://h/?a=1&token=«x»&b=2\n",
    ],
    ["a.ini", 'dsn = "Server=h;Password=«x»;User Id=u"\ngo = me:«x»@tcp(h)/db\n'],
    ["setup.cfg", "[a]\npassword = «x»\n  «y»\nenv =\n  A=1\n  TOKEN=«x»\n#secret =\n#    «x»\n# prose\n"],
    [".env", 'export A_KEY="«x»\n«y»"\n#TOKEN="«x»\n#«y"»\n# prose\nB=1\n'],
    [".env", "C='-----BEGIN PRIVATE KEY-----\n«abcd=»\n-----END PRIVATE KEY-----'\n"],
    [".npmrc", "//r.example/:_authToken=«x»\n;//r.example:80/:_authToken=«x»\n"],
    [".gitconfig", '[url "https://me:«x»@h/"]\n\textraHeader = Authorization: «Bearer» «abcdefghijklm»\n'],
    ["a.service", '[Service]\nEnvironment=A=1 "DB_PASS=«x y»" TOKEN=«x»\nExecStart=a --password «x» -v\n'],
    ["a.service", "[Service]\nA=b \\\npassword = «x y»\npassword: «x»\npassword: «a=b»\nsecret «x»\n"],
    ["my.cnf", "[client]\npassword = «a#b»\nssl-key = /etc/k.pem\npassword\n"],
    ["redis.conf", "requirepass «x»\n# masterauth «x»\n"],
    ["sshd_config", "PasswordAuthentication no\nPermitEmptyPasswords no\nHostKey /etc/ssh/k\n"],
    ["wg0.conf", "[Peer]\nPublicKey = a=\nPresharedKey = «/b=»\n"],
    [".aws/config", "[default]\ns3 =\n  secret = «x»\n  region = r\n"],
    ["Game.ini", '[a]\nO=(A=1,AdminPassword="«x,y»",ServerPassword="",B=2)\n'],
  ])("of %s: %j", (filename, marked) => {
    expect(redacted(marked.replace(/[«»]/g, ""), { filename })).toBe(marked.replace(/«.*?»/g, "REDACTED"));
  });

  it("has nothing of a value that was set, in any dialect, commented out or not", () => {
    const dialects = [
      "ini",
      "python",
      "git",
      "php",
      "mysql",
      "systemd",
      "dotenv",
      "shell",
      "properties",
      "go",
    ];
    const values = fc.array(fc.constantFrom(..."§§§ \"'#;=\\$\n"), { minLength: 1, maxLength: 8 });
    const leaks = fc
      .sample(fc.tuple(fc.constantFrom(...dialects), values, fc.boolean()), 1000)
      .flatMap(([dialect, value, isOff]) => {
        const doc = parseDocument("", { dialect });
        const section = ["dotenv", "shell", "properties"].includes(dialect) ? null : "a";
        try {
          doc.set(section, "password", value.join(""));
          if (isOff) doc.commentOut(section, "password");
        } catch (error) {
          if (error.code !== "unwritable") throw error;
        }
        return redacted(doc.toString(), { dialect }).includes("§") ? [[dialect, doc.toString()]] : [];
      });
    expect(leaks).toEqual([]);
  });
});

it("hides from a message each secret that it has seen, where that is a whole word", () => {
  const redactor = new Redactor([["password", "abcd", "abcd ef", "abcdxy"]]);
  expect(redactor.message("abcd ef, abcdxy, abcdx, xabcd, abcd")).toBe(
    "REDACTED, REDACTED, abcdx, xabcd, REDACTED",
  );
});

describeCorpus("a redacted file", () => {
  it("keeps its lines and keys", () => {
    const shape = (doc) => [doc.toString().split("\n").length, doc.entries().map(({ line }) => line)];
    for (const { bytes, dialect, name } of corpus()) {
      const doc = parseDocument(bytes, { dialect });
      expect(shape(new Redactor([]).document(doc)), name).toEqual(shape(doc));
    }
  });
});

describe("--redact", () => {
  const TEXT = "[client]\n#password = hunter0\n# see http://me:hunter3@h\npassword = hunter1\nuser = me\n";
  const FILES = {
    "my.cnf": TEXT,
    "new.cnf": TEXT.replace("hunter1", "hunter2"),
    "old.cnf": TEXT.replace("hunter1", "hunter4"),
  };

  it.each([
    "get my.cnf client password --raw",
    "get my.cnf client password --effective --root .",
    "list my.cnf --shell",
    "list my.cnf --effective --root . --json",
    "explain my.cnf client password --root .",
    "tree my.cnf --json",
    "comments my.cnf",
    "get-comment my.cnf client password",
    "disabled my.cnf",
    "describe my.cnf",
    "describe my.cnf client password --json",
    "describe my.cnf --markdown",
    "list my.cnf --object",
    "apply my.cnf new.cnf --diff --dry-run",
    "diff my.cnf new.cnf",
    "diff my.cnf new.cnf --json",
    "merge my.cnf old.cnf new.cnf --dry-run",
    "unset my.cnf client password --matching hunter5",
    "set my.cnf client user you --validate 'sh -c \"cat $0; false\" %s'",
  ])("hides the secrets from %s", (line) => {
    const { stdout, stderr } = session(FILES).run(`${line} --redact`);
    expect(stdout + stderr).toContain("REDACTED");
    expect(stdout + stderr).not.toContain("hunter");
  });

  it("shows in a diff that a secret changed, and writes the real one", () => {
    const { run, text } = session(FILES);
    expect(run("set my.cnf client password --stdin --diff --redact", { input: "hunter2" })).toMatchObject(
      printed(
        "--- a/my.cnf\n+++ b/my.cnf\n@@ -1,5 +1,5 @@\n [client]\n #password = REDACTED\n # see http://me:REDACTED@h\n" +
          "-password = REDACTED\n+password = REDACTED\n user = me\n",
      ),
    );
    expect(text("my.cnf")).toBe(FILES["new.cnf"]);
  });

  it("checks the real text, and shows the redacted one", () => {
    const { status, stdout } = session({ "a.service": "[Service]\nPassword=hunter1 # x\n" }).run(
      "check a.service --redact",
    );
    expect([status, stdout.split("\n").slice(1)]).toEqual([
      1,
      ["   2 | Password=REDACTED", "     |          ^", ""],
    ]);
  });

  it("never alters the result of a filter", () => {
    const { run } = session();
    expect(run("set - client user you --redact", { input: TEXT })).toMatchObject({ status: 2, stdout: "" });
    const { stdout, stderr } = run("set - client user you --diff --redact", { input: TEXT });
    expect([stdout, stderr.includes("hunter")]).toEqual([TEXT.replace("= me", "= you"), false]);
  });
});
