"""How acceleration is described in sentences and tables."""

import math

import numpy as np

from lifeplan.common.keys.stress import Stressed, causes, log_heat_factor, profile_of, stress_rates
from lifeplan.core.arrays import FloatArray
from lifeplan.inputs.kinds import Share
from lifeplan.inputs.units import unit_named
from lifeplan.output.blocks import Block, Card, Column, Grid, aligned
from lifeplan.output.report import Report
from lifeplan.study.numbers import plain, significant
from lifeplan.study.row import Row, known
from lifeplan.wording import listed


def conditions(row: Stressed) -> str:
    """Describe the test's stresses, as in " at 85 C and 85% humidity"."""
    usage = [f"{plain(row.usage_factor)} times the usage"] if row.usage_factor else []
    return _in_words(row, "test", usage)


def use_conditions(row: Stressed) -> str:
    """Describe the stresses in use, to follow the word "use"."""
    return (" on the mission profile" if row.profile_times else "") + _in_words(row, "use", [])


def _in_words(row: Stressed, side: str, more: list[str]) -> str:
    """Describe the levels in use or on test. A thermal cycle stands for those that it gives."""
    celsius, humidity, stress = (
        own_level(row, side, kind) for kind in ("celsius", "humidity", "stress")
    )
    levels = level_words(celsius, humidity, stress, row.stress_unit) + more
    text = f" at {listed(levels)}" if levels else ""
    if cycle := getattr(row, f"{side}_cycle"):
        how = "" if unit_named(row.unit) == "cycles" else " in thermal cycles"
        return f"{how} between {cycle[0]:.6g} and {cycle[1]:.6g} C{text}"
    return text


def own_level(row: Row, side: str, kind: str) -> float | None:
    """Return a level in use or on test, unless it only stands for a part of a thermal cycle."""
    name = f"{side}_{kind}"
    return None if name in row.implied else getattr(row, name, None)


def level_words(
    celsius: float | None, humidity: float | None, stress: float | None, stress_unit: str | None
) -> list[str]:
    """Describe each level that is given, as in "85 C"."""
    words = [] if celsius is None else [f"{celsius:.6g} C"]
    if humidity is not None:
        words.append(f"{humidity:.6g}% humidity")
    if stress is not None:
        words.append(f"{stress:.6g} {stress_unit}" if stress_unit else f"a stress of {stress:.6g}")
    return words


def assumption(row: Stressed) -> str:
    """A sentence, with a space before it, if there is acceleration."""
    text = " The test causes the same failures as use does, only sooner, by the factor given."
    return "" if row.acceleration == 1 else text


def which_times(row: Stressed) -> str:
    """A sentence, with a space before it, if time on test is not time in use."""
    if row.acceleration == 1:
        return ""
    unit = (row.unit or "").removesuffix("s") if unit_named(row.unit) else "unit of time"
    factor = f"{significant(row.acceleration):g}"
    in_use = f"{factor} {row.unit}" if unit_named(row.unit) else factor
    text = f" One {unit} on test counts as {in_use} in use{each_factor(row)}."
    if getattr(row, "prior_time", 0):
        text += " The prior's time is time in use."
    return text


def each_factor(row: Stressed) -> str:
    """List the separate factors in brackets, if there are several."""
    parts = [f"{significant(value, 4):g} for {cause}" for cause, value in causes(row).items()]
    if len(parts) > 1:
        return f" ({', '.join(parts)})"
    return ""


def with_profile(
    report: Report[Row], blocks: list[Block], in_all: float | None = None
) -> list[Block]:
    """Put the table of any mission profile after the card."""
    cards = [at for at, block in enumerate(blocks) if isinstance(block, Card)]
    if not cards:
        return blocks
    return [
        *blocks[: cards[0] + 1],
        *profile_table(report.rows[0], in_all),
        *blocks[cards[0] + 1 :],
    ]


def profile_table(row: Row, in_all: float | None = None) -> list[Block]:
    """Tabulate what each step of a mission profile contributes, if the row has one.

    `in_all` is the time in use that the profile is stretched to.
    """
    if not isinstance(row, Stressed) or (row.effective_celsius, row.effective_stress) == (
        None,
        None,
    ):
        return []
    levels: dict[str, FloatArray] = {}
    rates, caption = np.ones(1), "The mission profile."
    if row.effective_celsius is not None:
        levels["celsius"], times = profile_of(row, "celsius")
        rates = np.exp(log_heat_factor(row, row.effective_celsius, levels["celsius"]))
        if not row.profile_stress:
            caption += _mean_temperature(row, float(np.average(levels["celsius"], weights=times)))
    if row.effective_stress is not None:
        name = "swing (C)" if row.test_cycle else row.stress_unit or "stress"
        levels[name], times = profile_of(row, "stress")
        rates = rates * stress_rates(row, row.effective_stress, levels[name])
    is_in_shares = not in_all and any(isinstance(time, Share) for time in known(row.profile_times))
    times = times * (in_all or times.sum()) / times.sum()
    figures = {
        "time in use": times,
        "factor": row.acceleration / np.maximum(rates, 1e-200),
        "time on test": times * rates / row.acceleration,
    }
    texts = {name: [significant(v).text for v in values] for name, values in figures.items()}
    if is_in_shares:
        texts = {"share of use": [f"{share:.1%}" for share in times], "factor": texts["factor"]}
    texts["share of ageing"] = [f"{share:.1%}" for share in times * rates / times.sum()]
    stubs = [Column(name, aligned([f"{v:.6g}" for v in values])) for name, values in levels.items()]
    return [Grid(stubs, [Column(name, aligned(cells)) for name, cells in texts.items()], caption)]


def _mean_temperature(row: Stressed, mean: float) -> str:
    short = -math.expm1(log_heat_factor(row, known(row.effective_celsius), mean))
    text = f" At its mean temperature, {mean:.4g} C, a test would be {short:.0%} too short."
    return text if short >= 0.005 else ""
