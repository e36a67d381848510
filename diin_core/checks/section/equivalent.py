"""Where to draw a load on a cut that it does not lie in, so that inside still means safe."""

import numpy as np

from diin_core.checks.section.diagrams import DiagramPoints
from diin_core.mechanics.arrays import Array, Mask

# A load with no ratio has no place of its own, and goes just outside.
_NO_RATIO = 1.15


def moment_towards(forces: Array, angle: float) -> Array:
    return np.asarray(forces[1] * np.sin(angle) + forces[2] * np.cos(angle))


def lies_in_plane(forces: Array, angle: float) -> Mask:
    sideways = np.abs(moment_towards(forces, angle + np.pi / 2))
    return np.asarray(sideways <= 1e-6 * np.abs(moment_towards(forces, angle)) + 1)


@np.errstate(divide="ignore", invalid="ignore")
def equivalent_loads(curve: DiagramPoints, demand: Array, ratio: Array, capped: Mask) -> Array:
    """(M, P) with each load's true ratio on this curve: at its own P, or else on its own ray."""
    M, P = moment_towards(demand, curve.angle)[:, None], demand[0][:, None]
    ratio = np.where(np.isfinite(ratio), ratio, _NO_RATIO)[:, None]
    M1, P1 = curve.design_M[:-1], curve.design_P[:-1]
    dM, dP = np.diff(curve.design_M), np.diff(curve.design_P)

    def is_within(share: Array) -> Mask:
        return np.asarray(np.abs(share - 0.5) <= 0.5 + 1e-9)

    share = (P / ratio - P1) / dP
    beyond = (ratio * (M1 + share * dM) - M) * np.where(M < -1, -1, 1)
    step = np.where(is_within(share) & (beyond >= 0), beyond, np.inf).min(axis=1, keepdims=True)
    at_own_P = np.hstack([M + np.where(M < -1, -step, step), P])

    across = M * dP - P * dM
    reach = (M1 * dP - P1 * dM) / across
    met = is_within((M1 * P - P1 * M) / across) & (reach > 0)
    scale = ratio * np.where(met, reach, np.inf).min(axis=1, keepdims=True)
    on_ray = np.hstack([M, P]) * np.where(np.isfinite(scale), scale, 1)
    return np.where(np.isfinite(step) & ~capped[:, None], at_own_P, on_ray).T
