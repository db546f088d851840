import numpy as np
import pytest

from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.survival_curve import observed_survival


def sample(lower, upper):
    return Sample(
        np.array(lower, float),
        np.array(upper, float),
        np.ones(len(lower)),
        np.zeros(len(lower), int),
    )


def test_kaplan_meier_by_hand():
    times, survival = observed_survival(sample([1, 2, 3, 4], [1, np.inf, 3, np.inf]))
    assert (list(times), list(survival)) == ([1, 2, 3, 4], [3 / 4, 3 / 4, 3 / 8, 3 / 8])


def test_intervals_give_the_life_table():
    _, survival = observed_survival(sample([0, 1, 1, 2], [1, np.inf, 2, np.inf]))
    assert survival == pytest.approx([1, 3 / 4, 3 / 8])
