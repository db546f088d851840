"""Judge every reading that a sheet leaves open. If they agree that is the verdict; if not, ask."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from lifeplan.common.judging.columns import Judged
from lifeplan.common.keys.data import reading_notes, reading_options
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reading import Reading
from lifeplan.study.notes import Caution, SheetRemark
from lifeplan.study.row import Name, known
from lifeplan.wording import counted, listed

if TYPE_CHECKING:
    from lifeplan.inputs.data.ambiguity.rivals import Readings, Rival
    from lifeplan.inputs.data.reader import Question

_Row = TypeVar("_Row", bound=Judged)
_MOST_QUOTED, _LONGEST_QUOTE = 5, 120
_FEW_OFFERS = 5
# The decisions of a test for a least life that stand, whatever the sheet may be leaving out.
_STAND_DESPITE = {"failures": {"reject"}, "lost time": {"reject", "continue"}, "anything": set()}


class WrongLayoutError(InputError):
    """This reading cannot be of the test that was planned, so it is none of the open ones."""


class Verdict(NamedTuple):
    """A judged copy of the row. One reading has two if they depend on when its failures came."""

    row: Judged
    keys: Mapping[str, Any] = {}  # that choose between those two
    meaning: str = ""
    cause: str = ""
    is_extreme: bool = False  # so that it tests the verdict, but does not give its figures


class _Candidate(NamedTuple):
    rival: "Rival"
    verdict: Verdict

    @property
    def row(self) -> Judged:
        return self.verdict.row

    @property
    def keys(self) -> dict[str, Any]:
        return {**self.rival.keys, **self.verdict.keys}

    @property
    def meanings(self) -> tuple[str, ...]:
        return tuple(filter(None, (*self.rival.meanings, self.verdict.meaning)))


def open_readings(row: Judged, **settings: Any) -> tuple["Readings", Options]:
    """Every way to read the row's data. `settings` say what kind of test the plan is for."""
    from lifeplan.inputs.data.loader import load_readings

    offered = [Name("unit")]
    if settings.get("n") is None:
        offered.append(Name("n"))
    options = reading_options(row.asked, offered, decides=True, **settings)
    return load_readings(known(row.data), options, row.memo), options


def judge_sheet(
    row: _Row,
    verdicts_on: Callable[[_Row, Reading], list[Verdict]],
    *,
    is_for_least_life: bool,
    **settings: Any,
) -> None:
    """Give the row its verdict. `verdicts_on` judges one reading, on a copy of the row.

    In a test that `is_for_least_life`, more failures or less time can only do harm.
    """
    readings, options = open_readings(row, **settings)
    candidates = _candidates(row, readings, verdicts_on)
    chosen = _for_the_figures(candidates)
    unsettled = [
        question
        for question in readings.unread
        if not (is_for_least_life and chosen.row.decision in _STAND_DESPITE[known(question.unread)])
    ]
    if unsettled or chosen.rival.unknowns or not _agree(candidates):
        raise InputError(_question(readings, unsettled, candidates, options))
    vars(row).update(vars(chosen.row))
    if readings.unread or len({_figures(candidate) for candidate in candidates}) > 1:
        row.notes.append(Caution(_agreement(readings, candidates, chosen)))


def _candidates(
    row: _Row, readings: "Readings", verdicts_on: Callable[[_Row, Reading], list[Verdict]]
) -> list[_Candidate]:
    """A reading that does not fit the plan is dropped only in favour of another layout."""
    candidates, misfits = [], []
    for rival in readings.rivals:
        if rival.reading.warnings:
            raise InputError(*rival.reading.warnings)  # an assumption that no key can settle
        try:
            verdicts = verdicts_on(_with_reading(row, rival.reading), rival.reading)
        except WrongLayoutError as error:
            misfits.append((rival.reading.lives.layout, error))
        else:
            candidates += [_Candidate(rival, verdict) for verdict in verdicts]
    fitting = {candidate.rival.reading.lives.layout for candidate in candidates}
    for layout, misfit in misfits:
        if fitting <= {layout}:
            raise misfit
    if not candidates:
        raise InputError(f"{readings.name}: {_causes(readings.questions)}")
    return candidates


def _with_reading(row: _Row, reading: Reading) -> _Row:
    """A copy of the row that says how the sheet was read, and quotes its free text."""
    copy = row.copy()
    copy.reading, copy.unit = reading, row.unit or reading.unit
    copy.notes += reading_notes(reading)
    if not row.unit and units.hours_in(reading.unit) not in (None, 1):
        copy.notes.append(
            Caution(
                f"The plan has no unit, so its times are taken to be in {reading.unit}, as the "
                "sheet's are.",
                "If they are not, give --unit.",
            )
        )
    if reading.remarks:
        quotes = [f'"{text[:_LONGEST_QUOTE]}" ({place})' for place, text in reading.remarks]
        if len(quotes) > _MOST_QUOTED:
            quotes[_MOST_QUOTED:] = [counted(len(quotes) - _MOST_QUOTED, "more remark")]
        copy.notes.append(SheetRemark(f"The sheet also says {listed(quotes)}."))
    return copy


def _for_the_figures(candidates: list[_Candidate]) -> _Candidate:
    """The reading that shows the least. A reject rests on the likeliest one's failures."""
    real = [one for one in candidates if not (one.rival.unknowns or one.verdict.is_extreme)]
    if not real:
        return candidates[0]
    if real[0].row.decision == "reject":
        real = [one for one in real if one.row.failures_seen == real[0].row.failures_seen]

    def harshness(candidate: _Candidate) -> tuple[int, float]:
        return known(candidate.row.failures_seen), -candidate.rival.reading.sample.exposure

    return max(real, key=harshness)


def _figures(candidate: _Candidate) -> tuple[object, ...]:
    """Its columns, to the digits that could matter."""
    row = candidate.row
    results = [name for name, entry in row.entries.items() if not entry.kind]
    values = [getattr(row, name) for name in results if name != "deviations"]
    return tuple(f"{value:.9g}" if isinstance(value, float) else value for value in values)


def _agree(candidates: list[_Candidate]) -> bool:
    """Whether the readings give one verdict.

    A plan with no target has no decision, and then its figures must agree. Nor can a test go on
    until it is known which clock the crew is to watch.
    """
    decisions = {candidate.row.decision for candidate in candidates}
    if decisions == {None}:
        return len(set(map(_figures, candidates))) == 1
    layouts = {candidate.rival.reading.lives.layout for candidate in candidates}
    if decisions == {"continue"} and "chamber" in layouts and len(layouts) > 1:
        return len(set(map(_figures, candidates))) == 1
    return len(decisions) == 1


def _causes(questions: list["Question"], candidates: list[_Candidate] | None = None) -> str:
    from lifeplan.inputs.data.ambiguity.rivals import causes_of

    of_times = [candidate.verdict.cause for candidate in candidates or ()]
    return " ".join(filter(None, [causes_of(questions), *dict.fromkeys(of_times)]))


def _agreement(readings: "Readings", candidates: list[_Candidate], chosen: _Candidate) -> str:
    causes = _causes([*readings.questions, *readings.unread], candidates)
    text = f"{readings.name}: {causes} That cannot change the verdict."
    if len({_figures(candidate) for candidate in candidates}) == 1:
        return text
    meanings = "; ".join(chosen.meanings)
    return f"{text} The figures are for the reading in which {meanings}."


def _question(
    readings: "Readings",
    unsettled: list["Question"],
    candidates: list[_Candidate],
    options: Options,
) -> str:
    from lifeplan.inputs.data.ambiguity.rivals import offer_lines

    offered = [one for one in candidates if one.keys and one.keys.keys() <= options.offered]
    if len(offered) > _FEW_OFFERS:  # then one will do for each result
        by_result: dict[object, _Candidate] = {}
        for one in offered:
            by_result.setdefault(_figures(one), one)
        offered = list(by_result.values())
    offers = [(one.keys, _in_brief(one), one.meanings) for one in offered]
    causes = _causes([*readings.questions, *unsettled], candidates)
    text = f"the verdict on {readings.name} depends on how it is read. {causes}"
    lines = offer_lines(offers)
    if len(offers) > 1:
        return f"{text} Add the flags of the right reading:{lines}"
    if offers:
        return f"{text} If this reading is right, add its flags:{lines}"
    return text


def _in_brief(candidate: _Candidate) -> str:
    if unknowns := candidate.rival.unknowns:
        return f"the verdict depends on {listed(unknowns)}"
    failures = counted(known(candidate.row.failures_seen), "failure")
    return f"{candidate.row.decision or 'an estimate'}, with {failures}"
