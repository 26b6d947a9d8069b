import type { Code } from "./codes.ts";

/** A diagnostic before its line and column are known. */
export interface Finding {
  readonly code: Code;
  /** `error` where the file's reader rejects the line, `warning` where it may misread it. */
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The offset of the cause in the source. It defaults to the statement's first character after the indent. */
  readonly at?: number;
}

// The annotations let a bundler drop the constants made with these functions wherever they are unused.
/* @__NO_SIDE_EFFECTS__ */
export function error(code: Code, message: string, at?: number): Finding {
  return { code, severity: "error", message, at };
}

/* @__NO_SIDE_EFFECTS__ */
export function warning(code: Code, message: string, at?: number): Finding {
  return { code, severity: "warning", message, at };
}

export function unclosedQuote(at: number): Finding {
  return error("unclosed-quote", "this quote is never closed; close it or escape it", at);
}

export function unknownEscape(at: number): Finding {
  return error("bad-escape", "unknown escape; write a backslash as \\\\", at);
}

export const BAD_HEADER = error("bad-header", "this section header is malformed; write it as [name]");

export const TEXT_AFTER_HEADER = error(
  "text-after-header",
  "nothing may follow a header; move this to its own line",
);
