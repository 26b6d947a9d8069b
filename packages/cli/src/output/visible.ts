/** Control characters other than tab, bidirectional overrides, and invalid bytes (decoded as lone surrogates). */
const UNSAFE = /[\0-\x08\n-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\udc00-\udcff]/gu;

function escape(character: string): string {
  const code = character.charCodeAt(0);
  const isByte = code <= 0xff || code >= 0xdc00;
  return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** Escapes untrusted text, so that it is one line and cannot control a terminal. */
export const visible = (text: string): string => text.replace(UNSAFE, escape);

/** Whether the text has anything that `visibleLines` would escape. */
export const hasControls = (text: string): boolean => text.replaceAll("\n", "").search(UNSAFE) >= 0;

/** Like `visible`, but keeps line breaks. */
export const visibleLines = (text: string): string => text.split(/\r?\n/).map(visible).join("\n");
