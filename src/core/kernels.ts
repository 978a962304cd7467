/** The exports that only this package calls, by their file in assembly/kernels/. They trust their arguments. */
export interface Kernels {
  // walks.ts
  startExchange(entries: number, freeColumns: number, boost: number): void;
  advanceExchange(until: number, result: number): number;
  startCosets(shifts: number, cosets: number, primitiveRoot: number): void;
  advanceCosets(until: number, result: number): number;
  startFrames(
    input: number,
    rank: number,
    vectors: number,
    least: number,
    most: number,
    cyclic: boolean,
    norm: number,
    lengthWeight: number,
  ): number;
  advanceFrames(until: number, cutoff: number, group: number): number;

  // sieve.ts
  sieve(
    M: number,
    form: number,
    prefixColumns: number,
    leading: number,
    hidden: number,
    lasts: number,
    count: number,
    cutoff: number,
    mostSurvivors: number,
  ): number;

  // channel.ts
  noiseDeviation(ebn0: number): number;
  failedTrials(
    x: number,
    d: number,
    deviation: number,
    key: number,
    first: number,
    count: number,
    failures: number,
  ): number;
}
