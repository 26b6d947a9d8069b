import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { field } from "@verbatini/schema";
import { describeWith, findProgram, scratch } from "@verbatini/testkit";
import { expect, it } from "vitest";
import { read, written } from "./helpers.ts";

const run = (program, ...parameters) => spawnSync(findProgram(program), parameters, { encoding: "utf8" });
const fileOf = (lines) => join(scratch({ file: `[s]\n${lines}\n` }), "file");

/** What a field reads, as text; `undefined` if it refuses. */
function ours(...parameters) {
  try {
    return String(read(...parameters));
  } catch {
    return undefined;
  }
}

describeWith("git", "git", () => {
  const values = [
    "",
    "yes",
    "OFF",
    "none",
    "y",
    "0",
    "2",
    "-1",
    "+3",
    "010",
    "09",
    "0x1F",
    "1k",
    "3M",
    "1g",
    "1t",
    "1.5",
  ];
  const lines = ["k", ...values.map((value) => `k = ${value}`)];

  it.each(["bool", "int"])("reads each %s as we do", (type) => {
    const theirs = lines.map((line) => {
      const { status, stdout } = run("git", "config", "--file", fileOf(line), `--type=${type}`, "s.k");
      return status === 0 ? stdout.trim() : undefined;
    });
    expect(lines.map((line) => ours(field[type](), line, "git"))).toEqual(theirs);
  });
});

describeWith("php", "PHP", () => {
  const php = (lines, expression) =>
    run("php", "-r", `$k = parse_ini_file($argv[1])["k"]; echo json_encode(${expression});`, fileOf(lines))
      .stdout;

  it.each(["On", "off", "None", "null", "", "yes", "2", "0"])("reads the boolean %j as we do", (value) => {
    expect(ours(field.bool(), `k = ${value}`, "php")).toBe(php(`k = ${value}`, "(bool) $k"));
  });

  it("reads what we write", () => {
    expect(php(written(field.bool(), "k = On", false, "php"), "(bool) $k")).toBe("false");
    const list = field.list(field.string(), { repeated: true });
    expect(php(written(list, "a = 1", ["x;y", "z"], "php"), "$k")).toBe('["x;y","z"]');
  });
});

describeWith("python", "Python's strptime", () => {
  it("takes and refuses the same dates", () => {
    const cases = [
      ...["18/11/1982", "1/2/2003", "31/04/2024", "29/02/2100", "1/1/24", "0/1/2024"].map((text) => [
        text,
        "%d/%m/%Y",
      ]),
      ...["2024131", "2024111", "202411", "20241301"].map((text) => [text, "%Y%m%d"]),
      ...["5 march 68 12:00 am", "5 May 69 1:05 PM", "5 May 69 0:05 PM"].map((text) => [
        text,
        "%d %B %y %I:%M %p",
      ]),
    ];
    const script = `
import datetime, json, sys
def read(text, format):
    try: return datetime.datetime.strptime(text, format).isoformat() + ".000Z"
    except ValueError: return None
print(json.dumps([read(*case) for case in json.loads(sys.argv[1])]))`;
    const dates = cases.map(([text, format]) => {
      const parameters = [field.datetime({ format }), `k = ${text}`];
      return ours(...parameters) === undefined ? null : read(...parameters).toISOString();
    });
    expect(dates).toEqual(JSON.parse(run("python3", "-c", script, JSON.stringify(cases)).stdout));
  });
});
