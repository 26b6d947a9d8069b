import { run } from "./program.ts";

// Never `process.exit`: it would cut off output to a terminal, and drop a signal that waited for an edit.
void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
