"""Plan and analyse life tests.

Each function takes one scenario's keys, as a plan file does. The result is a frozen dataclass
with a field for each column. `run` solves a plan file, and `sweep` many scenarios.
Only the names in `__all__` are public.
"""

import sys
from typing import Any

from lifeplan.commands import CALCULATORS, public_names
from lifeplan.errors import InputError, LifeplanError, LifeplanWarning

__version__ = "0.5.0"
__all__ = ["InputError", "LifeplanError", "LifeplanWarning", "__version__"]
__all__ += ["run", "sweep", "to_frame"]
__all__ += [name for command in CALCULATORS for name in public_names(command)]
__all__.sort()


class _OldModules:
    """Finds the modules that old pickles name, and loads nothing until one is asked for."""

    @staticmethod
    def find_spec(name: str, _path: Any = None, _target: Any = None) -> Any:
        is_of_a_command = name.startswith("lifeplan.commands.") and name.endswith(".result")
        if not (is_of_a_command or name == "lifeplan.runner"):
            return None
        from importlib.util import find_spec, spec_from_file_location

        stand_in: Any = find_spec("lifeplan.old_pickles")
        return spec_from_file_location(name, stand_in.origin)


sys.meta_path.append(_OldModules)


def __getattr__(name: str) -> Any:
    """A command loads when it is first used, so that importing lifeplan costs nothing."""
    if name not in __all__:
        raise AttributeError(f"module 'lifeplan' has no attribute {name!r}")
    from lifeplan.api.functions import public

    return globals().setdefault(name, public(name))


def __dir__() -> list[str]:
    return __all__
