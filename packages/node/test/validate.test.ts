import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { editFile, editFileSync } from "@verbatini/node";
import { scratch } from "@verbatini/testkit";
import { afterEach, describe, expect, it, vi } from "vitest";
import { runAsync } from "../src/task.ts";
import { runChecker } from "../src/write/checker.ts";
import { fixture, NEW, OLD, run, setNew, thrownBy } from "./processes.ts";

const modeOf = (path) => statSync(path).mode & 0o777;

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe.each([
  ["editFile", editFile],
  ["editFileSync", async (...args) => editFileSync(...args)],
])("validate in %s", (_, edit) => {
  it("sees a private copy with the file's name, under the lock and before the write", async () => {
    const { file, read, list } = fixture();
    let copy, seen;
    function validate(path) {
      copy = path;
      seen = [
        basename(path),
        readFileSync(path, "utf8"),
        modeOf(path),
        modeOf(dirname(path)),
        read(),
        list(),
      ];
      writeFileSync(`${path}.cache`, "");
      writeFileSync(path, "spoilt");
    }
    await edit(file, setNew, { validate });
    expect(seen).toEqual(["app.ini", NEW, 0o600, 0o700, OLD, ["app.ini", "app.ini.lock"]]);
    expect([read(), list(), existsSync(dirname(copy))]).toEqual([NEW, ["app.ini"], false]);
  });

  it.each([{ backup: true }, { dryRun: true }])("refuses by throwing, with %j too", async (options) => {
    const { file, read, list } = fixture();
    const temporary = scratch();
    vi.stubEnv("TMPDIR", temporary);
    const refusal = new Error("no");
    const validate = () => {
      throw refusal;
    };
    await expect(edit(file, setNew, { validate, ...options })).rejects.toBe(refusal);
    expect([read(), list(), readdirSync(temporary)]).toEqual([OLD, ["app.ini"], []]);
  });

  it("refuses by returning false, and is not asked if nothing changed", async () => {
    const { file, read } = fixture();
    const validate = () => false;
    await expect(edit(file, setNew, { validate })).rejects.toMatchObject({ code: "invalid-value" });
    expect([(await edit(file, () => {}, { validate })).changed, read()]).toEqual([false, OLD]);
  });

  it("needs no temporary folder", async () => {
    const { folder, file, list } = fixture();
    vi.stubEnv("TMPDIR", join(folder, "missing"));
    let copy;
    await edit(file, setNew, { validate: (path) => (copy = path) });
    expect([dirname(dirname(copy)), list()]).toEqual([folder, ["app.ini"]]);
  });
});

describe("an asynchronous validate", () => {
  it("is waited for by editFile, and refused by editFileSync", async () => {
    const { file, read } = fixture();
    await expect(editFile(file, setNew, { validate: () => Promise.reject("no") })).rejects.toBe("no");
    expect(thrownBy(() => editFileSync(file, setNew, { validate: async () => {} })).code).toBe(
      "invalid-argument",
    );
    expect(read()).toBe(OLD);
  });

  it("has 30 seconds", async () => {
    const { file, read, list } = fixture();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const validate = () => new Promise(() => setImmediate(() => vi.advanceTimersByTime(30_000)));
    await expect(editFile(file, setNew, { validate })).rejects.toThrow("did not finish in 30 seconds");
    expect([read(), list()]).toEqual([OLD, ["app.ini"]]);
  });
});

it("a check command is ended at its time limit", async () => {
  const { fault, output } = await runAsync(runChecker("sh", ["-c", "echo slow; sleep 60"], 500));
  expect([fault, String(output)]).toEqual(["did not finish in 0.5 seconds", "slow\n"]);
});

describe("a new file that holds tokens", () => {
  const created = (name, folder = scratch()) => {
    editFileSync(join(folder, name), (doc) => doc.set(name.includes("env") ? null : "a", "k", "v"), {
      parents: true,
    });
    return modeOf(join(folder, name));
  };

  it.each([".npmrc", ".config/pip/pip.conf", ".s3cfg", ".aws/config", ".envrc", "sssd/sssd.conf"])(
    "is private: %s",
    (name) => expect(created(name)).toBe(0o600),
  );

  it("is private when a link names it", () => {
    const folder = scratch();
    symlinkSync(".npmrc", join(folder, "setup.cfg"));
    expect(created("setup.cfg", folder)).toBe(0o600);
  });

  it.each(["etc/npmrc", "etc/pip.conf"])("is not one that all users read: %s", (name) => {
    expect(created(name)).toBe(created("app.ini"));
  });
});

describe("a writable file in a folder that is not", () => {
  async function edited(script, temporaryMode) {
    const made = fixture();
    const temporary = scratch();
    chmodSync(made.file, 0o666);
    chmodSync(made.folder, 0o555);
    chmodSync(temporary, temporaryMode);
    const { output } = await run(
      `process.env.TMPDIR = ${JSON.stringify(temporary)}; becomeOrdinary(); ${script}`,
      made.file,
    );
    chmodSync(made.folder, 0o755);
    expect([made.list(), readdirSync(temporary)]).toEqual([["app.ini"], []]);
    return [made.read(), output];
  }

  it.each([0o777, 0o555])(
    "is overwritten with inPlace, if the temporary folder has the mode %d",
    async (mode) => {
      expect(await edited("editFileSync(file, setNew, { inPlace: true })", mode)).toEqual([NEW, ""]);
    },
  );

  it("loses no update to another edit of the same user", async () => {
    const script = `await Promise.all([1, 2, 3].map(() => editFile(file, async (doc) => {
      const old = doc.get("a", "k"); await pause(5); doc.set("a", "k", old + "+") }, { inPlace: true })))`;
    expect(await edited(script, 0o777)).toEqual([OLD.replace("old", "old+++"), ""]);
  });

  it.each([
    ["{}", /^read-only: .* overwrite the file with inPlace/],
    ["{ inPlace: true, backup: true }", /^read-only: .* permission denied/],
  ])("is refused with the options %s", async (options, message) => {
    expect(await edited(`editFileSync(file, setNew, ${options})`, 0o777)).toEqual([
      OLD,
      expect.stringMatching(message),
    ]);
  });
});
