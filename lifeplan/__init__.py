"""Plan and analyse life tests of items with a constant failure rate.

Each function takes one scenario's keys, as a plan file does. The result is a frozen dataclass
with a field for each column. Only the names in `__all__` are public.
"""

from typing import TYPE_CHECKING, Any

from lifeplan.api import (
    accept,
    bayes,
    demonstrate,
    estimate,
    grouped,
    optimize,
    replacement,
    sequential,
    sequential_boundaries,
    survival,
)
from lifeplan.errors import InputError, LifeplanError

if TYPE_CHECKING:
    from lifeplan.commands.accept import AcceptResult
    from lifeplan.commands.bayes import BayesResult
    from lifeplan.commands.demonstrate import DemonstrateResult
    from lifeplan.commands.estimate import EstimateResult
    from lifeplan.commands.grouped import GroupedResult
    from lifeplan.commands.optimize import OptimizeResult
    from lifeplan.commands.replacement import ReplacementResult
    from lifeplan.commands.sequential import SequentialBoundary, SequentialResult
    from lifeplan.commands.survival import SurvivalResult

__version__ = "0.1.0"
__all__ = [
    "AcceptResult",
    "BayesResult",
    "DemonstrateResult",
    "EstimateResult",
    "GroupedResult",
    "InputError",
    "LifeplanError",
    "OptimizeResult",
    "ReplacementResult",
    "SequentialBoundary",
    "SequentialResult",
    "SurvivalResult",
    "__version__",
    "accept",
    "bayes",
    "demonstrate",
    "estimate",
    "grouped",
    "optimize",
    "replacement",
    "sequential",
    "sequential_boundaries",
    "survival",
]


def __getattr__(name: str) -> Any:
    """The result classes load with their commands, so that importing lifeplan costs nothing."""
    if name not in __all__:
        raise AttributeError(f"module 'lifeplan' has no attribute {name!r}")
    from lifeplan.commands import CALCULATORS, module_of

    return getattr(module_of(next(c for c in CALCULATORS if name.lower().startswith(c))), name)
