import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { licenceNotices } from "../../bundle/build/command.js";
import { ROOT } from "../../bundle/build/project.js";

/** Where Debian and Fedora keep glibc's licence, and the notices of the other code in it. */
const GLIBC_NOTICES = [
  ["/usr/share/doc/libc6/copyright", "/usr/share/common-licenses/LGPL-2.1"],
  ["/usr/share/licenses/glibc/LICENSES", "/usr/share/licenses/glibc/COPYING.LIB"],
];

const GLIBC = `The GNU C Library

It is linked statically, under the GNU Lesser General Public License, version 2.1 or later. Its source is at
https://sourceware.org/glibc/. To link the command with another version of it, run "npm run standalone" in
verbatini's source.`;

const read = (path) => readFileSync(path, "utf8").trim();

/** The licences of everything in the executable. */
export function licences(chunks, { headers, version }) {
  // An installed QuickJS has its licence only as the first comment of its header.
  const quickjs = /^\/\*([^]*?)\*\//.exec(read(join(headers, "quickjs.h")))[1].replace(/^ \* ?/gm, "");
  const glibc = GLIBC_NOTICES.map((paths) => paths.filter(existsSync)).find((paths) => paths.length > 0);
  if (!glibc)
    console.warn("glibc's licence was not found on this system; add it if you pass the executable on");
  return `${[
    `verbatini\n\n${read(join(ROOT, "LICENSE"))}`,
    licenceNotices(chunks).trim(),
    `QuickJS ${version}\n\n${quickjs.trim()}`,
    GLIBC,
    ...(glibc ?? []).map(read),
  ].join("\n\n\n")}\n`;
}
