import math

from lifeplan.commands.accelerated.law import Law
from lifeplan.commands.accelerated.typed import Solved
from lifeplan.commands.accelerated.view import plan_of
from lifeplan.common.percentile_trial import fitted_tests
from lifeplan.simulation.experiment import Experiment, World


def experiments(solved: Solved, world: World) -> list[Experiment]:
    law, (levels, items) = Law.of(solved.row), plan_of(solved.row)
    factors = [math.exp(law.log_factor(level)) for level in levels]
    return [fitted_tests(solved.row, world, factors, items)]
