"""Sections to and from DXF drawings."""

import io
import logging
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from diin_core.checks.results import ColumnResult
from diin_core.files.storage import MEGABYTE, decode, read_bytes
from diin_core.mechanics.bars import BarSize, bar_tables
from diin_core.mechanics.shapes import CircleShape
from diin_core.messages import InputError, Message
from diin_core.model.layouts import Points
from diin_core.model.sections import AnySection, Circle, HollowCircle, Polygon
from diin_core.units import Display, Kind, unit_factor

MOST_BYTES = 50 * MEGABYTE
DRAWING_UNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}  # with their $INSUNITS codes

_MOST_ENTITIES = 20_000
_THICKEST_BAR = 65  # mm
_OTHER_LAYERS = ("TIE", "STIRRUP", "ESTRIB", "DIM", "COTA", "EJE", "AXIS", "AXES", "DEFPOINTS")
_CURVES = ("LINE", "ARC", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE")


class UnitlessDrawingError(InputError):
    """The caller should ask for the unit and try again."""


@dataclass(frozen=True)
class Drawing:
    section: AnySection
    bars: Points | None
    ignored: int  # closed shapes that are neither concrete, hole nor bar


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


def _load(path: Path) -> Any:
    from ezdxf import recover
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"AutoCAD Binary DXF"):
        return Document.load(binary_tags_loader(data))
    if data.startswith((b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf")) or b"\n" not in data:
        data = decode(data).encode()
    lines = (line.rstrip() + b"\n" for line in data.splitlines())
    return recover.read(io.BytesIO(b"".join(lines)))[0]


def _entities(entities: Iterable[Any], depth: int = 0) -> Iterator[Any]:
    for entity in entities:
        if any(word in entity.dxf.layer.upper() for word in _OTHER_LAYERS):
            continue
        yield entity
        if entity.dxftype() == "INSERT" and depth < 8:
            copies = entity.multi_insert() if entity.mcount > 1 else [entity]
            for copy in copies:
                yield from _entities(copy.virtual_entities(), depth + 1)


def _outlines(document: Any, scale: float) -> tuple[list[Any], set[tuple[float, float, float]]]:
    """Closed loops as polygons, and circles as (x, y, diameter), in mm."""
    import shapely
    from ezdxf.path import make_path

    loops, loose, circles = [], [], set()
    for count, entity in enumerate(_entities(document.modelspace())):
        if count > _MOST_ENTITIES:
            raise InputError(
                Message("The drawing holds too much. Copy the section alone to a new one.")
            )
        if entity.dxftype() == "CIRCLE":
            x, y, _ = entity.ocs().to_wcs(entity.dxf.center) * scale
            circles.add((round(x, 6), round(y, 6), 2 * entity.dxf.radius * scale))
        elif entity.dxftype() in _CURVES:
            points = np.round(
                [(p.x * scale, p.y * scale) for p in make_path(entity).flattening(0.2 / scale)], 4
            )
            if len(points) > 3 and (points[0] == points[-1]).all():
                loop = shapely.Polygon(points)
                size = np.ptp(points, axis=0).max()
                if size > _THICKEST_BAR:
                    loops.append(loop)
                else:
                    width = (
                        entity.dxf.const_width * scale if entity.dxftype() == "LWPOLYLINE" else 0
                    )
                    circles.add((*(points.min(axis=0) + points.max(axis=0)) / 2, size + width))
            elif len(points) > 1:
                loose.append(shapely.LineString(np.round(points, 2)))
    joined = shapely.get_parts(shapely.polygonize(loose))
    return loops + [
        shapely.Polygon(loop.exterior) for loop in joined if loop.area > _THICKEST_BAR**2
    ], circles


def read_dxf(path: Path, table: str, unit: str = "") -> Drawing:
    """The largest closed shape is the concrete; small circles in it are bars, and other shapes
    holes. A shape that surrounds bars is a tie, and is ignored."""
    try:
        document = _load(path)
        by_code = {code: name for name, code in DRAWING_UNITS.items()}
        unit = unit or by_code.get(document.header.get("$INSUNITS", 0), "")
        if not len(document.modelspace()):
            raise InputError(Message("The drawing is empty. Export it again."))
        if not unit:
            raise UnitlessDrawingError(Message("The drawing does not give its unit. Choose it."))
        loops, circles = _outlines(document, unit_factor(unit, Kind.LENGTH))
    except InputError:
        raise
    except Exception:  # ezdxf reports a broken file through many kinds of error
        raise InputError(Message("This is not a readable DXF file. Export it again.")) from None
    return _interpreted(loops, sorted(circles), table)


def _interpreted(
    loops: list[Any], circles: list[tuple[float, float, float]], table: str
) -> Drawing:
    import shapely

    discs = {
        shapely.Point(x, y).buffer(d / 2, 48): (x, y, d) for x, y, d in circles if d > _THICKEST_BAR
    }
    shapes = sorted(dict.fromkeys([*loops, *discs]), key=lambda loop: -loop.envelope.area)
    if not shapes:
        message = Message(
            "The drawing has no closed outline of a column's size. Close it, and check its unit."
        )
        raise InputError(message)
    outline, inner = shapes[0], shapes[1:]
    bars = [(x, y, d) for x, y, d in circles if d <= _THICKEST_BAR]
    inside = [bar for bar in bars if shapely.contains_xy(outline, *bar[:2])]
    holes = [
        loop
        for loop in inner
        if outline.is_valid
        and loop.is_valid
        and outline.contains_properly(loop)
        and not any(shapely.contains_xy(loop, x, y) for x, y, _ in inside)
    ]
    section: AnySection
    x0 = y0 = 0.0
    centres = {discs[loop][:2] if loop in discs else None for loop in (outline, *holes)}
    if outline in discs and len(holes) < 2 and len(centres) == 1:
        x0, y0, diameter = discs[outline]
        wall = (diameter - discs[holes[0]][2]) / 2 if holes else 0
        section = (
            HollowCircle(diameter=diameter, thickness=wall) if wall else Circle(diameter=diameter)
        )
    else:
        rings = [tuple(loop.exterior.coords[:-1]) for loop in (outline, *holes)]
        section = Polygon(outline=rings[0], holes=tuple(rings[1:]))
    section.build()
    points = tuple(
        (float(x - x0), float(y - y0), _area(d, bar_tables()[table].values())) for x, y, d in inside
    )
    ignored = len(inner) - len(holes) + len(bars) - len(inside)
    return Drawing(section, Points(table=table, points=points) if points else None, ignored)


def _area(diameter: float, sizes: Iterable[BarSize]) -> float:
    """The tabulated area, where the circle is drawn to a size of the table."""
    listed = (size.area for size in sizes if math.isclose(size.diameter, diameter, rel_tol=0.002))
    return next(listed, float(math.pi * diameter**2 / 4))
