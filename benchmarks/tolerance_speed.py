"""A sweep of exact two-sided tolerance factors, beside the package toleranceinterval.

pip install '.[peers]' && python benchmarks/tolerance_speed.py
"""

import os
import time

import numpy as np
from toleranceinterval.twoside import normal_factor

import lifeplan

os.environ["LIFEPLAN_JOBS"] = "1"  # one core for each
SIZES = range(3, 303)

lifeplan.tolerance(reliability=0.9, confidence=0.9, n=2)  # so that imports are not timed
start = time.perf_counter()
ours = [
    row.k for row in lifeplan.sweep(lifeplan.tolerance, reliability=0.95, confidence=0.95, n=SIZES)
]
middle = time.perf_counter()
theirs = [normal_factor(n, 0.95, 0.95, method="exact") for n in SIZES]
end = time.perf_counter()

np.testing.assert_allclose(ours, np.ravel(theirs), rtol=1e-6)
print(f"lifeplan: {1000 * (middle - start) / len(SIZES):.2f} ms for each factor")
print(f"toleranceinterval takes {(end - middle) / (middle - start):.0f} times as long")
