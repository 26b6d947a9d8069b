// usage: node --expose-gc bench/suite.js SUITE [--cpu]    Prints one suite's result as JSON. Add --cpu-prof to profile it.
import { SUITES } from "./suites.js";

const name = process.argv[2];
const suite = (await import(SUITES[name]))[name];
console.log(JSON.stringify(await suite()));
