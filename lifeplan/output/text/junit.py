"""The outcome of `check` as JUnit XML: a suite for each file, and a test for each table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from xml.etree import ElementTree

from lifeplan.output.printable import printable
from lifeplan.study.notes import SUBJECT_TO_REVIEW, Review


@dataclass
class CheckResult:
    """What `check` found in one table of one plan."""

    file: str
    command: str = "plan"
    title: str | None = None
    rows: int = 0
    failures: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    cautions: dict[str, None] = field(default_factory=dict)
    reviews: dict[Review, None] = field(default_factory=dict)

    @property
    def is_subject_to_review(self) -> bool:
        return any(not review.is_signed for review in self.reviews)

    @property
    def exit_code(self) -> int:
        if self.errors:
            return 2
        return 1 if self.failures else 0


def junit_xml(outcomes: Sequence[CheckResult]) -> bytes:
    """Write the results as a JUnit XML document."""
    root = ElementTree.Element("testsuites", name="lifeplan check", attrib=_counts(outcomes))
    for file, group in groupby(outcomes, key=lambda outcome: outcome.file):
        tests = list(group)
        suite = ElementTree.SubElement(root, "testsuite", _counts(tests), name=printable(file))
        for test in tests:
            name = printable(f"{test.command}: {test.title}" if test.title else test.command)
            case = ElementTree.SubElement(suite, "testcase", classname=_class_name(file), name=name)
            if faults := "\n".join(test.errors + test.failures):
                lines = [printable(line) for line in faults.split("\n")]
                kind = "error" if test.errors else "failure"
                ElementTree.SubElement(case, kind, message=lines[0]).text = "\n".join(lines)
            elif test.is_subject_to_review:  # which CI then shows as neither passed nor failed
                ElementTree.SubElement(case, "skipped", message=SUBJECT_TO_REVIEW)
            if test.reviews:
                listings = "\n".join(review.as_note(is_whole=True) for review in test.reviews)
                shown = map(printable, listings.split("\n"))
                ElementTree.SubElement(case, "system-out").text = "\n".join(shown)
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return xml + b"\n"


def _class_name(file: str) -> str:
    """Name a test's class.

    Jenkins takes what follows the last dot for the class, and the rest for its package.
    """
    parts = re.split(r"[/\\]", re.sub(r"(?i)\.toml$", "", printable(file)))
    return ".".join(part.replace(".", "_") for part in parts if part.strip("."))


def _counts(outcomes: Sequence[CheckResult]) -> dict[str, str]:
    codes = [outcome.exit_code for outcome in outcomes]
    return {
        "tests": str(len(codes)),
        "failures": str(codes.count(1)),
        "errors": str(codes.count(2)),
        "skipped": str(sum(one.is_subject_to_review and not one.exit_code for one in outcomes)),
    }
