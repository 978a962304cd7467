// A basis of the associated lattice, spanned by the generators and M·Z^k, and its LLL reduction.
// Entries are integers held in doubles. Each basis vector remembers the group element that it stands for.
import { columns, combine, generator, generatorOrders, order, rank, width } from "../group";
import { reserve, reserveZeroed, Span, spanAt } from "../memory";
import { addMultiple, dot } from "../vector";

const LOVASZ: f64 = 0.9;
/** Past this, a double no longer holds the sum of two entries exactly. */
const EXACT_LIMIT: f64 = 2e15;

export let basisElements = spanAt<i32>(0);
/** The squared lengths of the Gram–Schmidt vectors. */
export let squaredHeights = spanAt<f64>(0);
let basis = spanAt<f64>(0);
let orthogonal = spanAt<f64>(0);
let projections = spanAt<f64>(0);

export function basisVector(index: i32): Span<f64> {
  return basis.from(index * width);
}

/** The Gram–Schmidt coefficient of vector `index` along the earlier vector `onto`. */
export function projection(index: i32, onto: i32): f64 {
  return projections[index * width + onto];
}

function subtract(target: i32, source: i32, times: f64): void {
  addMultiple(basisVector(target), basisVector(source), -times, width);
  basisElements[target] = combine(basisElements[target], basisElements[source], -(<i64>times));
}

function swap(first: i32, second: i32): void {
  for (let j = 0; j < columns; j++) basis.swap(first * width + j, second * width + j);
  basisElements.swap(first, second);
}

/** Euclid's algorithm, column by column, folds the spare vector into a triangular basis. */
function absorb(spare: i32): void {
  const modulus = <f64>order;
  const vector = basisVector(spare);
  for (let column = 0; column < columns; column++) {
    while (vector[column] !== 0) {
      swap(column, spare);
      subtract(spare, column, nearest(vector[column] / basisVector(column)[column]));
      for (let j = column + 1; j < columns; j++) vector[j] -= modulus * nearest(vector[j] / modulus);
    }
  }
}

export function openLattice(): void {
  basis = reserveZeroed<f64>((columns + 1) * width);
  basisElements = reserveZeroed<i32>(columns + 1);
  orthogonal = reserve<f64>(columns * width);
  projections = reserve<f64>(columns * width);
  squaredHeights = reserve<f64>(columns);
  for (let j = 0; j < columns; j++) basisVector(j)[j] = order;
  for (let index = 0, place = 1; index < rank; place *= generatorOrders[index++]) {
    if (generatorOrders[index] === 1) continue;
    basisVector(columns).copy(generator(index), width);
    basisElements[columns] = place;
    absorb(columns);
  }
}

function orthogonalise(index: i32, stretch: Span<f64>): void {
  const target = orthogonal.from(index * width);
  for (let j = 0; j < width; j += 2) target.setVector(j, f64x2.mul(basisVector(index).vector(j), stretch.vector(j)));
  for (let onto = 0; onto < index; onto++) {
    const source = orthogonal.from(onto * width);
    const coefficient = dot(target, source, width) / squaredHeights[onto];
    projections[index * width + onto] = coefficient;
    addMultiple(target, source, -coefficient, width);
  }
  squaredHeights[index] = dot(target, target, width);
}

/** Returns the largest multiple that it subtracted, or infinity where that could not be done exactly. */
function sizeReduce(index: i32): f64 {
  let most: f64 = 0;
  for (let onto = index - 1; onto >= 0; onto--) {
    if (abs(projection(index, onto)) <= 0.51) continue;
    const times = nearest(projection(index, onto));
    for (let j = 0; j < columns; j++) if (!(abs(times * basisVector(onto)[j]) < EXACT_LIMIT)) return Infinity;
    subtract(index, onto, times);
    projections[index * width + onto] -= times;
    for (let j = 0; j < onto; j++) projections[index * width + j] -= times * projection(onto, j);
    most = max(most, abs(times));
  }
  return most;
}

/** Reduces the basis for lengths measured after multiplying coordinate j by stretch[j]. False if rounding prevents it. */
export function reduceLattice(stretch: Span<f64>): bool {
  let index = 0;
  for (let left = 500 * columns * columns; index < columns; left--) {
    orthogonalise(index, stretch);
    const subtracted = sizeReduce(index);
    if (left === 0 || subtracted === Infinity) return false;
    // A large multiple cancels digits, so the vector is measured again.
    if (subtracted > 64) continue;
    const overlap = index > 0 ? projection(index, index - 1) : 0.0;
    if (index === 0 || squaredHeights[index] >= (LOVASZ - overlap * overlap) * squaredHeights[index - 1]) {
      index++;
    } else {
      swap(index, index - 1);
      index--;
    }
  }
  return true;
}
