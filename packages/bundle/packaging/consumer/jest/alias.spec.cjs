// Here `ini` is this package, as under `"ini": "npm:verbatini"`.
const ini = require("ini");

test("keeps comments, also when the modules are reset before the first stringify", () => {
  const config = ini.parse("; kept\n[a]\nk = old\n");
  jest.resetModules();
  config.a.k = "new";
  expect(ini.stringify(config)).toBe("; kept\n[a]\nk = new\n");
});

test("gives objects that equal plain ones", () => {
  expect(ini.parse("[a]\nk[]=1\nk[]=2\n")).toEqual({ a: { k: ["1", "2"] } });
});

test("can be spied on and mocked", () => {
  jest.spyOn(ini, "stringify").mockReturnValueOnce("mocked");
  expect([ini.stringify({ k: 1 }), ini.stringify({ k: 1 })]).toEqual(["mocked", "k=1\n"]);
  expect(jest.isMockFunction(jest.createMockFromModule("ini").parse)).toBe(true);
});
