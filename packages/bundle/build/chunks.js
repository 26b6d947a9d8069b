// Node spends time on each file that it opens and on each line that it reads, so modules are gathered into a few chunks.
import { posix } from "node:path";
import { compile, nameOf } from "./compile.js";
import { takeApart } from "./syntax.js";

/** For each module's name, what it imports, and whether it takes nothing but functions from there. */
function graphOf(modules) {
  const byFile = new Map(
    modules.map(({ fileName, moduleIds, code }) => [
      fileName,
      { name: nameOf(moduleIds[0] ?? fileName), ...takeApart(code) },
    ]),
  );
  const edgesOf = (file, { imports }) =>
    imports.flatMap(({ from, names }) => {
      const target = byFile.get(posix.join(posix.dirname(file), from));
      return target
        ? [{ to: target.name, canWait: names.every(({ name }) => target.functions.has(name)) }]
        : [];
    });
  return new Map([...byFile].map(([file, module]) => [module.name, edgesOf(file, module)]));
}

/**
 * Gives each chunk in turn the modules that match its `holds`, and those that they need and no earlier chunk has. A
 * module that a later chunk `defers` is left to it if only its functions are needed: they load it when first called.
 */
function assign(graph, plan) {
  const chunkOf = new Map();
  for (const [at, { name, holds, defers }] of plan.entries()) {
    const isDeferred = (module) => plan.slice(at + 1).some((later) => later.defers?.test(module));
    const take = (module) => {
      if (chunkOf.has(module)) return;
      chunkOf.set(module, name);
      for (const { to, canWait } of graph.get(module)) if (!canWait || !isDeferred(to)) take(to);
    };
    const matching = [...graph.keys()].filter((module) => (holds ?? defers).test(module));
    if (matching.length === 0) throw new Error(`no module matches the chunk "${name}"; was one renamed?`);
    matching.forEach(take);
  }
  return chunkOf;
}

/** Compiles entries into the chunks of a plan. The bundler divides what the plan leaves, at each `import()`. */
export async function compileChunks(entries, plan, plugins) {
  const chunkOf = assign(graphOf(await compile(entries, { plugins, preserveModules: true })), plan);
  return compile(entries, {
    plugins,
    entryFileNames: "entry-[name]",
    chunkFileNames: "[name]",
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: (id) => chunkOf.get(nameOf(id)) ?? null }],
    },
  });
}
