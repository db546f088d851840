"""NumPy's times and dates as Python's own, without importing NumPy."""

from typing import Any


def as_built_in(value: Any) -> Any:
    """Turn NumPy's timedelta64 and datetime64 into Python's own, and leave anything else."""
    name = type(value).__name__
    if name not in ("timedelta64", "datetime64"):
        return value
    if name == "timedelta64" and value.dtype.name.endswith(("[Y]", "[M]")):
        return f"{value.astype(int)} {'years' if 'Y' in value.dtype.name else 'months'}"
    return value.astype(f"{name}[us]").item()
