"""The one way to hold a value against a threshold.

A value typed exactly on a limit comes back from a change of units a little to either side of it.
Both functions take numbers or arrays, and are false for NaN.
"""

from typing import Any

TOLERANCE = 1e-9


def exceeds(value: Any, limit: Any) -> Any:
    return value > limit + TOLERANCE * abs(limit)


def falls_short(value: Any, limit: Any) -> Any:
    return value < limit - TOLERANCE * abs(limit)
