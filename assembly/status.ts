/** What a call reports. The numbers are part of the ABI. */
export enum Status {
  Ok = 0,
  CutOff = 1,
  BadSize = -1,
  BadPointer = -2,
  BadGroup = -3,
  NoGroup = -4,
  BadValue = -5,
  TooLarge = -6,
  NoConvergence = -7,
}

/** Where the simplex gets its rows. The numbers are part of the ABI. */
export enum Solver {
  Auto = 0,
  Dense = 1,
  Scalar = 2,
  SimdF64 = 3,
  SimdF32 = 4,
  SimdI16 = 5,
  Lattice = 6,
}
