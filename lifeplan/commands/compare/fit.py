"""Two groups from a data file: the ratio of their lives, under wear-out."""

import contextlib
import math
from typing import NamedTuple

import numpy as np

from lifeplan.commands.compare.row import CompareRow
from lifeplan.common.fitting import fits
from lifeplan.common.keys.data import read_data
from lifeplan.core import special
from lifeplan.core.arrays import IntArray
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference import model_checks
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.profile_limits import Slope, signed_root
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading
from lifeplan.study.notes import Caution


class Groups(NamedTuple):
    """The two products' lives, as a data file gives them."""

    reading: Reading
    names: list[str]
    rows: list[IntArray]


def groups_of(keys: CompareRow) -> Groups:
    """Read the data file, and split it into the two products."""
    keys.need("by", reason="it names the column that tells the two products apart")
    reading = read_data(keys, ())
    if len(groups := reading.groups or {}) != 2:
        raise InputError(
            f"{reading.name} has {len(groups)} values under {keys.by}, and compare takes two. Keep "
            "the rows of two, or use lifeplan estimate with --by."
        )
    return Groups(reading, list(groups), list(groups.values()))


def joint_fit(keys: CompareRow, groups: Groups) -> Fit:
    """One shape for both. The covariate is 1 for B."""
    sample, name = groups.reading.sample, groups.reading.name
    fits.check_ages(groups.reading)
    for group, rows in zip(groups.names, groups.rows, strict=True):
        if not sample.failed[rows].any():
            raise InputError(
                f"{name}: no item of {group} failed, so its lives cannot be fitted. For a limit "
                "under constant failure rates, use --distribution exponential."
            )
    is_b = np.zeros((1, len(sample.lower)))
    is_b[0, groups.rows[1]] = 1
    try:
        return fits.fitted(
            FAMILIES[keys.distribution],
            sample,
            is_b,
            1.0 if keys.distribution == "exponential" else None,
        )
    except fits.NoFitError as reason:
        # compare has no key for a known shape.
        if reason.hint == fits.GIVE_SHAPE:
            hint = "Use --distribution exponential."
        else:
            hint = reason.hint
        raise InputError(f"{name}: {reason.cause} {hint}") from None


def own_fits(keys: CompareRow, groups: Groups) -> list[Fit | None]:
    """Fit each product apart, with a shape of its own."""
    found: list[Fit | None] = [None, None]
    for place, rows in enumerate(groups.rows):
        with contextlib.suppress(fits.NoFitError):
            found[place] = fits.fitted(
                FAMILIES[keys.distribution], groups.reading.sample.part(rows)
            )
    return found


def fill_fit(row: CompareRow, groups: Groups) -> None:
    """Give the row the ratio of the lives, from a fit of both products."""
    fit, sample = joint_fit(row, groups), groups.reading.sample
    tail = (1 - row.confidence) / (2 if row.alternative == "two-sided" else 1)
    row.ratio, lower, upper = fits.intervals(fit, [Slope(0)], tail, row.limits)[0].exp()
    row.ratio_lower = 0.0 if row.alternative == "less" else lower
    row.ratio_upper = math.inf if row.alternative == "greater" else upper
    z = float(signed_root(fit, Slope(0), 0.0, row.limits)[0])
    p_values = {"greater": special.ndtr(-z), "less": special.ndtr(z)}
    row.p_value = float(p_values.get(row.alternative, 2 * special.ndtr(-abs(z))))
    row.notes += fits.few_failure_notes(sample, len(fit.theta[0]), row.limits)
    if fit.is_sigma_known:
        return
    for name, own in zip(("life_a", "life_b"), own_fits(row, groups), strict=True):
        if own:
            b_life = fits.percentile(fit.lives.family, row.share)
            [life] = fits.intervals(own, [b_life], (1 - row.confidence) / 2, row.limits)
            vars(row).update(zip((name, f"{name}_lower", f"{name}_upper"), life.exp(), strict=True))
    row.shape_p_value = model_checks.shape_p_value(fit.lives.family, sample, groups.rows)
    if row.shape_p_value is None:
        row.notes.append("There are too few failures to check that the two shapes are the same.")
    elif shapes_differ(row):
        row.notes.append(
            Caution(
                "The two shapes differ, so one ratio does not describe them.",
                "Use life_a and life_b.",
            )
        )


def shapes_differ(row: CompareRow) -> bool:
    """Tell whether the data reject one shape for both products."""
    return row.shape_p_value is not None and row.shape_p_value < fits.SIGNIFICANT
