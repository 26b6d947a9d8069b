import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describeWith, findProgram } from "@verbatini/testkit";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { packedClone, project, run } from "./installs.ts";

const FLAGS =
  "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";

describeWith(["git", "chromium"], "in a browser", () => {
  let browser;
  let page;

  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: FLAGS.split(" "),
      // Chromium cannot use its sandbox as root.
      chromiumSandbox: process.getuid?.() !== 0,
    });
  });
  afterAll(() => browser.close());
  beforeEach(async () => void (page = await browser.newPage()));
  afterEach(() => page.close());

  it("parses and edits, straight from the published modules", async ({ onTestFinished }) => {
    const dist = join(project(), "node_modules/verbatini/dist");
    const server = createServer(({ url }, response) => {
      if (!url.endsWith(".js")) return response.setHeader("content-type", "text/html").end();
      response.setHeader("content-type", "text/javascript");
      response.end(readFileSync(join(dist, url)));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const result = await page.evaluate(`import("/index.js").then(({ parseDocument, parse }) => {
      const doc = parseDocument(new TextEncoder().encode("; kept\\n[a]\\nk = old ; why\\n"));
      doc.set("a", "k", "é");
      return [new TextDecoder().decode(doc.toBytes()), parse("k=1").k];
    })`);
    expect(result).toEqual(["; kept\n[a]\nk = é ; why\n", "1"]);
  });

  describe("the playground", () => {
    let address;
    let faults;

    const textsOf = (selector) => page.locator(selector).allTextContents();
    const nodeWith = (hasText) => page.locator("#tree button", { hasText });
    const field = (name) => page.locator(`#edit [name=${name}]`);

    async function paste(name, text) {
      await page.getByLabel("File name").fill(name);
      await page.getByLabel("File text").fill(text);
    }

    async function edit(call, values) {
      await field("call").selectOption(call);
      for (const [name, value] of Object.entries(values)) await field(name).fill(value);
    }

    beforeAll(() => {
      [address] = run(packedClone(), process.execPath, ["examples/playground/start.js", "--no-open"]).match(
        /file:\S+/,
      );
    });
    beforeEach(async () => {
      faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => faults.push(message.text()));
      await page.goto(address);
    });
    afterEach(() => expect(faults).toEqual([]));

    it("opens as a file, with a sample and an edit of it", async () => {
      expect(await textsOf("#diff .added")).toEqual(["+memory_limit = 512M   ; raised in March"]);
    });

    it("reads the text as its name says", async () => {
      await paste(".gitconfig", '# mine\n[remote "origin"]\n\turl = a ; b\n');
      expect(await textsOf("#dialect")).toEqual(["git"]);
      expect(await textsOf("#tree .kind")).toEqual(["comment", "section", "entry"]);
      expect(await textsOf("#tree ul button")).toEqual(['entryurl "a"']);
      await page.getByLabel("File name").fill("setup.cfg");
      expect(await textsOf("#tree ul button")).toEqual(['entryurl "a ; b"']);
    });

    it("marks the text of the node that is pointed at, and scrolls to it", async () => {
      const lines = Array.from({ length: 200 }, (_, at) => `key${at} = ${at}\n`);
      await paste("app.ini", `[a]\n${lines.join("")}`);
      await nodeWith("key120").hover();
      expect(await textsOf("mark")).toEqual(["key120 = 120\n"]);
      const [mark, text] = [
        await page.locator("mark").boundingBox(),
        await page.locator("#text").boundingBox(),
      ];
      expect([mark.y > text.y, mark.y + mark.height < text.y + text.height]).toEqual([true, true]);
      await page.locator("h1").hover();
      expect(await textsOf("mark")).toEqual([]);
    });

    it("lists diagnostics, and marks their lines", async () => {
      await paste(".gitconfig", "[a]\nk = 1\n[unclosed\n");
      expect(await textsOf("#diagnostics .error")).toEqual(["3:1 error"]);
      await page.locator("#diagnostics button").focus();
      expect(await textsOf("mark")).toEqual(["[unclosed"]);
    });

    it("shows the diff of an edit, and keeps it on request", async () => {
      await paste("app.ini", "[a]\nk = old ; why\n");
      await nodeWith("old").click();
      await edit("set", { value: "new" });
      expect(await textsOf("#diff :is(.removed, .added)")).toEqual(["-k = old ; why", "+k = new ; why"]);
      await field("keep").click();
      expect(await page.getByLabel("File text").inputValue()).toBe("[a]\nk = new ; why\n");
      expect(await textsOf("#diff")).toEqual(["No change."]);
    });

    it("says why an edit is refused", async () => {
      await paste(".gitconfig", "[a]\n");
      await edit("set", { section: "a", key: "no key", value: "1" });
      expect(await textsOf("#diff .error")).toEqual([expect.stringContaining("Refused (unwritable)")]);
      expect(await field("keep").isDisabled()).toBe(true);
    });

    it("shows markup in a file as text", async () => {
      const markup = "<i>x</i>";
      await paste(`${markup}/setup.cfg`, `; ${markup}\n[${markup}]\n${markup} = ${markup}\n${markup} = 2\n`);
      await edit("set", { section: markup, key: "new", value: markup });
      await nodeWith("comment").hover();
      for (const id of ["tree", "diagnostics", "diff", "backdrop"])
        expect((await textsOf(`#${id}`))[0]).toContain(markup);
      expect(await page.locator("i").count()).toBe(0);
    });
  });
});
