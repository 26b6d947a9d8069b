import { expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const PHP = "[Date]\n; The zone.\n;   See <b>.\n;zone =\nzone = UTC\n\nlat = 1\n\n;[Mail]\n;to = a\n";
const { run } = session({ "php.ini": PHP, "odd.ini": "; # [a](b) *c* `d`\n; 1. e\n; - \x1b\nk_ = `<i>`\n" });

it("prints each description below the settings that share it", () => {
  expect(run("describe php.ini")).toMatchObject(
    printed(
      "[Date]\nzone=  (line 4, commented out)\nzone=UTC  (line 5)\n    The zone.\n      See <b>.\n\n" +
        "lat=1  (line 7)\n\n[Mail]\nto=a  (line 10, commented out)\n",
    ),
  );
});

it("prints JSON, also for a section that is commented out", () => {
  expect(JSON.parse(run("describe php.ini Mail to --json").stdout)).toEqual([
    { section: "Mail", key: "to", value: "a", line: 10, enabled: false, description: "" },
  ]);
});

it("prints a page in which the file's text stays text", () => {
  expect(run("describe php.ini Date zone --markdown").stdout).toBe(
    "# php.ini\n\n## Date\n\n### zone\n\n- `zone=` (line 4, commented out)\n- `zone=UTC` (line 5)\n\n" +
      "The zone.  \n&nbsp;&nbsp;See &lt;b&gt;.\n",
  );
  expect(run("describe odd.ini --markdown").stdout).toBe(
    "# odd.ini\n\n## k\\_\n\n- k\\_=\\`&lt;i&gt;\\` (line 4)\n\n" +
      "\\# \\[a\\](b) \\*c\\* \\`d\\`  \n1\\. e  \n\\- \\\\x1b\n",
  );
});

it("fails for a section or a key that the file does not have", () => {
  expect(run("describe php.ini x")).toMatchObject(failed(1, 'php.ini: there is no section "x"'));
  expect(run("describe php.ini Date x")).toMatchObject(
    failed(1, 'php.ini: there is no key "x", live or commented out'),
  );
});

it("apply --uncomment writes a key in the place of its default", () => {
  const { run, text } = session({
    "php.ini": PHP.replace("zone = UTC\n", ""),
    "o.ini": "[Date]\nzone = UTC\n",
  });
  expect(run("apply php.ini o.ini --uncomment")).toMatchObject(printed(""));
  expect(text("php.ini")).toBe(PHP.replace(";zone =\n", ""));
});
