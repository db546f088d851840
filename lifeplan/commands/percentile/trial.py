from lifeplan.commands.percentile.typed import Solved
from lifeplan.common.percentile_trial import fitted_tests
from lifeplan.simulation.experiment import Experiment, World


def experiments(solved: Solved, world: World) -> list[Experiment]:
    return [fitted_tests(solved.row, world, [1.0], [solved.row.n])]
