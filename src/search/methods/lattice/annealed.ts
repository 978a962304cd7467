// Anneals frames, and solves only the best one of each run. It takes any order, and lattices up to the Leech lattice.
import { randomInteger } from "../../../base/random.js";
import { annealFrame } from "../../../wasm/walks.js";
import { enumerationSeconds } from "../walk-plan.js";
import { densestLattice } from "./dense-lattices.js";
import { drawFrame, type FrameSearch, frameNorm, offerFrame, type Torus } from "./frames.js";

/** The noise at the first step and the last, in sides of a cube as large as the lattice's cell. */
const NOISE = [0.14, 0.05];
/** A run lasts as long as so many solves, if the task is long enough. */
const SOLVES_PER_RUN = 4;
const LEAST_RUN_SECONDS = 0.01;
/** So many runs of a task may come to nothing without counting. */
const SPARE_RUNS = 8;

export function annealedFrames({ planes, orders, cyclic }: Torus): FrameSearch {
  const lattice = densestLattice(planes);
  const [least, most] = orders;
  const norm = frameNorm(lattice, least);
  const cellSide = Math.sqrt(frameNorm(lattice, 1));
  const noise: [number, number] = [NOISE[0] * cellSide, NOISE[1] * cellSide];
  // One step changes the order by about this much, and more points than that only cost distance.
  const aimedOrder = Math.min((least + most) / 2, least * (1 + (0.3 * cellSide) / Math.sqrt(norm)));
  const stepSeconds = 1e-9 * (100 + 6 * planes * planes);
  const runSeconds = LEAST_RUN_SECONDS + SOLVES_PER_RUN * enumerationSeconds(planes);

  return (seconds, task) => {
    const runs = Math.ceil(seconds / runSeconds);
    const steps = Math.ceil(Math.max(LEAST_RUN_SECONDS, seconds / runs) / stepSeconds);
    let offered = 0;
    for (let run = 0; offered < runs && run < runs + SPARE_RUNS; run++) {
      const frame = drawFrame(lattice, norm, task.random);
      const seed = randomInteger(task.random, 0, 2 ** 48);
      const start = { factor: lattice.factor, frame, norm, orders, aimedOrder, cyclic, noise, seed };
      const annealed = annealFrame(task.core, start, steps, task.checkStop);
      if (!annealed) continue;
      offerFrame(task, annealed.M, annealed.generators);
      offered++;
    }
    return offered > 0;
  };
}
