// Searches on Web Workers and prints the code file. Run: deno run --allow-read examples/deno.ts > code.json
import { bound, search, verify } from "groupcode/core";

const [n, M] = [8, 256];
const code = await search({ n, M, candidates: 8, seed: "example", threads: navigator.hardwareConcurrency });

const { valid, problems } = verify(code);
if (!valid) throw new Error(problems.join("; "));
console.error(`d = ${code.d}, against a bound of ${bound({ n, M }).packing}`);
console.log(JSON.stringify(code));
