// The parts of `node:os`, `node:v8` and `node:vm` that the command uses.
import { native } from "./engine.ts";
import { existsSync, readFileSync } from "./fs.ts";
import { process } from "./process.ts";

export const { hostname, uptime } = native;

const textOf = (path: string): string => (existsSync(path) ? readFileSync(path, "utf8") : "");

/** Only /etc/passwd is read. `getpwuid` loads shared libraries, which a static program cannot count on. */
export function userInfo(): { username: string; homedir: string } {
  const accounts = textOf("/etc/passwd")
    .split("\n")
    .map((line) => line.split(":"));
  const [username, , , , , homedir] = accounts.find(([, , uid]) => uid === `${native.geteuid()}`) ?? [];
  if (username === undefined || homedir === undefined)
    throw new Error("this user is not in /etc/passwd, so the home folder is unknown; set HOME");
  return { username, homedir };
}

export const homedir = (): string => process.env.HOME ?? userInfo().homedir;

/** The memory limits of this process's control group and of those above it, in both versions of cgroups. */
function controlGroupLimits(): number[] {
  const groups = textOf("/proc/self/cgroup");
  return [
    ["/sys/fs/cgroup", /^0::(.*)/m, "memory.max"] as const,
    ["/sys/fs/cgroup/memory", /:memory:(.*)/, "memory.limit_in_bytes"] as const,
  ].flatMap(([mount, pattern, file]) => {
    const names = (pattern.exec(groups)?.[1] ?? "").split("/");
    const folders = names.map((_, at) => mount + names.slice(0, at + 1).join("/"));
    // Where there is no limit, the file is missing or says "max".
    return folders.map((folder) => Number(textOf(`${folder}/${file}`)) || Infinity);
  });
}

/** V8's figure includes its young generation, so `limits.ts` in core subtracts this much from ours too. */
const YOUNG_SPACE = 48 * 2 ** 20;

/**
 * QuickJS has no heap of a fixed size, so the command is told that it may plan with half of the memory. It asks as
 * soon as an input is large. From then on the engine throws before the kernel would kill the process.
 */
export function getHeapStatistics(): { heap_size_limit: number } {
  const memory = Math.min(native.memorySize(), ...controlGroupLimits());
  native.limitMemory(memory * 0.8);
  return { heap_size_limit: memory / 2 + YOUNG_SPACE };
}

export function runInThisContext(code: string, { breakOnSigint = false } = {}): unknown {
  const run = (): unknown => (0, eval)(code);
  const interruption = Object.assign(new Error("interrupted"), { code: "ERR_SCRIPT_EXECUTION_INTERRUPTED" });
  return breakOnSigint ? native.runUntilSigint(run, interruption) : run();
}
