"""The simplified wall stiffness of López López and Turriza Escalante (1979), chapter 4."""

import math

import numpy as np

from diin_core.mechanics.arrays import Array

_K = 50.0
_K_HOLDS_UP_TO = 250  # kgf/cm²
_KGF_CM2 = 0.0980665  # MPa


def sustained_factor(dead_share: float) -> float:
    """ψ, which divides the concrete's part of the stiffness."""
    return max(0.75 + 1.8 * dead_share, 1)


def concrete_factor(fc: float) -> float:
    """K = Ec/(12 f'c): 50, or from Ec = 8500 √f'c in kgf/cm² for a stronger concrete."""
    strength = fc / _KGF_CM2
    return _K if strength <= _K_HOLDS_UP_TO * (1 + 1e-9) else 8500 / (12 * math.sqrt(strength))


def steel_inertia(levels: Array, areas: Array) -> float:
    """End steel at its own arm, and evenly spread steel at 7/19 of that of its outer layer."""
    arms, layer = np.unique(np.round(levels, 1), return_inverse=True)
    totals = np.bincount(layer, areas)
    spread = np.minimum(totals, np.median(totals[1:-1]) if totals.size > 4 else 0)
    return float((totals - spread) @ arms**2 + 7 / 19 * spread.sum() * (np.ptp(arms) / 2) ** 2)


def stage_shares(e_over_t: float, load_share: float, flange_gain: float) -> tuple[float, float]:
    """Table 4.1: the factors on K and on the steel. `flange_gain` is Ig over the web's b·t³/12."""
    if e_over_t < 0.2:
        return flange_gain, 1
    if e_over_t < 0.3 and load_share < 0.5:
        return 0.55 * flange_gain, 1
    if e_over_t < 1:
        return 0.35 if e_over_t < 0.6 else 0.25, 1
    return 0.10 if flange_gain > 1 + 1e-9 else 0.09, 1.25
