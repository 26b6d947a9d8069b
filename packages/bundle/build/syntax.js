// What the build needs to know of a compiled ES module.
import { parseAst } from "rolldown/parseAst";

const WHOLE_MODULE = { ImportDefaultSpecifier: "default", ImportNamespaceSpecifier: "*" };

/** `export { a as b } from` counts as an import of `a` under the name `b`, and an export of `b`. */
function importOf({ source, specifiers }) {
  const names = specifiers.map(({ type, imported, exported, local }) =>
    exported
      ? { name: local.name, local: exported.name }
      : { name: WHOLE_MODULE[type] ?? imported.name, local: local.name },
  );
  return { from: source.value, names };
}

function exportsOf({ type, source, declaration, specifiers }) {
  if (type === "ExportDefaultDeclaration" && declaration.name)
    return [{ name: "default", local: declaration.name }];
  if (declaration || !specifiers) throw new Error("the bundler wrote an export that is not a list of names");
  return specifiers.map(({ exported, local }) => ({
    name: exported.name,
    local: (source ? exported : local).name,
  }));
}

/** Each name that a statement declares, with its function if it is a plain one. */
function declarationsOf(statement) {
  if (statement.type === "FunctionDeclaration") return [[statement.id.name, { plainFunction: statement }]];
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.map(({ id, init }) => [
    id.name,
    { isVariable: statement.kind === "let", plainFunction: init?.type === "ArrowFunctionExpression" && init },
  ]);
}

function lengthOf({ params }) {
  const optional = params.findIndex(({ type }) => type === "AssignmentPattern" || type === "RestElement");
  return optional < 0 ? params.length : optional;
}

/**
 * Takes a module apart into `imports`, `exports`, and the `body` between them. `functions` has the `length` of each
 * export that is a plain function, and not a class.
 */
export function takeApart(code) {
  const statements = parseAst(code).body;
  const others = statements.filter(({ type }) => !/^(Import|Export)/.test(type));
  const exports = statements.filter(({ type }) => type.startsWith("Export")).flatMap(exportsOf);
  const declared = new Map(others.flatMap(declarationsOf));
  const functions = new Map();
  for (const { name, local } of exports) {
    const { isVariable, plainFunction } = declared.get(local) ?? {};
    if (isVariable) throw new Error(`${name} is exported with "let", whose changes CommonJS would not show`);
    if (plainFunction) functions.set(name, lengthOf(plainFunction));
  }
  return {
    imports: statements.filter(({ source }) => source).map(importOf),
    exports,
    functions,
    body: others.map(({ start, end }) => code.slice(start, end)).join("\n"),
  };
}
