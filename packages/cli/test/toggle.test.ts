import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const peer = (name, mark = "") =>
  `# Of ${name}\n${mark}[Peer]\n${mark}PublicKey = ${name}=\n${mark}AllowedIPs = ::${name}\n`;
/** The peers a, b and c, of which those named are commented out. */
const peers = (off) => [..."abc"].map((name) => peer(name, off.includes(name) ? "#" : "")).join("\n");

function toggled(off, line) {
  const { run, text } = session({ "wg0.conf": peers(off) });
  return { ...run(line.replace(" ", " wg0.conf ")), text: text("wg0.conf") };
}

describe("a whole section", () => {
  it.each([
    ["", "comment-out Peer --where PublicKey=b=", "b"],
    ["a", "comment-out Peer --block 0", "ab"],
    ["", "comment-out Peer --matching-regex ::[ac] --all", "ac"],
    ["b", "uncomment Peer", ""],
    ["abc", "uncomment Peer --where publickey=b=", "ac"],
    ["bc", "uncomment Peer --matching c=", "b"],
    ["ac", "uncomment Peer --block 1", "a"],
    ["abc", "uncomment Peer --all", ""],
    ["a", "uncomment Peer --where PublicKey=b=", "a"],
  ])("with %j off, %s", (off, line, after) => {
    expect(toggled(off, line)).toMatchObject({ ...printed(""), text: peers(after) });
  });

  it.each([
    [
      "comment-out Peer --matching-regex =",
      3,
      ':2: the section "Peer" occurs 2 times (lines 2, 12); pick one',
    ],
    ["comment-out Peer --matching b=", 1, ': there is no section "Peer" with --matching "b="'],
    ["uncomment Peer --where PublicKey=d=", 1, ': there is no commented-out section "Peer" with --where'],
    ["comment-out ''", 2, "the keys above the first header are no section"],
  ])("is left alone by %s", (line, status, message) => {
    const stderr = expect.stringContaining(message);
    expect(toggled("b", line)).toMatchObject({ status, stderr, text: peers("b") });
  });

  it("has to be picked among several that are commented out", () => {
    expect(toggled("ab", "uncomment Peer")).toMatchObject({ status: 3, text: peers("ab") });
  });
});

describe("a key that is commented out", () => {
  it("can pick its own block", () => {
    const { run, text } = session({ f: "[p]\n;id = 1\n;k = a\n[p]\n;id = 2\n;k = b\n" });
    run("uncomment f p k --where id=2");
    expect(text("f")).toBe("[p]\n;id = 1\n;k = a\n[p]\n;id = 2\nk = b\n");
  });

  it("is not enabled without its section", () => {
    expect(session({ f: ";[p]\n;k = a\n" }).run("uncomment f p k")).toMatchObject(
      failed(1, "f: there is no such key in an enabled section; line 2 needs uncomment with no KEY"),
    );
  });
});

describe("disabled", () => {
  const run = (line) => session({ f: "[s]\n; Some prose.\n;k = 1\nk = 2\n\n;[t]\n;j = 3\n[u]\n" }).run(line);

  it.each([
    ["disabled f", "3: s.k=1\n6: [t]\n7: t.j=3\n"],
    ["disabled f t j", "7: j=3\n"],
    ["disabled f u", ""],
  ])("%s", (line, stdout) => expect(run(line)).toMatchObject(printed(stdout)));

  it("prints JSON, and misses a section that is nowhere", () => {
    expect(JSON.parse(run("disabled f s --json").stdout)).toEqual([
      { section: "s", key: "k", value: "1", line: 3, isSectionDisabled: false },
    ]);
    expect(run("disabled f v")).toMatchObject(failed(1, 'f: there is no section "v"'));
  });
});
