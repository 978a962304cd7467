// Checks a code and bins its distances. Both visit every point, which would freeze the page at a large M.
import { spectrum, verify } from "../../dist/portable.js";

const BINS = 100;

self.onmessage = ({ data: code }) => {
  const { distances, counts, nearestNeighbours } = spectrum(code);
  const bins = new Array(BINS).fill(0);
  for (const [index, distance] of distances.entries()) {
    bins[Math.min(BINS - 1, Math.floor((BINS * distance) / 2))] += counts[index];
  }
  const { problems, claim } = verify(code);
  self.postMessage({ bins, nearestNeighbours, problems, claim });
};
