import type { SyntaxNode, Token } from "@verbatini/core";
import type { Action } from "../command.ts";
import { consult } from "../files/read.ts";
import { toJson } from "../output/json.ts";
import { mapped, printLines, STDOUT, writeEach } from "../output/streams.ts";

type Visit = readonly [node: SyntaxNode, depth: number];

/** Yields the nodes depth first. It uses its own stack, because deep nesting would overflow the call stack. */
function* descend(nodes: readonly SyntaxNode[]): Iterable<Visit> {
  const stack = [nodes.values()];
  while (stack.length > 0) {
    const node = stack.at(-1)!.next().value;
    if (!node) {
      stack.pop();
      continue;
    }
    yield [node, stack.length - 1];
    if (node.kind === "section") stack.push(node.nodes.values());
  }
}

function tokenText({ kind, text }: Token): string {
  return kind === "whitespace" || kind === "newline" ? toJson(text) : `${kind}:${toJson(text)}`;
}

const outline = ([{ line, kind, tokens }, depth]: Visit): string =>
  `${String(line).padStart(4)} ${"  ".repeat(depth)}${kind}  ${tokens.map(tokenText).join(" ")}`;

/** Returns a node's decoded parts, such as its key and value. */
function meaningOf(node: SyntaxNode): object {
  if (node.kind === "section") return { name: node.name, path: node.path };
  if (node.kind === "entry") return { key: node.key, value: node.value, raw: node.raw };
  return node.kind === "comment" ? { value: node.value, ownerLine: node.owner?.line ?? null } : {};
}

/**
 * Yields a JSON array with one node on each line. A section's `nodes` array is closed when the next node is
 * outside it.
 */
function* jsonPieces(visits: Iterable<Visit>): Iterable<string> {
  let open = 0;
  let isFirst = true;
  yield "[";
  for (const [node, depth] of visits) {
    const { kind, line, range, text, tokens } = node;
    const json = toJson({ kind, line, range, ...meaningOf(node), text, tokens }, 0);
    yield `${"]}".repeat(open - depth)}${isFirst && open === depth ? "" : ","}\n${"  ".repeat(depth + 1)}`;
    isFirst = kind === "section";
    open = isFirst ? depth + 1 : depth;
    yield isFirst ? `${json.slice(0, -1)},"nodes":[` : json;
  }
  yield `${"]}".repeat(open)}\n]\n`;
}

export const tree: Action = {
  summary: "print the syntax tree",
  operands: "FILE",
  details: "Each node is one line: its line number, its kind and its parts, indented below its section.",
  options: { json: ["an array of { kind, line, range, text, tokens, ... }; a section has nodes"] },
  examples: ["verbatini tree php.ini", "verbatini tree krb5.conf --json"],
  run([file], options) {
    const visits = descend(consult(file!, options, (doc) => doc.nodes));
    if (options.has("json")) writeEach(STDOUT, jsonPieces(visits));
    else printLines(mapped(visits, outline));
  },
};
