"""Results that 0.1.0 and 0.2.0 pickled name modules that are gone. This one stands in for them."""

from importlib import import_module
from typing import Any


def result_class(name: str) -> Any:
    """Look up a result class, or the function that rebuilt a result with further columns.

    It serves as the `__getattr__` of each module in which 0.1.0 defined a result.
    """
    if name == "_result":
        return import_module("lifeplan.api")._result
    if name.endswith(("Result", "Boundary")):
        return getattr(import_module("lifeplan"), name)
    raise AttributeError(name)


__getattr__ = result_class
