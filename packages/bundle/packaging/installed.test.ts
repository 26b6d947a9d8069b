import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describeWith, findProgram, plainEnvironment, PROJECT_ROOT, scratch } from "@verbatini/testkit";
import { chromium } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";

const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));
const tool = (name) => join(PROJECT_ROOT, "node_modules/.bin", name);

/** Standard output. The checkout's tools are taken off the PATH, where `npm run` puts them. */
function run(cwd, program, ...args) {
  const PATH = process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(PROJECT_ROOT))
    .join(":");
  const env = { ...plainEnvironment(), PATH, NODE_PATH: undefined, npm_config_local_prefix: undefined };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A repository that holds the work tree as it stands, with no tools installed. */
function freshRepository() {
  const folder = scratch();
  const paths = run(
    PROJECT_ROOT,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  for (const path of paths.filter((path) => path && existsSync(join(PROJECT_ROOT, path)))) {
    cpSync(join(PROJECT_ROOT, path), join(folder, path));
  }
  run(folder, "git", "init", "--quiet");
  run(folder, "git", "add", "--all");
  run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--no-gpg-sign",
    "--message=Snapshot",
  );
  return folder;
}

function install(specifier) {
  const folder = scratch({ "package.json": "{}" });
  run(folder, "npm", "install", "--no-audit", "--no-fund", specifier);
  cpSync(new URL("consumer", import.meta.url), folder, { recursive: true });
  return folder;
}

function expectMainJob(folder, node, expectedVersion) {
  expect(run(folder, node, "job.mjs")).toContain(`v${expectedVersion}`);
  run(
    folder,
    node,
    "node_modules/.bin/verbatini",
    "set",
    "legacy.ini",
    "",
    "j",
    "本",
    "--encoding",
    "shift_jis",
  );
  expect(readFileSync(join(folder, "legacy.ini"), "latin1")).toBe("k=\x93\xfa\nj=\x96\x7b");
}

describeWith("git", "the package", () => {
  let repository;
  let tarball;
  const installed = {};

  beforeAll(() => {
    repository = freshRepository();
    run(repository, "npm", "pack");
    tarball = join(repository, `verbatini-${version}.tgz`);
    installed.tarball = install(tarball);
    installed.git = install(`git+file://${repository}`);
  });

  describe.each(["tarball", "git"])("installed from %s", (source) => {
    it("has a command", () => {
      expect(run(installed[source], "npx", "--no-install", "verbatini", "--version")).toContain(version);
    });

    it("does the main job through import, require and the command", () => {
      expectMainJob(installed[source], process.execPath, process.versions.node);
    });

    it.each([
      ["node16", "node16"],
      ["nodenext", "nodenext"],
      ["preserve", "bundler"],
    ])("has types for module %s, resolution %s", (module, resolution) => {
      const flags = [
        "--noEmit",
        "--declaration",
        "--strict",
        "--target",
        "es2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
      ];
      expect(
        run(installed[source], tool("tsc"), ...flags, "imports.mts", "requires.cts", "library.mts"),
      ).toBe("");
    });

    it("holds only what users need", () => {
      const folder = join(installed[source], "node_modules/verbatini");
      expect(readdirSync(folder).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
      const files = readdirSync(join(folder, "dist"), { recursive: true }).filter((name) =>
        name.includes("."),
      );
      expect(files.filter((name) => !/\.(c?js|d\.c?ts|cache)$/.test(name))).toEqual([]);
      expect(
        files.filter((name) =>
          /["']@verbatini\/|@internal \*\/\s+declare/.test(readFileSync(join(folder, "dist", name), "utf8")),
        ),
      ).toEqual([]);
      expect(readdirSync(join(folder, "..")).filter((name) => !name.startsWith("."))).toEqual([
        "iconv-lite",
        "safer-buffer",
        "verbatini",
      ]);
    });
  });

  it("passes publint", () => {
    expect(run(repository, tool("publint"), "run", "--strict", "--level", "warning", tarball)).toContain(
      "All good",
    );
  });

  it("passes are-the-types-wrong in every mode", () => {
    expect(run(repository, tool("attw"), "--profile", "strict", tarball)).toContain("No problems found");
  });

  it.each(["20.19.0", "22.12.0", "24"])("does the main job on Node %s", (release) => {
    expectMainJob(installed.tarball, join(install(`node@${release}`), "node_modules/.bin/node"), release);
  });

  describeWith("chromium", "in a browser", () => {
    const FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";

    it("parses and edits, straight from the published modules", async ({ onTestFinished }) => {
      const server = createServer(({ url }, response) => {
        if (!url.endsWith(".js")) return response.setHeader("content-type", "text/html").end();
        response.setHeader("content-type", "text/javascript");
        response.end(readFileSync(join(installed.tarball, "node_modules/verbatini/dist", url)));
      }).listen(0, "127.0.0.1");
      onTestFinished(() => server.close());
      await once(server, "listening");
      // Chromium cannot use its sandbox as root.
      const browser = await chromium.launch({
        executablePath: findProgram("chromium"),
        args: FLAGS.split(" "),
        chromiumSandbox: process.getuid?.() !== 0,
      });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      const result = await page.evaluate(`import("/index.js").then(({ parseDocument, parse }) => {
        const doc = parseDocument(new TextEncoder().encode("; kept\\n[a]\\nk = old ; why\\n"));
        doc.set("a", "k", "é");
        return [new TextDecoder().decode(doc.toBytes()), parse("k=1").k];
      })`);
      expect(result).toEqual(["; kept\n[a]\nk = é ; why\n", "1"]);
    });
  });
});
