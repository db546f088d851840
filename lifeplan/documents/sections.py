"""What a report says of one table of a plan."""

from collections.abc import Iterable
from dataclasses import replace

from lifeplan.common.command import Command
from lifeplan.common.judging.columns import Judged
from lifeplan.common.stress_view import profile_table
from lifeplan.documents.items import item_table, review_list, sheet_remarks
from lifeplan.documents.labels import label_of
from lifeplan.errors import InputError
from lifeplan.output.blocks import Block, Card, Column, Grid, Paragraph
from lifeplan.output.pages import page
from lifeplan.output.pages.page import Part
from lifeplan.output.plots import images
from lifeplan.output.report import Report
from lifeplan.study.notes import Deviation
from lifeplan.study.numbers import value_text
from lifeplan.study.row import Row
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study
from lifeplan.wording import Note, capitalised

MOST_ROWS = 8  # that get their own sentences, tables and simulation
_ABOUT_COSTS = ("cost_ratio", "scale_exponent", "break_even_exponent", "cheaper", "saving")
_CONDITIONS = ("stress", "prior", "test")  # the sections of keys that describe how a test is run


class Section:
    """The parts of one table's section, in the order of the page."""

    def __init__(self, command: Command, report: Report[Row], solved: list[Row]) -> None:
        self.command, self.report, self.solved = command, report, solved
        self.study: Study = report.study
        self.feasible = [row for row in report.rows if row.status == "ok"]
        self.described = self.feasible[: MOST_ROWS if len(self.feasible) <= MOST_ROWS else 1]
        self.judged = [row for row in self.feasible if isinstance(row, Judged) and row.has_results]
        self._views = {
            id(row): command.view(Report(self.study, [row], is_for_planner=False))
            for row in self.feasible
        }

    def parts(self) -> list[Part]:
        """List the parts that apply."""
        decisions = {"review" if row.to_review else row.decision for row in self.judged}
        reviews = dict.fromkeys(row.review for row in self.judged if row.review)
        look = f"verdict {decisions.pop() or ''}" if len(decisions) == 1 else "verdict"
        has_verdict = any(row.decision for row in self.judged)
        parts = [
            Part("Requirement", self._requirements()),
            Part("Verdict" if has_verdict else "Result", self._sentences("verdict"), look),
            *(
                Part("Reviewed" if review.is_signed else "To review", review_list(review))
                for review in reviews
            ),
            Part(self.command.rule_heading, self._sentences("plan") or self._no_plan(), "plan"),
            Part("Accept and reject lines", self._boundaries()),
            Part("Assumptions and conditions", self._assumptions()),
            Part("Figures", self._figures(), picture=self._plot()),
            *self._record(),
            Part("Deviations from the plan", self._deviations()),
        ]
        return [part for part in parts if part.blocks or part.picture]

    def _record(self) -> list[Part]:
        """The sheet, as the first row read it."""
        for row in self.judged:
            if row.table:
                return [
                    Part("Record of the test", item_table(row)),
                    Part("Remarks on the sheet", sheet_remarks(row)),
                ]
        return []

    def name_of(self, row: Row) -> str:
        """Say in words what sets a row apart from the others."""
        names = [
            str(getattr(row, name)) for name in self.command.row_names if self.report.differs(name)
        ]
        for name in self.report.varying:
            is_said = row.label and name != "label" and name not in self.study.axes
            if (
                not (is_said or self._is_a_cost(name))
                and (value := row.stated.get(name)) is not None
            ):
                label = "" if name == "label" else f"{label_of(self.report, name)}: "
                names.append(label + value_text(value))
        return "; ".join(names)

    def _about(self, row: Row, text: str, style: str = "") -> Paragraph:
        name = self.name_of(row)
        return Paragraph(f"{capitalised(name)}. {text}" if name else text, style)

    def _requirements(self) -> list[Block]:
        if self.command.requirement is None:
            return []
        return _paragraphs(self.command.requirement(self.report, row) for row in self.described)

    def _sentences(self, role: str) -> list[Block]:
        blocks: list[Block] = []
        for row in self.described:
            own = [
                b.text for b in self._views[id(row)] if isinstance(b, Paragraph) and b.role == role
            ]
            if own:
                blocks.append(self._about(row, " ".join(own)))
        return blocks

    def _no_plan(self) -> list[Block]:
        return [Paragraph("No test meets this plan. The notes below say why.")]

    def _boundaries(self) -> list[Block]:
        blocks: list[Block] = []
        for _, variant in self.command.variants.values():
            if self.study.size > MOST_ROWS:
                return [Paragraph("There are too many plans to print a table for each.")]
            study = replace(self.study, command=variant)
            shown = variant.view(variant.report(study, solve_study(study)))
            blocks += [b for b in shown if isinstance(b, Grid) or getattr(b, "role", "") == "plan"]
        return blocks

    def _assumptions(self) -> list[Block]:
        blocks = _paragraphs(self.command.assumes(row) for row in self.feasible)
        conditions = [
            (label_of(self.report, name), self._condition(name))
            for name in self.report.stated
            if self._is_a_condition(name)
        ]
        if conditions:
            blocks.append(Card([("", value, label) for label, value in conditions]))
        if len(self.feasible) == 1:
            blocks += profile_table(self.feasible[0], getattr(self.feasible[0], "use_time", None))
        # A note that only some rows have is headed by their names.
        rows_with: dict[str, list[Row]] = {}
        for row in self.report.rows:
            for note in row.table_notes:
                if not isinstance(note, Deviation) and (fact := Note(note).fact):
                    rows_with.setdefault(self.report.merged(fact), []).append(row)
        for text, rows in rows_with.items():
            if len(rows) == len(self.report.rows):
                blocks.append(Paragraph(text))
            elif len(rows) == 1:
                blocks.append(self._about(rows[0], text))
            else:
                blocks.append(
                    Paragraph(f"In {len(rows)} of the {len(self.report.rows)} cases. {text}")
                )
        return blocks

    def _condition(self, name: str) -> str:
        text = self.report.text(self.report.rows[0], name)
        return text.replace(" ", " to ") if name.endswith("_cycle") else text

    def _is_a_cost(self, name: str) -> bool:
        return self.study.entries[name].style == "money" or name in _ABOUT_COSTS

    def _is_a_condition(self, name: str) -> bool:
        has_a_table = name in ("accept_times", "reject_times") or (
            name.startswith("profile_") and len(self.feasible) == 1
        )
        if has_a_table or self._is_a_cost(name):
            return False
        entry = self.study.entries[name]
        is_figure = entry.style != "text" or name.endswith("_cycle")
        is_quantity = is_figure and not name.endswith("_step")
        return is_quantity and entry.section in _CONDITIONS and not self.report.varies(name)

    def _figures(self) -> list[Block]:
        """Tabulate the figures that each row's own card has."""
        cards = [b for row in self.feasible for b in self._views[id(row)] if isinstance(b, Card)]
        names = list(dict.fromkeys(name for card in cards for name, _, _ in card.lines))
        names = [name for name in names if not self._is_a_cost(name)]
        if not names:
            return []
        assumption = self.command.assumes(self.feasible[0])
        labels = [label_of(self.report, name, assumption) for name in names]
        values = [[self.report.text(row, name) for name in names] for row in self.feasible]
        if len(self.feasible) == 1:
            return [Card(list(zip(names, values[0], labels, strict=True)))]
        cases = Column("Case", list(map(self.name_of, self.feasible)), is_text=True)
        return [Grid([cases], list(map(Column, labels, zip(*values, strict=True))))]

    def _plot(self) -> page.Picture | None:
        if self.judged and all(getattr(row, "failures_seen", None) == 0 for row in self.judged):
            return None  # there is nothing to draw
        try:
            chart = self.command.picture(self.study, self.solved)
        except InputError:  # these rows cannot be told apart in one plot
            return None
        if chart is None or "cost" in chart.y_label or not any(len(c.x) for c in chart.curves):
            return None
        description = f"{chart.title}: {chart.y_label} against {chart.x_label}"
        return page.Picture(images.image_of(chart, None, "svg"), description)

    def _deviations(self) -> list[Block]:
        if not self.judged:
            return []
        notes = [note for row in self.judged for note in row.table_notes]
        found = _paragraphs(note.fact for note in notes if isinstance(note, Deviation))
        if any(row.review for row in self.judged):
            found.append(Paragraph("Any entry in the list under the verdict may be a deviation."))
        return found or [Paragraph("The data show none.")]


def _paragraphs(texts: Iterable[str]) -> list[Block]:
    return [Paragraph(text) for text in dict.fromkeys(texts) if text]
