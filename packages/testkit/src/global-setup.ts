import { chmodSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

/** Gives the run a folder of its own, outside the checkout, so that simultaneous runs never meet. */
export default function setUp(project: TestProject): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "verbatini-test-")));
  // Tests of permissions start processes as another user, who has to get in.
  chmodSync(folder, 0o755);
  project.provide("runFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
