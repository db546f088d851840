import numpy as np

from lifeplan.commands.tolerance import plans
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.core import special
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Proportion
from lifeplan.study.row import known


def experiments(row: ToleranceRow, _population: Population) -> list[Experiment]:
    """Draw samples, set their limits, and count how often those hold the share and pass."""
    n = row.values_seen if row.tolerance_lower or row.tolerance_upper else row.n
    if not (row.reliability and n):
        return []
    product = plans.product_of(row)

    def limits_of(values: FloatArray, sigma: float) -> tuple[FloatArray, FloatArray]:
        if row.rank:
            values = np.sort(values)
            return values[:, row.rank - 1], values[:, -row.rank]
        reach = known(row.k) * (sigma if row.sigma else values.std(axis=1, ddof=1))
        return values.mean(axis=1) - reach, values.mean(axis=1) + reach

    def run(rig: Rig) -> dict[str, BoolArray]:
        values = rig.random.standard_normal((rig.runs, n))
        lower, upper = limits_of(values, 1.0)
        outside = special.ndtr(lower) + (special.ndtr(-upper) if row.ends == 2 else 0)
        series = {"holds": outside <= 1 - known(row.reliability)}
        if product:
            lower, upper = limits_of(values, product.sigma_ratio)
            series["passes"] = (lower >= product.lower) & (upper <= product.upper)
        return series

    claims = [Claim(row.name("actual_confidence"), "holds", Proportion())]
    if product:
        claims.append(Claim(row.name("actual_p_pass"), "passes", Proportion()))
    return [Experiment(None, n, run, claims, of_trials=True)]
