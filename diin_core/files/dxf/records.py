"""The parts of a drawn section as the model's records, about the middle of the outline."""

import math
from typing import Any

import numpy as np
import shapely

from diin_core.files.dxf.loops import GAP, Loop
from diin_core.files.dxf.parts import DrawnParts
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.bars import bar_tables
from diin_core.messages import InputError, Message
from diin_core.model.layouts import Points
from diin_core.model.sections import AnySection, Boundary, Circle, HollowCircle, Polygon, Rectangle

_DECIMALS = 5  # of a mm; what is finer is the round-off of a far origin


def section_and_bars(parts: DrawnParts, table: str) -> tuple[AnySection, Points | None]:
    if parts.outline.is_open:
        raise InputError(Message("The outline has a gap of more than {gap} mm. Close it.", gap=GAP))
    if parts.concrete.geom_type != "Polygon" or parts.concrete.is_empty:
        raise InputError(
            Message("Other shapes cut the concrete apart. Remove them, or leave their layer out.")
        )
    middle = np.reshape(parts.outline.area.bounds, (2, 2)).mean(axis=0)
    section = _circular(parts) or _polygonal(parts.concrete, middle)
    shape = section.build()
    points = tuple(
        (*_placed([bar.x, bar.y], middle), _area(bar.diameter, table)) for bar in parts.bars
    )
    bars = Points(table=table, points=points) if points else None
    if bars:
        bars.build(section, shape)
    return section, bars


def _placed(points: Any, middle: Array) -> Any:
    return (np.round(points - middle, _DECIMALS) + 0.0).tolist()


def _true_circle(loop: Loop) -> tuple[float, float, float] | None:
    return loop.circle if shapely.get_num_coordinates(loop.area) > 40 else None


def _circular(parts: DrawnParts) -> Circle | HollowCircle | None:
    outer = _true_circle(parts.outline)
    if outer is None:
        return None
    bores = [_true_circle(hole) for hole in parts.holes]
    if not all(bore and math.dist(bore[:2], outer[:2]) < 0.1 for bore in bores):
        return None
    widest = max((bore[2] for bore in bores if bore), default=0)
    if widest:
        return HollowCircle(diameter=outer[2], thickness=(outer[2] - widest) / 2)
    return Circle(diameter=outer[2])


def _polygonal(concrete: Any, middle: Array) -> Rectangle | Polygon:
    def ring(line: Any) -> Boundary:
        return tuple(map(tuple, _placed(shapely.get_coordinates(line)[:-1], middle)))

    plain = concrete.simplify(1e-4)
    outline, holes = ring(plain.exterior), tuple(map(ring, plain.interiors))
    b, h = np.ptp(outline, axis=0).tolist()
    if not holes and math.isclose(shapely.Polygon(outline).area, b * h, rel_tol=1e-7):
        return Rectangle(b=b, h=h)
    return Polygon(outline=outline, holes=holes)


def _area(diameter: float, table: str) -> float:
    """The tabulated area, where the circle is drawn to a size of the table."""
    sizes = bar_tables()[table].values()
    listed = (size.area for size in sizes if math.isclose(size.diameter, diameter, rel_tol=0.002))
    return next(listed, math.pi * diameter**2 / 4)
