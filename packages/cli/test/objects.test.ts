import { expect, test } from "vitest";
import { session } from "./session.ts";

const WIREGUARD = "[Interface]\nAddress = a\n[Peer]\nPublicKey = A\n[Peer]\nPublicKey = B\n";

test("list --object prints what apply takes, for the file or a part of it", () => {
  const { run } = session({ "wg0.conf": WIREGUARD });
  const { stdout } = run("list wg0.conf --object");
  expect(JSON.parse(stdout)).toEqual({
    Interface: { Address: "a" },
    Peer: [{ PublicKey: "A" }, { PublicKey: "B" }],
  });
  expect(run("apply wg0.conf - --exit-code", { input: stdout }).status).toBe(0);
  expect(JSON.parse(run("list wg0.conf Peer --block 1 --object").stdout)).toEqual({ PublicKey: "B" });
});

test("apply --env makes one write, or none", () => {
  const { run, text } = session({ "a.ini": "[db]\n;max-size = 1\npassword = x\n", secret: "s3cret\n" });
  const env = { APP__DB__MAX_SIZE: "2", APP__DB__PASSWORD__FILE: "missing" };
  expect(run("apply a.ini --env APP", { env })).toMatchObject({
    status: 4,
    stdout: "",
    stderr:
      'verbatini: cannot read the file that "APP__DB__PASSWORD__FILE" names (ENOENT); check the path and its permissions\n',
  });
  expect(text("a.ini")).toBe("[db]\n;max-size = 1\npassword = x\n");

  env.APP__DB__PASSWORD__FILE = "secret";
  expect(run("apply a.ini --env APP --existing --exit-code", { env }).status).toBe(10);
  expect(text("a.ini")).toBe("[db]\n;max-size = 1\npassword = s3cret\n");
  expect(run("apply a.ini --env APP --uncomment", { env }).stderr).toBe("");
  expect(text("a.ini")).toBe("[db]\nmax-size = 2\npassword = s3cret\n");
});
