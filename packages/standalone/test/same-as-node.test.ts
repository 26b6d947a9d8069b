import { readFileSync } from "node:fs";
import { corpus, describeCorpus, nodeCommand, seeded, STANDALONE } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeStandalone, folderWith } from "./executable.ts";

/** Runs the calls in turn with each command, on its own copy of a file, and compares all that they print and write. */
function expectSame(name, bytes, calls) {
  const [standalone, node] = [[STANDALONE], nodeCommand()].map((command) => {
    const { run, path } = folderWith({ [name]: bytes });
    return calls.map(([verb, ...args]) => {
      const { status, bytes: printed, stderr } = run([verb, name, ...args], { command });
      return { status, stdout: printed.toString("latin1"), stderr, file: readFileSync(path(name), "latin1") };
    });
  });
  expect(standalone).toEqual(node);
  return standalone;
}

describeStandalone("beside the Node command", () => {
  // Lead bytes, and the ends of the ranges that may follow them in UTF-8.
  const byte = fc.constantFrom(
    0x41,
    0x5c,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xff,
  );
  const values = fc.sample(fc.array(byte, { maxLength: 8 }), seeded(300));
  const file = Buffer.concat(
    values.map((value, at) => Buffer.from([...Buffer.from(`k${at}=`), ...value, 10])),
  );

  it.each(["utf-8", "windows-1251", "koi8-r", "shift_jis", "gb18030", "big5", "euc-kr", "binary"])(
    "reads and keeps any bytes as %s",
    (encoding) => {
      const options = ["--encoding", encoding];
      const calls = [
        ["list", "--json", ...options],
        ["set", "", "new", "1", ...options],
      ];
      const [, edited] = expectSame("f", file, calls);
      expect(edited.file).toBe(`${file.toString("latin1")}new=1\n`);
    },
  );

  describeCorpus("on the corpus", () => {
    it.each(corpus())("$dialect/$name", ({ name, dialect, bytes }) => {
      const calls = [["list", "--json"], ["check"], ["set", "added", "key", "a b; c", "--diff"]];
      const [listed] = expectSame(
        name,
        bytes,
        calls.map((call) => [...call, "--dialect", dialect]),
      );
      expect(listed.status).not.toBe(2);
    });
  });
});
