// The constants of the walks, each with its reason. None can make a result wrong, only less good.

/** About the β at which I₁(β)/I₀(β) = 1 − d²/2: the tilt under which a typical row lies at the least distance. */
export function tilt(squaredDistance: f64): f64 {
  const cosine = max(0, 1 - squaredDistance / 2);
  return (cosine * (2 - cosine * cosine)) / (1 - cosine * cosine);
}

/** Near Rankin's bound the tilt vanishes, and an energy that flat would see only the second moment, which is fixed. */
export const LEAST_BETA: f64 = 0.3;
/** Past this, f32 cannot carry the recurrence through all the harmonics. */
export const LARGEST_BETA: f64 = 300;
/** Rows with less energy are left out. Halving it doubles the cost of a step, and gains less than that does. */
export const ENERGY_FLOOR: f64 = 0.1;
/** Taking out a block lowers a row by at most 4 of its weights; the last half brings in few rows that count. */
export const REMOVAL_REACH: f64 = 3.5;
/** The share of Newton's step that the weights take, their longest step, and their least value, in mean weights. */
export const WEIGHT_DAMPING: f64 = 0.7;
export const WEIGHT_STRIDE: f64 = 0.3;
export const LEAST_WEIGHT: f64 = 0.05;
/** The entries tried at each step, and the replacements kept for each. More of either does not repay its time. */
export const REMOVALS = 3;
export const REPLACEMENTS = 3;
/** With this few blocks the energy says little about d, and a solve is cheap, so this many replacements are solved. */
export const FEW_BLOCKS = 3;
export const SOLVED_REPLACEMENTS = 12;
/** In nanoseconds, for the replacements of one entry. */
export const MOST_SCORING_WORK: f64 = 5e7;
/** What a generator's log energy gains for each step that it waits. Without it, a walk never leaves a deep valley. */
export const AGEING: f64 = 0.0003;
/** The share of steps, those of least energy, whose linear program is tried. */
export const SOLVED_SHARE: f64 = 0.2;
/** A walk fits its energy anew when d² has risen by this factor. */
export const REFIT_GAIN: f64 = 1.02;
/** A gain in d² smaller than this is within the error of the f32 rows. */
export const SURE_GAIN: f64 = 1 + 5e-5;

/** A coset walk aims past its best code, at a distance under which e^this times as many rows lie. */
export const COSET_MARGIN: f64 = 0.65;
/** A coset is a large part of the code, so the scores differ more than energies do, and age faster. */
export const COSET_AGEING: f64 = 0.001;
export const COSET_REFIT_GAIN: f64 = 1.01;

/** How hard a frame is pulled toward the order wanted. Anything from 0.1 to 1 does about as well. */
export const ORDER_PULL: f64 = 0.5;
/** The least strained frames give the best codes, so appraising more of them finds nothing new. */
export const STEPS_PER_APPRAISAL: f64 = 20;

/** A rounding lets the top j of its k levels take a share (j + this)/k of the squared distance. */
export const UNPRUNED_LEVELS = 3;
/** A new vector's height is this far from the usual one toward the one that gives the order wanted. */
export const HEIGHT_PULL: f64 = 0.5;
/** About the share of d that is lost for each whole turn that one vector leans. */
export const LEAN_FLAW: f64 = 0.3;

/** The orbit search's energy is this many times as sharp as the count of rows is steep, so that a few rows decide it. */
export const ORBIT_SHARPNESS: f64 = 2.5;
/** A step scans enough to meet each set of equal rows this often, and so misses e^-this of the sets. */
export const ORBIT_COVER: f64 = 2;
/** The rows by which orbits are scored. The more orbits there are to tell apart, the more rows that takes. */
export const LEAST_SCORING_ROWS = 64;
export const ROWS_PER_SIDE = 6;
/** So many of the best orbits are then measured on all rows. */
export const MEASURED_ORBITS = 3;
/** The rows by which single blocks are chosen. They need only outnumber the generators well. */
export const ADVISING_ROWS = 256;
