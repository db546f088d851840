from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.common import stress_view
from lifeplan.common.keys import lives, stress
from lifeplan.core.inference.aged_fleet import AgedFleet
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent, roughly
from lifeplan.study.row import Name, known
from lifeplan.wording import counted


def sentence(report: Report[ForecastRow], row: ForecastRow) -> str:
    """State the forecast in words."""
    items = _items(report, row)
    if row.replacement:
        items += ", with failures replaced"
    if row.asked.duration:
        claim = _how_many(report, row)
    else:
        claim = _when(report, row)
    if row.distribution == "exponential":
        life = "a constant failure rate"
    else:
        life = lives.life_words(row)
    if _has_modes(row):
        life = f"{lives.life_in(row).title} failure modes, each with its own fit"
    if row.failures_by_mode:
        claim += f" The expected failures by mode are {row.failures_by_mode}."
    if row.is_fitted:
        basis = (
            f"The life is fitted to {counted(known(row.failures_seen), 'failure')} ({life}): the "
            "limits allow for chance and for the error in that fit."
        )
    else:
        basis = (
            f"The life is taken as known ({life}): the limits allow for chance, not for an error "
            "in it."
        )
    return f"For {items}, {claim} {basis}{stress_view.which_times(row)}"


def _has_modes(row: ForecastRow) -> bool:
    """Tell whether the forecast is from several fits, so that the pooled one is not its life."""
    return isinstance(row.fleet, AgedFleet) and len(row.fleet.life.modes) > 1


def _items(report: Report[ForecastRow], row: ForecastRow) -> str:
    where = stress_view.conditions(row)
    if row.has_own_items:
        state = "under warranty" if row.warranty else "still running"
        coming = sum(row.shipments or ())
        to_ship = f" and the {coming} still to be shipped" if coming else ""
        return f"the {counted(known(row.at_risk) - coming, 'item')} {state}{where}{to_ship}"
    assert row.n is not None
    if row.data and not where and report.gives(*stress.MODEL_KEYS):
        where = f" in use{stress_view.use_conditions(row)}"
    if row.age:
        return f"{counted(row.n, 'item')} aged {report.with_unit(row, 'age')}{where}"
    return f"{counted(row.n, 'new item')}{where}"


def _how_many(report: Report[ForecastRow], row: ForecastRow) -> str:
    upper, more = known(row.failures_upper), "more " if row.failures_before else ""
    one_sided = assurance_percent((1 + row.confidence) / 2)
    text = (
        f"expect {roughly(known(row.expected_failures))} {more}failures in "
        f"{report.with_calendar(row, 'duration')}: from {row.failures_lower} to {upper} with "
        f"{assurance_percent(row.confidence)} confidence. A stock of {counted(upper, 'spare')} "
        f"covers them with a probability of at least {one_sided}."
    )
    if row.warranty:
        text += f" Only failures up to an age of {report.with_unit(row, 'warranty')} are counted."
    if not row.replacement:
        text += " That leaves out failures of the spares, which a forecast with replacement counts."
    if row.p_at_most is not None:
        enough = assurance_percent(row.p_at_most)
        failures = counted(known(row.failures), "failure") + (" in all" if more else "")
        text += f" The probability of at most {failures} is {enough}."
    return text


def _when(report: Report[ForecastRow], row: ForecastRow) -> str:
    which = f"failure {row.failures}"
    if row.failures_before:
        which += f", counting the {row.failures_before} so far,"
    wait = "about" if not (row.has_own_items or row.age) else "another"
    return (
        f"{which} comes after {wait} {report.with_calendar(row, 'duration')}, the "
        f"median: from {report.text(row, 'duration_lower')} to "
        f"{report.with_unit(row, 'duration_upper')} with {assurance_percent(row.confidence)} "
        "confidence."
    )


def view(report: Report[ForecastRow]) -> list[Block]:
    """Lay out the forecast's results as a card or a table."""
    results = ForecastRow.names("expected_failures", "failures_lower", "failures_upper")
    results += ForecastRow.names("duration", "duration_lower", "duration_upper")
    results += ForecastRow.names("p_at_least", "p_at_most")
    has_modes = _has_modes(report.rows[0])
    details = ForecastRow.names("reliability") + ([] if has_modes else ForecastRow.names("theta"))
    if report.gives("data"):
        details = [*ForecastRow.names("failures_seen", "at_risk"), *details]
    if report.rows[0].is_fitted and not has_modes:
        details += ForecastRow.names("shape", "scale", "sigma", "median")
        details += map(Name, stress.COEFFICIENTS.values())
    if report.gives(*stress.MODEL_KEYS):
        details += stress.FACTORS
    return stress_view.with_profile(report, standard_view(report, results, sentence, None, details))


def assumes(row: ForecastRow) -> str:
    """State what the forecast assumes, for a report."""
    if row.distribution == "exponential":
        kind = "exponential"
    else:
        kind = (
            f"{lives.life_in(row).title} in each mode" if _has_modes(row) else lives.life_words(row)
        )
    source = "fitted to the data" if row.is_fitted else "taken as known"
    return (
        f"Items fail independently, and all run for the whole time. Their lives are {kind}, and "
        "are "
        f"{source}.{stress_view.assumption(row)}"
    )
