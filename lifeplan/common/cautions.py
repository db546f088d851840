"""Notes that several commands give."""

from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.search.tolerance import misses, tidied
from lifeplan.inputs.units import hours_in
from lifeplan.study.notes import Caution, ForRecords
from lifeplan.study.numbers import rounded_up
from lifeplan.study.row import Row


def short_test_notes(
    row: Row,
    mission_time: float | None,
    longest: float | None,
    life: LifeDistribution = EXPONENTIAL,
) -> list[str]:
    """Note that the test cannot see wear-out. `longest` is the most that an item runs on test."""
    needed = mission_time and mission_time / getattr(row, "acceleration", 1.0)
    if not (needed and longest and misses(needed, longest)):
        return []
    unseen = "wear-out" if life == EXPONENTIAL else "any wear-out that the known lives leave out"
    duration = " ".join(filter(None, (rounded_up(tidied(needed, 12)).text, row.unit)))
    note = (
        f"No item reaches the mission's age, so this test cannot see {unseen}. That takes a "
        f"duration of {duration}."
    )
    # Ageing by Q10 is for products that decay with age, which is what such a test would miss.
    return [Caution(note) if getattr(row, "q10", None) else note]


def fit_notes(unit: str | None, *, is_shown: bool = True) -> list[str]:
    """Note that FIT is not per hour, where the unit is not a time."""
    if not unit or hours_in(unit):
        return []
    note = f"FIT is per 10^9 {unit} here, not per 10^9 hours."
    return [note if is_shown else ForRecords(note)]
