"""One strain state taken apart, in the kernel's own numbers."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from diin_core.checks.section.strength import Strength
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.kernel import Oriented, States


@dataclass(frozen=True)
class Force:
    """An area under one stress, acting at (x, y) from the centroid and at depth d."""

    area: float
    stress: float
    x: float
    y: float
    d: float
    strain: float | None = None
    bars: int = 0

    @property
    def force(self) -> float:
        return self.area * self.stress


@dataclass(frozen=True)
class Working:
    strength: Strength
    state: States
    phi: float
    a: float
    top: float  # of the compressed fibre from the centroid
    height: float
    dt: float
    concrete: Force
    displaced: Force | None
    layers: tuple[Force, ...]

    @property
    def c(self) -> float:
        return float(self.state.c[0])

    @property
    def theta(self) -> float:
        return float(self.state.theta[0])

    @property
    def forces(self) -> tuple[Force, ...]:
        return self.concrete, *([self.displaced] if self.displaced else []), *self.layers


@np.errstate(divide="ignore")
def working_at(strength: Strength, theta: float, c: float) -> Working:
    seen, depth = Oriented(strength.section, np.array([theta])), np.array([c])
    parts, state = seen.parts(depth), seen.states(depth)
    bars, block, top = strength.bars, strength.materials.block_stress, float(seen.facing.top[0])
    normal = seen.normals[:, 0]

    def acting(area: float, moments: Array, stress: float, **extra: Any) -> Force:
        centre = moments / area if area else top * normal
        x, y = centre.tolist()
        return Force(float(area), float(stress), x, y, top - float(centre @ normal), **extra)

    across = np.array([normal[1], -normal[0]])
    moments = parts.concrete_moment_u[0] * across + parts.concrete_moment_v[0] * normal
    displaced = None
    if parts.displaced_share is not None and parts.displaced_moment_v is not None:
        areas = parts.displaced_share[:, 0] * bars.area
        if areas.any():
            lost = areas @ bars.points + parts.displaced_moment_v[0] * normal
            displaced = acting(areas.sum(), lost, -block)
    strains, stresses = seen.strains(depth)[:, 0], parts.steel_stress[:, 0]
    layer_of = np.unique(np.round(seen.d[:, 0], 4), return_inverse=True)[1]
    layers = []
    for rows in (np.flatnonzero(layer_of == layer) for layer in range(layer_of.max() + 1)):
        areas, first = bars.area[rows], rows[0]
        layers.append(
            acting(
                areas.sum(),
                areas @ bars.points[rows],
                stresses[first],
                strain=float(strains[first]),
                bars=rows.size,
            )
        )
    return Working(
        strength=strength,
        state=state,
        phi=float(strength.phi(state)[0]),
        a=float(parts.a[0]),
        top=top,
        height=float(seen.height[0]),
        dt=float(seen.dt[0]),
        concrete=acting(parts.concrete_area[0], moments, block),
        displaced=displaced,
        layers=tuple(layers),
    )
