"""A column with another section, and the restraint that goes with it."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from diin_core.checks.member.effective_length import k_factor
from diin_core.model.project import Column
from diin_core.model.sections import AnySection

_PSI = np.geomspace(1e-3, 1e3, 61)


@cache
def _chart(sways: bool) -> list[float]:
    return [k_factor(psi, psi, sways) for psi in _PSI]


def _stiffer_k(k: float, growth: float) -> float:
    """Takes the typed k to come from equal ends, whose ψ grows with the column."""
    sways = k > 1
    if k == 1 or k >= _chart(sways)[-1]:
        return k
    psi = float(np.interp(k, _chart(sways), _PSI))
    return min(max(k_factor(growth * psi, growth * psi, sways), k), 100)


def resized(column: Column, section: AnySection) -> Column:
    """The same beams hold a stiffer column less well, so a typed ψ or k grows with it.

    A smaller section keeps them, and adjoining members follow the section by themselves.
    """
    member, old, new = column.member, column.shape(), section.build()
    for axis in "xy" if member else "":
        assert member is not None
        growth = getattr(new, f"I{axis}") / getattr(old, f"I{axis}")
        restraint, k = getattr(member, axis), getattr(member, f"k_{axis}")
        changes: dict[str, Any] = {}
        if growth > 1 and k:
            changes[f"k_{axis}"] = round(_stiffer_k(k, growth), 3)
        if growth > 1 and restraint:
            typed = {end: getattr(restraint, end) for end in ("psi_top", "psi_bottom")}
            grown = {end: min(round(growth * psi, 3), 1e9) for end, psi in typed.items() if psi}
            changes[axis] = replace(restraint, **grown)
        member = replace(member, **changes)
    return replace(column, section=section, member=member)
