// The main entry for Node. It exports the same names as `index.ts`, but loads only what `parse` needs at first.
// The build puts the loader from `build/commonjs.js` above this text.
/* global load */

/** Stands in for a function, with the same name and length, and loads its chunk on the first call. */
function lazy(chunk, name, length) {
  const standIn = (...args) => load(chunk)[name](...args);
  return Object.defineProperties(standIn, { name: { value: name }, length: { value: length } });
}

const { filters, parseWithoutOptions, VerbatiniError } = load("./eager.cjs");

function parse(text, options) {
  return options === undefined ? parseWithoutOptions(text) : load("./parse.cjs").parse(text, options);
}

const safe = lazy("./escape.cjs", "safe", 2);
const unsafe = lazy("./escape.cjs", "unsafe", 2);
const stringify = lazy("./stringify.cjs", "stringify", 2);

// One assignment for each name, which is how Node finds the names for `import`.
Object.defineProperty(exports, "__esModule", { value: true });
exports.default = { parse, decode: parse, stringify, encode: stringify, safe, unsafe, filters };
exports.parse = parse;
exports.decode = parse;
exports.stringify = stringify;
exports.encode = stringify;
exports.safe = safe;
exports.unsafe = unsafe;
exports.filters = filters;
exports.VerbatiniError = VerbatiniError;
exports.parseDocument = lazy("./document.cjs", "parseDocument", 1);
exports.deriveDialect = lazy("./index.cjs", "deriveDialect", 2);
exports.tokenize = lazy("./index.cjs", "tokenize", 1);
exports.apply = lazy("./index.cjs", "apply", 2);
exports.diff = lazy("./index.cjs", "diff", 3);
exports.merge = lazy("./index.cjs", "merge", 3);
exports.patch = lazy("./index.cjs", "patch", 2);
