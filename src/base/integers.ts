// Number theory for M ≤ 2^26, where a product of two residues is still exact in a double.

/** The residue from 0 to M − 1. */
export function mod(value: number, M: number): number {
  const remainder = value % M;
  return remainder < 0 ? remainder + M : Math.abs(remainder);
}

/** The residue up to sign, from 0 to M/2. */
export function fold(value: number, M: number): number {
  const residue = mod(value, M);
  return Math.min(residue, M - residue);
}

export function gcd(first: number, second: number): number {
  return second === 0 ? Math.abs(first) : gcd(second, first % second);
}

export function powerMod(base: number, exponent: number, M: number): number {
  let result = 1 % M;
  for (let square = base % M, rest = exponent; rest > 0; rest >>= 1, square = (square * square) % M) {
    if (rest & 1) result = (result * square) % M;
  }
  return result;
}

/** The inverse of a unit. */
export function inverseMod(unit: number, M: number): number {
  let [remainder, next, factor, nextFactor] = [M, mod(unit, M), 0, 1];
  while (next !== 0) {
    const quotient = Math.floor(remainder / next);
    [remainder, next, factor, nextFactor] = [next, remainder % next, nextFactor, factor - quotient * nextFactor];
  }
  return mod(factor, M);
}

/** In ascending order. */
export function divisors(M: number): number[] {
  const small: number[] = [];
  for (let divisor = 1; divisor * divisor <= M; divisor++) if (M % divisor === 0) small.push(divisor);
  const large = small.map((divisor) => M / divisor).filter((divisor) => divisor * divisor > M);
  return [...small, ...large.reverse()];
}

/** Each once, in ascending order. */
export function primeFactors(M: number): number[] {
  const primes: number[] = [];
  let rest = M;
  for (let prime = 2; prime * prime <= rest; prime++) {
    if (rest % prime === 0) primes.push(prime);
    while (rest % prime === 0) rest /= prime;
  }
  return rest > 1 ? [...primes, rest] : primes;
}
