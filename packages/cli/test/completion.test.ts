import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { builtCommand, describeWith, plainEnvironment, scratch } from "@verbatini/testkit";
import { describe, expect, it } from "vitest";
import { candidatesFor } from "../src/completion/candidates.ts";
import { COMMANDS } from "../src/commands/index.ts";
import { manPage } from "../src/help/man.ts";
import { session, words } from "./session.ts";

const ODD = "odd $(touch x) `touch y` 'a' \"b\" !c * \\ é";
const FILES = {
  "my app.ini": `top = 1\n[database]\nhost = a\nvalid users = b\n[${ODD}]\nkey = 1\n[url:a=b]\n[bell\x07]\n`,
};

describe("the candidates", () => {
  const folder = scratch({
    f: "top=1\n[a]\nk=1\nk=2\nj=3\n[b]\ni=1\n;off=1\n[a]\n",
    g: '[remote "o"]\nurl=x\n',
  });
  async function offered(line) {
    const args = words(line).map((word) => (/^[fg]$/.test(word) ? join(folder, word) : word));
    const found = await candidatesFor(args, line.endsWith(" ") ? "" : args.pop()!);
    return found === "files" ? found : found.map(([word]) => word);
  }

  it.each([
    ["get ", "files"],
    ["check f ", "files"],
    ["diff f ", "files"],
    ["get f ", ["", "a", "b"]],
    ["get f a ", ["k", "j"]],
    ["get f '' ", ["top"]],
    ["get --all f --nth 1 a ", ["k", "j"]],
    ["--dialect git get g ", ["remote.o"]],
    ["uncomment f b ", ["off"]],
    ["set f a k ", []],
    ["rename-key f a k ", []],
    ["set f a k v --before ", ["k", "j"]],
    ["set f a k v --and unset b ", ["i"]],
    ["get f a k --type ", ["int", "float", "bool", "path"]],
    ["get f a k --quotes=", ["--quotes=yes", "--quotes=no"]],
    ["completion ", ["bash", "zsh", "fish"]],
    ["get missing ", []],
    ["get - ", []],
  ])("after %j", async (line, expected) => expect(await offered(line)).toEqual(expected));

  it("are the commands, and after --and the edits", async () => {
    expect(await offered(" ")).toEqual([...Object.keys(COMMANDS), "git", "help"]);
    const edits = await offered("set f a k v --and ");
    expect([edits.includes("unset"), edits.includes("get")]).toEqual([true, false]);
  });

  it("are the options of this command", async () => {
    expect(await offered("set f --")).toEqual(expect.arrayContaining(["--stdin", "--dry-run", "--and"]));
    expect(await offered("get f --")).not.toContain("--dry-run");
  });
});

const SHELLS = {
  bash: ["bash --norc -i", "source <(verbatini completion bash)"],
  zsh: ["zsh -f -i", "bindkey -e; autoload compinit; compinit -uD; source <(verbatini completion zsh)"],
  fish: ["fish --no-config -i", "verbatini completion fish | source"],
};

/** What is typed, and the last argument that the command would then get. */
const TYPED = [
  ["remove-se\t", "remove-section"],
  ["get my\t", "my app.ini"],
  ["get 'my app.ini' dat\tval\t", "valid users"],
  ["get ~/my\\ app.ini od\t", ODD],
  ["get my\\ app.ini 'od\t", ODD],
  ['get my\\ app.ini "od\tke\t', "key"],
  ["get my\\ app.ini url:\t", "url:a=b"],
  ["get my\\ app.ini bel\t", "bel"],
  ["set my\\ app.ini --dry\t", "--dry-run"],
  ["list my\\ app.ini --dialect=syst\t", "--dialect=systemd"],
];

// The flags are those of util-linux's `script`.
for (const [shell, [start, setUp]] of Object.entries(SHELLS)) {
  describeWith(["script", shell], `the Tab key in ${shell}`, () => {
    it.runIf(process.platform === "linux")("completes names as text, and runs none of them", () => {
      const { cwd, text } = session({ ...FILES, last: 'for word; do :; done; printf "%s\\n" "$word" >>log' });
      // Ctrl-A goes to the start of the line, so that `last` gets the words in place of the command.
      const lines = [setUp, ...TYPED.map(([keys]) => `verbatini ${keys}\x01sh last `), "exit", ""];
      const PATH = [dirname(builtCommand()), dirname(process.execPath), process.env.PATH].join(delimiter);
      // Without this folder, fish would start to read every man page.
      const data = scratch({ "fish/generated_completions/none": "" });
      const env = {
        PATH,
        HOME: cwd,
        XDG_CONFIG_HOME: data,
        XDG_DATA_HOME: data,
        HISTFILE: "",
        TERM: "xterm",
      };
      spawnSync("script", ["-qec", start!, "/dev/null"], {
        cwd,
        env: { ...plainEnvironment(), ...env, LC_ALL: "C.UTF-8" },
        input: lines.join("\n"),
        timeout: 60_000,
      });
      expect(text("log").trimEnd().split("\n")).toEqual(TYPED.map(([, word]) => word));
      expect(readdirSync(cwd).filter((name) => !name.startsWith("."))).toEqual(["last", "log", "my app.ini"]);
    });
  });
}

describeWith("groff", "the man page", () => {
  it("formats without a warning, and has every command with its options and examples", async () => {
    const input = await manPage("1.0.0");
    expect(spawnSync("groff", ["-man", "-ww", "-z"], { input, encoding: "utf8" }).stderr).toBe("");
    const page = execFileSync("groff", ["-man", "-Tutf8", "-P-cbou"], { input, encoding: "utf8" });
    for (const [name, load] of Object.entries(COMMANDS)) {
      const { operands, options, examples } = await load();
      const flags = Object.keys(options).map((option) => `--${option}`);
      for (const text of [`${name} ${operands}`, ...flags, ...examples]) expect(page).toContain(text);
    }
  });
});
