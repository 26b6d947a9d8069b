// The files that Debian installs with the readers.
import { parseDocument } from "@verbatini/core";
import { describeWith, readWith } from "@verbatini/testkit";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { disagreement } from "./oracle.ts";

for (const [reader, filename, isCompared] of [
  ["postgresql", "/usr/share/postgresql/15/postgresql.conf.sample", true],
  ["properties", "/usr/lib/jvm/default-java/conf/logging.properties", true],
  ["properties", "/usr/lib/jvm/default-java/conf/net.properties", true],
  // These readers act on what a file says, so they are given none that a test did not write.
  ["sshd", "/usr/share/openssh/sshd_config", false],
  ["shell", "/usr/lib/os-release", false],
]) {
  describeWith(reader, filename, () => {
    test.skipIf(!existsSync(filename))("draws no warning, before an edit or after", () => {
      const bytes = readFileSync(filename);
      const doc = parseDocument(bytes, { filename });
      expect([doc.dialect.name === "ini", doc.diagnostics]).toEqual([false, []]);
      if (isCompared) expect(disagreement(bytes, doc, readWith(reader, [bytes])[0])).toBeUndefined();
      const [{ key }] = [...doc.entries(), ...doc.disabled()];
      doc.set(null, key, "1");
      expect(doc.warnings).toEqual([]);
      expect(parseDocument(doc.toBytes(), { filename }).get(null, key)).toBe("1");
    });
  });
}
