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
