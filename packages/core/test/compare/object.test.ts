import { apply, parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, DIALECTS, seeded, syntaxSoup } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { file } from "../dialects/awkward.ts";
import { READERS } from "../dialects/oracle.ts";

const PEERS = "[Interface]\nAddress = a\n[Peer]\nPublicKey = A\nEndpoint = x\n[Peer]\nPublicKey = B\n";

test.each([
  [
    "a.ini",
    "top=1\n[s]\nk=1\nbare\n[empty]\n[s]\nj=2\n",
    { top: "1", s: { k: "1", bare: null, j: "2" }, empty: {} },
  ],
  [".git/config", '[remote "o"]\nfetch = a\nFetch = b\n', { "remote.o": { fetch: ["a", "b"] } }],
  [".npmrc", "ca[]=a\n", { ca: ["a"] }],
  [".env", "export A='x y'\n", { A: "x y" }],
  [".aws/config", "[default]\ns3 =\n  size = 1\n", { default: { "s3.size": "1" } }],
  ["krb5.conf", "[realms]\nA = {\n kdc = k\n}\nb = 1\n", { realms: { A: { kdc: "k" }, b: "1" } }],
  ["kdeglobals", "[a][b]\nk=1\n", { a: { b: { k: "1" } } }],
  [
    "wg0.conf",
    PEERS,
    { Interface: { Address: "a" }, Peer: [{ PublicKey: "A", Endpoint: "x" }, { PublicKey: "B" }] },
  ],
])("%s as an object: %j", (filename, text, object) => {
  expect(parseDocument(text, { filename }).toObject()).toEqual(object);
});

test("its objects have no prototype, so no name is special", () => {
  const object = parseDocument("[__proto__]\nconstructor=1\n").toObject();
  expect(JSON.stringify(object)).toBe('{"__proto__":{"constructor":"1"}}');
  expect([object, object["__proto__"]].map(Object.getPrototypeOf)).toEqual([null, null]);
});

test.each([
  ["wg0.conf", PEERS, (all) => (all.Peer[1].Endpoint = "y"), `${PEERS}Endpoint = y\n`],
  [
    "php.ini",
    '[PHP]\na = "On"\nb = "E_ALL"\nc = 1\n',
    (all) => (all.PHP.c = 2),
    '[PHP]\na = "On"\nb = "E_ALL"\nc = 2\n',
  ],
  ["php.ini", "[A]\nk = 1\n[B]\nk = 2\n", (all) => (all.B.k = 3), "[A]\nk = 1\n[B]\nk = 3\n"],
  ["my.cnf", "[s]\nssl\nskip-ssl\nssl\n2=x\n", (all) => (all.s.n = 1), "[s]\nssl\nskip-ssl\nssl\n2=x\nn=1\n"],
  [".env", `A="it's $(date)"\nB=1\n`, (all) => (all.B = 2), `A="it's $(date)"\nB=2\n`],
])("a change to the object of %s changes only its line in %j", (filename, text, change, result) => {
  const doc = parseDocument(text, { filename });
  const object = doc.toObject();
  change(object);
  apply(doc, object);
  expect(doc.toString()).toBe(result);
});

test("with prune, a key that was deleted from the object is removed", () => {
  const doc = parseDocument('[PHP]\na = "On"\nb = 1\n[Date]\nc = 1\n', { filename: "php.ini" });
  const object = doc.toObject();
  delete object.PHP.b;
  apply(doc, object, { prune: true });
  expect(doc.toString()).toBe('[PHP]\na = "On"\n[Date]\nc = 1\n');
});

function expectNoChange(input, choice) {
  const doc = parseDocument(input, choice);
  const before = doc.toString();
  const isChanged = apply(doc, JSON.parse(JSON.stringify(doc.toObject())));
  expect([doc.toString(), isChanged]).toEqual([before, false]);
}

describe("applying a document's own object changes nothing", () => {
  test.each(DIALECTS)("in %s", (dialect) => {
    const texts = dialect in READERS ? fc.oneof(file(dialect, 12), syntaxSoup) : syntaxSoup;
    fc.assert(
      fc.property(texts, (text) => expectNoChange(text, { dialect })),
      seeded(60),
    );
  });

  describeCorpus("in the corpus", () => {
    test("by dialect, by name, and as plain INI", () => {
      for (const { bytes, dialect, name } of corpus())
        for (const choice of [{ dialect }, { filename: name.split("__").at(-1) }, {}])
          expectNoChange(bytes, choice);
    });
  });
});
