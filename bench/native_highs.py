"""For native.js: the initial vector problem by native HiGHS, with warm-started row generation.

HiGHS gets the dual, max Σλ subject to Aᵀλ ≤ 1, whose basis has one row for each block. A new row of A is then a new
column, and the primal simplex goes on from the last basis. That takes two thirds of the time of adding rows.

Each line of standard input is a request {M, batch, pricing, seconds}, and is answered by a line {distances, seconds}.
"""

import ctypes
import json
import math
import sys
import time
from collections.abc import Callable

import highspy
import numpy as np
from scipy.fft import rfft

TOLERANCE = 1e-9
# Scores in single precision only screen; the rows that pass are measured again.
SCORE_ERROR = 1e-5
OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "presolve": "off",
    "solver": "simplex",
    "simplex_strategy": 4,  # Primal.
    "simplex_primal_edge_weight_strategy": 0,  # Dantzig.
    "simplex_scale_strategy": 0,
    "primal_simplex_bound_perturbation_multiplier": 0.0,
    "primal_feasibility_tolerance": TOLERANCE,
    "dual_feasibility_tolerance": TOLERANCE,
    "small_matrix_value": 1e-12,
}

# From the weights y to Σ y·cos θ for the elements 1…M/2.
Scorer = Callable[[np.ndarray], np.ndarray]


class FourierPricing:
    """The scores are the real part of the transform of the weights, placed at their entries."""

    def __init__(self, M: int) -> None:
        self.signal = np.zeros(M, np.float32)

    def scorer(self, b: np.ndarray) -> Scorer:
        def score(weights: np.ndarray) -> np.ndarray:
            np.add.at(self.signal, b, weights.astype(np.float32))
            scores = np.ascontiguousarray(rfft(self.signal).real[1:])
            self.signal[b] = 0
            return scores

        return score


class ProductPricing:
    """groupcode's own scan by angle addition, as one product of matrices in BLAS."""

    def __init__(self, M: int) -> None:
        self.M = M
        side = math.isqrt(M // 2) + 1
        self.inner = np.arange(1, side + 1)
        self.outer = np.arange(0, M // 2, side)
        self.phasors = np.exp(2j * np.pi / M * np.arange(M)).astype(np.complex64)

    def scorer(self, b: np.ndarray) -> Scorer:
        inner = self.phasors[np.multiply.outer(self.inner, -b) % self.M].view(np.float32).T
        outer = self.phasors[np.multiply.outer(self.outer, b) % self.M]
        return lambda weights: ((outer * weights.astype(np.float32)).view(np.float32) @ inner).ravel()[: self.M // 2]


PRICINGS = {"fft": FourierPricing, "product": ProductPricing}


class Solver:
    """Holds what all generators of one size share."""

    def __init__(self, M: int, blocks: int, pricing: str) -> None:
        self.M = M
        self.blocks = blocks
        self.pricing = PRICINGS[pricing](M)
        self.chords = 4 * np.sin(np.pi / M * np.arange(M)) ** 2
        # More rows save searches and slow the pivots.
        self.wanted = (8 if M >= 2**17 else 3) * blocks + 16
        self.starts = blocks * np.arange(self.wanted, dtype=np.int32)
        self.indices = np.tile(np.arange(blocks, dtype=np.int32), self.wanted)
        self.costs = np.full(self.wanted, -1.0)
        self.zeros = np.zeros(self.wanted)
        self.infinities = np.full(self.wanted, highspy.kHighsInf)
        self.highs = highspy.Highs()
        for name, value in OPTIONS.items():
            if self.highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
                raise ValueError(f"HiGHS refuses {name} = {value}")

    def distance(self, b: np.ndarray) -> float:
        blocks, highs = self.blocks, self.highs
        highs.clearModel()
        highs.addRows(blocks, -self.infinities[:blocks], -self.costs[:blocks], 0, self.starts[:0], [], [])
        score = self.pricing.scorer(b)
        weights, squared_distance = np.full(blocks, 1 / blocks), math.inf
        while len(rows := self.violated_rows(b, score(weights), weights, squared_distance)) > 0:
            prices = self.optimise_with(rows)
            squared_distance = 1 / prices.sum()
            weights = prices * squared_distance
        return math.sqrt(squared_distance)

    def violated_rows(self, b: np.ndarray, scores: np.ndarray, weights: np.ndarray, limit: float) -> np.ndarray:
        floor = 1 - limit / 2 if limit < math.inf else self.first_floor(scores)
        near = np.flatnonzero(scores > floor - SCORE_ERROR)
        if len(near) > 4 * self.wanted:
            last = np.partition(scores[near], -self.wanted)[-self.wanted]
            near = near[scores[near] > last - SCORE_ERROR]
        rows = self.chords[np.multiply.outer(near + 1, b) % self.M]
        squares = rows @ weights
        violated = np.flatnonzero(squares < limit * (1 - 2 * TOLERANCE))
        if len(violated) > self.wanted:
            violated = violated[np.argpartition(squares[violated], self.wanted)[: self.wanted]]
        return rows[violated]

    def first_floor(self, scores: np.ndarray) -> float:
        """A score that enough rows reach, without sorting them all: the least of the peaks of some slices."""
        slices = self.wanted // 2
        if len(scores) < 16 * slices:
            return -1.0
        return float(scores[: len(scores) // slices * slices].reshape(slices, -1).max(axis=1).min())

    def optimise_with(self, rows: np.ndarray) -> np.ndarray:
        count, highs = len(rows), self.highs
        bounds = self.zeros[:count], self.infinities[:count]
        matrix = self.starts[:count], self.indices[: rows.size], rows.ravel()
        highs.addCols(count, self.costs[:count], *bounds, rows.size, *matrix)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {highs.getModelStatus()}")
        return -np.array(highs.getSolution().row_dual)


def keep_freed_memory() -> None:
    """glibc would give each large array back to the system, and faulting it in again would take most of a solve."""
    if sys.platform != "linux":
        return
    trim_threshold, mmap_max = -1, -4
    library = ctypes.CDLL(None)
    library.mallopt(trim_threshold, 2**30)
    library.mallopt(mmap_max, 0)


def answer(M: int, batch: list[list[int]], pricing: str, seconds: float) -> dict[str, object]:
    """The first pass gives the distances, and is not timed."""
    generators = np.array(batch)
    solver = Solver(M, generators.shape[1], pricing)
    distances = [solver.distance(b) for b in generators]
    started, solves = time.process_time(), 0
    while solves == 0 or time.process_time() - started < seconds:
        solves += len([solver.distance(b) for b in generators])
    return {"distances": distances, "seconds": (time.process_time() - started) / solves}


if __name__ == "__main__":
    keep_freed_memory()
    for line in sys.stdin:
        print(json.dumps(answer(**json.loads(line))), flush=True)
