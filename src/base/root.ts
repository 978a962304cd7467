/** A root by square roots and products alone. Unlike Math.pow, those round alike on every host. */
export function root(value: number, degree: number): number {
  let result = 1;
  let factor = value;
  // Reads off the binary digits of 1/degree by long division.
  for (let digit = 0, remainder = 1; digit < 64; digit++, remainder *= 2, factor = Math.sqrt(factor)) {
    if (remainder < degree) continue;
    result *= factor;
    remainder -= degree;
  }
  return result;
}
