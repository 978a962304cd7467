// Angles are in turns, from −½ to ½. One polynomial serves them all, so every host computes the same bits.

// Taylor's series of sin(u)/u in u², highest term first; at u = π/2 the remainder is 1e-18.
// The terms are loaded from memory because engines rebuild a vector constant at every use.
const SINE_TERMS = memory.data<f64>([
  1.0 / 51090942171709440000.0,
  -1.0 / 121645100408832000.0,
  1.0 / 355687428096000.0,
  -1.0 / 1307674368000.0,
  1.0 / 6227020800.0,
  -1.0 / 39916800.0,
  1.0 / 362880.0,
  -1.0 / 5040.0,
  1.0 / 120.0,
  -1.0 / 6.0,
  1.0,
  Math.PI,
]);

function term(index: usize): v128 {
  return v128.load64_splat(SINE_TERMS + (index << 3));
}

function hornerStep(sum: v128, square: v128, index: usize): v128 {
  return f64x2.add(f64x2.mul(sum, square), inline.always(term(index)));
}

/** sin(π·turns) in both lanes, with full relative accuracy however small the angle. */
function halfAngleSine(turns: v128): v128 {
  const angle = f64x2.mul(turns, inline.always(term(11)));
  const square = f64x2.mul(angle, angle);
  let sum = inline.always(term(0));
  sum = inline.always(hornerStep(hornerStep(sum, square, 1), square, 2));
  sum = inline.always(hornerStep(hornerStep(sum, square, 3), square, 4));
  sum = inline.always(hornerStep(hornerStep(sum, square, 5), square, 6));
  sum = inline.always(hornerStep(hornerStep(sum, square, 7), square, 8));
  sum = inline.always(hornerStep(hornerStep(sum, square, 9), square, 10));
  return f64x2.mul(sum, angle);
}

/** 4 sin²(π·turns): the squared chord that the angle cuts from a unit circle. */
export function squaredChord(turns: v128): v128 {
  const sine = inline.always(halfAngleSine(turns));
  const chord = f64x2.add(sine, sine);
  return f64x2.mul(chord, chord);
}

export function cosine(turns: v128): v128 {
  const half = f64x2.splat(0.5);
  const magnitude = f64x2.abs(turns);
  return halfAngleSine(f64x2.sub(half, f64x2.add(magnitude, magnitude)));
}

export function sine(turns: v128): v128 {
  const halfSine = halfAngleSine(turns);
  const halfCosine = halfAngleSine(f64x2.sub(f64x2.splat(0.5), f64x2.abs(turns)));
  return f64x2.mul(f64x2.add(halfSine, halfSine), halfCosine);
}
