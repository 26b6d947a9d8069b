import { readFileSync } from "node:fs";
import { editFileSync, readDocumentSync } from "@verbatini/node";
import { resolveEncoding } from "@verbatini/node/internal";
import { seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fixture, NEW, OLD, run, setNew, thrownBy } from "./processes.ts";

/** Each character stands for one byte. */
const bytesOf = (text) => Buffer.from(text, "latin1");

function edited(source, encoding, edit, dialect) {
  const { file } = fixture(bytesOf(source));
  editFileSync(file, edit, { encoding, dialect });
  return readFileSync(file, "latin1");
}

const valuesIn = (source, encoding, dialect) =>
  readDocumentSync(fixture(bytesOf(source)).file, { encoding, dialect })
    .entries()
    .map(({ value }) => value);

describe("a file keeps its encoding", () => {
  it.each([
    ["shift_jis", "日本", "\x93\xfa\x96\x7b"],
    ["gbk", "中文", "\xd6\xd0\xce\xc4"],
    ["gb18030", "😀", "\x94\x39\xfc\x36"],
    ["big5", "中文", "\xa4\xa4\xa4\xe5"],
    ["euc-kr", "한글", "\xc7\xd1\xb1\xdb"],
    ["windows-1251", "да", "\xe4\xe0"],
    ["windows-1252", "€", "\x80"],
  ])("%s", (encoding, text, bytes) => {
    expect(valuesIn(`k=${bytes}\n`, encoding)).toEqual([text]);
    expect(edited(`;${bytes}\xff\nk=1\n`, encoding, (doc) => doc.set(null, "k", text))).toBe(
      `;${bytes}\xff\nk=${bytes}\n`,
    );
  });

  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE without one", (text) => Buffer.from(text, "utf16le").swap16()],
  ])("%s, detected", (_, encode) => {
    const { file } = fixture(encode(OLD));
    editFileSync(file, setNew);
    expect(readFileSync(file)).toEqual(encode(NEW));
  });
});

describe("Shift-JIS", () => {
  it("does not take a trail byte for a backslash or a bracket", () => {
    expect(valuesIn("[a]\nk = \x95\x5c\nj = \x83\x5d\n", "shift_jis", "git")).toEqual(["表", "ゾ"]);
  });

  it("keeps the line end after half a character", () => {
    expect(valuesIn("k=\x95\nj=1\n", "shift_jis")).toEqual(["\udc95", "1"]);
  });

  // 髙 is both EE E0 and FB FC, and 纊 both ED 40 and FA 5C.
  it.each(["\xee\xe0", "\xfb\xfc"])(
    "reads and writes a character in the spelling that the file uses",
    (bytes) => {
      expect(valuesIn(`k=${bytes}\n`, "shift_jis")).toEqual(["髙"]);
      expect(edited(`k=${bytes}\n`, "shift_jis", (doc) => doc.set(null, "j", "髙"))).toBe(
        `k=${bytes}\nj=${bytes}\n`,
      );
    },
  );

  it("keeps both spellings in one file, and lets neither act as syntax", () => {
    const source = "[a]\ni = \xed\x40\nj = \xfa\x5c\nk = old\n";
    expect(valuesIn(source, "shift_jis", "git")).toEqual(["纊", "\udcfa\udc5c", "old"]);
    expect(edited(source, "shift_jis", setNew, "git")).toBe(source.replace("old", "new"));
  });

  it.each(["é", "¥", "😀", "a\udc0aj=1"])("refuses %j, which it lacks", (value) => {
    expect(thrownBy(() => edited("k=1\n", "shift_jis", (doc) => doc.set(null, "k", value))).code).toBe(
      "unwritable",
    );
  });
});

describe.each([
  "shift_jis",
  "euc-jp",
  "gbk",
  "gb18030",
  "big5",
  "big5-hkscs",
  "euc-kr",
  "windows-1250",
  "cp437",
  "iso-8859-8",
  "ascii",
])("%s", (encoding) => {
  const roundTrip = (bytes) => {
    const codec = resolveEncoding(encoding, bytes);
    return Buffer.from(codec.encode(codec.decode(bytes))).toString("latin1");
  };

  it("gives back any bytes", () => {
    const byte = fc.oneof(
      fc.nat(255),
      fc.constantFrom(0x0a, 0x30, 0x5c, 0x81, 0x84, 0x88, 0x8f, 0xa1, 0xed, 0xfa),
    );
    const check = (list) => roundTrip(Buffer.from(list)) === String.fromCharCode(...list);
    fc.assert(fc.property(fc.array(byte, { maxLength: 40, size: "max" }), check), seeded(150));
  });

  it("gives back every pair of bytes", () => {
    const pairs = Array.from({ length: 0x8000 }, (_, at) =>
      String.fromCharCode(0x80 + (at >> 8), at & 0xff, 10),
    ).join("");
    expect(roundTrip(bytesOf(pairs)) === pairs).toBe(true);
  });
});

it("keeps a sequence of GB18030 that lies beyond Unicode", () => {
  expect(edited(`${OLD};\xe3\x32\x9b\x30\n`, "gb18030", setNew)).toBe(`${NEW};\xe3\x32\x9b\x30\n`);
});

it.each(["klingon", "", "constructor", "base64", "hex", "utf-7", "utf-32le"])(
  "refuses the encoding %j",
  (encoding) => {
    expect(thrownBy(() => valuesIn("k=1\n", encoding)).code).toBe("encoding");
  },
);

it("refuses to edit through a codec that would lose bytes", () => {
  const lossy = {
    name: "lossy",
    decode: (bytes) => Buffer.from(bytes).toString(),
    encode: (text) => Buffer.from(text),
  };
  expect(thrownBy(() => edited(`${OLD};\xff\n`, lossy, setNew)).code).toBe("encoding");
});

it("loads the library of code pages only when one is named", async () => {
  const body = `const isLoaded = () => Object.keys(require.cache).some((path) => path.includes("iconv-lite"));
    editFileSync(file, setNew, { encoding: "windows-1252" });
    console.log(isLoaded(), readDocumentSync(file, { encoding: "gbk" }) && isLoaded());`;
  expect((await run(body, fixture().file)).output).toBe("false true\n");
});

describe("a file that Windows reads", () => {
  function setIn(bytes, value, options) {
    const { file } = fixture(Buffer.from(bytes, "latin1"), "win.ini");
    const { warnings } = editFileSync(file, (doc) => doc.set("a", "k", value), options);
    return [readFileSync(file, "latin1"), ...warnings.map(({ code }) => code)];
  }

  it("is written in the ANSI code page, which is 1252 unless it is named", () => {
    expect(setIn("[a]\r\n", "José")).toEqual(["[a]\r\nk=Jos\xe9\r\n"]);
    expect(setIn("", "€")).toEqual(["[a]\r\nk=\x80\r\n"]);
    expect(setIn("[a]\r\n", "да", { encoding: "windows-1251" })).toEqual(["[a]\r\nk=\xe4\xe0\r\n"]);
  });

  it("is doubted as 1252 only if it does not look Western", () => {
    const codesOf = (bytes) =>
      readDocumentSync(
        fixture(Buffer.from(`[a]\r\nk=${bytes}\r\n`, "latin1"), "win.ini").file,
      ).diagnostics.map(({ code }) => code);
    const texts = ["Jos\xe9 Gr\xf6\xdfe", "\xec\xe8\xf0", "\x83e\x83X\x83g"];
    expect(texts.map(codesOf)).toEqual([[], ["guessed-encoding"], ["guessed-encoding"]]);
  });

  it("refuses what the page lacks, and names UTF-16, which a new file gets with its mark", () => {
    expect(() => setIn("[a]\r\n", "日本")).toThrow(/has no "日".*UTF-16/);
    const expected = Buffer.from("\ufeff[a]\r\nk=日本\r\n", "utf16le").toString("latin1");
    expect(setIn("", "日本", { encoding: "utf-16le" })).toEqual([expected]);
  });

  it("stays UTF-8 if it is, with a warning unless that was named", () => {
    const [before, after] = ["[a]\r\nj=\xc3\xa9\r\n", "[a]\r\nj=\xc3\xa9\r\nk=\xc3\xa9\r\n"];
    expect(setIn(before, "é")).toEqual([after, "wrong-encoding"]);
    expect(setIn(before, "é", { encoding: "utf-8" })).toEqual([after]);
  });
});
