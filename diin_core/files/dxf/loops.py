"""Closed shapes from a sketch's lines, in mm: small gaps are closed and loose lines joined."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from diin_core.files.dxf.layer_names import is_for_ties
from diin_core.files.dxf.loading import too_much
from diin_core.files.dxf.sketch import Stroke
from diin_core.mechanics.arrays import Array

GAP = 3.0  # mm; ends this near each other are joined
THINNEST_BAR, THICKEST_BAR = 5.0, 65.0  # mm

_WIDE_GAP = 30.0  # mm
_NEARLY_CLOSED = 0.2  # the gap, over the length drawn
_MOST_CROSSINGS = 200_000


@dataclass(frozen=True, eq=False)
class Loop:
    area: Any  # a shapely polygon
    layer: str = ""
    width: float = 0.0
    is_island: bool = False
    is_open: bool = False  # drawn with a gap wider than GAP

    @cached_property
    def circle(self) -> tuple[float, float, float] | None:
        """Centre and diameter, if it is round. A regular polygon gives the circle of its area."""
        if shapely.get_num_coordinates(self.area) < 9:
            return None
        centre = shapely.get_coordinates(self.area.centroid)[0]
        radii = np.hypot(*(shapely.get_coordinates(self.area) - centre).T)
        filled = self.area.area / (math.pi * radii.max() ** 2)
        if radii.min() < 0.98 * radii.max() or filled < 0.89:
            return None
        radius = radii.min() if filled > 0.995 else math.sqrt(self.area.area / math.pi)
        return float(centre[0]), float(centre[1]), round(2 * float(radius), 3)

    @property
    def size(self) -> float:
        x0, y0, x1, y1 = self.area.bounds
        return float(max(x1 - x0, y1 - y0))


def closed_loops(strokes: Sequence[Stroke], scale: float) -> tuple[list[Loop], list[Any]]:
    """What is drawn closed or end to end, and the lines that are left. Ties' layers stay apart."""
    loops: list[Loop] = []
    loose: dict[bool, list[Stroke]] = {False: [], True: []}
    for stroke in strokes:
        points, layer = stroke.points * scale, stroke.layers[-1]
        size = np.ptp(points, axis=0).max()
        if size + stroke.width * scale < 1:
            continue
        if len(points) > 3 and math.dist(points[0], points[-1]) <= min(GAP, size / 10):
            area = _enclosed(points[:-1])
            if area.area:
                loops.append(Loop(area, layer, stroke.width * scale, stroke.is_island))
                continue
        loose[is_for_ties(layer)].append(stroke)
    left = []
    for group in loose.values():
        lines = _snapped([stroke.points * scale for stroke in group], GAP)
        faces, members, unused = _end_to_end(lines)
        loops += [Loop(face, group[i].layers[-1]) for face, i in zip(faces, members, strict=True)]
        left += unused
    return loops, left


def loops_of_crossing(lines: Sequence[Any]) -> tuple[list[Loop], list[Any]]:
    """What lines enclose by overshooting each other, and the lines that are left."""
    if not lines:
        return [], []
    tree = shapely.STRtree(lines)
    crossings = 0
    for line in lines:
        crossings += len(tree.query(line))
        if crossings > _MOST_CROSSINGS:
            raise too_much()
    faces = _faces([_lengthened(line) for line in lines])
    wholes = shapely.get_parts(shapely.union_all(faces))
    loops = [Loop(shapely.Polygon(area.exterior).simplify(1e-4)) for area in (*faces, *wholes)]
    edges = shapely.union_all(shapely.boundary(faces)).buffer(0.01)
    shapely.prepare(edges)
    unused = [line for line in lines if not edges.contains(line.interpolate(0.5, normalized=True))]
    return [loop for loop in loops if loop.area.area > 1], unused


def loops_with_gaps(lines: Sequence[Any]) -> tuple[list[Loop], list[Any]]:
    """What lines would enclose but for gaps wider than GAP, and the lines that are left."""
    loops, runs = [], []
    for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(list(lines)))):
        points = shapely.get_coordinates(chain)
        gap = math.dist(points[0], points[-1])
        if len(points) > 3 and gap < _NEARLY_CLOSED * chain.length:
            loops.append(Loop(_enclosed(points), is_open=True))
        else:
            runs.append(points)
    faces, _members, left = _end_to_end(_snapped(runs, _WIDE_GAP))
    loops += [Loop(face, is_open=True) for face in faces]
    return [loop for loop in loops if loop.area.area > 1], left


def _end_to_end(lines: Any) -> tuple[list[Any], list[int], list[Any]]:
    """The faces, the index of one line of each, and the lines of none."""
    faces = shapely.get_parts(shapely.polygonize(lines))
    face_of, used = shapely.STRtree(lines).query(shapely.boundary(faces), "covers")
    members = dict(zip(face_of.tolist(), used.tolist(), strict=True))
    filled = [shapely.Polygon(faces[index].exterior) for index in members]
    return filled, list(members.values()), [line for line in np.delete(lines, used) if line]


def _faces(lines: Sequence[Any]) -> Any:
    return shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines))))


def _enclosed(points: Array) -> Any:
    """Of a line that crosses itself, as a hooked tie does, the largest part."""
    area = shapely.Polygon(points)
    if area.is_valid:
        return area
    parts = shapely.get_parts(shapely.union_all(_faces([area.exterior])))
    largest = max(parts, key=shapely.area, default=None)
    return shapely.Polygon(None if largest is None else largest.exterior)


def _snapped(runs: Sequence[Array], reach: float) -> Any:
    """The lines, with ends that nearly meet moved to one point. A repeated one becomes None."""
    cells: dict[tuple[int, int], list[tuple[float, float]]] = {}

    def met(x: float, y: float) -> tuple[float, float]:
        i, j = int(x // reach), int(y // reach)
        near = (p for u in (-1, 0, 1) for v in (-1, 0, 1) for p in cells.get((i + u, j + v), ()))
        nearest = min(near, key=lambda point: math.dist(point, (x, y)), default=None)
        if nearest and math.dist(nearest, (x, y)) <= reach:
            return nearest
        cells.setdefault((i, j), []).append((x, y))
        return x, y

    # Starts come first: a line that stops short is moved to the corner, not the corner to it.
    starts = [met(*points[0].tolist()) for points in runs]
    lines = [
        shapely.LineString([start, *points[1:-1], met(*points[-1].tolist())]).normalize()
        for start, points in zip(starts, runs, strict=True)
    ]
    firsts = {line.wkb: line for line in reversed(lines) if line.length}
    return np.array([line if firsts.get(line.wkb) is line else None for line in lines], object)


def _lengthened(line: Any) -> Any:
    points = shapely.get_coordinates(shapely.remove_repeated_points(line))
    for end, inner in ((0, 1), (-1, -2)):
        along = points[end] - points[inner]
        points[end] += GAP * along / np.hypot(*along)
    return shapely.LineString(points)
