import { VerbatiniError } from "@verbatini/core";
import { startUp } from "@verbatini/git/internal";
import { type Call, type Host, sourceOf } from "./call.ts";
import { getColor, getColorBool } from "./colors.ts";
import { Exit, STATUS } from "./exit.ts";
import { HELP } from "./help.ts";
import { get, getForUrl, list } from "./read.ts";
import { readCommandLine, requestOf } from "./request.ts";
import { write } from "./write.ts";

const ACTIONS: Partial<Record<Call["action"], (call: Call) => number | Promise<number>>> = {
  list,
  get,
  "get-urlmatch": getForUrl,
  "get-color": getColor,
  "get-colorbool": getColorBool,
  edit: async (call) => (await import("./editor.ts")).edit(call),
};

function perform(args: readonly string[], host: Host): number | Promise<number> {
  const line = readCommandLine(args);
  const { options } = line;
  if (options.has("help")) {
    host.print(HELP);
    return STATUS.done;
  }
  const site = startUp(host);
  // If there are two errors, git reports the one that it checks first, and the order differs with and without a
  // subcommand.
  if (line.subcommand === undefined) sourceOf(options, site);
  const call = { ...requestOf(line), source: sourceOf(options, site), options, site, host };
  return (ACTIONS[call.action] ?? write)(call);
}

/** Does what `git config` would with these arguments, and gives its exit code. */
export async function execute(args: readonly string[], host: Host): Promise<number> {
  try {
    return await perform(args, host);
  } catch (error) {
    const isExpected = error instanceof Exit || error instanceof VerbatiniError;
    const message = isExpected ? error.message : `unexpected failure: ${String(error)}`;
    if (message !== "") host.warn(message);
    return error instanceof Exit ? error.status : STATUS.fatal;
  }
}
