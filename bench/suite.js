// usage: node bench/suite.js SUITE [--cpu]    Prints one suite's result as JSON.
// Give Node --cpu-prof to profile it. The memory suite needs --expose-gc.
import { SUITES } from "./suites.js";

const name = process.argv[2];
const suite = (await import(SUITES[name]))[name];
console.log(JSON.stringify(await suite()));
