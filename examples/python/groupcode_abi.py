"""The exports of core.wasm on Wasmtime, as docs/abi.md describes them."""

import functools
import struct
from pathlib import Path
from typing import NamedTuple

import numpy as np
import wasmtime

OPTIMAL = 2
FAILURES = {
    -3: "the generators are not independent, or their orders do not multiply to M",
    -7: "the simplex did not converge; please report the group",
}


class Progress(NamedTuple):
    """The best generator so far. `work` is in nominal seconds, and `optimal` says that d meets Rankin's bound."""

    d: float
    work: float
    b: list[int]
    optimal: bool


class Solution(NamedTuple):
    d: float
    x: list[float]
    certificate: dict[int, float]  # the multiplier of each element


@functools.cache
def compiled() -> tuple[wasmtime.Engine, wasmtime.Module]:
    """core.wasm from beside this file, or else from the package that this file is in."""
    here = Path(__file__).resolve().parent
    for path in here / "core.wasm", here.parent.parent / "dist" / "core.wasm":
        if path.exists():
            engine = wasmtime.Engine()
            return engine, wasmtime.Module(engine, path.read_bytes())
    raise FileNotFoundError(f"there is no core.wasm; run `npm run build` in a clone, or copy dist/core.wasm to {here}")


class Core:
    """One instance, for one thread at a time. It holds a current group and a search."""

    def __init__(self) -> None:
        engine, module = compiled()
        self._store = wasmtime.Store(engine)
        self._exports = wasmtime.Instance(self._store, module, []).exports(self._store)
        if "startSearch" not in self._exports or self._call("abiVersion") != 1:
            raise RuntimeError("this core.wasm is of another release; expected ABI 1 with a search")
        self._start = self._call("bufferStart")
        self._size = self._call("bufferSize")
        self._n = self._search_planes = 0

    def set_group(self, n: int, M: int, signs: int, angles: list[list[int]]) -> None:
        """Each generator has an angle for each plane, and then for each sign."""
        self._write(0, np.array(angles, "<f8"))
        self._call("setSignedGroup", n, float(M), signs, len(angles), self._start)
        self._n = n

    def solve(self) -> Solution:
        self._call("solve", 0, 0.0, self._start)
        buffer = self._buffer()
        d, size = struct.unpack_from("<di", buffer)
        x = struct.unpack_from(f"<{self._n}d", buffer, 24)
        entries = struct.iter_unpack("<di4x", buffer[24 + 8 * self._n :][: 16 * size])
        return Solution(d, list(x), {element: multiplier for multiplier, element in entries})

    def encode(self, x: np.ndarray, messages: np.ndarray) -> np.ndarray:
        points = np.empty((len(messages), self._n), "<f8")
        return self._convert("encode", x, messages.astype("<i4"), points)

    def decode(self, x: np.ndarray, points: np.ndarray) -> np.ndarray:
        return self._convert("decode", x, points.astype("<f8", copy=False), np.empty(len(points), "<i4"))

    def start_search(self, n: int, M: int, seed: int) -> None:
        self._call("startSearch", n, float(M), float(seed))
        self._search_planes = n // 2

    def advance_search(self, work: float) -> Progress:
        status = self._call("advanceSearch", float(work), self._start)
        d, done, *b = struct.unpack_from(f"<{2 + self._search_planes}d", self._buffer())
        return Progress(d, done, [int(entry) for entry in b], status == OPTIMAL)

    def _convert(self, export: str, x: np.ndarray, given: np.ndarray, results: np.ndarray) -> np.ndarray:
        """Passes the rows through the buffer, as many at a time as fit after x."""
        given_at = 8 * self._n
        # A row takes a point and a message. An even count keeps the points aligned after the messages.
        most_rows = (self._size - given_at) // (8 * self._n + 4) // 2 * 2
        results_at = given_at + most_rows * given[:1].nbytes
        self._write(0, x.astype("<f8"))
        for first in range(0, len(given), most_rows):
            part = results[first : first + most_rows]
            self._write(given_at, given[first : first + most_rows])
            self._call(export, self._start, len(part), self._start + given_at, self._start + results_at)
            part[:] = np.frombuffer(self._buffer(), part.dtype, part.size, results_at).reshape(part.shape)
        return results

    def _call(self, export: str, *arguments: float) -> int:
        status = self._exports[export](self._store, *arguments)
        if status < 0:
            raise ValueError(FAILURES.get(status, f"{export} returned the status {status}"))
        return status

    def _buffer(self) -> memoryview:
        """Good until the next call, which may move the memory."""
        return memoryview(self._exports["memory"].get_buffer_ptr(self._store, self._size, self._start)).cast("B")

    def _write(self, offset: int, values: np.ndarray) -> None:
        self._buffer()[offset : offset + values.nbytes] = values.tobytes()
