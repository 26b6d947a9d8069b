/** Controls but for the tab, what reverses the direction of text, and bytes that are no character. */
const UNSAFE = /[\0-\x08\n-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\udc00-\udcff]/gu;

function escape(character: string): string {
  const code = character.charCodeAt(0);
  const isByte = code <= 0xff || code >= 0xdc00;
  return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** Text from a file or an argument as one line that cannot drive a terminal. */
export const visible = (text: string): string => text.replace(UNSAFE, escape);

/** Whether `visibleLines` has anything to do. */
export const hasControls = (text: string): boolean => text.replaceAll("\n", "").search(UNSAFE) >= 0;

/** `visible`, but line ends stay. */
export const visibleLines = (text: string): string => text.split(/\r?\n/).map(visible).join("\n");
