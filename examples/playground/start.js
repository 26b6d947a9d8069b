// usage: node start.js [--no-open]    Bundles the page's script, and opens the page.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

// One plain script, because a page that is opened as a file may not import modules.
buildSync({
  entryPoints: [join(import.meta.dirname, "page/main.js")],
  outfile: join(import.meta.dirname, "dist/page.js"),
  bundle: true,
  format: "iife",
  minify: true,
});

const { href } = pathToFileURL(join(import.meta.dirname, "index.html"));
console.log(`The playground is at ${href}`);

if (!process.argv.includes("--no-open")) {
  const opener = { darwin: "open", win32: "explorer" }[process.platform] ?? "xdg-open";
  spawn(opener, [href], { detached: true, stdio: "ignore" })
    .on("error", () => console.log("Open that in a browser."))
    .unref();
}
