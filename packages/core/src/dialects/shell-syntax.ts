// Enough of the shell's grammar to find where a word or a command ends. It uses no recursion, so deep nesting is safe.
import { matchEnd } from "./lexical.ts";

/** The offset after the character, escape, quoted string or substitution at `from`, or -1 if that is never closed. */
export function pieceEnd(text: string, from: number, isQuoted = false): number {
  // A stack of the closing characters that are expected. `$'` is the end of bash's `$'...'`, which a backslash can
  // escape.
  const closers = isQuoted ? ['"'] : [];
  const outer = closers.length;
  let at = from;
  do {
    if (closers.length > outer) at = matchEnd(NOT_SPECIAL, text, at);
    const character = text[at++];
    const closer = closers.at(-1);
    const isInDouble = closer === '"' || (closer === "}" && closers.at(-2) === '"');
    if (character === undefined) return -1;
    if (character === "\\" && closer !== "'") at++;
    else if (character === closer?.at(-1)) closers.pop();
    else if (closer === "'" || closer === "$'" || closer === "`") continue;
    else if (character === "$" && text[at] === "$") at++;
    else if (character === "$" && (text[at] === "(" || text[at] === "{"))
      closers.push(text[at++] === "(" ? ")" : "}");
    else if (character === "$" && text[at] === "'" && !isInDouble) closers.push(`$${text[at++]}`);
    else if (character === "`" || character === '"' || (character === "'" && !isInDouble))
      closers.push(character);
    else if (closer === ")" && character === "(") closers.push(")");
    else if (closer === ")" && character === "#" && /\s/.test(text[at - 2]!))
      at = matchEnd(REST_OF_LINE, text, at);
  } while (closers.length > outer);
  return Math.min(at, text.length);
}

const NOT_SPECIAL = /[^\\'"`$()}#]*/y;
const REST_OF_LINE = /[^\n]*/y;
const ORDINARY = /[^ \t\r\n;&|<>()\\'"`$]*/y;
/** The shell reads the CR of a CRLF as data. We end the word there, as the author meant, and `shell.ts` warns of it. */
const WORD_END = /[ \t\n;&|<>()]|\r\n|$/y;

/** The offset after the word at `from`; -1 if a quote in it is never closed. */
export function wordEnd(text: string, from: number): number {
  let at = matchEnd(ORDINARY, text, from);
  while (matchEnd(WORD_END, text, at) < 0) {
    at = pieceEnd(text, at);
    if (at < 0) return at;
    at = matchEnd(ORDINARY, text, at);
  }
  return at;
}

/** A complete command, which may span lines, such as an `if` block or a command with a here-document. */
export interface Command {
  /** Where its last line ends; -1 if it is never complete. */
  end: number;
  /** The variables that it sets or unsets. */
  assigned: string[];
}

const GAP = /(?:[ \t]|\r(?=\n)|\\\n)*/y;
const OPERATOR = /<<<|<<-?|&&|\|\||;;|\([ \t]*\)|[<>]&|[;&|<>()]/y;
const ASSIGNMENT = /^([a-z_]\w*)(?:\[.*?\])?\+?=/i;
const CLOSERS = new Map([
  ["if", "fi"],
  ["case", "esac"],
  ["for", "done"],
  ["select", "done"],
  ["while", "done"],
  ["until", "done"],
  ["{", "}"],
  ["(", ")"],
]);
/** The keywords that are followed by another command. */
const BEFORE_COMMAND = /^(?:if|then|elif|else|while|until|do|[{!])$/;
const DECLARATIONS = /^(?:export|readonly|declare|typeset)$/;

/** Reads the command that starts at `from`, word by word. */
export function readCommand(text: string, from: number): Command {
  const assigned: string[] = [];
  const closers: string[] = [];
  const hereDocuments: { end: string; stripsTabs: boolean }[] = [];
  /** The name of the simple command that is being read, once it has one. */
  let name: string | undefined;
  /**
   * How many of `assigned` precede that command. Later ones are dropped if a name follows, as `A=1 cmd` does not set
   * `A`.
   */
  let permanentCount = 0;
  let previous = "";
  const startCommand = (): void => {
    name = undefined;
    permanentCount = assigned.length;
  };

  function takeWord(word: string): void {
    const variable = ASSIGNMENT.exec(word)?.[1];
    if (/^<<-?$/.test(previous)) {
      hereDocuments.push({ end: word.replace(/["'\\]/g, ""), stripsTabs: previous === "<<-" });
    } else if (name === "function") {
      startCommand();
      word = "()";
    } else if (name !== undefined) {
      if (variable && DECLARATIONS.test(name)) assigned.push(variable);
      else if (name === "unset" || name === "read") assigned.push(word);
    } else if (variable) {
      assigned.push(variable);
    } else if (!/^[<>]/.test(previous)) {
      takeBracket(word);
      // The items of an array look like a command.
      if (closers.at(-1) !== ")") assigned.length = permanentCount;
      if (!BEFORE_COMMAND.test(word)) name = word;
    }
    previous = word;
  }

  function takeBracket(token: string): void {
    if (token === closers.at(-1)) closers.pop();
    else if (CLOSERS.has(token)) closers.push(CLOSERS.get(token)!);
  }

  function skipHereDocuments(at: number): number {
    for (const { end, stripsTabs } of hereDocuments.splice(0)) {
      for (let line; line !== end;) {
        if (at >= text.length) return -1;
        line = text.slice(at + 1, (at = matchEnd(REST_OF_LINE, text, at + 1)));
        line = line.replace(stripsTabs ? /^\t+|\r$/g : /\r$/, "");
      }
    }
    return at;
  }

  let at = from;
  while (at >= 0) {
    at = matchEnd(GAP, text, at);
    const operatorEnd = matchEnd(OPERATOR, text, at);
    if (at === text.length || text[at] === "\n") {
      at = skipHereDocuments(at);
      const isComplete = closers.length === 0 && !/^(?:&&|\|+|\(\s*\))$/.test(previous);
      if (at < 0 || isComplete) break;
      at = at < text.length ? at + 1 : -1;
      startCommand();
    } else if (text[at] === "#") {
      at = matchEnd(REST_OF_LINE, text, at);
    } else if (operatorEnd >= 0) {
      const isEmptyArray = previous.endsWith("=");
      previous = text.slice(at, (at = operatorEnd));
      takeBracket(previous);
      if (!/^[<>]/.test(previous)) startCommand();
      if (isEmptyArray && previous.startsWith("(")) previous = "";
    } else {
      const start = at;
      at = wordEnd(text, start);
      if (at >= 0) takeWord(text.slice(start, at));
    }
  }
  return { end: at, assigned };
}
