// The part of `process` that the command uses.
import { checked, native, os, SIGNALS, std, systemError, wellFormed } from "./engine.ts";
import { EventEmitter, type Listener } from "./events.ts";

const startedAt = os.now();

const words = native.decodeUtf8(new Uint8Array(native.commandLine)).split("\0").slice(0, -1);

let variables: Record<string, string> | undefined;

class Process extends EventEmitter {
  readonly platform = "linux";
  readonly pid = os.getpid();
  /** In Node the arguments start at index 2, after the paths of Node and of the script. */
  readonly argv = [words[0], ...words];
  exitCode: number | undefined;

  get env(): Record<string, string> {
    return (variables ??= Object.fromEntries(
      Object.entries(std.getenviron()).map(([name, value]) => [wellFormed(name), wellFormed(value)]),
    ));
  }

  getuid = native.getuid;
  geteuid = native.geteuid;
  uptime = (): number => (os.now() - startedAt) / 1000;
  hrtime = { bigint: (): bigint => BigInt(Math.round(os.now() * 1e6)) };
  nextTick = (callback: () => void): void => void Promise.resolve().then(callback);

  cwd(): string {
    const [folder, errno] = os.getcwd();
    if (errno !== 0) throw systemError(errno, "getcwd");
    return folder;
  }

  kill(pid: number, signal: string | number = "SIGTERM"): void {
    checked(os.kill(pid, typeof signal === "number" ? signal : SIGNALS[signal]!), "kill");
  }

  /** A signal has its default action for as long as nobody listens for it. */
  protected override setListeners(event: string, listeners: readonly Listener[]): this {
    if (event in SIGNALS)
      os.signal(SIGNALS[event]!, listeners.length > 0 ? () => this.emit(event, event) : null);
    return super.setListeners(event, listeners);
  }
}

export const process = new Process();
