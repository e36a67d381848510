"""The steel area that a bar pattern needs.

At a fixed neutral axis P and M are linear in the steel ratio (Rizo Brenes, 1988), so the
reserve 1/ratio − 1 is nearly linear in it and a few secant steps find its zero. Each step is
the ordinary check, which brings in the cap, tension, slenderness and a φ that varies.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from diin_core.checks.efficiency import Efficiency
from diin_core.checks.records import Status
from diin_core.checks.results import ColumnResult
from diin_core.checks.section.limits import steel_area_limits
from diin_core.checks.section.strength import Strength
from diin_core.mechanics.arrays import Array, Indices
from diin_core.mechanics.roots import find_roots
from diin_core.model.loads import Load

MOST_STEEL_RATIO = 0.25
_TRIAL_RATIOS = (1e-7, 0.005, 0.01, 0.02, 0.04, 0.08, MOST_STEEL_RATIO)


@dataclass(frozen=True)
class RequiredSteel:
    """`area` is None with no loads, or when MOST_STEEL_RATIO is not enough."""

    minimum_area: float | None
    maximum_area: float | None
    governing: Load | None = None
    area: float | None = None
    steel_ratio: float | None = None
    bar_diameter: float | None = None  # if all bars were equal
    ratio: float | None = None
    phi: float | None = None
    et: float | None = None
    balanced_share: float | None = None  # Pu/(φ·Pb)
    far_bars_in_tension: bool | None = None  # under any load

    @property
    def is_out_of_reach(self) -> bool:
        if self.area is None:
            return self.governing is not None
        return self.area > (self.maximum_area or math.inf)


def worst_loads(efficiency: Efficiency, count: int) -> list[Load]:
    return [efficiency.loads[row] for row in efficiency.worst_first()[:count]]


def _with_steel_ratio(strength: Strength, steel_ratio: float, loads: Sequence[Load]) -> Efficiency:
    return Efficiency(strength.with_steel_ratio(steel_ratio), loads)


def _least_steel_ratio(strength: Strength, loads: Sequence[Load], start: float) -> float | None:
    def reserve(steel_ratio: Array, _rows: Indices | None = None) -> Array:
        ratio = _with_steel_ratio(strength, float(steel_ratio[0]), loads).ratio.max()
        return np.array([1 / max(np.nan_to_num(ratio, nan=np.inf), 1e-9) - 1])

    low = np.array([start])
    at_low = reserve(low)
    if at_low[0] >= 0:
        return start
    for high in (np.array([trial]) for trial in _TRIAL_RATIOS if trial > start):
        at_high = reserve(high)
        if at_high[0] >= 0:
            root = find_roots(reserve, low, high, (at_low, at_high), 1e-10, 1e-10)
            # The nudge lands on the passing side of a step in FR.
            return float(root[0]) + 2e-10
        low, at_low = high, at_high
    return None


def required_steel(result: ColumnResult) -> RequiredSteel:
    """Solves for the few worst loads, then takes in any other that still fails."""
    strength, efficiency = result.strength, result.efficiency
    limits = steel_area_limits(result.situation)
    if not len(efficiency):
        return RequiredSteel(*limits)
    active: list[Load] = []
    steel_ratio: float | None = _TRIAL_RATIOS[0]
    while steel_ratio is not None:
        active += worst_loads(efficiency, 6)
        steel_ratio = _least_steel_ratio(strength, active, steel_ratio)
        efficiency = _with_steel_ratio(strength, steel_ratio or MOST_STEEL_RATIO, efficiency.loads)
        if Status.of_ratio(efficiency.ratio.max()) is Status.PASS and steel_ratio is not None:
            return _answer(efficiency, steel_ratio, limits)
    return RequiredSteel(*limits, worst_loads(efficiency, 1)[0])


def _answer(
    efficiency: Efficiency, steel_ratio: float, limits: tuple[float | None, float | None]
) -> RequiredSteel:
    strength, row = efficiency.strength, int(efficiency.ratio.argmax())
    if steel_ratio == _TRIAL_RATIOS[0]:
        steel_ratio = 0.0
    area, phi = steel_ratio * strength.shape.area, float(efficiency.phi[row])
    Pb = strength.section.at_strain(efficiency.states.theta[row], strength.materials.ety).P[0]
    return RequiredSteel(
        *limits,
        governing=efficiency.loads[row],
        area=area,
        steel_ratio=steel_ratio,
        bar_diameter=math.sqrt(4 * area / (math.pi * len(strength.bars))),
        ratio=float(efficiency.ratio[row]),
        phi=phi,
        et=float(efficiency.states.et[row]),
        balanced_share=float(efficiency.demand[0, row] / (phi * Pb)) if Pb > 0 else None,
        far_bars_in_tension=bool((efficiency.states.et > 0).any()),
    )
