export function gcd<T>(first: T, second: T): T {
  return second === 0 ? first : gcd<T>(second, first % second);
}
