"""What `accept` and `sequential` share: the two products, the risks, and handbook plans."""

import math
from typing import Any, NamedTuple

from lifeplan.common.judging.columns import Decided
from lifeplan.common.judging.verdict import before_the_test
from lifeplan.common.keys import basic, lives
from lifeplan.common.keys.lives import RELIABILITY
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.search.tolerance import misses, tidied
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.kinds import POSITIVE, PROBABILITY, TIME, Choice
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent, risk_percent
from lifeplan.study.row import column, key, known
from lifeplan.wording import capitalised, listed

NO_TIMES = "with no mission_time, these are pass/fail trials"


class TwoRisks(Decided):
    """The keys for a good and a bad product, and for the risk of mistaking each."""

    theta0: float | None = key(
        TIME,
        "the upper test MTBF: a good mean life, which should be accepted",
        "2000",
        label="upper test MTBF: the good mean life",
        defines_test=True,
    )
    theta1: float | None = key(
        TIME,
        "the lower test MTBF: a bad mean life, which should be rejected",
        "1000",
        label="lower test MTBF: the bad mean life",
        defines_test=True,
    )
    alpha: float | None = key(
        PROBABILITY,
        "the producer's risk: the probability of rejecting theta0",
        '"10%"',
        defines_test=True,
    )
    beta: float | None = key(
        PROBABILITY,
        "the consumer's risk: the probability of accepting theta1",
        '"10%"',
        defines_test=True,
    )
    standard: str | None  # each command has its own plans to choose from
    ratio: float | None = key(
        POSITIVE,
        "the discrimination ratio, theta0 / theta1, in place of either",
        "2",
        label="discrimination ratio",
    )
    reliability0: float | None = key(
        RELIABILITY,
        "a good reliability, in place of theta0",
        '"95%"',
        label="the good reliability",
        defines_test=True,
    )
    reliability1: float | None = key(
        RELIABILITY,
        "a bad reliability, in place of theta1",
        '"90%"',
        label="the bad reliability",
        defines_test=True,
    )
    mission_time: float | None = basic.mission_time()
    true_theta: float | None = basic.true_theta("2500")
    true_reliability: float | None = basic.true_reliability('"97%"')
    p_pass: float | None = column(
        "probability that the expected product passes, before the test", "chance"
    )
    expected_time: float | None = column(
        "expected total time on test, or trials, for the expected product", "time"
    )
    true_duration: float | None = column(
        "expected time in the chamber for the expected product", "time"
    )


def standard(names: tuple[str, ...], sample: str) -> Any:
    """Declare the key that chooses one of these handbook plans."""
    return key(Choice(*names), "a MIL-HDBK-781 plan", f'"{sample}"', section="test")


def is_pass_fail(row: TwoRisks) -> bool:
    """Tell whether the products are given as reliabilities with no mission time."""
    return bool(row.given("reliability0", "reliability1")) and not row.mission_time


class Hypotheses(NamedTuple):
    """The good and the bad product as the solvers take them: scales of their lives on test.

    A pass/fail trial is a test of length 1.
    """

    good: float
    bad: float | None
    life: LifeDistribution
    acceleration: float

    def in_use(self, scale: float) -> float:
        """The mean life."""
        return scale * self.acceleration * self.life.mean_per_scale

    def on_test(self, theta: float) -> float:
        """Return the scale on test of a product with this mean life in use."""
        return theta / self.life.mean_per_scale / self.acceleration

    def reliability(self, scale: float, mission_time: float | None) -> float:
        """Return the reliability in use of a product with this scale on test."""
        if not scale:
            return 0.0
        return self.life.reliability(mission_time or 1.0, scale * self.acceleration)

    def true_scale(self, keys: TwoRisks) -> float | None:
        """Return the scale on test of the product that is expected, if one is given."""
        keys.one_of("true_theta", "true_reliability")
        if is_pass_fail(keys):
            keys.refuse("true_theta", reason=f"{NO_TIMES}, which take true_reliability")
        elif keys.true_reliability:
            keys.need("mission_time", reason="true_reliability is for a mission")
        if keys.true_reliability:
            in_use = self.life.scale_for(keys.true_reliability, keys.mission_time or 1.0)
            return in_use / self.acceleration
        return keys.true_theta and self.on_test(keys.true_theta)

    def fill(self, row: TwoRisks) -> None:
        """Give the row both products, in each form that has a meaning here."""
        keys, mission = row.asked, row.mission_time
        if mission or is_pass_fail(keys):
            row.reliability0 = keys.reliability0 or self.reliability(self.good, mission)
            row.reliability1 = keys.reliability1 or (
                self.bad and self.reliability(self.bad, mission)
            )
        if not is_pass_fail(keys):
            row.theta0 = keys.theta0 or tidied(self.in_use(self.good))
            row.theta1 = keys.theta1 or (self.bad and tidied(self.in_use(self.bad)))
            row.ratio = keys.ratio or (row.theta1 and row.theta0 / row.theta1)


def hypotheses_of(
    keys: TwoRisks,
    acceleration: float,
    life: LifeDistribution = EXPONENTIAL,
    standard_ratio: float | None = None,
) -> Hypotheses:
    """Return the good and the bad product. The bad product may be left out, to be solved for."""
    keys.one_of("theta0", "reliability0"), keys.one_of("theta1", "reliability1")
    if is_pass_fail(keys):
        keys.refuse("theta0", "theta1", "ratio", "standard", reason=NO_TIMES)
        if acceleration != 1 or life != EXPONENTIAL:
            raise KeyMixError(f"Acceleration, shape and sigma need times, but {NO_TIMES}.")
    blank = Hypotheses(1.0, None, life, acceleration)
    good, bad = (
        life.scale_for(reliability, keys.mission_time or 1.0) / acceleration
        if reliability
        else theta and blank.on_test(theta)
        for theta, reliability in (
            (keys.theta0, keys.reliability0),
            (keys.theta1, keys.reliability1),
        )
    )
    for ratio, source in ((keys.ratio, "ratio"), (standard_ratio, f"Plan {keys.standard}")):
        if ratio and not (good or bad):
            keys.need("theta1", reason=f"{source} gives only the ratio of the two")
        if ratio and good and bad and not math.isclose(good, ratio * bad):
            raise InputError(
                f"{source} is for theta0 = {ratio:g} * theta1. Leave one of the two out, or choose "
                "your own ratio."
            )
        if ratio:
            good = good or ratio * known(bad)
            bad = bad or good / ratio
    if not good:
        keys.need("reliability0" if keys.reliability1 else "theta0")
    if good == bad:
        raise InputError(
            "theta0 equals theta1, so no test can tell them apart. theta0 is the good mean life "
            "and theta1 the bad one; the reliabilities go likewise."
        )
    return Hypotheses(known(good), bad, life, acceleration)


def check_risks(keys: TwoRisks) -> None:
    """Refuse risks so large that no test is needed."""
    if keys.alpha and keys.beta and keys.alpha + keys.beta >= 1 - 1e-12:
        raise InputError(
            f"alpha and beta sum to {keys.alpha + keys.beta:.10g}, and at 1 or more tossing a coin "
            "does as well as a test. Lower them; power is 1 - beta."
        )


def risk_notes(keys: TwoRisks, alpha: float, beta: float) -> list[str]:
    """Note each true risk that misses its target."""
    missed = [
        words
        for name, words, risk in (
            ("alpha", "producer's risk", alpha),
            ("beta", "consumer's risk", beta),
        )
        if misses(risk, getattr(keys, name))
    ]
    if not missed:
        return []
    return [
        f"The true {listed(missed)} {'miss their targets' if missed[1:] else 'misses its target'}."
    ]


def handbook_notes(keys: TwoRisks) -> list[str]:
    """Say where a standard plan's figures come from."""
    if not keys.standard:
        return []
    return [
        "This plan has not been checked against the pages of MIL-HDBK-781. If a contract cites "
        "the handbook, compare its times and rejection numbers with your edition."
    ]


def truth_sentence(report: Report[TwoRisks], row: TwoRisks, *, varies: bool) -> str:
    """Say, after a space, how the expected product fares. The test's length `varies` or is set."""
    if row.p_pass is None:
        return ""
    text = f" {before_the_test(row)} with a chance of {assurance_percent(row.p_pass)}"
    if not varies:
        return f"{text}."
    if is_pass_fail(row):
        length = f"{report.text(row, 'expected_time')} trials"
    elif row.true_duration:
        length = report.with_unit(row, "true_duration")
    else:
        length = f"{report.with_unit(row, 'expected_time')} in all"
    return f"{text}, and its test takes {length} on average."


def risks_sentence(
    report: Report[TwoRisks],
    row: TwoRisks,
    alpha: float,
    beta: float,
    life: LifeDistribution = EXPONENTIAL,
) -> str:
    """State both risks in words."""
    what = "mean life"
    good = report.text(row, "theta0")
    bad = report.text(row, "theta1")
    if row.given("reliability0", "reliability1"):
        what = "reliability"
        good, bad = report.text(row, "reliability0"), report.text(row, "reliability1")
        if row.mission_time:
            good += f" at {report.with_unit(row, 'mission_time')}"
    risks = (
        f"a {what} of {good} is then rejected with a chance of {risk_percent(alpha)}, and one of "
        f"{bad} accepted with a chance of {risk_percent(beta)}."
    )
    if is_pass_fail(row):
        return capitalised(risks)
    return f"If {lives.premise(life)}, {risks}"


def requirement(report: Report[TwoRisks], row: TwoRisks) -> str:
    """State the good product and the bad one, with any risks that were asked for."""
    if row.given("reliability0", "reliability1"):
        mission = f" at {report.with_unit(row, 'mission_time')}" if row.mission_time else ""
        good = f"a reliability of {report.text(row, 'reliability0')}{mission}"
        bad = f"a reliability of {report.text(row, 'reliability1')}{mission}"
    else:
        good = f"a mean life (MTBF) of {report.with_unit(row, 'theta0')}"
        bad = f"a mean life of {report.with_unit(row, 'theta1')}"
    text = f"A product with {good} is to be accepted, and one with {bad} rejected."
    if row.standard and row.alpha and row.beta:
        text += (
            f" The nominal risks of plan {row.standard} are {risk_percent(row.alpha)} for the "
            f"producer and {risk_percent(row.beta)} for the consumer. Its true risks follow."
        )
    elif row.alpha and row.beta:
        text += (
            f" The producer's risk is to be {risk_percent(row.alpha)} at most, and the consumer's "
            f"{risk_percent(row.beta)}."
        )
    return text
