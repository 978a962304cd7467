// Sends text through a noisy channel, one byte to a point. Run: bun examples/bun.ts "any text"
import { decode, encode, search } from "groupcode/core";

const code = await search({ n: 8, M: 256, candidates: 8, seed: "example" });
const sent = encode(code, new TextEncoder().encode(process.argv[2] ?? "Hello, sphere"));

// This noise is shorter than d/2, so the nearest point is always the one that was sent.
const noise = (): number => ((Math.random() - 0.5) * code.d) / Math.sqrt(code.n);
const received = sent.map((point) => point.map((coordinate) => coordinate + noise()));

console.log(new TextDecoder().decode(Uint8Array.from(decode(code, received))));
