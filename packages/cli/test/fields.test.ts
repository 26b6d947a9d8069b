import { expect, test } from "vitest";
import { failed, printed, session } from "./session.ts";

const UNIT = { "a.service": '[Service]\nEnvironment=A=1 "B=x y"\n' };
const AT = "a.service Service Environment";

test("get --field prints one field, and misses like a key", () => {
  const { run } = session(UNIT);
  expect(run(`get ${AT} --field B`)).toMatchObject(printed("x y\n"));
  expect(run(`get ${AT} --field C --default z`)).toMatchObject(printed("z\n"));
  expect(run(`get ${AT} --field C`)).toMatchObject(
    failed(1, 'a.service: there is no field "C" in "Environment"'),
  );
});

test("the conditions of set and unset are about the field", () => {
  const { run, text } = session(UNIT);
  const steps = [
    `set ${AT} 2 --field A --if-missing`,
    "set Service Environment 3 --field C --if-missing",
    "set Service Environment 4 --field D --if-present",
    "unset Service Environment --field B",
  ];
  expect(run(steps.join(" --and "))).toMatchObject(printed(""));
  expect(text("a.service")).toBe("[Service]\nEnvironment=A=1 C=3\n");
});

test.each(["2 --field A --raw", "2 --field-delimiter :"])("set %s is a usage error", (rest) => {
  expect(session(UNIT).run(`set ${AT} ${rest}`).status).toBe(2);
});
