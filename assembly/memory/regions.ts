// The checked build's record of what is reserved, against which every access through a span is tested.

export const CHECKED = !ASC_NO_ASSERT;

const MOST_REGIONS = CHECKED ? 1024 : 1;
/** The start and the end of each region, ascending. All static data counts as one, below the first. */
const REGIONS = memory.data(8 * MOST_REGIONS, 8);
let regionCount = 0;

export function addRegion(start: usize, end: usize): void {
  assert(regionCount < MOST_REGIONS);
  store<usize>(REGIONS + 8 * regionCount, start);
  store<usize>(REGIONS + 8 * regionCount++, end, 4);
}

export function dropRegionsFrom(address: usize): void {
  while (regionCount > 0 && load<usize>(REGIONS + 8 * (regionCount - 1)) >= address) regionCount--;
}

/** Traps unless the bytes from `first` on lie in the living region that `span` points into. */
export function checkAccess(span: usize, first: usize, bytes: usize): void {
  let start: usize = 1;
  let end = __heap_base;
  for (let low = 0, high = regionCount; low < high; ) {
    const middle = (low + high) >> 1;
    if (load<usize>(REGIONS + 8 * middle) > span) high = middle;
    else {
      start = load<usize>(REGIONS + 8 * middle);
      end = load<usize>(REGIONS + 8 * middle, 4);
      low = middle + 1;
    }
  }
  assert(span <= end && first >= start && first <= end && bytes <= end - first);
}
