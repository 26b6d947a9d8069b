import { ConfigParser, type ConfigParserOptions } from "@verbatini/configparser";

export function parse(text: string, options: ConfigParserOptions = {}) {
  const parser = new ConfigParser(options);
  parser.readString(text, "app.ini");
  return parser;
}

/** The error that a call throws. */
export function errorOf(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    return error as Error;
  }
  throw new Error("the call did not throw");
}
