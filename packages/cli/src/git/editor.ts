import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { quoted } from "@verbatini/core/internal";
import { allEntries, IS_WINDOWS, realPath, type Site, snapshot, withIncludes } from "@verbatini/git/internal";
import { updateBytesSync } from "@verbatini/node/internal";
import { type Call, fileToWrite } from "./call.ts";
import { Exit, STATUS, usage } from "./exit.ts";

const NEW_GLOBAL_FILE =
  "# git reads this file in each of your repositories.\n[user]\n#\tname =\n#\temail =\n";

/** The terminal sends these signals to both the editor and this process. Only the editor should react to them. */
const KEYBOARD_SIGNALS = ["SIGINT", "SIGQUIT"] as const;

function editorOf(site: Site): string {
  const { GIT_EDITOR, VISUAL, EDITOR, TERM = "dumb" } = site.env;
  const settings = withIncludes(() => allEntries(site), site);
  const configured = snapshot(settings, site).get("core.editor");
  const editor = GIT_EDITOR ?? configured ?? (TERM === "dumb" ? EDITOR : (VISUAL ?? EDITOR ?? "vi"));
  if (editor) return editor;
  throw new Exit(STATUS.failed, "there is no editor for this terminal; set EDITOR or core.editor");
}

/** The editor is a shell command, as it is to git. The path is never part of that command's text. */
function launch(editor: string, file: string, { env, folder }: Site): ChildProcess {
  const options = { cwd: folder, env, stdio: "inherit" } as const;
  // With the trap, the shell outlives a Ctrl-C that the editor handles.
  if (!IS_WINDOWS) return spawn("/bin/sh", ["-c", `trap : INT QUIT; ${editor} "$@"`, editor, file], options);
  return spawn(`${editor} "%VERBATINI_FILE%"`, {
    ...options,
    env: { ...env, VERBATINI_FILE: file },
    shell: true,
  });
}

async function succeeds(editor: ChildProcess): Promise<boolean> {
  const ignore = (): void => {};
  for (const signal of KEYBOARD_SIGNALS) process.on(signal, ignore);
  const [status] = await once(editor, "exit").catch(() => []);
  for (const signal of KEYBOARD_SIGNALS) process.off(signal, ignore);
  return status === 0;
}

/** Opens the file itself in the user's editor. Like git, it holds no lock meanwhile. */
export async function edit(call: Call): Promise<number> {
  const { options, site } = call;
  if (options.has("dry-run") || options.has("diff")) throw usage("edit takes neither --dry-run nor --diff");
  const { file, scope } = fileToWrite(call);
  const folder = realPath(dirname(file));
  if (folder === undefined) throw new Exit(STATUS.fatal, `${file}: there is no such folder; create it first`);
  const editor = editorOf(site);
  if (scope === "global" && !existsSync(file)) {
    updateBytesSync(file, (bytes) => bytes ?? Buffer.from(NEW_GLOBAL_FILE), { create: true });
  }
  const path = realPath(file) ?? join(folder, basename(file));
  if (editor === ":" || (await succeeds(launch(editor, path, site)))) return STATUS.done;
  throw new Exit(
    STATUS.failed,
    `the editor ${quoted(editor)} failed; check GIT_EDITOR, core.editor and EDITOR`,
  );
}
