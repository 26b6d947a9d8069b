import { safe, unsafe } from "./escape.ts";
import { parse, stringify } from "./tuples/api.ts";

export type { TupleOptions } from "./tuples/api.ts";
export type { Tuple } from "./tuples/read.ts";
export { parse, parse as decode, parse as offeringTable, safe, stringify, stringify as encode, unsafe };

/** The functions of `tulips`, for `import tulips from`. */
const tulips = { parse, decode: parse, offeringTable: parse, stringify, encode: stringify, safe, unsafe };
export default tulips;
