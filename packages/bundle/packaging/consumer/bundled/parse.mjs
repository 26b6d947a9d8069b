import { parse } from "verbatini";

console.log(parse("[a]\nk=1").a.k);
