import { quoted } from "@verbatini/core/internal";
import type { Action } from "../command.ts";
import { SCRIPTS } from "../completion/scripts.ts";
import { usageError } from "../failures.ts";
import { print } from "../output/streams.ts";

export const completion: Action = {
  summary: "print a script that makes a shell complete this command",
  operands: "bash|zsh|fish",
  details: "It completes commands, options, and the sections and keys of the file that you named.",
  options: {},
  examples: [
    "source <(verbatini completion bash)",
    "source <(verbatini completion zsh)",
    "verbatini completion fish > ~/.config/fish/completions/verbatini.fish",
  ],
  run([shell = ""]) {
    if (!Object.hasOwn(SCRIPTS, shell))
      throw usageError(`completion takes bash, zsh or fish, not ${quoted(shell)}`);
    print(SCRIPTS[shell]!);
  },
};
