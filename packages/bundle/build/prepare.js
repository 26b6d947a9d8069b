// npm runs this to pack the package, and to install it from git. It may do so in a clone that has no tools yet.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

if (!existsSync(join(ROOT, "node_modules/rolldown"))) {
  // These flags were meant for the outer call of npm, and would make the inner one install nothing here.
  const isOuterFlag = (name) => /^npm_config_(dry_run|global|location|json|omit|production)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuterFlag(name)));
  // Standard output is left to `npm pack`, whose `--json` report goes there.
  execSync("npm run setup", { cwd: ROOT, env, stdio: ["ignore", process.stderr, "inherit"] });
}
await import("./index.js");
