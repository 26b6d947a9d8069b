import { findProgram } from "@verbatini/testkit";
import { chromium } from "playwright-core";

const FLAGS =
  "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";

export function launchChromium() {
  return chromium.launch({
    executablePath: findProgram("chromium"),
    args: FLAGS.split(" "),
    // Chromium cannot use its sandbox as root.
    chromiumSandbox: process.getuid?.() !== 0,
  });
}
