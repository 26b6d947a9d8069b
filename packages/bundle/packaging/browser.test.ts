import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describeWith } from "@verbatini/testkit";
import { expect, it } from "vitest";
import { launchChromium } from "./chromium.ts";
import { project } from "./installs.ts";

describeWith(["git", "chromium"], "in a browser", () => {
  it("parses and edits, straight from the published modules", async ({ onTestFinished }) => {
    const dist = join(project(), "node_modules/verbatini/dist");
    const server = createServer(({ url }, response) => {
      if (!url.endsWith(".js")) return response.setHeader("content-type", "text/html").end();
      response.setHeader("content-type", "text/javascript");
      response.end(readFileSync(join(dist, url)));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const browser = await launchChromium();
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
