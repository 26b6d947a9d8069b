import { parseDocument } from "@verbatini/core";
import { describe, expect, it } from "vitest";
import { printed, session } from "./session.ts";

const NESTED = "top = 1\n[a]\n# why\nk = 'v' # note\n[[b]]\n[[[c]]]\ni = 2\n[[d]]\n[e]\n";
const BRACES = "[realms]\n A.ORG = {\n  kdc = a\n }\n after = 1\n[empty]\n";

describe("tree", () => {
  it("prints each node with its line, kind and parts", () => {
    expect(session({ f: "; c\n[s]\nk = \x1b ; d\r\n\n[x" }).run("tree f").stdout.split("\n")).toEqual([
      '   1 comment  comment:"; c" "\\n"',
      '   2 section  bracket:"[" section:"s" bracket:"]" "\\n"',
      '   3   entry  key:"k" " " delimiter:"=" " " value:"\\u001b" " " comment:"; d" "\\r\\n"',
      '   4   blank  "\\n"',
      '   5   invalid  invalid:"[x"',
      "",
    ]);
  });

  const shape = ({ kind, line, range, text, tokens, name, key, value, nodes }) => ({
    ...{ kind, line, range, text, tokens, name, key, value },
    nodes: nodes?.map(shape),
  });

  it.each([
    ["configobj", NESTED],
    ["krb5", BRACES],
    ["ini", ""],
  ] as const)("has the library's nodes in JSON, for %s", (dialect, f) => {
    const nodes = JSON.parse(session({ f }).run(`tree f --json --dialect ${dialect}`).stdout);
    expect(nodes.map(shape)).toEqual(parseDocument(f, { dialect }).nodes.map(shape as never));
  });
});

describe("a nested section", () => {
  it.each([
    ["get f a/b/c i --dialect configobj", "2\n"],
    ["sections f --dialect configobj", "a\na/b\na/b/c\na/d\ne\n"],
    ["list krb5.conf", "realms/A.ORG.kdc=a\nrealms.after=1\n"],
    ["sections krb5.conf", "realms\nrealms/A.ORG\nempty\n"],
  ])("is named by its path in %s", (line, stdout) => {
    expect(session({ f: NESTED, "krb5.conf": BRACES }).run(line)).toMatchObject(printed(stdout));
  });

  it("is edited and created by its path", () => {
    const { run, text } = session({ "krb5.conf": BRACES });
    run("set krb5.conf realms/B.ORG kdc b --and remove-section realms/A.ORG");
    expect(text("krb5.conf")).toBe("[realms]\n B.ORG = {\n  kdc = b\n }\n after = 1\n[empty]\n");
  });
});

describe("dialect", () => {
  it.each([
    ["dialect .git/config", /^git\nprogram: git\nrule: \S+\/config\n$/],
    ["dialect notes", /^ini\nprogram: unknown\nrule: none matches/],
    ["dialect notes --dialect git", /^git\nprogram: git\nrule: --dialect\n$/],
    ["dialect notes --json", /^\{\s+"dialect": "ini",\s+"program": null,\s+"rule": null\s+\}\n$/],
  ])("%s", (line, pattern) =>
    expect(session().run(line)).toMatchObject(printed(expect.stringMatching(pattern))),
  );

  it.each([
    ["a.conf", "# Ports\nPort 22\n", /^spaced\nprogram: unknown\nrule: .*"key value" lines, such as line 2/],
    ["a.conf", "a:\n  b: 1\n", /^ini\nprogram: unknown\nrule: .*line 1 looks like YAML/],
    ["a.service", "#!/bin/sh\n", /^shell\nprogram: shell script\nrule: it starts with a shell's shebang\n$/],
  ])("tells what the content of %s shows in %j", (name, text, pattern) =>
    expect(session({ [name]: text }).run(`dialect ${name}`)).toMatchObject(
      printed(expect.stringMatching(pattern)),
    ),
  );

  it("is the one that an edit uses, whose unknown-reader warning passes --strict", () => {
    const { run, text } = session({ f: "Port 22\n" });
    const warned = { status: 0, stderr: expect.stringContaining("expand the $ in this value") };
    expect([run("set f '' User $a --strict"), text("f")]).toMatchObject([warned, "Port 22\nUser $a\n"]);
  });
});
