import { filters } from "./filters.ts";
import { stringify } from "./objects/stringify.ts";
import { parse } from "./parse.ts";
import { safe, unsafe } from "./escape.ts";

export type { IniObject } from "./parse.ts";
export type { CommentOptions, DecodeFilter, DecodeOptions, EncodeOptions } from "./options.ts";
export { filters, parse, parse as decode, safe, stringify, stringify as encode, unsafe };

/** The functions of `ini`, for `import ini from`. */
const ini = { parse, decode: parse, stringify, encode: stringify, safe, unsafe, filters };
export default ini;
