import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ConfigParser } from "@verbatini/configparser";
import { scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { errorOf, parse } from "./helpers.ts";

const SYSTEM = "# system\n[db]\nhost = a\nport = 1\n\n[log]\nlevel = info\n";
const USER = "# user\n[db]\nport=2\n";

function layered() {
  const folder = scratch({ system: SYSTEM, user: USER });
  const paths = { system: join(folder, "system"), user: join(folder, "user"), local: join(folder, "local") };
  const parser = new ConfigParser();
  parser.read(Object.values(paths));
  const onDisk = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  return { parser, onDisk, ...paths };
}

describe("layered files", () => {
  it("say where each value comes from", () => {
    const { parser, system, user } = layered();
    expect(parser.origin("db", "host")).toEqual({ source: system, line: 3 });
    expect(parser.section("db").origin("PORT")).toEqual({ source: user, line: 3 });
    expect(parser.origin("db", "none")).toBeUndefined();
  });

  it("save each change where it belongs", () => {
    const { parser, onDisk } = layered();
    parser.set("db", "host", "b");
    parser.set("db", "port", "3");
    parser.set("log", "file", "f");
    parser.readDict({ db: { name: "n" }, ui: { theme: "dark" } });
    expect(parser.save().map((path) => basename(path))).toEqual(["system", "user"]);
    expect(onDisk()).toEqual({
      system: "# system\n[db]\nhost = b\nport = 1\n\n[log]\nlevel = info\nfile = f\n",
      user: "# user\n[db]\nport=3\nname=n\n\n[ui]\ntheme=dark\n",
    });
    expect(parser.save()).toEqual([]);
  });

  it("remove an option from every file, so that it stays removed", () => {
    const { parser, onDisk } = layered();
    parser.removeOption("db", "port");
    parser.save();
    expect(onDisk()).toEqual({ system: SYSTEM.replace("port = 1\n", ""), user: "# user\n[db]\n" });
  });

  it("take a change to a named file, and create it, but not where it would be hidden", () => {
    const { parser, onDisk, system, user, local } = layered();
    expect(errorOf(() => parser.set("db", "port", "9", { file: system }))).toMatchObject({
      code: "unwritable",
      file: user,
      line: 3,
    });
    expect(errorOf(() => parser.set("db", "port", "9", { file: `${user}2` }))).toMatchObject({
      code: "invalid-argument",
    });
    parser.set("db", "host", "c", { file: local });
    parser.set("db", "host", "d");
    expect(parser.save({ spaceAroundDelimiters: false })).toEqual([local]);
    expect(onDisk()).toEqual({ system: SYSTEM, user: USER, local: "[db]\nhost=d\n" });
  });

  it("keep their encoding", () => {
    const path = join(scratch({ a: Buffer.from("[s]\n# \xff\nk=1\n", "latin1") }), "a");
    const parser = new ConfigParser();
    parser.read(path, "cp1251");
    parser.set("s", "k", "ю");
    parser.save();
    expect(readFileSync(path, "latin1")).toBe("[s]\n# \xff\nk=\xfe\n");
  });
});

describe("other editors", () => {
  it("lose nothing to save, and their changes are taken in", () => {
    const { parser, onDisk, user } = layered();
    parser.set("db", "name", "n");
    writeFileSync(user, "[db]\nName=old\nhost=theirs\n");
    parser.save();
    expect(onDisk().user).toBe("[db]\nName=n\nhost=theirs\n");
    expect(parser.section("db").toJSON()).toEqual({ host: "theirs", port: "1", name: "n" });
  });

  it("lose nothing to write, even if they create the file", () => {
    const path = join(scratch(), "new");
    const parsers = [new ConfigParser(), new ConfigParser()];
    for (const parser of parsers) parser.read(path);
    parsers.forEach((parser, at) => {
      parser.readDict({ s: { [`k${at}`]: at } });
      parser.write(path);
    });
    expect(readFileSync(path, "utf8")).toBe("[s]\nk0 = 0\nk1 = 1\n");
  });

  it("make save wait for their lock, and the changes stay pending", () => {
    const { parser, onDisk, user } = layered();
    parser.set("db", "port", "3");
    writeFileSync(`${user}.lock`, "");
    expect(errorOf(() => parser.save({ lockTimeout: 0 }))).toMatchObject({ code: "locked" });
    expect([onDisk().user, parser.get("db", "port")]).toEqual([USER, "3"]);
  });

  it("stop save by breaking the file, until it is mended", () => {
    const { parser, onDisk, user } = layered();
    parser.set("db", "port", "3");
    writeFileSync(user, "[db]\nbad\n");
    expect(errorOf(() => parser.save())).toMatchObject({ name: "ParsingError", file: user, line: 2 });
    expect(onDisk().user).toBe("[db]\nbad\n");
    writeFileSync(user, "[db]\n");
    parser.save();
    expect(onDisk().user).toBe("[db]\nport = 3\n");
  });
});

describe("write to a path", () => {
  it("merges the layers, in the layout of that file", () => {
    const { parser, onDisk, user } = layered();
    parser.write(user);
    expect(onDisk()).toEqual({ system: SYSTEM, user: "# user\n[db]\nport=2\nhost=a\n\n[log]\nlevel=info\n" });
  });

  it("refuses a string that would read differently as a file", () => {
    const folder = scratch();
    expect(errorOf(() => parse("[s]\nk = a\rb\n").write(join(folder, "a")))).toMatchObject({
      code: "unwritable",
    });
    expect(readdirSync(folder)).toEqual([]);
  });

  it("is what a parser with no file needs", () => {
    expect(errorOf(() => parse("[s]\n").save())).toMatchObject({ code: "invalid-argument" });
  });
});

describe("variables", () => {
  it("override values, literally, and are never written", () => {
    const { parser, onDisk } = layered();
    parser.readEnv("APP", { APP_DB_PORT: "100%", APP_DB_MAX_IDLE: "5", APP_NONE_K: "x", DB_HOST: "x" });
    expect(parser.section("db").toJSON()).toEqual({ host: "a", port: "100%", max_idle: "5" });
    expect(parser.origin("db", "port")).toEqual({ source: "$APP_DB_PORT" });
    expect(parser.toString()).toBe(SYSTEM.replace("port = 1", "port = 2"));
    expect([parser.save(), onDisk()]).toEqual([[], { system: SYSTEM, user: USER }]);
  });

  it("find names with punctuation, and inherited options", () => {
    const parser = parse("[DEFAULT]\ntime-out = 1\n[a]\nb.c = 1\n[a:b]\n[z]\n");
    parser.readEnv("APP_", { APP_A_B_C: "known", APP_A_B_D: "longest", APP_Z_TIME_OUT: "2" });
    expect([parser.get("a", "b.c"), parser.get("a:b", "d"), parser.hasOption("a:b", "c")]).toEqual([
      "known",
      "longest",
      false,
    ]);
    expect([parser.get("z", "time-out"), parser.get("a", "time-out")]).toEqual(["2", "1"]);
  });
});
