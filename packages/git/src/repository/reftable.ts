import { readBytesSync } from "@verbatini/node/internal";
import { smallFile } from "../site.ts";

const REF_BLOCK = "r".charCodeAt(0);
const SYMBOLIC = 3;

/** The records of a table's first block. Names are sorted, so `HEAD` is among them. */
function* firstRecords(table: Buffer): Iterable<[name: string, target: string | undefined]> {
  const isSecondVersion = table[4] === 2;
  const idLength = isSecondVersion && table.toString("latin1", 24, 28) === "s256" ? 32 : 20;
  let at = isSecondVersion ? 28 : 24;
  const blockEnd = table[at] === REF_BLOCK && table.length > at + 4 ? table.readUIntBE(at + 1, 3) : 0;
  if (blockEnd < at + 6 || blockEnd > table.length) return;
  const recordsEnd = blockEnd - 2 - 3 * table.readUInt16BE(blockEnd - 2);
  const take = (length: number): Buffer => table.subarray(at, (at += length));
  function number(): number {
    let value = table[at]! & 0x7f;
    while (table[at++]! & 0x80) value = (value + 1) * 0x80 + (table[at]! & 0x7f);
    return value;
  }
  let name = Buffer.alloc(0);
  for (at += 4; at < recordsEnd;) {
    const shared = name.subarray(0, number());
    const lengthAndType = number();
    const type = lengthAndType & 7;
    name = Buffer.concat([shared, take(lengthAndType >>> 3)]);
    // Skip the update index. The order of the tables already shows which record is newest.
    number();
    const value = take(type === SYMBOLIC ? number() : type * idLength);
    yield [name.toString(), type === SYMBOLIC ? value.toString() : undefined];
  }
}

/** What a symbolic ref points to, in a repository that keeps its refs in tables. The newest table is listed last. */
export function symbolicRefInTables(folder: string, wanted: string): string | undefined {
  for (const file of (smallFile(`${folder}/tables.list`) ?? "").split("\n").filter(Boolean).reverse()) {
    for (const [name, target] of firstRecords(Buffer.from(readBytesSync(`${folder}/${file}`)))) {
      if (name === wanted) return target;
    }
  }
  return undefined;
}
