// ESLint's rule against cycles ignores type imports, but those couple files just as much.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { PROJECT_ROOT } from "@verbatini/testkit";
import { expect, it } from "vitest";

/** Finds the cycles in a map from each file to the files that it imports. */
function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (done.has(file)) return;
    done.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

it("finds a circle", () => {
  expect(circlesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b > c > b"]);
});

it("has no circle of imports, of types either", () => {
  const packages = join(PROJECT_ROOT, "packages");
  const files = readdirSync(packages).flatMap((name) =>
    readdirSync(join(packages, name, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => join(packages, name, "src", file)),
  );
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, path]) =>
      relative(packages, join(dirname(file), path)),
    );
  expect(files.length).toBeGreaterThan(100);
  expect(circlesIn(new Map(files.map((file) => [relative(packages, file), importsOf(file)])))).toEqual([]);
});
