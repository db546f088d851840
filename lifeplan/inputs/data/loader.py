"""Tell the shape of a data file from its header, and read it."""

from collections.abc import Iterable

from lifeplan.declaration import Scenario
from lifeplan.errors import InputError
from lifeplan.inputs.data.columns import Header, same_heading
from lifeplan.inputs.data.lives import read_lives, read_side_by_side
from lifeplan.inputs.data.log import read_log
from lifeplan.inputs.data.reading import LOG, READING_KEYS, ROLES, Reading
from lifeplan.inputs.files import STDIN
from lifeplan.inputs.headings import role_of, words_of
from lifeplan.inputs.tables.sheet import open_sheet


def load_data(keys: Scenario) -> Reading:
    """The file that a scenario names. A sweep reads it once for each way of reading it."""
    options = (keys.data, *(keys.stated.get(name) for name in READING_KEYS))
    log_keys = (keys.n, getattr(keys, "replace_until", None))
    # Only a log depends on n, and standard input cannot be read a second time.
    for memo_key in (options, options + log_keys):
        if memo_key in keys.memo:
            found: Reading | InputError = keys.memo[memo_key]
            break
    else:
        if keys.data == STDIN and keys.memo.setdefault(STDIN, memo_key) != memo_key:
            raise InputError("Standard input can be read only once. For this sweep, name a file.")
        try:
            found = _read(keys)
        except InputError as error:
            found = error
        is_lives = isinstance(found, Reading) and found.shape != LOG
        keys.memo[options if is_lives else memo_key] = found
    if isinstance(found, InputError):
        raise found
    return found


def describe_data(scenarios: Iterable[Scenario]) -> list[str]:
    """How each file was read, said once however many rows came from it."""
    readings = {id(reading): reading for reading in map(load_data, scenarios)}
    return list(dict.fromkeys(reading.describe() for reading in readings.values()))


def _read(keys: Scenario) -> Reading:
    named = {role: name for role in ROLES if (name := keys.stated.get(f"{role}_column"))}
    asked_for = [*named.values(), *keys.stated.get("mode_columns", ())]

    def recognises(heading: str) -> bool:
        return role_of(heading) is not None or any(same_heading(heading, n) for n in asked_for)

    wanted = "its columns, such as hours,status; or name the time column with --time-column"
    header = Header(open_sheet(keys.data, recognises, wanted, keys.sheet), named)
    if _is_log(header, keys):
        if not hasattr(keys, "replace_until"):
            raise header.fault("this is an inspection log. Use lifeplan estimate for it.")
        reading = read_log(header, keys)
    elif _is_side_by_side(header):
        reading = read_side_by_side(header, keys)
    else:
        reading = read_lives(header, keys)
    sample = reading.sample
    if not (sample.lower > 0).any() and not (sample.items and sample.grouped.all()):
        raise InputError(
            f"{header.sheet.name}: no item has any time on test. Check the times and counts."
        )
    return reading._replace(header=tuple(header.sheet.header), name=header.sheet.name)


def _is_log(header: Header, keys: Scenario) -> bool:
    if keys.given("mode_columns"):
        return True
    if "time" in header.named:
        is_inspection = header.having("inspection") or role_of(keys.time_column) == "inspection"
        counts_failures = header.having("failures") and hasattr(keys, "replace_until")
        return keys.n is not None and bool(is_inspection or counts_failures)
    return bool(header.having("inspection"))


def _is_side_by_side(header: Header) -> bool:
    has_failures = ["failures"] in map(words_of, header.sheet.header)
    has_times = header.named or header.having("time", "lower", "upper")
    return has_failures and bool(header.having("censored")) and not has_times
