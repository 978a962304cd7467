// Exact arithmetic modulo numbers up to 2^52, whose products fit no machine word.

/**
 * A number congruent to first · second, and within 2 · modulus of zero. Neither factor may pass the modulus in size.
 * Doubles give the quotient nearly, so the remainder is small, and it survives the overflow of both products.
 */
export function nearProduct(first: i64, second: i64, modulus: i64, reciprocal: f64): i64 {
  return first * second - modulus * <i64>nearest(<f64>first * <f64>second * reciprocal);
}

/** The remainder that is nearest to zero. */
export function centred(value: i64, modulus: i64): i64 {
  const rest = value % modulus;
  return 2 * rest > modulus ? rest - modulus : 2 * rest < -modulus ? rest + modulus : rest;
}

/** The inverse of a value from 0 to modulus − 1, by Euclid's algorithm; 0 if it has none. */
export function inverseMod(value: i64, modulus: i64): i64 {
  let rest = modulus;
  let factor: i64 = 0;
  for (let nextRest = value, nextFactor: i64 = 1; nextRest !== 0; ) {
    const times = rest / nextRest;
    const laterRest = rest - times * nextRest;
    const laterFactor = factor - times * nextFactor;
    rest = nextRest;
    factor = nextFactor;
    nextRest = laterRest;
    nextFactor = laterFactor;
  }
  return rest !== 1 ? 0 : factor < 0 ? factor + modulus : factor;
}
