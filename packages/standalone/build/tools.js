import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";

export const QUICKJS_VERSION = "2025.09.13";

export function stop(message) {
  console.error(`cannot build the standalone command: ${message}`);
  process.exit(1);
}

const INSTALL = `Install QuickJS, and name the folder that it is in:

  micromamba create -y -p /opt/quickjs -c conda-forge quickjs=${QUICKJS_VERSION}
  QUICKJS=/opt/quickjs npm run standalone -- PATH`;

const outputOf = (program, ...args) => spawnSync(program, args, { encoding: "utf8" }).stdout ?? "";

/** Finds the engine under `prefix` and the C compiler, or stops the build and says what is missing. */
export function findTools(prefix) {
  if (process.platform !== "linux") stop("it can be built only on Linux");
  if (!prefix) stop(`QUICKJS is not set. ${INSTALL}`);
  const qjsc = join(prefix, "bin/qjsc");
  const library = join(prefix, "lib/quickjs/libquickjs.a");
  const headers = join(prefix, "include/quickjs");
  const missing = [qjsc, library, join(headers, "quickjs-libc.h")].filter((path) => !existsSync(path));
  if (missing.length > 0)
    stop(`QUICKJS is ${prefix}, but there is no ${missing.join(" and no ")}. ${INSTALL}`);
  const version = /version ([\d-]+)/.exec(outputOf(qjsc, "-h"))?.[1].replaceAll("-", ".") ?? "";
  if (version < QUICKJS_VERSION)
    stop(`${qjsc} does not run, or is older than ${QUICKJS_VERSION}. ${INSTALL}`);

  const compiler = process.env.CC || "cc";
  const libc = outputOf(compiler, "-print-file-name=libc.a");
  if (libc === "") stop(`there is no C compiler named ${compiler}; install gcc, or name another in CC`);
  if (!isAbsolute(libc)) stop("there is no libc.a; install libc6-dev on Debian, or glibc-static on Fedora");
  return { qjsc, library, headers, version, compiler };
}
