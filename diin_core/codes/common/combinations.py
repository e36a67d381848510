"""Rows of load factors."""

from itertools import product

from diin_core.codes.rules import CaseFactors


def with_earthquake(gravity: CaseFactors, factor: float) -> list[CaseFactors]:
    """100 % in one direction with 30 % in the other, in every sign."""
    return [
        gravity | {"seismic_x": sign_x * x * factor, "seismic_y": sign_y * y * factor}
        for x, y in ((1, 0.3), (0.3, 1))
        for sign_x, sign_y in product((1, -1), repeat=2)
    ]


def with_wind(gravity: CaseFactors, factor: float) -> list[CaseFactors]:
    return [gravity | {"wind": sign * factor} for sign in (1, -1)]
