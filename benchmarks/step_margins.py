"""How far a step can beat the two searches that are not exhaustive.

python -m benchmarks.step_margins [PLANS]
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor

from tests.study.test_steps_cost_no_less import MARGINS, saving

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    plans = int(sys.argv[1]) if sys.argv[1:] else 200
    with ProcessPoolExecutor() as pool:
        for name in MARGINS:
            savings = list(pool.map(saving, [name] * plans, range(plans)))
            beaten = sum(share > 1e-9 for share in savings)
            print(
                f"{name}: {beaten} of {plans} are beaten, by at most {max(savings):.2%}", flush=True
            )
