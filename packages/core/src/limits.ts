import { VerbatiniError } from "./errors.ts";
import { DECODED_MARK_COST, type MemoryCost } from "./memory-costs.ts";

const MIB = 2 ** 20;

/** Any heap has room for this much, so an ordinary file never needs the heap's size. */
const ALWAYS_FITS = 2 * MIB;
/** A larger heap does not raise our limits, because arrays and maps have size limits of their own. */
const LARGEST_HEAP = 4096 * MIB;
/** Assumed where the host does not report its heap's size, as in a browser. */
const USUAL_HEAP = 2048 * MIB;
/** V8's heap limit includes at least this much for the young generation, which holds no long-lived objects. */
const YOUNG_SPACE = 48 * MIB;
/** What the program itself takes. */
const RESERVE = 8 * MIB;
/** The part of the heap that one operation may use. The rest is for the texts, other documents and the collector. */
const SHARE = 0.5;

/** The parts of Node's `process` that are used here. Other hosts lack some or all of them. */
interface Host {
  execArgv?: string[];
  env?: Record<string, string | undefined>;
  getBuiltinModule?(name: "v8"): { getHeapStatistics(): { heap_size_limit: number } } | undefined;
}

function heapSize(): number {
  const { process: host } = globalThis as { process?: Host };
  const limit = host?.getBuiltinModule?.("v8")?.getHeapStatistics().heap_size_limit;
  if (!host || !limit) return USUAL_HEAP;
  // The young generation is larger in later versions of Node, so the flag, if given, is more exact than the limit.
  const flags = [host.env?.NODE_OPTIONS, ...(host.execArgv ?? [])].join(" ");
  const asked = /.*--max[-_]old[-_]space[-_]size=([1-9]\d*)\b(?!-)/.exec(flags)?.[1];
  return Math.min(limit - YOUNG_SPACE, asked ? Number(asked) * MIB : Infinity, LARGEST_HEAP);
}

/** The bytes that one operation may use, computed on first need. */
let room: number | undefined;

/**
 * Whether one operation may keep `count` items of this cost alive. The answer depends on the size of the heap and not
 * on how much of it is free, so the same input always gets the same answer.
 */
export function hasRoom(count: number, cost: MemoryCost): boolean {
  const bytes = count * cost.bytes;
  return bytes <= ALWAYS_FITS || bytes <= (room ??= (heapSize() - RESERVE) * SHARE);
}

/**
 * Throws `too-large` unless there is room for `count` items of this cost. Running out of heap ends the process, so
 * whatever grows with the input calls this first. It is cheap enough to call for each item.
 */
export function needRoom(count: number, cost: MemoryCost, file?: string): void {
  if (hasRoom(count, cost)) return;
  const most = Math.floor(Math.max(room!, ALWAYS_FITS) / cost.bytes);
  const remedy = heapSize() < LARGEST_HEAP ? ", or give it more memory (in Node, --max-old-space-size)" : "";
  const message = `there are too many ${cost.items} for this operation, which has memory for ${most}; split the file${remedy}`;
  throw new VerbatiniError("too-large", message, { file });
}

/** Throws `too-large` unless there is room for `copies` of a text, or of what its bytes decode to. */
export function needRoomForText(text: string | Uint8Array, copies: number, file?: string): void {
  // One character beyond Latin-1 makes every character of a string take two bytes.
  const wide = { bytes: copies * 2, items: "characters" };
  if (hasRoom(text.length, wide)) return;
  needRoom(text.length, { ...wide, bytes: copies }, file);
  const isWide = typeof text === "string" ? /[^\0-\xff]/.test(text) : text.some((byte) => byte > 0x7f);
  if (isWide) needRoom(text.length, wide, file);
}

/** Throws `too-large` unless there is room to decode the statement between two offsets. */
export function needRoomForStatement(text: string, from: number, to: number): void {
  if (hasRoom(to - from, DECODED_MARK_COST)) return;
  const marks = /[^\w\u0080-\uffff]/g;
  marks.lastIndex = from;
  for (let count = 1; marks.test(text) && marks.lastIndex <= to; count++) needRoom(count, DECODED_MARK_COST);
}

/** The default of `maxSize`. */
export const MAX_SIZE = 256 * MIB;

/** Throws `too-large` if an input is longer than the option `maxSize` allows. */
export function checkSize(size: number, maxSize = MAX_SIZE, file?: string): void {
  if (size <= maxSize) return;
  const message = `the size, ${size}, is over the limit of ${maxSize}; raise maxSize to read it`;
  throw new VerbatiniError("too-large", message, { file });
}
