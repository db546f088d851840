"""The likelihood of Weibull and lognormal lives, for many samples at once.

ln(life) = μ + Σ βᵢxᵢ + σZ: Meeker and Escobar, Statistical Methods for Reliability Data, chapters 8
and 17 to 19. The parameters are θ = (τ, μτ, β₁τ, …) with τ = 1/σ. Then each z = θ·u is linear in
them, for u = (ln time, −1, −x₁, …), and the log-likelihood is concave unless lives enter late.
The first axis of every array is the sample.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.distributions.lives import LifeDistribution
from lifeplan.core.inference.life_data import Sample

_MOST_ROWS = 20_000
_MOST_TERMS = 200_000  # that are held in memory at once
# In standard deviations of ln(time). Merging so narrow a bin moves a fit by under 10⁻⁹.
_BIN_WIDTH = 0.002


class Rows(NamedTuple):
    """One kind of observation, for each of many samples."""

    u: FloatArray  # by sample, parameter and row
    items: FloatArray  # by sample and row; 0 pads a short sample

    @classmethod
    def of(cls, log_times: FloatArray, x: FloatArray, count: FloatArray) -> "Rows":
        """Gather samples for fitting.

        `x` has a line for each covariate, which all the samples share.
        """
        samples, rows = log_times.shape
        u = np.empty((samples, 2 + len(x), rows))
        u[:, 0], u[:, 1], u[:, 2:] = log_times, -1.0, -x
        return cls(u, count)

    def take(self, samples: IntArray) -> "Rows":
        if len(self.u) == 1:
            return self
        return Rows(self.u[samples], self.items[samples])


class Derivatives(NamedTuple):
    """The log-likelihood, its gradient, and minus its second derivatives."""

    log_likelihood: FloatArray
    gradient: FloatArray
    information: FloatArray  # minus the Hessian


class Level(NamedTuple):
    """Simulated tests at one level of stress."""

    log_lives: FloatArray  # each run's shortest, in order
    items: int
    log_duration: float | FloatArray
    x: tuple[float, ...] = ()


@dataclass(frozen=True)
class LogLives:
    """Samples as the likelihood takes them. Their log times are measured from `origin`."""

    family: LifeDistribution
    failed: Rows  # at known times
    survived: Rows  # to each time; a life that enters late has a negative count at its entry age
    intervals: tuple[Rows, Rows] | None = None  # the ends; an opening at age 0 has a count of 0
    origin: float = 0.0

    @classmethod
    def of(
        cls, family: LifeDistribution, sample: Sample, x: FloatArray | None = None
    ) -> "LogLives":
        """One sample, with no failure at time 0. `x` has a line for each covariate."""
        if x is None:
            x = np.empty((0, len(sample.lower)))
        ends = np.log(np.where(sample.lower > 0, sample.lower, 1.0))
        closes = np.log(np.where(sample.failed, sample.upper, 1.0))
        origin = float(np.average(closes, weights=sample.count * sample.failed + 1e-300))
        if sample.failures:
            width = _BIN_WIDTH * float(closes[sample.failed].std())
        else:
            width = 0.0

        def rows(chosen: FloatArray, logs: FloatArray, sign: int = 1) -> Rows:
            kept = np.flatnonzero(chosen)
            columns = logs[kept] - origin, x[:, kept], sample.count[kept]
            if len(kept) > _MOST_ROWS:
                y, levels, count = merged_rows(*columns, width)
            else:
                y, levels, count = columns
            return Rows.of(y[None], levels, sign * count[None])

        is_timed = sample.failed & ~sample.grouped
        survived = rows(~is_timed * sample.lower, ends)
        if sample.entry is not None:
            late = rows(sample.entry, np.log(np.where(sample.entry > 0, sample.entry, 1.0)), -1)
            survived = Rows(
                *(np.concatenate(pair, axis=-1) for pair in zip(survived, late, strict=True))
            )
        if sample.grouped.any():
            intervals = _intervals(sample, x, origin)
        else:
            intervals = None
        return cls(family, rows(1.0 * is_timed, ends), survived, intervals, origin)

    @classmethod
    def of_runs(
        cls, family: LifeDistribution, levels: Sequence[Level], origin: float = 0.0
    ) -> "LogLives":
        """Many tests that each stop at a set time. A level's survivors are one row."""
        runs, blocks, ends, survivors = len(levels[0].log_lives), [], [], []
        for log_lives, items, log_duration, x in levels:
            ends.append(np.broadcast_to(log_duration, runs))
            failed = log_lives <= ends[-1][:, None]
            survivors.append(items - failed.sum(axis=1))
            width = int(items - survivors[-1].min())
            y = np.minimum(log_lives[:, :width], ends[-1][:, None])
            blocks.append(Rows.of(y, np.reshape(x, (-1, 1)), 1.0 * failed[:, :width]))
        x_by_level = np.array([level.x for level in levels]).T
        return cls(
            family,
            Rows(*(np.concatenate(parts, axis=-1) for parts in zip(*blocks, strict=True))),
            Rows.of(np.stack(ends, axis=1), x_by_level, 1.0 * np.stack(survivors, axis=1)),
            origin=origin,
        )

    @property
    def failures(self) -> FloatArray:
        if self.intervals:
            in_intervals = self.intervals[1].items.sum(axis=1)
        else:
            in_intervals = 0.0
        return np.asarray(self.failed.items.sum(axis=1) + in_intervals)

    def take(self, samples: IntArray) -> "LogLives":
        """These samples alone. A single sample stands for any number of copies."""
        if len(self.failed.u) == 1:
            return self
        ends = self.intervals and (self.intervals[0].take(samples), self.intervals[1].take(samples))
        failed, survived = self.failed.take(samples), self.survived.take(samples)
        return replace(self, failed=failed, survived=survived, intervals=ends)

    def derivatives(self, theta: FloatArray) -> Derivatives:
        """The log-likelihood of the log times at each sample's θ, with its derivatives."""
        family, tau = self.family, theta[:, 0]
        parts = [_summed(self.failed, *family.log_density(_z(self.failed, theta)))]
        z = _z(self.survived, theta)
        rate, slope = family.hazard_rates(z)
        parts.append(_summed(self.survived, -family.cumulative_hazards(z), -rate, -rate * slope))
        if self.intervals:
            parts += self._in_intervals(theta, *self.intervals)
        value, gradient, information = (np.asarray(sum(part)) for part in zip(*parts, strict=True))
        timed = self.failed.items.sum(axis=1)
        gradient[:, 0] += timed / tau
        information[:, 0, 0] += timed / tau**2
        return Derivatives(value + timed * np.log(tau), gradient, information)

    def log_likelihood(self, theta: FloatArray) -> FloatArray:
        """The log-likelihood alone, of a single sample at many values of θ."""
        blocks = [self.failed, self.survived, *(self.intervals or ())]
        size = max(1, _MOST_TERMS // sum(rows.items.size for rows in blocks))
        parts = np.split(theta, range(size, len(theta), size))
        return np.concatenate([self._log_likelihood(part) for part in parts])

    def _log_likelihood(self, theta: FloatArray) -> FloatArray:
        hazards = self.family.cumulative_hazards
        densities = self.family.log_density(theta @ self.failed.u[0])[0] + np.log(theta[:, :1])
        value = densities @ self.failed.items[0]
        value -= hazards(theta @ self.survived.u[0]) @ self.survived.items[0]
        if self.intervals:
            opens, closes = self.intervals
            across = hazards(theta @ closes.u[0]) - hazards(theta @ opens.u[0]) * (opens.items > 0)
            value += np.log(-np.expm1(-np.maximum(across, 1e-300))) @ closes.items[0]
        return np.asarray(value)

    def _in_intervals(self, theta: FloatArray, opens: Rows, closes: Rows) -> list[Derivatives]:
        """Given that it reached the interval, a failure adds ln(1 − e^(−ΔH))."""
        is_aged = opens.items > 0
        z_open, z_close = np.where(is_aged, _z(opens, theta), 0.0), _z(closes, theta)
        hazards = self.family.cumulative_hazards
        across = np.clip(hazards(z_close) - hazards(z_open) * is_aged, 1e-150, 300)
        odds = (across < 300) / np.expm1(across)
        (h_open, k_open), (h_close, k_close) = map(self.family.hazard_rates, (z_open, z_close))
        change = closes.u * (odds * h_close)[:, None] - opens.u * (odds * h_open * is_aged)[:, None]
        outer = (change * (closes.items * np.exp(across))[:, None]) @ change.transpose(0, 2, 1)
        closing = _summed(
            closes, np.log(-np.expm1(-across)), odds * h_close, odds * h_close * k_close
        )
        return [
            closing._replace(information=closing.information + outer),
            _summed(opens, 0 * odds, -odds * h_open, -odds * h_open * k_open),
        ]


def _z(rows: Rows, theta: FloatArray) -> FloatArray:
    return (theta[:, None, :] @ rows.u)[:, 0]


def _summed(rows: Rows, values: FloatArray, first: FloatArray, second: FloatArray) -> Derivatives:
    """From each row's term and its two derivatives in z."""
    u, count = rows
    gradient = (u @ (count * first)[..., None])[..., 0]
    information = (u * (count * -second)[:, None]) @ u.transpose(0, 2, 1)
    return Derivatives((count * values).sum(axis=1), gradient, information)


def _intervals(sample: Sample, x: FloatArray, origin: float) -> tuple[Rows, Rows]:
    chosen = sample.grouped
    columns = np.vstack((sample.lower[chosen], sample.upper[chosen], x[:, chosen]))
    first, place = distinct_columns(columns)
    count = 1.0 * np.bincount(place, sample.count[chosen])[None]
    lower, upper, levels = columns[:1, first], columns[1:2, first], columns[2:, first]
    opens = np.log(np.where(lower > 0, lower, upper)) - origin
    return Rows.of(opens, levels, count * (lower > 0)), Rows.of(
        np.log(upper) - origin, levels, count
    )


def distinct_columns(table: FloatArray) -> tuple[IntArray, IntArray]:
    """Where each distinct column first stands, and each column's place among those."""
    place: IntArray = np.zeros(table.shape[1], int)
    for line in table:
        values, own = np.unique(line, return_inverse=True)
        if place.any():
            place = np.unique(place * len(values) + own, return_inverse=True)[1]
        else:
            place = own
    first: IntArray = np.full(place.max(initial=-1) + 1, len(place))
    np.minimum.at(first, place, np.arange(len(place)))
    return first, place


def merged_rows(
    y: FloatArray, x: FloatArray, count: FloatArray, width: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each narrow bin of log times becomes two rows that have its mean and its variance."""
    first, place = distinct_columns(np.vstack((np.floor(y / width) if width else y, x)))
    weights, deviations = np.bincount(place, count), y - y[first][place]
    mean = np.bincount(place, count * deviations) / weights
    sd = np.sqrt(np.maximum(np.bincount(place, count * deviations**2) / weights - mean**2, 0))
    nodes = np.concatenate((y[first] + mean - sd, y[first] + mean + sd))
    return nodes, np.tile(x[:, first], 2), np.tile(weights / 2, 2)
