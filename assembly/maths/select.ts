import { Span } from "../memory/span";

/**
 * Reorders `count` keys, and their items with them, so that the `wanted` smallest come first (Hoare's selection).
 * Returns the largest of those.
 */
export function selectSmallest<Key, Item>(keys: Span<Key>, items: Span<Item>, count: i32, wanted: i32): Key {
  assert(wanted >= 1 && wanted <= count);
  const target = wanted - 1;
  let first = 0;
  let last = count - 1;
  while (first < last) {
    const middle = keys[(first + last) >> 1];
    let left = first;
    let right = last;
    while (left <= right) {
      while (keys[left] < middle) left++;
      while (keys[right] > middle) right--;
      if (left > right) break;
      keys.swap(left, right);
      items.swap(left++, right--);
    }
    if (target <= right) last = right;
    else if (target >= left) first = left;
    else break;
  }
  return keys[target];
}
