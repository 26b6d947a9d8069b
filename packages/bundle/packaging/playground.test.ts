import { readFileSync } from "node:fs";
import { describeWith } from "@verbatini/testkit";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { launchChromium } from "./chromium.ts";
import { packedClone, run } from "./installs.ts";

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 800 };

/** 2,000 lines, in which each setting has a comment and a blank line. */
const LONG_FILE = `[PHP]\n${Array.from({ length: 666 }, (_, at) => `; About key${at}\nkey${at} = ${at}\n\n`).join("")}`;

describeWith(["git", "chromium"], "the playground", () => {
  let browser;
  let page;
  let address;
  let faults;

  const textsOf = (selector) => page.locator(selector).allTextContents();
  const row = (hasText) => page.locator("#tree .row", { hasText });
  const field = (name) => page.locator(`#edit [name=${name}]`);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const focusedName = () => page.evaluate("document.activeElement.name || document.activeElement.id");
  const clipboard = () => page.evaluate("navigator.clipboard.readText()");

  async function keys(...names) {
    for (const name of names) await page.keyboard.press(name);
  }

  async function pasteHere(text) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await keys("ControlOrMeta+v");
  }

  async function paste(name, text) {
    await page.getByLabel("File name").fill(name);
    await page.getByLabel("File text").press("ControlOrMeta+a");
    await pasteHere(text);
  }

  async function open(name, contents) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open…")]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
    await page.waitForFunction(`document.getElementById("name").value === ${JSON.stringify(name)}`);
  }

  async function downloaded() {
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
    return readFileSync(await download.path());
  }

  async function copied() {
    await press("Copy");
    await page.getByText("Copied").waitFor();
    return clipboard();
  }

  async function edit(call, values = {}) {
    await field("call").selectOption(call);
    for (const [name, value] of Object.entries(values)) await field(name).fill(value);
  }

  async function expectNoEdit() {
    expect(await textsOf("#diff :is(.added, .removed, .error)")).toEqual([]);
    expect(await field("apply").isDisabled()).toBe(true);
  }

  async function expectMarkInView() {
    const mark = await page.locator("mark").boundingBox();
    const [text, gutter] = [
      await page.locator("#text").boundingBox(),
      await page.locator(".cm-gutters").boundingBox(),
    ];
    expect(mark.x).toBeGreaterThanOrEqual(gutter.x + gutter.width);
    expect(mark.x).toBeLessThan(text.x + text.width);
    expect(mark.y).toBeGreaterThan(text.y);
    expect(mark.y + mark.height).toBeLessThan(text.y + text.height);
  }

  beforeAll(async () => {
    const started = run(packedClone(), process.execPath, ["examples/playground/start.js", "--no-open"]);
    [address] = started.match(/file:\S+/);
    browser = await launchChromium();
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
  });
  afterAll(() => browser.close());
  beforeEach(async () => {
    faults = [];
    await page.setViewportSize(DESKTOP);
    await page.goto(address);
  });
  afterEach(() => expect(faults).toEqual([]));

  describe("keeps the bytes", () => {
    it("of a pasted file with mixed line endings and a byte-order mark", async () => {
      const text = "\ufeff; top\r\n[a]\nj = 1\rk = old ; why\r\nl = 2";
      await paste("app.ini", text);
      await row("old").click();
      expect(await textsOf("mark")).toEqual(["k = old ; why"]);
      await edit("set", { value: "new" });
      expect(await textsOf("#diff :is(.removed, .added)")).toEqual(["-k = old ; why", "+k = new ; why"]);
      await press("Apply");
      const expected = text.replace("old", "new");
      expect(await downloaded()).toEqual(Buffer.from(expected));
      expect(await copied()).toBe(expected);
      await page.getByLabel("File text").press("ControlOrMeta+a");
      await keys("ControlOrMeta+x");
      expect(await clipboard()).toBe(expected);
    });

    const utf16 = (text) => Buffer.from(text, "utf16le");
    it.each([
      ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
      ["UTF-8 with a stray byte", (text) => Buffer.concat([Buffer.from(`${text}; é `), Buffer.of(0xff)])],
      ["UTF-16LE", (text) => utf16(`\ufeff${text}`)],
      ["UTF-16BE with no mark", (text) => utf16(text).swap16()],
      ["truncated UTF-16", (text) => Buffer.concat([utf16(`\ufeff${text}`), Buffer.of(0x3b)])],
      ["Windows-1252", (text) => Buffer.concat([Buffer.from(`${text}; `, "latin1"), Buffer.of(0x80, 0x81)])],
    ])("of an opened file in %s, through the form and through typing", async (_, encode) => {
      await open("app.ini", encode("; café\r\n[a]\r\nk = old\r\n"));
      await row("old").click();
      await edit("set", { value: "süß" });
      await press("Apply");
      await page.getByLabel("File text").press("ControlOrMeta+Home");
      await keys("End", "Enter");
      await page.keyboard.type("; née");
      expect(await downloaded()).toEqual(encode("; café\r\n; née\r\n[a]\r\nk = süß\r\n"));
    });

    it("of a file that is dropped on the text", async () => {
      const bytes = utf16("\ufeffk = é\r\n");
      const dataTransfer = await page.evaluateHandle(`{
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.of(${bytes.join()})], "dropped.ini"));
        transfer;
      }`);
      await page.getByLabel("File text").dispatchEvent("drop", { dataTransfer });
      await page.getByText("utf-16le, byte-order mark, CRLF").waitFor();
      expect(await downloaded()).toEqual(bytes);
    });

    it("when lines are split, joined and pasted into the text", async () => {
      await paste("app.ini", "a=1\r\nb=2\nc=3\r\nd=4");
      await keys("Enter", "ControlOrMeta+Home", "ArrowDown", "End", "Enter");
      await pasteHere("x=5\r\ny=6");
      await keys("ArrowDown", "End", "Delete");
      expect(await copied()).toBe("a=1\r\nb=2\nx=5\r\ny=6\nc=3d=4\r\n");
    });

    it("of a lone CR that ends no line, and of a CR inside a value", async () => {
      await paste(".gitconfig", '[a]\nk = "x\ry"\n');
      expect(await page.locator(".cm-line").count()).toBe(3);
      await row("entry").click();
      await expectNoEdit();
      await keys("End", "z", "Enter");
      expect(await copied()).toBe('[a]\nk = "x\ryz"\n');
    });

    it("by refusing a typed character that the encoding lacks", async () => {
      const bytes = Buffer.from("k = é\n", "latin1");
      await open("app.ini", bytes);
      await page.getByLabel("File text").press("ControlOrMeta+End");
      await page.keyboard.type("✓");
      expect(await textsOf("#status")).toEqual(['Refused: this file is windows-1252, which has no "✓".']);
      expect(await textsOf(".cm-line")).toEqual(["k = é", ""]);
      expect(await downloaded()).toEqual(bytes);
    });
  });

  describe("the form", () => {
    it("starts with an edit of the sample, and drops it for a pasted file", async () => {
      expect(await textsOf("#diff .added")).toEqual(["+memory_limit = 512M   ; raised in March"]);
      await page.getByLabel("File text").press("ControlOrMeta+a");
      await pasteHere("[PHP]\nmemory_limit = 1M\n");
      await expectNoEdit();
    });

    it("shows a value of several lines as it is, and changes one of them", async () => {
      await paste("setup.cfg", "[a]\r\nk =\r\n  one\r\n  two\r\n");
      await row("entry").click();
      expect(await field("value").inputValue()).toBe("\none\ntwo");
      await expectNoEdit();
      await keys("ControlOrMeta+End", "Shift+Enter", "3", "Enter");
      expect(await copied()).toBe("[a]\r\nk =\r\n  one\r\n  two\r\n  3\r\n");
    });

    it("tells a key with no value from an empty one", async () => {
      await paste(".gitconfig", "[core]\n\tbare\n");
      await row("bare").click();
      await expectNoEdit();
      await field("noValue").uncheck();
      expect(await textsOf("#diff .added")).toEqual([expect.stringMatching(/^\+\tbare = ?$/)]);
    });

    it("shows the refusal of a line break in a systemd value", async () => {
      await paste("app.service", "[Unit]\nDescription=old\n");
      await row("old").click();
      await pasteHere("a\nb");
      expect(await textsOf("#diff .error")).toEqual([expect.stringContaining("Refused (unwritable)")]);
      expect(await field("apply").isDisabled()).toBe(true);
    });

    it.each([
      ["set", { value: "b" }, "fetch = b\n"],
      ["remove", {}, ""],
      ["commentOut", {}, "#fetch = a\n"],
    ])("applies %s to the clicked one of equal lines", async (call, values, line) => {
      const around = (middle) => `# mine\n[remote "origin"]\nfetch = a\nurl = u\n${middle}prune\nfetch = a\n`;
      await paste(".gitconfig", around("fetch = a\n"));
      await row("fetch").nth(1).click();
      await edit(call, values);
      await press("Apply");
      expect(await copied()).toBe(around(line));
    });

    it("describes the chosen setting, and enables the clicked one of those that are commented out", async () => {
      const text =
        "[PHP]\n; Limits a script.\nmemory_limit = 1M\n\n; Loads a module.\n;extension=gd\n;extension=intl\n";
      await paste("php.ini", text);
      await row("1M").click();
      expect(await textsOf("#about .description")).toEqual(["Limits a script."]);
      await row("extension=gd").click();
      expect(await textsOf("#about > *")).toEqual(["extension on line 6, commented out", "Loads a module."]);
      await expectNoEdit();
      await edit("uncomment");
      await press("Apply");
      expect(await copied()).toBe(text.replace(";extension=gd", "extension=gd"));
    });

    it("enables no other line for a clicked one whose section is commented out", async () => {
      await paste("app.ini", "[a]\n;k = 1\n\n[b]\nj = 2\n\n;[a]\n;k = 1\n");
      await row("k = 1").last().click();
      await edit("uncomment");
      expect(await textsOf("#diff")).toEqual(["No change."]);
    });

    it("edits the clicked one of two sections with one name", async () => {
      await paste("wg0.conf", "[Peer]\nPublicKey = a\n[Peer]\nPublicKey = b\n[Peer]\nPublicKey = c\n");
      await row("Peer").nth(1).click();
      await edit("removeSection");
      await press("Apply");
      expect(await copied()).toBe("[Peer]\nPublicKey = a\n[Peer]\nPublicKey = c\n");
    });

    it("applies an edit once at a double click, and undoes and redoes it", async () => {
      await paste(".gitconfig", "[a]\r\nk = 1\r\n");
      await edit("add", { section: "a", key: "k", value: "2" });
      await field("apply").dblclick();
      const added = "[a]\r\nk = 1\r\nk = 2\r\n";
      expect(await copied()).toBe(added);
      await press("Undo");
      expect(await copied()).toBe("[a]\r\nk = 1\r\n");
      await page.getByLabel("File text").press("ControlOrMeta+Shift+z");
      expect(await copied()).toBe(added);
    });
  });

  describe("the tree and the marks", () => {
    it("reads the text as its name says, and hides comments and blanks", async () => {
      await paste(".gitconfig", '# mine\n\n[remote "origin"]\n\turl = a ; b\n');
      expect(await textsOf("#dialect")).toEqual(["git"]);
      expect(await textsOf("#tree .kind")).toEqual(["comment", "blank", "section", "entry"]);
      await page.getByLabel("Hide comments and blanks").check();
      expect(await textsOf("#tree .row")).toEqual(["sectionremote.origin", 'entryurl "a"']);
      await page.getByLabel("File name").fill("setup.cfg");
      expect(await textsOf("#tree .entry")).toEqual(['entryurl "a ; b"']);
    });

    it("draws only what is in view of a long file, and edits it with a few keys", async () => {
      await paste("php.ini", LONG_FILE);
      expect(await page.locator("#tree .row").count()).toBeLessThan(50);
      await keys("Tab");
      await page.keyboard.type("key300");
      await keys("Enter");
      expect(await textsOf("mark")).toEqual(["key300 = 300"]);
      await expectMarkInView();
      await keys("Tab");
      expect(await focusedName()).toBe("call");
      await keys("Escape", "Enter");
      expect(await focusedName()).toBe("value");
      await keys("End", "1", "Enter");
      expect(await focusedName()).toBe("tree");
      expect(await copied()).toBe(LONG_FILE.replace("= 300\n", "= 3001\n"));
    });

    it("scrolls to a diagnostic far to the right, and back to a node", async () => {
      await paste(".gitconfig", `[a]\r\n${" ".repeat(400)}[unclosed\r\n`);
      await keys("ControlOrMeta+Home");
      expect(await textsOf("#diagnostics .error")).toEqual(["2:401 error"]);
      await page.locator("#diagnostics button").hover();
      expect(await textsOf("mark")).toEqual(["[unclosed"]);
      await expectMarkInView();
      await row("section").hover();
      expect(await textsOf("mark")).toEqual(["[a]"]);
      await expectMarkInView();
      await page.locator("h1").hover();
      expect(await textsOf("mark")).toEqual([]);
    });
  });

  it("has wide fields on a phone, and keeps the page still when it marks a line", async () => {
    await page.setViewportSize(PHONE);
    for (const name of ["section", "key", "value"])
      expect((await field(name).boundingBox()).width).toBeGreaterThan(300);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.width);
    await page.evaluate("scrollTo(0, 450)");
    await row("section").first().hover();
    await page.evaluate("new Promise(requestAnimationFrame)");
    expect(await textsOf("mark")).toEqual(["[PHP]"]);
    expect(await page.evaluate("scrollY")).toBe(450);
  });

  it("shows markup in a file as text", async () => {
    const markup = "<i>x</i>";
    await paste(
      `${markup}/setup.cfg`,
      `[${markup}]\n; See ${markup}\n${markup} = ${markup}\n${markup} = 2\n`,
    );
    await row("entry").first().click();
    await edit("set", { value: `${markup}!` });
    for (const id of ["tree", "diagnostics", "diff", "about", "text"])
      expect((await textsOf(`#${id}`))[0]).toContain(markup);
    expect(await page.locator("i").count()).toBe(0);
  });
});
