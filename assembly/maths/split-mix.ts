// SplitMix64: the state goes up by GOLDEN, and each state is mixed into a number.

export const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIXER: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIXER: u64 = (u64(0x94d049bb) << 32) | 0x133111eb;

/** The state is a counter, so any number can be drawn without those before it. */
export function mixed(state: u64): u64 {
  let bits = (state ^ (state >> 30)) * FIRST_MIXER;
  bits = (bits ^ (bits >> 27)) * SECOND_MIXER;
  return bits ^ (bits >> 31);
}
