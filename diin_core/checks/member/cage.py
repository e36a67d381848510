"""The geometry of the ties: the core they enclose and the bars they hold."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from diin_core.codes.limits import Measure
from diin_core.mechanics.arrays import Array, Indices
from diin_core.mechanics.bars import Bars, BarSize
from diin_core.mechanics.shapes import Shape


def _faces(bars: Bars) -> dict[str, tuple[Indices, Indices]] | None:
    """The bars, in order, on the two faces that legs along x and along y join.

    None unless there is a bar in each corner for a hoop to bend around.
    """
    faces = {}
    for axis, direction in enumerate("xy"):
        across, along = bars.points[:, axis], bars.points[:, 1 - axis]
        near = bars.diameter.max() / 2
        low, high = (
            np.flatnonzero(np.abs(across - e) <= near) for e in (across.min(), across.max())
        )
        faces[direction] = low[np.argsort(along[low])], high[np.argsort(along[high])]
    corners = [{int(i) for face in pair for i in face[[0, -1]]} for pair in faces.values()]
    return faces if corners[0] == corners[1] and len(corners[0]) == 4 else None


def _spread(face: Indices, legs: int) -> Indices:
    """Positions along a face of the bars that `legs` hold."""
    return np.round(np.linspace(0, face.size - 1, min(legs, face.size))).astype(np.intp)


class Core:
    """What the bars allow: a round core, a rectangular one, or neither."""

    def __init__(self, shape: Shape, bars: Bars, is_round: bool) -> None:
        self.shape, self.bars, self.is_round = shape, bars, is_round
        self.faces = _faces(bars) if shape.is_rectangle and not is_round else None
        radii = bars.diameter[:, None] / 2
        self.low, self.high = (bars.points - radii).min(axis=0), (bars.points + radii).max(axis=0)
        self.radius = float((np.hypot(*bars.points.T) + radii[:, 0]).max())
        self.bar_cover = float((shape.depth_inside(bars.points) - radii[:, 0]).min())

    def most_legs(self, direction: str) -> int:
        return min(face.size for face in self.faces[direction]) if self.faces else 2


@dataclass(frozen=True)
class Cage:
    core: Core
    size: BarSize
    legs_x: int
    legs_y: int
    typed_cover: float | None = None

    def legs(self, direction: str) -> int:
        return self.legs_x if direction == "x" else self.legs_y

    @property
    def sides(self) -> tuple[float, float]:
        """Of the core, to the outside of the ties; NaN for other shapes."""
        core, shape = self.core, self.core.shape
        if not core.is_round and not core.faces:
            return math.nan, math.nan
        if self.typed_cover:
            outer = np.array([shape.width, shape.depth])
            b, h = (np.full(2, outer.min()) if core.is_round else outer) - 2 * self.typed_cover
        else:
            inner = np.full(2, 2 * core.radius) if core.is_round else core.high - core.low
            b, h = inner + 2 * self.size.diameter
        return float(b), float(h)

    @property
    def core_area(self) -> float:
        return math.prod(self.sides) * (math.pi / 4 if self.core.is_round else 1)

    def held(self, direction: str) -> list[Indices]:
        """On each of the two faces, the bars that the legs along `direction` hold."""
        faces = self.core.faces[direction] if self.core.faces else ()
        return [face[_spread(face, self.legs(direction))] for face in faces]

    @property
    def held_count(self) -> float:
        held = {int(i) for direction in "xy" for face in self.held(direction) for i in face}
        return len(held) or math.nan

    def held_gaps(self) -> Array:
        """Centre to centre between neighbouring held bars, all the way round."""
        points = self.core.bars.points
        if self.core.is_round:
            ring = points[np.argsort(np.arctan2(*points.T))]
            return np.asarray(np.hypot(*(ring - np.roll(ring, 1, axis=0)).T))
        gaps = [np.hypot(*np.diff(points[f], axis=0).T) for d in "xy" for f in self.held(d)]
        return np.concatenate(gaps) if gaps else np.array([math.nan])

    def support(self) -> dict[Measure, float]:
        found = {Measure.HELD_SPACING: float(self.held_gaps().max())}
        if not self.core.faces:
            return found
        bars, run, clearance = self.core.bars, 0, 0.0
        for direction, pair in self.core.faces.items():
            for face in pair:
                for a, b in pairwise(_spread(face, self.legs(direction))):
                    run = max(run, int(b - a - 1))
                    if b - a > 1:
                        for free, held in ((face[b - 1], face[a]), (face[a + 1], face[b])):
                            apart = math.dist(bars.points[free], bars.points[held])
                            clearance = max(clearance, apart - bars.diameter[[free, held]].mean())
        return found | {Measure.FREE_BARS: run, Measure.FREE_CLEARANCE: float(clearance)}

    def hoops(self) -> list[Array]:
        """Centre lines of the closed ties."""
        core, half = self.core, self.size.diameter / 2
        if core.is_round:
            turn = np.linspace(0, 2 * np.pi, 97)
            return [(core.radius + half) * np.column_stack([np.cos(turn), np.sin(turn)])]
        if core.faces:
            (x0, y0), (x1, y1) = core.low - half, core.high + half
            return [np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])]
        import shapely

        outline, *holes = core.shape.boundaries()
        inside = shapely.Polygon(outline, holes).buffer(half - core.bar_cover, join_style="mitre")
        return [shapely.get_coordinates(r) for r in shapely.get_rings(shapely.get_parts(inside))]

    def cross_ties(self) -> list[Array]:
        """Each as its two ends, beside the bars it holds."""
        bars, lines = self.core.bars, []
        for axis, direction in enumerate("xy"):
            for pair in zip(*(face[1:-1] for face in self.held(direction)), strict=False):
                ends = bars.points[list(pair)]
                ends[:, 1 - axis] += (bars.diameter[list(pair)] + self.size.diameter) / 2
                reach = self.size.diameter / 2
                ends[:, axis] = self.core.low[axis] - reach, self.core.high[axis] + reach
                lines.append(ends)
        return lines
