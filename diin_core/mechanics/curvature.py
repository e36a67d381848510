"""Moment-curvature, with the neutral axis held parallel to one line.

A state is set by the strain at a pivot: the most compressed fibre, or that of a confined core.
Stepping that strain, and solving for the curvature, follows the curve down past its peak.
"""

from dataclasses import dataclass

import numpy as np

from diin_core.mechanics.arrays import Array, Indices
from diin_core.mechanics.bars import Bars
from diin_core.mechanics.laws import Concrete, Steel
from diin_core.mechanics.roots import find_roots
from diin_core.mechanics.shapes import Facing, Shape

_LEVELS = np.linspace(0, 1, 25)[:, None]
# Between those levels lie 24 narrow strips, then 12 wide ones, with Richardson's weights.
_LOWER, _UPPER = np.r_[0:24, 0:24:2], np.r_[1:25, 2:25:2]
_WEIGHTS = np.repeat([4 / 3, -1 / 3], [24, 12])
_STRIPS = np.eye(25)[_LOWER] - np.eye(25)[_UPPER]
_TOLERANCE = 1e-9


class NoEquilibriumError(ValueError):
    """The section cannot carry the load at all."""


class Bending:
    """A section with its laws. A confined `core` is drawn from the section's centroid."""

    def __init__(
        self,
        shape: Shape,
        bars: Bars,
        theta: float,
        concrete: Concrete,
        steel: Steel,
        deduct_displaced: bool = False,
        core: tuple[Shape, Concrete] | None = None,
    ) -> None:
        normal = np.array([[np.cos(theta)], [np.sin(theta)]])
        facing = shape.facing(normal)
        self.steel, self.height = steel, float(facing.top[0] - facing.bottom[0])
        self._regions = [(1, facing, 0.0, concrete)]
        self.pivot, self.inner_concrete = float(facing.top[0]), concrete
        if core:
            inner, offset = core[0].facing(normal), float(core[0].centroid @ normal[:, 0])
            self._regions += [(-1, inner, offset, concrete), (1, inner, offset, core[1])]
            self.pivot, self.inner_concrete = float(inner.top[0]) + offset, core[1]
        self._bar_v = bars.points @ normal
        self._bar_weights = np.array([bars.area, bars.area * self._bar_v[:, 0]])
        self._deduct = deduct_displaced
        self.dt = self.pivot - float(self._bar_v.min())
        self.force_scale = steel.fy * bars.total_area + shape.area * float(
            concrete.stress(np.array([0.002]))[0]
        )

    def forces(self, strain: Array, curvature: Array) -> Array:
        """P and M, shape (2, N), for a strain at the pivot and a curvature of at least zero."""
        curvature = np.maximum(curvature, 1e-18)
        at_centroid = strain - curvature * self.pivot
        bar_strain = at_centroid + curvature * self._bar_v
        stress = self.steel.stress(bar_strain)
        if self._deduct:
            stress -= self.inner_concrete.stress(bar_strain)
        total: Array = self._bar_weights @ stress
        for sign, facing, offset, law in self._regions:
            P, M = _integrate(facing, law, at_centroid + curvature * offset, curvature)
            total += sign * np.array([P, M + P * offset])
        return total


def _integrate(facing: Facing, law: Concrete, at_centroid: Array, curvature: Array) -> Array:
    """Exact strips across the stressed zone, with the error of their width extrapolated away."""
    ends = (np.array([[0], [law.spent]]) - at_centroid) / curvature
    low, high = np.minimum(np.maximum(ends, facing.bottom), facing.top)
    levels = low + (high - low) * _LEVELS
    area, _, moment = facing.above(levels.ravel())
    dA, dQ = _STRIPS @ area.reshape(levels.shape), _STRIPS @ moment.reshape(levels.shape)
    v = np.minimum(np.maximum(dQ / np.maximum(dA, 1e-12), levels[_LOWER]), levels[_UPPER])
    stress = law.stress(at_centroid + curvature * v)
    return np.array([_WEIGHTS @ (stress * dA), _WEIGHTS @ (stress * dQ)])


@dataclass(frozen=True)
class CurvePoint:
    strain: float
    curvature: float
    P: float
    M: float


@dataclass(frozen=True)
class Curve:
    table: Array  # rows: pivot strain, curvature, P, M
    first_yield: CurvePoint | None  # of the steel in tension
    peak: CurvePoint
    failure: CurvePoint
    failure_mode: str  # "concrete", "steel" or "axial"

    @property
    def ductility(self) -> float | None:
        return self.failure.curvature / self.first_yield.curvature if self.first_yield else None


class Path:
    """States at constant P or, when `eccentricity` is given, at a constant M/P."""

    def __init__(self, bending: Bending, P: float = 0.0, eccentricity: float | None = None) -> None:
        self.bending, self.P, self.eccentricity = bending, P, eccentricity
        self.start = 0.0 if eccentricity else self._uniform_strain()

    def _residual(self, strain: Array, curvature: Array) -> Array:
        """Positive while the curvature is too small."""
        P, M = self.bending.forces(strain, curvature) / self.bending.force_scale
        if self.eccentricity:
            return np.asarray((P * self.eccentricity - M) / self.bending.height)
        return np.asarray(P - self.P / self.bending.force_scale)

    def _uniform_strain(self) -> float:
        steel, concrete = self.bending.steel, self.bending.inner_concrete
        trials = np.append(-steel.yield_strain, np.linspace(0, concrete.crushing, 40))
        residual = self._residual(trials, np.zeros_like(trials))
        after = int((residual >= 0).argmax())
        if after == 0:
            raise NoEquilibriumError
        strain = find_roots(
            lambda trial, _: self._residual(trial, np.zeros(1)),
            trials[[after - 1]],
            trials[[after]],
            (residual[[after - 1]], residual[[after]]),
        )
        return float(strain[0])

    def _table(self, strain: Array, curvature: Array) -> Array:
        return np.vstack([strain, curvature, self.bending.forces(strain, curvature)])

    def at(self, strain: Array) -> Array:
        """The state for each pivot strain; NaN where there is no equilibrium."""
        scale = 2 * (strain - self.start) / self.bending.height

        def residual(share: Array, rows: Indices) -> Array:
            return self._residual(strain[rows], scale[rows] * share / (1 - share))

        rows = np.arange(strain.size)
        low, high = np.zeros(strain.size), np.full(strain.size, 1 - 1e-7)
        at_low, at_high = residual(np.append(low, high), np.tile(rows, 2)).reshape(2, -1)
        # Past the concrete's peak, some curvature carries more than none does.
        softened = np.flatnonzero(at_low < 0)
        if softened.size:
            shares = np.linspace(0, 0.8, 41)
            scan = residual(np.repeat(shares, softened.size), np.tile(softened, shares.size))
            scan = scan.reshape(shares.size, -1)
            low[softened], at_low[softened] = shares[scan.argmax(axis=0)], scan.max(axis=0)
        share = find_roots(residual, low, high, (at_low, at_high), 1e-13, _TOLERANCE)
        return self._table(strain, scale * share / (1 - share))

    def _at_bar_strain(self, table: Array, tension: float) -> Array | None:
        """The state at which the farthest bar reaches `tension`, if the curve gets there."""
        dt = self.bending.dt
        after = int((table[1] * dt - table[0] >= tension).argmax())
        if after == 0:
            return None
        ends = table[0, [after - 1]], table[0, [after]]
        strain = find_roots(
            lambda trial, _: self._residual(trial, (trial + tension) / dt),
            *ends,
            f_tolerance=_TOLERANCE,
        )
        return None if np.isnan(strain[0]) else self._table(strain, (strain + tension) / dt)

    def _up_to(self, strain: float, count: int) -> Array:
        """Closer steps at first, where the curve bends most."""
        steps = np.linspace(0, 1, count)[1:] ** 1.5
        start = self._table(np.array([self.start]), np.zeros(1))
        return np.hstack([start, self.at(self.start + (strain - self.start) * steps)])

    def _last_strain_in_equilibrium(self, table: Array) -> float:
        for _ in range(5):
            lost = max(int(np.isnan(table[1]).argmax()), 1)
            held = float(table[0, lost - 1])
            strains = np.linspace(held, table[0, lost], 12)
            table = np.hstack([table[:, [lost - 1]], self.at(strains[1:])])
        if held - self.start < 1e-6:
            raise NoEquilibriumError
        return held - 1e-9

    def _peak(self, table: Array) -> Array:
        """The best of a close row of states between the neighbours of the highest one."""
        top = int(table[3].argmax())
        if 0 < top < table.shape[1] - 1:
            strains = np.linspace(table[0, top - 1], table[0, top + 1], 41)[1:-1]
            table = np.hstack([table[:, [top]], self.at(strains)])
        return table[:, [int(np.nanargmax(table[3]))]]

    def curve(self, count: int = 100) -> Curve:
        steel = self.bending.steel
        table, mode = self._up_to(self.bending.inner_concrete.crushing, count), "concrete"
        if np.isnan(table[1]).any():
            table, mode = self._up_to(self._last_strain_in_equilibrium(table), count), "axial"
        rupture = self._at_bar_strain(table, steel.rupture)
        if rupture is not None:
            table, mode = self._up_to(float(rupture[0, 0]), count), "steel"
        table = table[:, ~np.isnan(table[1])]
        failure, peak = table[:, -1:], self._peak(table)
        first_yield = self._at_bar_strain(table, steel.yield_strain)
        table = np.hstack([table, peak, *([] if first_yield is None else [first_yield])])
        table = table[:, np.unique(table[0], return_index=True)[1]]
        yielded = None if first_yield is None else _point(first_yield)
        return Curve(table, yielded, _point(peak), _point(failure), mode)

    def stiffness_at(self, curve: Curve, M: float) -> tuple[CurvePoint, float, float] | None:
        """The state with moment M, its tangent EI and its secant EI; None beyond the peak."""
        strains, _, _, moments = curve.table
        if not curve.peak.M > M >= moments[0] - 1e-9 * curve.peak.M:
            return None
        after = max(int((moments >= M).argmax()), 1)
        strain = find_roots(
            lambda trial, _: (self.at(trial)[3] - M) / curve.peak.M,
            strains[[after - 1]],
            strains[[after]],
            ((moments[[after - 1]] - M) / curve.peak.M, (moments[[after]] - M) / curve.peak.M),
            f_tolerance=1e-8,
        )
        gone = max(float(strain[0]) - self.start, 1e-3 * (strains[-1] - self.start))
        table = self.at(self.start + gone * np.array([0.998, 1, 1.002]))
        tangent = (table[3, 2] - table[3, 0]) / (table[1, 2] - table[1, 0])
        return (
            _point(table[:, [1]]),
            float(tangent),
            float((table[3, 1] - moments[0]) / table[1, 1]),
        )


def _point(column: Array) -> CurvePoint:
    return CurvePoint(*column[:, 0].tolist())
