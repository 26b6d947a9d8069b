import { VerbatiniError } from "./errors.ts";

const MIB = 2 ** 20;

/** Any heap has room for this, so an ordinary file never makes us ask. */
const TRIFLE = 2 * MIB;
/** A larger heap raises no bound: arrays and maps have limits of their own, and a refusal should come soon. */
const LARGEST_HEAP = 4096 * MIB;
/** For a host that does not tell, such as a browser. */
const USUAL_HEAP = 2048 * MIB;
/** V8's limit includes at least this much that holds only new objects. */
const YOUNG_SPACE = 48 * MIB;
/** What the program itself takes. */
const RESERVE = 8 * MIB;
/** The rest is left to the texts, to other documents and to the collector. */
const SHARE = 0.5;

/** The little that we ask of Node, where there is one. */
interface Host {
  execArgv?: string[];
  env?: Record<string, string | undefined>;
  getBuiltinModule?(name: "v8"): { getHeapStatistics(): { heap_size_limit: number } } | undefined;
}

function heapSize(): number {
  const { process: host } = globalThis as { process?: Host };
  const limit = host?.getBuiltinModule?.("v8")?.getHeapStatistics().heap_size_limit;
  if (!host || !limit) return USUAL_HEAP;
  // The young space is larger in later versions, so the flag is the better witness.
  const flags = [host.env?.NODE_OPTIONS, ...(host.execArgv ?? [])].join(" ");
  const asked = /.*--max[-_]old[-_]space[-_]size=([1-9]\d*)\b(?!-)/.exec(flags)?.[1];
  return Math.min(limit - YOUNG_SPACE, asked ? Number(asked) * MIB : Infinity, LARGEST_HEAP);
}

let room: number | undefined;

/** Whether one operation may keep this many bytes alive. It goes by the heap's size, never by what is free just now. */
export function hasRoom(bytes: number): boolean {
  return bytes <= TRIFLE || bytes <= (room ??= (heapSize() - RESERVE) * SHARE);
}

/**
 * Throws `too-large` unless there is room for `count` things, called `what`, of `bytesEach` each. A heap that runs out
 * ends the process, so whatever grows with the input asks here first. It is cheap enough to ask for each thing.
 */
export function needRoom(count: number, bytesEach: number, what: string, file?: string): void {
  if (hasRoom(count * bytesEach)) return;
  const most = Math.floor(Math.max(room!, TRIFLE) / bytesEach);
  const remedy = heapSize() < LARGEST_HEAP ? ", or give Node a larger heap (--max-old-space-size)" : "";
  const message = `there are too many ${what} for this operation, which has memory for ${most}; split the file${remedy}`;
  throw new VerbatiniError("too-large", message, { file });
}

/** Throws `too-large` unless there is room for `copies` of a text, or of what its bytes decode to. */
export function needRoomForText(text: string | Uint8Array, copies: number, file?: string): void {
  if (hasRoom(text.length * copies * 2)) return;
  needRoom(text.length, copies, "characters", file);
  // One character beyond Latin-1 makes every character of a string take two bytes.
  const isWide = typeof text === "string" ? /[^\0-\xff]/.test(text) : text.some((byte) => byte > 0x7f);
  if (isWide) needRoom(text.length, copies * 2, "characters", file);
}

/** The most that decoding keeps for each quote, escape, space or line end of a value. */
const BYTES_A_MARK = 128;

/** Throws `too-large` unless there is room to decode one statement. Runs of letters and digits cost nothing. */
export function needRoomForStatement(text: string, from: number, to: number): void {
  if (hasRoom((to - from) * BYTES_A_MARK)) return;
  const marks = /[^\w\u0080-\uffff]/g;
  marks.lastIndex = from;
  for (let count = 1; marks.test(text) && marks.lastIndex <= to; count++)
    needRoom(count, BYTES_A_MARK, "spaces and marks in one setting");
}

/** The text as it was, as it is, and one more while it is printed or encoded. */
export const COPIES_TO_EDIT = 3;

/** The default of `maxSize`. */
export const MAX_SIZE = 256 * MIB;

/** Throws `too-large` if an input is longer than the option `maxSize` allows. */
export function checkSize(size: number, maxSize = MAX_SIZE, file?: string): void {
  if (size <= maxSize) return;
  const message = `the size, ${size}, is over the limit of ${maxSize}; raise maxSize to read it`;
  throw new VerbatiniError("too-large", message, { file });
}
