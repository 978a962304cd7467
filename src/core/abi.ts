/** The published exports of the WebAssembly module, as in assembly/index.ts. Pointers are numbers. */
export interface Abi {
  memory: { readonly buffer: ArrayBuffer };
  abiVersion(): number;
  bufferStart(): number;
  bufferSize(): number;
  selfTest(): number;
  setGroup(n: number, M: number, generatorCount: number, generators: number): number;
  buildRows(firstElement: number, count: number, rows: number): number;
  solve(solver: number, cutoff: number, result: number): number;
  encode(x: number, count: number, messages: number, points: number): number;
  decode(x: number, count: number, points: number, messages: number): number;
}

export const Status = { ok: 0, cutOff: 1, tooLarge: -6, noConvergence: -7 } as const;

/** The solver variants, in the order of their numbers in the ABI. */
export const SOLVERS = ["auto", "dense", "scalar", "simd-f64", "simd-f32", "simd-i16", "lattice"] as const;
export type Solver = (typeof SOLVERS)[number];
