"""The one strength kernel: (neutral-axis angle, depth) to (P, Mx, My, net tensile strain).

The angle `theta` points from the neutral axis to the compressed side, anticlockwise from +x:
π/2 gives Mx > 0 and 0 gives My > 0. The depth c runs from the most compressed fibre.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from diin_core.mechanics.arrays import Array, Indices, Mask
from diin_core.mechanics.bars import Bars
from diin_core.mechanics.shapes import Shape, unit_segment

AXIS_ANGLE = {"x": math.pi / 2, "y": 0.0}

# Numbers in one temporary array: under 128 kB, so it stays in cache and needs no new pages.
_CHUNK = 16_000


@dataclass(frozen=True)
class Materials:
    """A rectangular block of `block_stress` over beta1·c, and elastic-plastic steel."""

    block_stress: float
    beta1: float
    fy: float
    Es: float
    deduct_displaced: bool
    ecu: float

    @property
    def ety(self) -> float:
        return self.fy / self.Es


class States:
    """N strain states with their resultants. A state that could not be solved is all NaN."""

    def __init__(self, table: Array) -> None:
        self.table = table
        self.forces: Array = table[:3]
        self.P: Array = table[0]
        self.Mx: Array = table[1]
        self.My: Array = table[2]
        self.et: Array = table[3]
        self.theta: Array = table[4]
        self.c: Array = table[5]

    def __len__(self) -> int:
        return int(self.table.shape[1])

    def __getitem__(self, rows: Indices | Mask | slice | list[int]) -> "States":
        return States(self.table[:, rows])

    def moment_towards(self, angle: float | Array) -> Array:
        """The component of moment that compresses the side at `angle`."""
        return np.asarray(self.Mx * np.sin(angle) + self.My * np.cos(angle))

    @staticmethod
    def unsolved(count: int) -> "States":
        return States(np.full((6, count), np.nan))

    @staticmethod
    def join(parts: Sequence["States"]) -> "States":
        return States(np.concatenate([part.table for part in parts], axis=1))


@dataclass(frozen=True)
class Parts:
    """What the kernel adds up. Arrays over bars have shape (bars, N)."""

    a: Array
    concrete_area: Array
    concrete_moment_u: Array
    concrete_moment_v: Array
    steel_stress: Array
    displaced_share: Array | None  # of each bar's area, inside the block
    displaced_moment_v: Array | None  # of those parts about their bars' centres, summed


class Oriented:
    """A section seen along N angles. At the poles it divides by zero, which callers silence."""

    def __init__(
        self, section: "ReinforcedSection", theta: Array, normals: Array | None = None
    ) -> None:
        self.section, self.theta = section, theta
        self.normals = np.array([np.cos(theta), np.sin(theta)]) if normals is None else normals
        self.facing = section.shape.facing(self.normals)
        self.height: Array = self.facing.top - self.facing.bottom
        # Arrays over bars and states are the large ones, so they are worked in place.
        self.d: Array = section.bars.points @ self.normals
        np.subtract(self.facing.top, self.d, out=self.d)
        self.dt: Array = self.d.max(axis=0)

    def strains(self, c: Array, times: float = 1) -> Array:
        ecu = times * self.section.materials.ecu
        strains = self.d * (-ecu / c)
        strains += ecu
        return strains

    def parts(self, c: Array) -> Parts:
        materials = self.section.materials
        a = np.minimum(materials.beta1 * c, self.height)
        stress = self.strains(c, times=materials.Es)
        stress.clip(-materials.fy, materials.fy, out=stress)
        displaced = self._displaced(a) if materials.deduct_displaced else (None, None)
        return Parts(a, *self.facing.above(self.facing.top - a), stress, *displaced)

    def _displaced(self, a: Array) -> tuple[Array, Array]:
        radius = self.section.bar_radius
        share = self.d - a
        whole = share <= -radius[:, None]
        cut = ((share < radius[:, None]) ^ whole).ravel().nonzero()[0]
        bar, state = np.divmod(cut, a.size)
        radii = radius[bar]
        area, moment = unit_segment(share.take(cut) / radii)
        share[:] = whole
        share.put(cut, area / np.pi)
        return share, np.bincount(state, moment * radii * radii * radii, a.size).astype(float)

    def states(self, c: Array) -> States:
        block, parts = self.section.materials.block_stress, self.parts(c)
        table, weights = np.empty((6, c.size)), self.section.bar_weights
        forces, moment_u, moment_v = table[:3], parts.concrete_moment_u, parts.concrete_moment_v
        if parts.displaced_moment_v is not None:
            moment_v = moment_v - parts.displaced_moment_v
        nx, ny = self.normals[0], self.normals[1]
        forces[0] = parts.concrete_area
        np.subtract(moment_v * ny, moment_u * nx, out=forces[1])
        np.add(moment_v * nx, moment_u * ny, out=forces[2])
        if parts.displaced_share is not None:
            forces -= weights @ parts.displaced_share
        forces *= block
        forces += weights @ parts.steel_stress
        table[3] = self.section.materials.ecu * (self.dt / c - 1)
        table[4], table[5] = self.theta, c
        return States(table)

    def depth_at_strain(self, et: Array) -> Array:
        ecu = self.section.materials.ecu
        return self.dt * ecu / (ecu + et)

    def depth_at_fraction(self, fraction: Array) -> Array:
        """Runs from pure tension at 0 to pure compression at 1, with no stretch wasted."""
        materials = self.section.materials
        # The height over the least c at which the block is full and every bar has yielded.
        all_yield = max(1 - materials.ety / materials.ecu, 0) * self.height / self.dt
        share = fraction / (1 + np.minimum(materials.beta1, all_yield))
        return np.asarray(self.height * share / (1 - share))


@dataclass(frozen=True, eq=False)
class ReinforcedSection:
    shape: Shape
    bars: Bars
    materials: Materials

    def at_depth(self, theta: ArrayLike, c: ArrayLike) -> States:
        return self._evaluate(theta, c, lambda _, depth: depth)

    def at_strain(self, theta: ArrayLike, et: ArrayLike) -> States:
        return self._evaluate(theta, et, Oriented.depth_at_strain)

    def at_fraction(self, theta: ArrayLike, fraction: ArrayLike) -> States:
        return self._evaluate(theta, fraction, Oriented.depth_at_fraction)

    @np.errstate(divide="ignore")
    def _evaluate(
        self, theta: ArrayLike, value: ArrayLike, depth: Callable[[Oriented, Array], Array]
    ) -> States:
        # Before broadcasting, since many depths often share one angle.
        table = np.empty((4, *np.broadcast(theta, value).shape))
        table[0], table[1], table[2], table[3] = np.cos(theta), np.sin(theta), theta, value
        table = table.reshape(4, -1)
        step = max(_CHUNK // max(len(self.bars), self.shape.edge_count), 64)
        chunks = []
        for start in range(0, max(table.shape[1], 1), step):
            chunk = table[:, start : start + step]
            oriented = Oriented(self, chunk[2], chunk[:2])
            chunks.append(oriented.states(depth(oriented, chunk[3])))
        return chunks[0] if len(chunks) == 1 else States.join(chunks)

    @cached_property
    def poles(self) -> States:
        """Pure tension, then pure compression."""
        return self.at_depth(AXIS_ANGLE["x"], [0, np.inf])

    @cached_property
    def bar_weights(self) -> Array:
        x, y = self.bars.points.T
        return np.asarray(self.bars.area * np.array([np.ones_like(x), y, x]))

    @cached_property
    def bar_radius(self) -> Array:
        return np.sqrt(self.bars.area / np.pi)
