"""Files with a row for each life: its time, or the interval in which it ended."""

import numpy as np

from lifeplan.core.arrays import Floats, Wholes
from lifeplan.core.sample import NO_MODE, Sample
from lifeplan.declaration import Scenario
from lifeplan.inputs.data import status
from lifeplan.inputs.data.columns import STATUS_ROLES, Columns, Header
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.data.status import Fate
from lifeplan.inputs.headings import words_of


def read_lives(header: Header, keys: Scenario) -> Reading:
    ends = _time_columns(header)
    state = header.find("status", *STATUS_ROLES)
    if state is None:
        state = header.find("status", "category")
    count, mode = header.find("count"), header.find("mode")
    used = dict(zip(ends, ("time",) if len(ends) == 1 else ("lower", "upper"), strict=True))
    for place, role in ((state, "status"), (count, "count"), (mode, "mode")):
        if place in used:
            raise header.fault(f"{header.shown([place])} cannot be both {used[place]} and {role}.")
        if place is not None:
            used[place] = role
    _refuse_unused_evidence(header, used)

    numeric = [place for place, role in used.items() if role not in ("status", "mode")]
    columns = Columns(header.sheet, numeric, list(used), keys.decimal)
    stated = status.stated_fates(keys.failed_code, keys.censored_code)
    fates: Wholes | None = None
    if state is not None:
        fates, told = status.read_status(columns, state, stated)
        used[state] = f"status ({told})"
    elif mode is not None and len(ends) == 1:
        fates = status.fates_from_modes(columns, mode, stated)

    if len(ends) == 1:
        lower, upper = _from_times(columns, ends[0], fates)
    else:
        lower, upper = _from_intervals(columns, ends[0], ends[1], fates)
    counts = np.ones(len(lower)) if count is None else _counts(columns, header, count)
    modes, names = (
        (np.full(len(lower), NO_MODE), ())
        if mode is None
        else status.read_modes(columns, mode, np.isfinite(upper))
    )
    kept = counts > 0
    sample = Sample(lower[kept], upper[kept], counts[kept], modes[kept], names)
    return Reading(sample, "lifetimes" if len(ends) == 1 else "intervals", used, sample.items)


def read_side_by_side(header: Header, keys: Scenario) -> Reading:
    """`reliability`'s FR and FNRN layouts: failure times in one column, survivors' in another."""
    heads = [" ".join(words_of(heading)) for heading in header.sheet.header]
    sides = {"failure": heads.index("failures"), "survivor": header.having("censored")[0]}
    numbers = {
        side: place + 1
        for side, place in sides.items()
        if heads[place + 1 : place + 2] == [f"number of {heads[place]}"]
    }
    columns = Columns(header.sheet, [*sides.values(), *numbers.values()], [], keys.decimal)
    times: list[Floats] = []
    counts: list[Floats] = []
    for side, place in sides.items():
        found = columns.times(place, may_be_open=True)
        filled = ~np.isnan(found)
        number: Floats = np.ones(len(found))
        if side in numbers:
            number = columns.counts(numbers[side], may_be_open=True)
            mend = "does not go with the time beside it. Fill in both, or neither."
            columns.refuse(np.isnan(number) == filled, numbers[side], mend)
        times.append(found[filled & (number > 0)])
        counts.append(number[filled & (number > 0)])
    lower = np.concatenate(times)
    upper = np.concatenate((times[0], np.full(len(times[1]), np.inf)))
    sample = Sample(lower, upper, np.concatenate(counts), np.full(len(lower), NO_MODE))
    used = {place: f"{side} times" for side, place in sides.items()}
    used |= {place: f"{side} counts" for side, place in numbers.items()}
    return Reading(sample, "lifetimes", used, sample.items)


def _time_columns(header: Header) -> list[int]:
    if (named := header.named.get("time")) is not None:
        return [named]
    lower, upper = header.find("lower"), header.find("upper")
    if lower is not None and upper is not None:
        if header.having("time") and not {"lower", "upper"} & set(header.named):
            raise header.fault(
                f"the times could be in {header.shown(header.having('time'))}, or between "
                f"{header.shown([lower, upper])}. Say which with --time-column or --lower-column."
            )
        return [lower, upper]
    time = header.find("time")
    if time is None and upper is not None and "time" in words_of(header.sheet.header[upper]):
        time = upper  # Weibull++ calls it "State End Time"
    if time is None:
        raise header.fault(
            f"none of {header.shown(range(len(header.roles)))} is known as the time. Name it with "
            "--time-column, or with --lower-column and --upper-column."
        )
    return [time]


def _refuse_unused_evidence(header: Header, used: dict[int, str]) -> None:
    """Passing over a column of survivors or counts would give a wrong answer in silence."""
    if (counted := header.having("failures")) and not {"status", "count"} & set(header.named):
        raise header.fault(
            f"{header.shown(counted)} could count failures at these times, or at inspections. For "
            "times, name it with --count-column or --status-column. For an inspection log, head "
            'the times "inspection" and give --n.'
        )
    if "status" in header.named or {"status", "upper"} & set(used.values()):
        return
    for place in range(len(header.roles)):
        cells = [row[place] for row in header.sheet.preview if place < len(row)]
        if place not in used and status.looks_like_status(cells):
            raise header.fault(
                f"column {place + 1} ({header.shown([place])}) looks like a status. Name it with "
                "--status-column, or pass over it with --status-column none."
            )


def _counts(columns: Columns, header: Header, place: int) -> Floats:
    counts = columns.counts(place)
    vague = words_of(header.sheet.header[place]) in (
        ["n"],
        ["number"],
        ["num"],
        ["items"],
        ["units"],
    )
    numbered = len(counts) > 2 and (np.diff(counts) == 1).all()
    if vague and numbered and "count" not in header.named:
        raise header.fault(
            f"{header.shown([place])} could count the items or only number the rows. Name it "
            "with --count-column, or pass over it with --count-column none."
        )
    return counts


def _from_times(columns: Columns, place: int, fates: Wholes | None) -> tuple[Floats, Floats]:
    times = columns.times(place)
    if fates is None:
        return times, times
    columns.refuse((fates == Fate.LEFT) & (times == 0), place, "leaves no time to fail in.")
    survived = (fates == Fate.SUSPENDED) | (fates == Fate.RIGHT)
    return np.where(fates == Fate.LEFT, 0.0, times), np.where(survived, np.inf, times)


def _from_intervals(
    columns: Columns, start: int, end: int, fates: Wholes | None
) -> tuple[Floats, Floats]:
    lower, upper = columns.times(start, may_be_open=True), columns.times(end, may_be_open=True)
    endless = np.array(
        [cell.lower().lstrip("+") in ("inf", "infinity", "∞") for cell in columns.cells[start]]
    )
    columns.refuse(endless, start, "cannot be the lower end. Swap the two ends.")
    columns.refuse(np.isnan(lower) & np.isnan(upper), start, "has no upper end either. Give one.")
    columns.refuse(upper < lower, end, "is below the lower end. Swap them, or correct one.")
    if fates is not None:
        left, suspended = fates == Fate.LEFT, fates == Fate.SUSPENDED
        mend = "is open, but the status is a failure. Give the end, or mark the row S."
        columns.refuse((fates == Fate.FAILED) & np.isnan(upper), end, mend)
        if words_of(columns.sheet.header[end])[:2] == ["state", "end"]:
            lower = np.where(suspended, np.fmax(lower, upper), lower)
        columns.refuse(
            suspended & (upper > lower),
            end,
            "is later than the start for an item that did not fail. Leave it empty; or, if the "
            "two are when the item went on and off test, give their difference as a time column.",
        )
        survived = suspended | (fates == Fate.RIGHT)
        lower, upper = (
            np.where(left, 0.0, np.where(survived, np.fmin(lower, upper), lower)),
            np.where(survived, np.nan, np.where(left, np.fmax(lower, upper), upper)),
        )
    return np.nan_to_num(lower, nan=0.0), np.where(np.isnan(upper), np.inf, upper)
