"""The column headings that engineers and their programs use, and what each one means."""

import re
import unicodedata

_UNITS = {
    *("h", "hr", "hrs", "hour", "hours", "min", "mins", "minutes", "s", "sec", "secs", "seconds"),
    *("d", "day", "days", "week", "weeks", "month", "months", "year", "years", "yrs"),
    *("cycle", "cycles", "kilocycles", "kcycles", "megacycles", "revolutions", "revs"),
    *("operations", "mi", "miles", "km", "kilometers", "kilometres"),
}
_TIME_WORDS = (_UNITS - {"s", "d", "min", "sec", "mi"}) | {
    *("time", "times", "life", "lifetime", "lifetimes", "age", "duration", "runtime", "uptime"),
    *("ttf", "tbf", "mileage", "odometer", "usage"),
}
_NAMES = {
    "time": "t, x, time to f or s, time failed",
    "lower": "lower, start, from, left, begin, xl, lo, low, lower bound, lower limit, lower end, "
    "interval start, last inspected, last inspection, last ok, last good",
    "upper": "upper, end, to, right, stop, xr, hi, high, upper bound, upper limit, upper end, "
    "interval end, state end, first failed, found failed",
    "inspection": "inspection, inspected, inspected at, readout, read out, checked at",
    "failures": "failures, number of failures, no of failures, failure count, new failures, "
    "number failed, failures found, total failures, total",
    "count": "count, counts, quantity, qty, n, number, num, freq, frequency, units, items, "
    "number in state, number in group, number of items, number of units, no of items, no of units",
    "mode": "mode, modes, failure mode, cause, failure cause, cause of failure, mechanism, "
    "failure mechanism, failure type, failure code",
    # The five kinds of status column differ in what a 1 means.
    "status": "status, state, state f or s, f or s, f s, fs, failure status, event type, condition",
    "failed": "failed, fail, failure, event, is failed, has failed, failure indicator, "
    "event observed, observed, broken, dead",
    "censored": "censored, is censored, right censored, suspended, is suspended, suspension, "
    "suspensions, survived, running",
    "censor": "censor, cens, censoring, censoring indicator, censor code, censoring code",
    "c": "c",
    # Often a status, but as often something else.
    "category": "category, type, result, outcome",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split(", ")}
_REMARK_WORDS = {
    *("serial", "sn", "id", "ref", "reference", "index", "row", "unnamed", "no", "nr", "name"),
    *("remark", "remarks", "comment", "comments", "note", "notes", "description", "info", "extra"),
    *("operator", "technician", "inspector", "engineer", "owner", "author", "by", "initials"),
    *("date", "timestamp", "stamp", "site", "location", "lab", "rig", "chamber", "project"),
    *("part", "product", "model", "batch", "lot", "supplier", "customer", "revision"),
}


def words_of(heading: str) -> list[str]:
    """In lower case, without what is in brackets, which is usually a unit."""
    text = unicodedata.normalize("NFKC", heading[:200])
    bare = re.sub(r"\([^)]*\)|\[[^\]]*\]", " ", text)
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", bare).lower())


def role_of(heading: str) -> str | None:
    words = words_of(heading)
    # "Start time", "start_h" and "start in hours" are all "start".
    short = [word for word in words if word not in _UNITS and word not in ("time", "times", "in")]
    if role := _ROLES.get(" ".join(words)):
        return role
    role = _ROLES.get(" ".join(short))
    if role in ("lower", "upper", "inspection"):
        return role
    if _TIME_WORDS.intersection(words) and {"date", "stamp"}.isdisjoint(words) and len(words) < 6:
        return "time"
    return None


def is_remark(heading: str) -> bool:
    """Whether a column is plainly for people: a serial number, a date, a comment."""
    words = words_of(heading)
    return not words or words == ["s", "n"] or not _REMARK_WORDS.isdisjoint(words)
