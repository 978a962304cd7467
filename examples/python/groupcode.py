"""Group codes on core.wasm, with no Node. A code is a dict with the fields of a code file."""

import json
import math
import numbers
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count, repeat
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from groupcode_abi import Core, Progress

__all__ = ["Code", "Progress", "decode", "encode", "load", "save", "search", "solve"]

Code = dict[str, Any]

MOST_DIMENSIONS = 256
MOST_POINTS = 2**26
MOST_GENERATORS = 26
# The work between two looks at the clock, in nominal seconds.
SLICE = 0.02

_this_thread = threading.local()


def search(
    n: int,
    M: int,
    seconds: float,
    *,
    seed: int = 0,
    threads: int = 1,
    nominal: bool = False,
    on_progress: Callable[[Progress], bool | None] | None = None,
) -> Code:
    """Finds a cyclic code. The threads search from the seeds seed, seed + 1, …

    With `nominal`, the seconds are the core's count of its work, and the result is the same on any machine.
    `on_progress` gets the best so far after each slice, and ends the search by returning a true value.
    """
    n, M = _checked_size(n, M)
    threads = _integer("threads", threads, 1, 1024)
    seed = _integer("seed", seed, 0, 2**53 - threads)
    if not 0 <= seconds < math.inf:
        raise ValueError(f"seconds is {seconds!r}; expected a finite number, 0 or more")
    cores = [Core() for _ in range(threads)]
    for index, core in enumerate(cores):
        core.start_search(n, M, seed + index)

    deadline = time.monotonic() + seconds
    # Wasmtime releases the interpreter's lock during a call, so the threads do run side by side.
    with ThreadPoolExecutor(threads) as pool:
        for slices in count(1):
            work = min(slices * SLICE, seconds) if nominal else slices * SLICE
            best = max(pool.map(Core.advance_search, cores, repeat(work)), key=lambda progress: progress.d)
            is_stopped = on_progress is not None and on_progress(best._replace(work=work))
            is_spent = work >= seconds if nominal else time.monotonic() >= deadline
            if is_stopped or is_spent or best.optimal:
                return solve(M, best.b, n=n)


def solve(M: int, generators: ArrayLike, *, n: int | None = None, signs: int | None = None) -> Code:
    """The best code of one group: that of one generator b, or of independent rows.

    The last `signs` entries of a row are 0 or M/2, and act on one coordinate each. Otherwise an odd n must be given.
    """
    rows = np.atleast_2d(np.array(generators, object)).tolist()
    if n is None:
        n = 2 * len(rows[0]) - (0 if signs is None else _integer("signs", signs, 0, len(rows[0])))
    group = _plainest(_checked_group({"n": n, "M": M, "signs": signs, "generators": rows}))
    d, x, multipliers = _core_for(group).solve()
    orders = _orders(group)
    certificate = [
        {"element": [int(exponent) for exponent in np.unravel_index(element, orders, "F")], "multiplier": multiplier}
        for element, multiplier in sorted(multipliers.items())
    ]
    return {**group, "x": x, "d": d, "certificate": certificate, "optimal": _meets_rankin(group["n"], group["M"], d)}


def encode(code: Code, messages: ArrayLike) -> np.ndarray:
    """The points of messages from 0 to M − 1, along a new last axis of length n."""
    group, x = _checked_code(code)
    messages = np.asarray(messages)
    if messages.size > 0 and messages.dtype.kind not in "iu":
        raise ValueError(f"the messages are of type {messages.dtype}; expected integers")
    strays = messages[(messages < 0) | (messages >= group["M"])]
    if strays.size > 0:
        raise ValueError(f"a message is {strays[0]}; expected an integer from 0 to {group['M'] - 1}")
    return _core_for(group).encode(x, messages.ravel()).reshape(*messages.shape, len(x))


def decode(code: Code, points: ArrayLike) -> np.ndarray:
    """The message of the code point nearest to each point. The last axis holds n reals, or n/2 complex numbers."""
    group, x = _checked_code(code)
    points = np.asarray(points)
    points = np.ascontiguousarray(points, complex if np.iscomplexobj(points) else float).view(float)
    if points.shape[-1] != len(x):
        raise ValueError(f"a point has {points.shape[-1]} real coordinates; expected n = {len(x)}")
    if not np.isfinite(points).all():
        raise ValueError("a point has a coordinate that is not finite")
    return _core_for(group).decode(x, points.reshape(-1, len(x))).astype(np.int64).reshape(points.shape[:-1])


def load(path: str | Path) -> Code:
    """Reads a file of one code, and checks what its use needs. Its claims are for `groupcode verify` to check."""
    try:
        code = json.loads(Path(path).read_bytes())
        _core_for(_checked_code(code)[0])
    except ValueError as error:
        raise ValueError(f"{path} is not one usable code: {error}") from None
    return code


def save(code: Code, path: str | Path) -> None:
    Path(path).write_text(json.dumps(code) + "\n")


def _core_for(group: Code) -> Core:
    if not hasattr(_this_thread, "core"):
        _this_thread.core = Core()
    _this_thread.core.set_group(group["n"], group["M"], group.get("signs", group["n"] % 2), _angles(group))
    return _this_thread.core


def _angles(group: Code) -> list[list[int]]:
    """The generators, with an entry for the sign that `mu` stands for."""
    implied = {None: [], 1: [0], -1: [group["M"] // 2]}[group.get("mu")]
    return [row + implied for row in group["generators"]]


def _orders(group: Code) -> list[int]:
    return [group["M"] // math.gcd(group["M"], *row) for row in _angles(group)]


def _plainest(group: Code) -> Code:
    """A group is written as groupcode/1 wherever that can name it."""
    n = group["n"]
    if group.get("signs") != n % 2:
        return group
    plain = _checked_group({"n": n, "M": group["M"], "generators": [row[: n // 2] for row in group["generators"]]})
    return plain if _angles(plain) == _angles(group) else group


def _meets_rankin(n: int, M: int, d: float) -> bool:
    return d >= math.sqrt(2 if M > n + 1 else 2 * M / (M - 1)) * (1 - 1e-10)


def _integer(name: str, value: Any, least: float = -math.inf, most: float = math.inf) -> int:
    """Wasmtime wraps an integer that is too large for its parameter, so each range is checked here."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise ValueError(f"{name} is {value!r}; expected an integer")
    if not least <= value <= most:
        raise ValueError(f"{name} is {value}; expected an integer from {least} to {most}")
    return int(value)


def _checked_size(n: Any, M: Any) -> tuple[int, int]:
    return _integer("n", n, 2, MOST_DIMENSIONS), _integer("M", M, 2, MOST_POINTS)


def _checked_group(fields: Code) -> Code:
    """The fields of a code file that name its group, with the entries reduced mod M."""
    n, M = _checked_size(fields.get("n"), fields.get("M"))
    signs = None if fields.get("signs") is None else _integer("signs", fields["signs"], 0, n)
    if signs is not None and (n - signs) % 2:
        raise ValueError(f"signs is {signs}; expected it to leave an even number of the n = {n} coordinates")
    entries = n // 2 if signs is None else (n + signs) // 2
    rows = fields.get("generators")
    if not isinstance(rows, list) or not 1 <= len(rows) <= MOST_GENERATORS:
        raise ValueError(f"generators is {rows!r}; expected from 1 to {MOST_GENERATORS} rows")
    for row in rows:
        if not isinstance(row, list) or len(row) != entries:
            raise ValueError(f"a generator is {row!r}; expected {entries} integers, for n = {n}")
    generators = [[_integer("an entry of a generator", entry) % M for entry in row] for row in rows]
    if signs is None:
        mu = {"mu": 1 if M % 2 else -1} if n % 2 else {}
        return {"format": "groupcode/1", "n": n, "M": M, "generators": generators, **mu}
    for row in generators:
        if any(2 * entry % M for entry in row[entries - signs :]):
            raise ValueError(f"a generator is {row}; expected its last {signs} entries to be 0 or M/2")
    return {"format": "groupcode/2", "n": n, "M": M, "signs": signs, "generators": generators}


def _checked_code(code: Any) -> tuple[Code, np.ndarray]:
    if not isinstance(code, dict):
        raise ValueError(f"the code is a {type(code).__name__}; expected the fields of a code file")
    group = _checked_group(code)
    if code.get("format") != group["format"]:
        raise ValueError(f"format is {code.get('format')!r}; expected groupcode/1, or groupcode/2 with signs")
    if "mu" in group and code.get("mu") != group["mu"]:
        raise ValueError(f"mu is {code.get('mu')!r}; expected {group['mu']}")
    x = np.array(code.get("x"))
    if x.dtype.kind not in "if" or x.shape != (group["n"],) or not abs(np.linalg.norm(x) - 1) < 1e-9:
        raise ValueError(f"x is {code.get('x')!r}; expected {group['n']} numbers that make a vector of length 1")
    return group, x
