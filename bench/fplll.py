"""For large.js: fplll's enumeration of the shortest vector in the reduced basis that standard input holds."""

import json
import sys
import time

from fpylll import GSO, Enumeration, IntegerMatrix

request = json.load(sys.stdin)
basis = GSO.Mat(IntegerMatrix.from_matrix([[int(entry) for entry in row] for row in request["basis"]]))
basis.update_gso()
radius = basis.get_r(0, 0) * (1 + 1e-9)
started = time.process_time()
for _ in range(request["repeats"]):
    [(squared_length, _)] = Enumeration(basis).enumerate(0, basis.d, radius, 0)
print(json.dumps({"squaredLength": squared_length, "seconds": time.process_time() - started}))
