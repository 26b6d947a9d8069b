import type { Document, Section } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import type { Caution, Edit } from "../command.ts";
import { usageError } from "../failures.ts";
import { pickedBlocks } from "../targets/blocks.ts";
import { Target } from "../targets/keys.ts";
import { IF_PRESENT, PICK_ENTRY } from "../targets/options.ts";
import { atMostOne, described, notFound } from "../targets/refusals.ts";
import {
  type Block,
  blocksWithDisabledKeys,
  disabledBlocks,
  enabledBlocks,
  meetingConditions,
  pickWhole,
} from "../targets/toggled.ts";

const WHOLE = "With no KEY, --matching picks the block in which any key has that value.";

/** Returns the selected blocks in reverse order, so that toggling one does not change the indexes of the rest. */
function chosen(doc: Document, name: string, blocks: Block[], options: Options, kind = ""): Block[] {
  if (name === "") throw usageError("the keys above the first header are no section; name a KEY");
  const picked = pickWhole(blocks, options);
  const what = `${kind}section ${quoted(name)}`;
  if (!options.has("all"))
    atMostOne(doc, `the ${what}`, picked, "pick one with --where or --block, or give --all");
  return picked.reverse();
}

export const commentOut: Edit = {
  summary: "turn a key, or a whole section, into comments",
  operands: "FILE SECTION [KEY]",
  details: WHOLE,
  options: { all: ["every occurrence of a repeated key or section"], ...IF_PRESENT, ...PICK_ENTRY },
  examples: [
    "verbatini comment-out my.cnf mysqld bind-address",
    "verbatini comment-out wg0.conf Peer --where PublicKey=xTIB=",
  ],
  edit(doc, operands, options) {
    if (operands.length === 2) {
      const { section, key, selection } = new Target(doc, operands, options).oneOrAll();
      return doc.commentOut(section, key, selection);
    }
    const name = operands[0]!;
    const blocks = chosen(doc, name, enabledBlocks(doc, name), options);
    if (blocks.length === 0) throw notFound(doc, `section ${quoted(name)}${described(options, PICK_ENTRY)}`);
    for (const { nth } of blocks) doc.commentOutSection(name, { nth });
  },
};

function uncommentSection(doc: Document, name: string, options: Options): void {
  const blocks = chosen(doc, name, disabledBlocks(doc, name), options, "commented-out ");
  if (blocks.length === 0 && pickWhole(enabledBlocks(doc, name), options).length === 0)
    throw notFound(doc, `commented-out section ${quoted(name)}${described(options, PICK_ENTRY)}`);
  for (const { nth } of blocks) doc.uncommentSection(name, { nth });
}

/** If no block matches `--where`, returns the block in which the matching key is commented out. */
function blockByDisabledKeys(doc: Document, name: string, options: Options): Section | undefined {
  if (name === "" || !options.has("where") || options.has("block")) return undefined;
  if (pickedBlocks(doc, name, options).length > 0) return undefined;
  const blocks = meetingConditions(blocksWithDisabledKeys(doc, name), options);
  return atMostOne(doc, `the section ${quoted(name)}`, blocks, "pick one with --block")[0]?.section;
}

function uncommentKey(doc: Document, operands: readonly string[], options: Options, caution: Caution): void {
  const target = new Target(doc, operands, options, blockByDisabledKeys(doc, operands[0]!, options));
  const { section, key, selection } = target;
  const count = doc.uncomment(section, key, { ...selection, all: options.has("all") });
  const left = doc.disabled(section, key);
  if (count === 0 && target.entries().length === 0) {
    const header = left.find(({ isSectionDisabled }) => isSectionDisabled);
    if (!header) throw target.miss("commented-out ");
    throw notFound(doc, `such key in an enabled section; line ${header.line} needs uncomment with no KEY`);
  }
  const isChoice =
    count === 1 && !options.has("all") && Object.values(selection).every((each) => each === undefined);
  const others = isChoice ? left.filter(({ isSectionDisabled }) => !isSectionDisabled).length : 0;
  if (others > 0) {
    caution(
      `${quoted(key)} was commented out ${others + 1} times, and only one is enabled now; choose with --matching, --nth or --all`,
    );
  }
}

export const uncomment: Edit = {
  summary: "enable a key, or a whole section, that is commented out",
  operands: "FILE SECTION [KEY]",
  details: `The options pick among those that are commented out. ${WHOLE} If it is enabled already, nothing changes and the command succeeds.`,
  options: { all: ["every occurrence that is commented out"], ...IF_PRESENT, ...PICK_ENTRY },
  examples: [
    "verbatini uncomment php.ini PHP extension --matching intl",
    "verbatini uncomment wg0.conf Peer --where PublicKey=xTIB=",
  ],
  edit(doc, operands, options, caution) {
    if (operands.length === 2) uncommentKey(doc, operands, options, caution);
    else uncommentSection(doc, operands[0]!, options);
  },
};
