/** The module that exports each suite, in the order of the results. */
export const SUITES = {
  small: "./speed.js",
  large: "./speed.js",
  real: "./speed.js",
  values: "./speed.js",
  objects: "./speed.js",
  comparing: "./comparing.js",
  size: "./growth.js",
  edits: "./growth.js",
  loops: "./growth.js",
  memory: "./memory.js",
  weight: "./weight.js",
  loading: "./start-up.js",
  command: "./start-up.js",
  tools: "./tools.js",
};
