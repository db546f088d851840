"""The commands. Each is a folder here and a line below, so that `--help` imports none of them."""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from lifeplan.common.command import Command


class Line(NamedTuple):
    """What the main help and the package need to know of a command, without importing it."""

    summary: str
    exports: tuple[str, ...] = ()  # Python names besides its function and its result class
    is_judged: bool = True  # whether it plans a test that has a worksheet and a verdict


CALCULATORS = {
    "demonstrate": Line("Demonstrate an MTBF or a reliability at a confidence level."),
    "accept": Line("Plan a fixed test, for a producer's and a consumer's risk."),
    "sequential": Line(
        "Plan a sequential test (SPRT), which may end early.",
        ("sequential_boundaries", "SequentialBoundary"),
    ),
    "tolerance": Line("Show a reliability such as 95/95 from measurements."),
    "optimize": Line("Find the cheapest test that estimates the MTBF."),
    "survival": Line("Find the cheapest test that estimates a mission reliability."),
    "grouped": Line("Find the cheapest test with periodic inspections."),
    "replacement": Line("Find whether it pays to replace failed items."),
    "percentile": Line("Find the cheapest test that estimates a B-life, such as B10."),
    "accelerated": Line("Plan an accelerated life test (ALT) at several stress levels."),
    "compare": Line("Compare the lives of two products, or plan a test to do so.", is_judged=False),
    "bayes": Line("Combine a test with prior knowledge (Bayesian analysis).", is_judged=False),
    "estimate": Line("Estimate the MTBF, or fit Weibull or lognormal lives.", is_judged=False),
    "equivalent": Line(
        "Convert between time on an accelerated test and time in use.", is_judged=False
    ),
    "forecast": Line("Predict how many items will fail, and the spares to hold.", is_judged=False),
}


def public_names(name: str) -> tuple[str, ...]:
    """Return the names that a command adds to the package."""
    return (name, f"{name.title()}Result", *CALCULATORS[name].exports)


def load(name: str) -> "Command":
    """Import a command, and return its declaration."""
    command: Command = import_module(f"{__name__}.{name}").COMMAND
    return command
