"""The effective length factor, from the equations behind the alignment charts."""

import math
from collections.abc import Sequence

import numpy as np

from diin_core.mechanics.arrays import Array, Indices
from diin_core.mechanics.roots import find_roots
from diin_core.messages import InputError, Message
from diin_core.model.member import Adjoining, Restraint

_CRACKED = {"beam": 0.35, "column": 0.70}


def k_factor(psi_a: float, psi_b: float, sway: bool) -> float:
    a, b = (min(max(psi, 1e-6), 1e6) for psi in (psi_a, psi_b))

    def residual(x: Array, _rows: Indices) -> Array:
        if sway:
            return (a * b * x * x - 36) / (6 * (a + b)) - x / np.tan(x)
        return np.asarray(
            a * b / 4 * x * x + (a + b) / 2 * (1 - x / np.tan(x)) + 2 * np.tan(x / 2) / x - 1
        )

    low, high = (1e-9, math.pi) if sway else (math.pi, 2 * math.pi)
    ends = np.array([low + 1e-11]), np.array([high - 1e-11])
    return math.pi / float(find_roots(residual, *ends)[0])


def psi_of(members: Sequence[Adjoining]) -> float:
    """Σ(I/l) of the columns over that of the beams at one joint; with no beams, a pin."""

    def stiffness(kind: str) -> float:
        return sum(
            (member.inertia_factor or _CRACKED[kind]) * member.b * member.h**3 / member.length
            for member in members
            if member.kind == kind
        )

    if not stiffness("column"):
        message = Message("List this column, and any other, at each end that has beams.")
        raise InputError(message, "adjoining")
    return stiffness("column") / stiffness("beam") if stiffness("beam") else math.inf


def end_restraints(restraint: Restraint) -> tuple[float, float] | None:
    """ψ at the top and the bottom, or None when neither is described."""
    found = {}
    for end in ("top", "bottom"):
        members = [member for member in restraint.adjoining if member.end == end]
        typed = getattr(restraint, f"psi_{end}")
        found[end] = psi_of(members) if typed is None and members else typed
    missing = [end for end, psi in found.items() if psi is None]
    if len(missing) == 1:
        raise InputError(Message("Give ψ at this end too."), f"psi_{missing[0]}")
    return None if missing else (found["top"], found["bottom"])
