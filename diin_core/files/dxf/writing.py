"""A column's section as a DXF drawing."""

import io
from typing import Any

from diin_core.checks.results import ColumnResult
from diin_core.files.dxf.loading import DRAWING_UNITS
from diin_core.mechanics.shapes import CircleShape
from diin_core.units import Display, Kind


def dxf_bytes(result: ColumnResult, display: Display) -> bytes:
    from ezdxf.filemanagement import new

    unit, scale = display.unit(Kind.LENGTH), 1 / display.factor(Kind.LENGTH)
    shape, bars = result.strength.shape, result.strength.bars
    document = new("R2010", units=DRAWING_UNITS[unit])
    space = document.modelspace()
    for layer, colour in (("CONCRETE", 7), ("BARS", 1), ("TIES", 3)):
        document.layers.add(layer, color=colour)

    def line(points: Any, layer: str, closed: bool) -> None:
        placed = ((points + shape.centroid) * scale).tolist()
        space.add_lwpolyline(placed, close=closed, dxfattribs={"layer": layer})

    if isinstance(shape, CircleShape):
        for radius in filter(None, (shape.radius, shape.inner_radius)):
            space.add_circle((0, 0), radius * scale, dxfattribs={"layer": "CONCRETE"})
    else:
        for ring in shape.boundaries():
            line(ring, "CONCRETE", True)
    for centre, diameter in zip(bars.points + shape.centroid, bars.diameter, strict=True):
        space.add_circle(
            (centre * scale).tolist(), diameter / 2 * scale, dxfattribs={"layer": "BARS"}
        )
    if result.schedule:
        for hoop in result.schedule.cage.hoops():
            line(hoop[:-1], "TIES", True)
        for tie in result.schedule.cage.cross_ties():
            line(tie, "TIES", False)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()
