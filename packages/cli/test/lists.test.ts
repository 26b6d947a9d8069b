import { expect, test } from "vitest";
import { printed, session } from "./session.ts";

test("add-item in a drop-in starts from the list of the main file, as it is spelled there", () => {
  const { run, text } = session({
    "php/php.ini": '[PHP]\ndisable_functions = exec\nopen_basedir = "${HOME}:/a"\n',
    "php/conf.d/a.ini": "",
  });
  const line = "add-item php/conf.d/a.ini '' disable_functions popen --and add-item '' open_basedir /b";
  expect(run(line)).toMatchObject(printed(""));
  expect(text("php/conf.d/a.ini")).toBe('disable_functions = exec,popen\nopen_basedir = "${HOME}:/a:/b"\n');
});

test("the last item of a drop-in leaves no reset behind that would clear the unit's own", () => {
  const { run, text } = session({
    "a.service": "[Service]\nCapabilityBoundingSet=CAP_KILL\n",
    "a.service.d/b.conf": "[Service]\nCapabilityBoundingSet=CAP_CHOWN\n",
  });
  expect(run("remove-item a.service.d/b.conf Service CapabilityBoundingSet CAP_CHOWN")).toMatchObject(
    printed(""),
  );
  expect(text("a.service.d/b.conf")).toBe("[Service]\n");
});

test("--strict refuses to remove the last user that may log in", () => {
  const { run, text } = session({ sshd_config: "AllowUsers a\n" });
  const { status, stderr } = run("remove-item sshd_config '' AllowUsers a --strict");
  expect([status, text("sshd_config")]).toEqual([3, "AllowUsers a\n"]);
  expect(stderr).toContain('"AllowUsers" now lists nothing, so it no longer restricts anything');
});
