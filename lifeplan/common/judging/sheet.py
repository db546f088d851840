"""Judge every reading that a sheet leaves open. If they agree that is the verdict; if not, ask."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from lifeplan.common.judging.columns import JudgedLives
from lifeplan.common.judging.review import entries_of, fill_review
from lifeplan.common.keys.data import reading_notes, reading_options
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.conditions import conditions_in
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.tables.table import Remark
from lifeplan.study.notes import Caution, ReviewNote
from lifeplan.study.row import Name, known
from lifeplan.wording import capitalised, counted, listed

if TYPE_CHECKING:
    from lifeplan.inputs.data.ambiguity.rivals import Readings, Rival
    from lifeplan.inputs.data.reader import Question

_Row = TypeVar("_Row", bound=JudgedLives)
_FEW_OFFERS = _FEW_LINES = 5
# The decisions of a test for a least life that stand, whatever the sheet may be leaving out.
_STAND_DESPITE = {"failures": {"reject"}, "lost time": {"reject", "continue"}, "anything": set()}


class WrongLayoutError(InputError):
    """This reading cannot be of the test that was planned, so it is none of the open ones."""


class Verdict(NamedTuple):
    """A judged copy of the row. One reading has two if they depend on when its failures came."""

    row: JudgedLives
    keys: Mapping[str, Any] = {}  # that choose between those two
    meaning: str = ""
    cause: str = ""
    is_extreme: bool = False  # so that it tests the verdict, but does not give its figures


class _Candidate(NamedTuple):
    rival: "Rival"
    verdict: Verdict

    @property
    def row(self) -> JudgedLives:
        return self.verdict.row

    @property
    def keys(self) -> dict[str, Any]:
        return {**self.rival.keys, **self.verdict.keys}

    @property
    def meanings(self) -> tuple[str, ...]:
        return tuple(filter(None, (*self.rival.meanings, self.verdict.meaning)))


def open_readings(row: JudgedLives, **settings: Any) -> tuple["Readings", Options]:
    """Every way to read the row's data. `settings` say what kind of test the plan is for."""
    from lifeplan.inputs.data.loader import load_readings

    offered = [Name("unit")]
    if settings.get("n") is None:
        offered.append(Name("n"))
    limits = conditions_in(row.pass_if)
    options = reading_options(row.asked, offered, decides=True, pass_if=limits, **settings)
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
    planned = row.copy()
    _judge_readings(row, verdicts_on, is_for_least_life, settings)
    if pending := int(known(known(row.reading).reader).pending.sum()):
        excused = planned.copy()
        _judge_readings(
            excused, verdicts_on, is_for_least_life, settings | {"counts_pending": False}
        )
        _give_both_outcomes(row, planned, excused, pending)


def _give_both_outcomes(
    row: JudgedLives, planned: JudgedLives, excused: JudgedLives, pending: int
) -> None:
    """Say what follows if the pending failures count, and if not. The test may have to wait."""
    subject = f"the relevance of {counted(pending, 'failure')} is pending"
    counts, does_not = (
        ("they count", "they do not") if pending > 1 else ("it counts", "it does not")
    )
    both = f"the verdict is {_outcome(row)} if {counts}, and {_outcome(excused)} if {does_not}"
    if row.decision == excused.decision:
        row.notes.append(
            Caution(f"{capitalised(subject)}: {both}. The figures are as if {counts}.")
        )
        return
    _leave_undecided(planned, row, f"{subject}, and {both}")
    row.notes.append(f"{capitalised(subject)}: {both}.")


def _outcome(row: JudgedLives) -> str:
    if row.failures_seen is None:
        return row.decision or "an estimate"
    return f"{row.decision or 'an estimate'} with {counted(row.failures_seen, 'failure')}"


def _leave_undecided(planned: JudgedLives, row: JudgedLives, reason: str) -> None:
    """Take back a decision, and the figures that came with it."""
    for name in _results_of(row):
        if name != "failures_seen":
            setattr(row, name, getattr(planned, name))
    row.decision, row.reason, row.review = "continue", reason, None
    row.notes = [note for note in row.notes if not isinstance(note, ReviewNote)]


def _judge_readings(
    row: _Row,
    verdicts_on: Callable[[_Row, Reading], list[Verdict]],
    is_for_least_life: bool,
    settings: Mapping[str, Any],
) -> None:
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
    in_doubt = _differing(candidates)
    vars(row).update(vars(chosen.row.copy()))
    fill_review(row, (entry for one in candidates for entry in entries_of(one.row, options)))
    if in_doubt:
        vars(row).update(dict.fromkeys(in_doubt))
        row.reason = "the sheet can be read in more than one way, and each gives this verdict"
    if readings.unread or in_doubt:
        row.notes.append(_agreement(readings, candidates, in_doubt, options))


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
            for verdict in verdicts:
                _await_measurements(row, verdict.row)
                candidates.append(_Candidate(rival, verdict))
    fitting = {candidate.rival.reading.lives.layout for candidate in candidates}
    for layout, misfit in misfits:
        if fitting <= {layout}:
            raise misfit
    if not candidates:
        shown = "".join(question.shows for question in readings.questions)
        raise InputError(f"{readings.name}: {_causes(readings.questions)}{shown}")
    return candidates


def _with_reading(row: _Row, reading: Reading) -> _Row:
    """A copy of the row that says how the sheet was read."""
    copy = row.copy()
    copy.reading, copy.unit = reading, row.unit or reading.unit
    copy.notes += reading_notes(reading)
    if not row.unit and units.hours_in(reading.unit) not in (None, 1):
        guess = f"its times are taken to be in {reading.unit}, as the sheet's are"
        copy.notes.append(
            Caution(f"The plan has no unit, so {guess}.", "If they are not, give --unit.")
        )
        copy.doubts += (Remark.describing("the plan", f"it has no unit, so {guess}"),)
    return copy


def _await_measurements(planned: JudgedLives, row: JudgedLives) -> None:
    """Hold back an accept while an item that has not failed lacks a value for `pass_if`."""
    lives, reader = known(row.reading).lives, known(known(row.reading).reader)
    if row.decision != "accept" or lives.layout == "trials" or not reader.unmeasured.any():
        return
    survivors = known(lives.rows)[~lives.sample.failed]
    lines = [str(reader.table.lines[at]) for at in survivors[reader.unmeasured[survivors]]]
    if not lines:
        return
    reason = f"the test has run, but {counted(len(lines), 'row')} must still be measured"
    _leave_undecided(planned, row, reason)
    where = listed(lines[:_FEW_LINES])
    row.notes.append(f"An item with no measured value has not yet passed, as on line {where}.")


def _for_the_figures(candidates: list[_Candidate]) -> _Candidate:
    """The reading that shows the least, for the notes and the plot."""
    real = [one for one in candidates if not (one.rival.unknowns or one.verdict.is_extreme)]
    if not real:
        return candidates[0]
    if real[0].row.decision == "reject":
        real = [one for one in real if one.row.failures_seen == real[0].row.failures_seen]

    def harshness(candidate: _Candidate) -> tuple[int, float]:
        return known(candidate.row.failures_seen), -candidate.rival.reading.sample.exposure

    return max(real, key=harshness)


def _results_of(row: JudgedLives) -> list[str]:
    """The names of the columns that hold the row's figures."""
    entries = row.entries.items()
    return [name for name, entry in entries if not entry.kind and entry.style != "text"]


def _figures(candidate: _Candidate) -> tuple[object, ...]:
    """Its decision and its figures, to the digits that could matter."""
    values = [getattr(candidate.row, name) for name in (*_results_of(candidate.row), "decision")]
    return tuple(f"{value:.9g}" if isinstance(value, float) else value for value in values)


def _differing(candidates: list[_Candidate]) -> list[str]:
    """The names of the figures on which the readings differ."""
    by_name = zip(_results_of(candidates[0].row), *map(_figures, candidates), strict=False)
    return [name for name, *values in by_name if len(set(values)) > 1]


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


def _agreement(
    readings: "Readings", candidates: list[_Candidate], in_doubt: list[str], options: Options
) -> Caution:
    """Warn that the sheet is open to doubt, though its verdict is not."""
    causes = _causes([*readings.questions, *readings.unread], candidates)
    fact = f"{readings.name} leaves a doubt, which cannot change the verdict."
    if not in_doubt:
        return Caution(fact, causes)
    advice = f"{causes} The readings differ on {listed(in_doubt)}."
    advice += _choice(candidates, options)
    return Caution(f"{fact} The figures that it could change are left out.", advice)


def _choice(candidates: list[_Candidate], options: Options) -> str:
    """Offer each reading that flags can choose."""
    from lifeplan.inputs.data.ambiguity.rivals import choice_among, distinct, offer_lines

    offered = [one for one in candidates if one.keys and one.keys.keys() <= options.offered]
    if len(offered) > _FEW_OFFERS:  # then one will do for each result
        offered = distinct(offered, lambda one, other: _figures(one) == _figures(other))
    return choice_among(offer_lines([(one.keys, _in_brief(one), one.meanings) for one in offered]))


def _question(
    readings: "Readings",
    unsettled: list["Question"],
    candidates: list[_Candidate],
    options: Options,
) -> str:
    from lifeplan.inputs.data.ambiguity.rivals import contents_of

    questions = [*readings.questions, *unsettled]
    return (
        f"the verdict on {readings.name} depends on how it is read. "
        f"{_causes(questions, candidates)}{_choice(candidates, options)}{contents_of(questions)}"
    )


def _in_brief(candidate: _Candidate) -> str:
    if unknowns := candidate.rival.unknowns:
        return f"the verdict depends on {listed(unknowns)}"
    failures = counted(known(candidate.row.failures_seen), "failure")
    return f"{candidate.row.decision or 'an estimate'}, with {failures}"
